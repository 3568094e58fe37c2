#pragma once

#include "device.hpp"

namespace tern::opengl {

class Buffer final : public core::BufferObject {
public:
    Buffer(const Api& api, core::BufferInfo info) : Described(std::move(info)), gl_(api) {}
    ~Buffer() override { gl_.glDeleteBuffers(1, &handle); }
    Result<> create();
    Result<> createWith(GLbitfield flags);

    GLuint handle = 0;

private:
    const Api& gl_;
};

class Texture final : public core::TextureObject {
public:
    Texture(const Api& api, core::TextureInfo info) : TextureObject(std::move(info)), gl_(api) {}
    ~Texture() override { gl_.glDeleteTextures(1, &handle); }
    Result<> create();

    GLuint handle = 0;
    GLenum target = GL_NONE;

private:
    const Api& gl_;
};

class TextureView final : public core::TextureViewObject {
public:
    TextureView(const Api& api, core::TextureViewInfo info) : Described(std::move(info)), gl_(api) {}
    ~TextureView() override { gl_.glDeleteTextures(1, &ownHandle_); }
    Result<> create();

    GLuint handle = 0;  ///< The texture's, when the view is all of it.

private:
    const Api& gl_;
    GLuint ownHandle_ = 0;
};

class Sampler final : public core::SamplerObject {
public:
    Sampler(const Api& api, core::SamplerInfo info) : Described(std::move(info)), gl_(api) {}
    ~Sampler() override { gl_.glDeleteSamplers(1, &handle); }
    Result<> create();

    GLuint handle = 0;

private:
    const Api& gl_;
};

class Program final : public core::ProgramObject {
public:
    Program(const Api& api, core::ProgramInfo info) : Described(std::move(info)), gl_(api) {}
    ~Program() override { gl_.glDeleteProgram(handle); }
    Result<> create();

    GLuint handle = 0;
    std::vector<std::vector<GLuint>> units;  ///< By slot: its binding or image unit, or each texture unit it is in.
    std::vector<GLuint> unitsWithoutSampler;

private:
    Result<> attach(const core::StageCode& stage);
    void findUnits();

    const Api& gl_;
};

/// A pipeline's state in the groups that the executor compares and sets.
struct PipelineState {
    struct Attribute {
        GLint size = 0;  ///< 0 when it is off.
        GLenum type = GL_NONE;
        bool integer = false;
        bool normalised = false;
        GLuint stream = 0;
        GLuint offset = 0;
        bool perInstance = false;
        bool operator==(const Attribute&) const = default;
    };
    struct Raster {
        GLenum cullFace = GL_NONE;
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
    struct Target {
        bool blend = false;
        std::array<GLenum, 4> factors{};
        std::array<GLenum, 2> equations{};
        ColorMask writeMask = ColorMask::None;
        bool operator==(const Target&) const = default;
    };

    GLenum primitive = GL_TRIANGLES;
    std::array<Attribute, maxVertexAttributes> attributes{};
    Raster raster{};
    Depth depth{};
    Stencil stencil{};
    std::array<Target, maxColorTargets> targets{};
};

class Pipeline final : public core::PipelineObject {
public:
    explicit Pipeline(core::PipelineInfo info);

    PipelineState state;
};

class Query final : public core::QueryObject {
public:
    Query(const Api& api, core::QueryKind queryKind) : QueryObject(queryKind), gl_(api) {}
    ~Query() override { gl_.glDeleteQueries(1, &handle); }
    Result<> create();
    Result<std::uint64_t> read() override;

    GLuint handle = 0;

private:
    const Api& gl_;
};

class Readback final : public core::ReadbackObject {
public:
    Readback(const Api& api, const core::ReadbackInfo& info)
        : ReadbackObject(info), buffer(api, {.size = info.size}), gl_(api) {}
    Result<> create();
    Result<> read(std::span<std::byte> bytes) override;

    Buffer buffer;

private:
    const Api& gl_;
};

inline GLuint handleOf(const core::BufferObject* buffer) {
    return static_cast<const Buffer*>(buffer)->handle;
}

}  // namespace tern::opengl
