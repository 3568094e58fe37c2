#include "compiler/spirv/from_glsl.hpp"
#include "compiler/spirv/to_opengl.hpp"

// The linker takes these in place of the compiler's own, so a compilation ends where glslang would take over.
namespace tern::compiler {

Spirv compileGlsl(const std::string& /*source*/, ShaderStage /*stage*/, bool /*precise*/, Location /*entryPoint*/) {
    return {0x07230203, 0x10300, 0, 1, 0};  // A header, and no instruction.
}

std::string toOpenGl(const Spirv& /*spirv*/, const Resources& /*resources*/, core::ProgramCode& /*program*/,
                     Location /*entryPoint*/) {
    return {};
}

}  // namespace tern::compiler
