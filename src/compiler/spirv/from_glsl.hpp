#pragma once

#include "compiler/diagnostics.hpp"
#include "compiler/spirv/module.hpp"

#include <tern/reflection.hpp>

#include <map>

namespace tern::compiler {

/// Compiles generated GLSL to valid SPIR-V in which every function is inlined and nothing unused is declared.
Spirv compileGlsl(const std::string& source, ShaderStage stage, bool precise, Location entryPoint);

/// Compiles each source once, for the programs of an effect that have a stage in common.
class SpirvCache {
public:
    Spirv compile(const std::string& source, ShaderStage stage, bool precise, Location entryPoint) {
        Spirv& spirv = compiled_[{stage, precise, source}];
        if (spirv.empty()) {
            spirv = compileGlsl(source, stage, precise, entryPoint);
        }
        return spirv;
    }

private:
    std::map<std::tuple<ShaderStage, bool, std::string>, Spirv> compiled_;
};

/// Reports a failure after the source was accepted, which is a fault of Tern or its libraries.
[[noreturn]] inline void failInternally(Location entryPoint, std::string_view step, std::string_view detail) {
    fail(entryPoint, "internal error: Tern could not translate this entry point (", step, ": ",
         detail.substr(0, detail.find('\n')), "); please report it with the shader");
}

}  // namespace tern::compiler
