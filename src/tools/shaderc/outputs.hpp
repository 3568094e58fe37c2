#pragma once

#include <tern/compiler.hpp>

namespace tern::shaderc {

/// The files to write; an empty path for one that is not wanted.
struct Outputs {
    std::filesystem::path bundle;
    std::filesystem::path header;
    std::filesystem::path reflection;
    std::filesystem::path depfile;
    std::string headerNamespace;
};

/// Each file is replaced whole, and none is unless all could be written.
Result<> writeOutputs(const Outputs& outputs, const CompiledShader& shader);

}  // namespace tern::shaderc
