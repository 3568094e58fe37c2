#include "outputs.hpp"

#include "core/errors.hpp"

#include <fstream>
#include <random>

namespace tern::shaderc {
namespace {

namespace fs = std::filesystem;

struct File {
    fs::path path;
    std::string contents;
    fs::path draft{};  ///< Empty for a device or pipe, which is written in place.
};

std::string makeEscaped(const fs::path& path) {
    std::string text;
    for (const char8_t letter : fs::absolute(path).generic_u8string()) {
        text += letter == ' ' || letter == '#' ? "\\" : letter == '$' ? "$" : "";
        text += static_cast<char>(letter);
    }
    return text;
}

std::string depfileOf(const Outputs& outputs, const CompiledShader& shader) {
    std::string text = makeEscaped(outputs.bundle) + ":";
    for (const fs::path& file : shader.files) {
        text += " \\\n  " + makeEscaped(file);
    }
    return text + "\n";
}

Error cannotWrite(const fs::path& path, std::string_view why) {
    return core::makeError(ErrorCode::Io, path.string(), ": error: cannot write this file: ", why);
}

Result<> checkTargets(const std::vector<File>& files, const CompiledShader& shader) {
    std::error_code error;
    for (const File& file : files) {
        if (fs::is_directory(file.path, error)) {
            return cannotWrite(file.path, "it is a folder");
        }
        for (const fs::path& source : shader.files) {
            if (fs::equivalent(source, file.path, error)) {
                return cannotWrite(file.path, "it is one of the sources");
            }
        }
        for (const File* other = files.data(); other != &file; ++other) {
            if (fs::weakly_canonical(fs::absolute(other->path), error) ==
                fs::weakly_canonical(fs::absolute(file.path), error)) {
                return cannotWrite(file.path, "it is given for two outputs");
            }
        }
    }
    return {};
}

Result<> writeDraft(File& file) {
    std::error_code error;
    if (file.path.has_parent_path()) {
        fs::create_directories(file.path.parent_path(), error);
    }
    if (!fs::is_other(fs::status(file.path, error))) {
        file.draft = file.path;
        file.draft += core::concat(".", std::random_device()(), ".tmp");
    }
    errno = 0;
    std::ofstream stream(file.draft.empty() ? file.path : file.draft, std::ios::binary);
    stream << file.contents;
    stream.close();
    return stream ? Result<>() : cannotWrite(file.path, std::generic_category().message(errno));
}

Result<> writeAll(std::vector<File>& files) {
    for (File& file : files) {
        TERN_TRY(writeDraft(file));
    }
    for (const File& file : files) {
        std::error_code error;
        if (!file.draft.empty()) {
            fs::rename(file.draft, file.path, error);
        }
        if (error) {
            return cannotWrite(file.path, error.message());
        }
    }
    return {};
}

}  // namespace

Result<> writeOutputs(const Outputs& outputs, const CompiledShader& shader) {
    std::vector<File> files{
        {outputs.bundle, {reinterpret_cast<const char*>(shader.bundle.data()), shader.bundle.size()}}};
    if (!outputs.header.empty()) {
        files.push_back({outputs.header, shaderHeader(shader, outputs.headerNamespace)});
    }
    if (!outputs.reflection.empty()) {
        files.push_back({outputs.reflection, reflectionJson(shader)});
    }
    if (!outputs.depfile.empty()) {
        files.push_back({outputs.depfile, depfileOf(outputs, shader)});
    }
    TERN_TRY(checkTargets(files, shader));
    Result<> result = writeAll(files);
    for (const File& file : files) {
        std::error_code ignored;
        fs::remove(file.draft, ignored);
    }
    return result;
}

}  // namespace tern::shaderc
