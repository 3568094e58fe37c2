#pragma once

#include "compiler/glsl/emitter.hpp"
#include "compiler/link/stage.hpp"

namespace tern::compiler {

/// A value that passes between two stages, as the later one declares it. Its place in a list is its location.
struct Varying {
    Element element{};
    bool perPatch = false;
};

/// What a stage has to know of its neighbours.
struct Linkage {
    std::vector<Varying> inputs{};
    std::vector<Varying> outputs{};
    const Stage* hull = nullptr;
    bool feedsRasterizer = false;
};

struct StageSource {
    std::string text;
    bool precise = false;
    std::uint32_t clipDistances = 0;
};

/// A bool travels as a uint.
inline Scalar interfaceScalar(const Element& element) {
    return element.scalar() == Scalar::Bool ? Scalar::Uint : element.scalar();
}

/// Whether GLSL has a variable of its own for an input that the stage before writes.
bool isBuiltInInput(ShaderStage stage, std::string_view semantic);

/// A whole shader in Vulkan's GLSL. It notes in `resources` which textures are compared, or read as well as written.
StageSource writeStageSource(const Stage& stage, const Linkage& linkage, Resources& resources, Dialect dialect);

}  // namespace tern::compiler
