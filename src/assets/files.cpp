#include "assets/files.hpp"

#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>

namespace tern::assets {

namespace fs = std::filesystem;

namespace {

Error ioError(std::string_view verb, const fs::path& path, std::string_view cause) {
    return core::makeError(ErrorCode::Io, "cannot ", verb, " ", toUtf8(path), ": ", cause);
}

std::string lastSystemError() {
    return std::generic_category().message(errno != 0 ? errno : EIO);
}

bool writeAll(const fs::path& path, Bytes contents) {
    errno = 0;
    std::ofstream stream(path, std::ios::binary);
    stream.write(reinterpret_cast<const char*>(contents.data()), static_cast<std::streamsize>(contents.size()));
    stream.close();
    return !stream.fail();
}

}  // namespace

std::string toUtf8(const fs::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

fs::path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

Result<std::vector<std::byte>> readFile(const fs::path& path) {
    std::error_code code;
    const fs::file_status status = fs::status(path, code);
    if (status.type() == fs::file_type::not_found) {
        return ioError("read", path, "there is no such file");
    }
    if (code) {
        return ioError("read", path, code.message());
    }
    if (!fs::is_regular_file(status)) {
        return ioError("read", path, fs::is_directory(status) ? "it is a folder" : "it is not a regular file");
    }
    errno = 0;
    std::ifstream stream(path, std::ios::binary | std::ios::ate);
    const std::streamoff size = stream.tellg();
    if (size < 0) {
        return ioError("read", path, lastSystemError());
    }
    if (static_cast<std::uint64_t>(size) > maxFileBytes) {
        return unsupported(toUtf8(path), ": the file has ", size, " bytes, and the limit is ", maxFileBytes);
    }
    return withName(toUtf8(path), [&]() -> Result<std::vector<std::byte>> {
        std::vector<std::byte> contents(static_cast<std::size_t>(size));
        if (!stream.seekg(0).read(reinterpret_cast<char*>(contents.data()), size)) {
            return core::makeError(ErrorCode::Io, "reading failed: ", lastSystemError());
        }
        return contents;
    });
}

Result<> replaceFile(const fs::path& path, Bytes contents) {
    std::error_code code;
    const fs::file_status status = fs::status(path, code);
    if (fs::is_directory(status)) {
        return ioError("write", path, "it is a folder");
    }
    // Renaming would replace a pipe or a device instead of writing to it.
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        return writeAll(path, contents) ? Result<>() : ioError("write", path, lastSystemError());
    }
    fs::path target = path;
    if (fs::exists(status) && fs::is_symlink(path, code)) {
        target = fs::canonical(path, code);
    }
    const fs::path temporary = target.parent_path() / core::concat(".tern-", std::random_device()(), ".tmp");
    std::string cause;
    if (writeAll(temporary, contents)) {
        fs::rename(temporary, target, code);
        if (!code) {
            return {};
        }
        cause = code.message();
    } else {
        cause = errno == ENOENT ? "its folder does not exist" : lastSystemError();
    }
    fs::remove(temporary, code);
    return ioError("write", path, cause);
}

}  // namespace tern::assets
