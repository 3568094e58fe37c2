#pragma once

#include "compiler/link/resources.hpp"
#include "compiler/spirv/module.hpp"
#include "core/bundle.hpp"

namespace tern::compiler {

/// OpenGL's GLSL for one stage of the OpenGL dialect. It takes bindings from `program`, and adds its texture units.
std::string toOpenGl(const Spirv& spirv, const Resources& resources, core::ProgramCode& program, Location entryPoint);

}  // namespace tern::compiler
