#include "outputs.hpp"

#include "core/errors.hpp"
#include "io/paths.hpp"
#include "io/replace_files.hpp"

namespace tern::shaderc {
namespace {

namespace fs = std::filesystem;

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
    return core::makeError(ErrorCode::Io, io::toUtf8(path), ": error: cannot write this file: ", why);
}

Result<> checkTargets(const std::vector<io::NewFile>& files, const CompiledShader& shader) {
    for (const io::NewFile& file : files) {
        for (const fs::path& source : shader.files) {
            if (io::isSameFile(source, file.path)) {
                return cannotWrite(file.path, "it is one of the sources");
            }
        }
        for (const io::NewFile* other = files.data(); other != &file; ++other) {
            if (io::isSameFile(other->path, file.path)) {
                return cannotWrite(file.path, "it is given for two outputs");
            }
        }
    }
    return {};
}

}  // namespace

Result<> writeOutputs(const Outputs& outputs, const CompiledShader& shader) {
    const std::string header = outputs.header.empty() ? "" : shaderHeader(shader, outputs.headerNamespace);
    const std::string reflection = outputs.reflection.empty() ? "" : reflectionJson(shader);
    const std::string depfile = outputs.depfile.empty() ? "" : depfileOf(outputs, shader);
    std::vector<io::NewFile> files{
        {outputs.header, header}, {outputs.reflection, reflection}, {outputs.depfile, depfile}};
    std::erase_if(files, [](const io::NewFile& file) { return file.path.empty(); });
    files.insert(files.begin(), {outputs.bundle, shader.bundle});
    TERN_TRY(checkTargets(files, shader));
    for (const io::NewFile& file : files) {
        std::error_code ignored;  // Writing gives the better message.
        fs::create_directories(file.path.parent_path(), ignored);
    }
    const auto failure = io::replaceFiles(files);
    return failure ? cannotWrite(failure->path, failure->cause) : Result<>();
}

}  // namespace tern::shaderc
