#pragma once

#include "compiler/diagnostics.hpp"

#include <tern/compiler.hpp>

#include <map>
#include <set>

namespace tern::compiler {

struct SourceFile {
    std::filesystem::path path;
    std::string name;  ///< For messages.
    std::string text;  ///< With `\n` line ends. Bytes outside ASCII are as they were saved, or UTF-8 for UTF-16.
};

/// A path that a compilation read or looked for, and its state just before.
struct FileStamp {
    std::filesystem::path path;
    std::filesystem::file_time_type time{};
    std::uintmax_t size = 0;

    static FileStamp of(const std::filesystem::path& path);
    bool operator==(const FileStamp&) const = default;
};

std::string toUtf8(const std::filesystem::path& path);
std::filesystem::path fromUtf8(std::string_view text);

/// Finds, reads and decodes the files of one compilation.
class SourceFiles {
public:
    explicit SourceFiles(const ShaderDesc& desc) : desc_(desc) {}

    const SourceFile& mainFile();

    /// Looks beside each of `includers`, from the last to the first, and then in the include folders.
    const SourceFile& include(std::string name, const std::vector<const SourceFile*>& includers, Location where);

    /// Keeps a name for locations to point at.
    const std::string* keepName(const std::string& name) { return &*names_.insert(name).first; }

    [[nodiscard]] const std::vector<std::filesystem::path>& filesRead() const { return filesRead_; }
    [[nodiscard]] const std::vector<FileStamp>& stamps() const { return stamps_; }

private:
    const SourceFile* open(const std::filesystem::path& path, Location where);
    const SourceFile& add(const std::filesystem::path& key, const std::filesystem::path& path, std::string_view bytes);

    const ShaderDesc& desc_;
    std::map<std::filesystem::path, SourceFile> files_;
    std::set<std::string> names_;
    std::vector<std::filesystem::path> filesRead_;
    std::vector<FileStamp> stamps_;
};

}  // namespace tern::compiler
