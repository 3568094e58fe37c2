#pragma once

#include "compiler/hlsl/ast.hpp"
#include "compiler/spirv/from_glsl.hpp"
#include "core/bundle.hpp"

namespace tern::compiler {

struct EntryPoint {
    ShaderStage stage = ShaderStage::None;
    std::string name{};
};

/// Links entry points, given in pipeline order, and translates them for every backend. `tokens` is the module's source.
core::ProgramCode buildProgram(const Module& module, std::span<const Token> tokens,
                               const std::vector<EntryPoint>& entryPoints, Location file, SpirvCache& cache);

}  // namespace tern::compiler
