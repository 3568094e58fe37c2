#pragma once

#include <tern/bytes.hpp>

#include <filesystem>
#include <optional>
#include <span>
#include <string>

namespace tern::io {

struct NewFile {
    std::filesystem::path path;
    Bytes contents;
};

struct WriteFailure {
    std::filesystem::path path;
    std::string cause;
};

/// Writes each file beside its path, and renames them once all are on the disk. So a full disk or an interrupt leaves
/// what was there. A device or a pipe is written in place.
[[nodiscard]] std::optional<WriteFailure> replaceFiles(std::span<const NewFile> files);

}  // namespace tern::io
