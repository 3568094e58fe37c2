#pragma once

#include "api.hpp"

#include "core/interner.hpp"

namespace tern::opengl {

/// A pipeline's state in the groups that the executor compares and sets. Equal groups have one address.
struct PipelineState {
    struct Attribute {
        GLint size = 0;
        GLenum type = GL_NONE;
        bool integer = false;
        bool normalised = false;
        GLuint stream = 0;
        GLuint offset = 0;
        GLuint stride = 0;
        bool perInstance = false;
        bool operator==(const Attribute&) const = default;
    };
    struct Raster {
        GLenum frontFace = GL_CCW;
        bool wireframe = false;
        bool depthClamp = false;
        bool alphaToCoverage = false;
        bool restart = false;
        GLint patchVertices = 0;
        GLuint clipDistances = 0;
        float biasConstant = 0;
        float biasSlope = 0;
        float biasClamp = 0;
        bool operator==(const Raster&) const = default;
    };
    struct Depth {
        bool test = false;
        bool write = false;
        GLenum compare = GL_ALWAYS;
        bool operator==(const Depth&) const = default;
    };
    struct StencilFace {
        GLenum compare = GL_ALWAYS;
        GLenum fail = GL_KEEP;
        GLenum depthFail = GL_KEEP;
        GLenum pass = GL_KEEP;
        bool operator==(const StencilFace&) const = default;
    };
    struct Stencil {
        bool test = false;
        StencilFace front{};
        StencilFace back{};
        GLuint readMask = 0;
        GLuint writeMask = 0;
        bool operator==(const Stencil&) const = default;
    };
    struct BlendFunction {
        std::array<GLenum, 4> factors{};
        std::array<GLenum, 2> equations{};
        bool operator==(const BlendFunction&) const = default;
    };

    using Attributes = std::vector<Attribute>;
    using BlendFunctions = std::vector<BlendFunction>;

    GLenum primitive = GL_TRIANGLES;
    GLenum cullFace = GL_NONE;
    std::uint32_t writeMasks = 0;  ///< Four bits for each target.
    std::uint32_t blendedTargets = 0;
    std::shared_ptr<const Attributes> attributes{};
    std::shared_ptr<const Raster> raster{};
    std::shared_ptr<const Depth> depth{};
    std::shared_ptr<const Stencil> stencil{};
    std::shared_ptr<const BlendFunctions> blendFunctions{};  ///< Null when no target is blended.
};

/// A texture or a sampler in its unit.
struct UnitBinding {
    GLuint unit;
    GLuint handle;
    bool operator==(const UnitBinding&) const = default;
};

struct StateGroups {
    core::Interner<PipelineState::Attributes> attributes;
    core::Interner<PipelineState::Raster> rasters;
    core::Interner<PipelineState::Depth> depths;
    core::Interner<PipelineState::Stencil> stencils;
    core::Interner<PipelineState::BlendFunctions> blendFunctions;
    core::Interner<std::vector<UnitBinding>> samplers;
};

}  // namespace tern::opengl
