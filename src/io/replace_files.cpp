#include "io/replace_files.hpp"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <list>
#include <random>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace tern::io {
namespace {

namespace fs = std::filesystem;

/// Puts off the signals that end a program, so that it leaves no draft behind.
class HeldInterrupts {
#ifndef _WIN32
public:
    HeldInterrupts() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ}) {
            sigaddset(&held, signal);
        }
        pthread_sigmask(SIG_BLOCK, &held, &before_);
    }
    HeldInterrupts(const HeldInterrupts&) = delete;
    HeldInterrupts& operator=(const HeldInterrupts&) = delete;
    ~HeldInterrupts() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
#endif
};

/// Some file systems report a full disk only now. Others cannot do this at all, which is no failure.
bool reachesDisk(std::FILE* file) {
#ifdef _WIN32
    return _commit(_fileno(file)) == 0;
#else
    return fsync(fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP;
#endif
}

/// Gives the cause of a failure, or nothing.
std::string writeWhole(const fs::path& path, Bytes contents, bool toDisk) {
    errno = 0;
#ifdef _WIN32
    std::FILE* file = _wfopen(path.c_str(), L"wb");
#else
    std::FILE* file = std::fopen(path.c_str(), "wb");
#endif
    if (file == nullptr) {
        return errno == ENOENT ? "its folder does not exist" : std::generic_category().message(errno);
    }
    const bool written = (contents.empty() || std::fwrite(contents.data(), contents.size(), 1, file) == 1) &&
                         std::fflush(file) == 0 && (!toDisk || reachesDisk(file));
    const int writeError = errno;
    if (std::fclose(file) == 0 && written) {
        return {};
    }
    const int error = written ? errno : writeError;
    return std::generic_category().message(error != 0 ? error : EIO);
}

class Draft {
public:
    explicit Draft(const NewFile& newFile) : file(newFile), target_(newFile.path) {
        std::error_code ignored;
        if (fs::is_symlink(target_, ignored) && fs::exists(target_, ignored)) {
            target_ = fs::canonical(target_, ignored);
        }
        path_ = target_.parent_path() / (".tern-" + std::to_string(std::random_device()()) + ".tmp");
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    ~Draft() {
        std::error_code ignored;
        fs::remove(path_, ignored);
    }

    [[nodiscard]] std::string write() const { return writeWhole(path_, file.contents, true); }

    [[nodiscard]] std::string putInPlace() const {
        std::error_code error;
        if (const fs::file_status old = fs::status(target_, error); fs::exists(old)) {
            fs::permissions(path_, old.permissions(), error);
        }
        fs::rename(path_, target_, error);
        return error ? error.message() : "";
    }

    const NewFile& file;

private:
    fs::path target_;
    fs::path path_;
};

bool isDeviceOrPipe(const fs::path& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored);
}

}  // namespace

std::optional<WriteFailure> replaceFiles(std::span<const NewFile> files) {
    for (const NewFile& file : files) {
        if (std::error_code ignored; fs::is_directory(file.path, ignored)) {
            return WriteFailure{file.path, "it is a folder"};
        }
        // A pipe can block for ever, so these come while the program can still be interrupted.
        if (const std::string cause = isDeviceOrPipe(file.path) ? writeWhole(file.path, file.contents, false) : "";
            !cause.empty()) {
            return WriteFailure{file.path, cause};
        }
    }
    [[maybe_unused]] const HeldInterrupts held;
    std::list<Draft> drafts;
    for (const NewFile& file : files) {
        if (const std::string cause = isDeviceOrPipe(file.path) ? "" : drafts.emplace_back(file).write();
            !cause.empty()) {
            return WriteFailure{file.path, cause};
        }
    }
    for (const Draft& draft : drafts) {
        if (const std::string cause = draft.putInPlace(); !cause.empty()) {
            return WriteFailure{draft.file.path, cause};
        }
    }
    return std::nullopt;
}

}  // namespace tern::io
