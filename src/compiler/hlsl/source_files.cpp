#include "compiler/hlsl/source_files.hpp"

#include "compiler/hlsl/encoding.hpp"
#include "compiler/text.hpp"

#include <fstream>

namespace tern::compiler {
namespace fs = std::filesystem;
namespace {

constexpr std::uintmax_t maxSourceBytes = 16U << 20;

void requireSmall(std::uintmax_t size, const std::string& name, Location where) {
    if (size > maxSourceBytes) {
        fail(where, "\"", name, "\" has ", size, " bytes, and a source may have at most 16 MiB");
    }
}

/// The path as the disk spells it, where some of its parts differ only in letter case.
fs::path matchCase(const fs::path& path) {
    std::error_code error;
    if (fs::exists(path, error) || !path.has_relative_path()) {
        return path;
    }
    const fs::path folder = path.has_parent_path() ? matchCase(path.parent_path()) : fs::path();
    fs::path exact = folder / path.filename();
    if (fs::exists(exact, error)) {
        return exact;
    }
    const std::string wanted = upperCase(toUtf8(path.filename()));
    std::set<fs::path> matches;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; !error && entry != end;
         entry.increment(error)) {
        if (upperCase(toUtf8(entry->path().filename())) == wanted) {
            matches.insert(folder / entry->path().filename());
        }
    }
    return matches.empty() ? exact : *matches.begin();
}

const ShaderSource* findInMemory(const std::vector<ShaderSource>& sources, const fs::path& path) {
    const std::string wanted = toUtf8(path.lexically_normal());
    const ShaderSource* found = nullptr;
    for (const ShaderSource& source : sources) {
        const std::string name = toUtf8(source.path.lexically_normal());
        if (name == wanted || (found == nullptr && upperCase(name) == upperCase(wanted))) {
            found = &source;
        }
    }
    return found;
}

}  // namespace

std::string toUtf8(const fs::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

fs::path fromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

FileStamp FileStamp::of(const fs::path& path) {
    std::error_code ignored;  // A missing file has a stamp too.
    return {path, fs::last_write_time(path, ignored), fs::file_size(path, ignored)};
}

const SourceFile& SourceFiles::mainFile() {
    const Location start{keepName(toUtf8(desc_.file))};
    const SourceFile* file = open(desc_.file, start);
    if (file == nullptr) {
        throw CompileError{core::makeError(ErrorCode::Io, *start.file, ": error: there is no such file")};
    }
    return *file;
}

const SourceFile& SourceFiles::include(std::string name, const std::vector<const SourceFile*>& includers,
                                       Location where) {
    std::replace(name.begin(), name.end(), '\\', '/');
    std::vector<fs::path> folders;
    for (auto includer = includers.rbegin(); includer != includers.rend(); ++includer) {
        folders.push_back((*includer)->path.parent_path());
    }
    folders.insert(folders.begin() + 1, desc_.includeFolders.begin(), desc_.includeFolders.end());

    std::vector<std::string> searched;
    for (const fs::path& folder : folders) {
        if (const SourceFile* file = open(folder / fromUtf8(isUtf8(name) ? name : latin1ToUtf8(name)), where)) {
            return *file;
        }
        const std::string shown = folder.empty() ? "." : toUtf8(folder);
        if (std::find(searched.begin(), searched.end(), shown) == searched.end()) {
            searched.push_back(shown);
        }
    }
    fail(where, "cannot find the include \"", name, "\"; looked in ", join(searched));
}

const SourceFile* SourceFiles::open(const fs::path& path, Location where) {
    if (const ShaderSource* source = findInMemory(desc_.sources, path)) {
        requireSmall(source->text.size(), toUtf8(path), where);
        return &add(source->path, source->path, source->text);
    }
    const fs::path found = matchCase(path);
    std::error_code error;
    const fs::path key = fs::canonical(found, error);
    if (const auto known = files_.find(key); !error && known != files_.end()) {
        return &known->second;
    }
    const FileStamp stamp = stamps_.emplace_back(FileStamp::of(found));
    if (!fs::is_regular_file(found, error)) {
        return nullptr;
    }
    requireSmall(stamp.size, toUtf8(found), where);
    std::string bytes(stamp.size, '\0');
    std::ifstream stream(found, std::ios::binary);
    if (!stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
        throw CompileError{core::makeError(ErrorCode::Io, describe(where), ": error: cannot read ", toUtf8(found))};
    }
    filesRead_.push_back(found);
    return &add(key, found, bytes);
}

const SourceFile& SourceFiles::add(const fs::path& key, const fs::path& path, std::string_view bytes) {
    const auto [entry, added] = files_.try_emplace(key);
    if (added) {
        entry->second = {path, toUtf8(path.lexically_normal()), decodeSource(bytes)};
    }
    return entry->second;
}

}  // namespace tern::compiler
