#include "assets/files.hpp"

#include "io/replace_files.hpp"

#include <cerrno>
#include <fstream>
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

}  // namespace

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
    const io::NewFile file{path, contents};
    const auto failure = io::replaceFiles({&file, 1});
    return failure ? ioError("write", path, failure->cause) : Result<>();
}

}  // namespace tern::assets
