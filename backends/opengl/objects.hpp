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
    Program(const Api& api, core::ShaderCache* cache, core::ProgramInfo info)
        : Described(std::move(info)), gl_(api), cache_(cache) {}
    ~Program() override { gl_.glDeleteProgram(handle); }
    Result<> create();

    GLuint handle = 0;
    std::vector<std::vector<GLuint>> units;  ///< By slot: its binding or image unit, or each texture unit it is in.
    std::vector<GLuint> unitsWithoutSampler;
    std::array<GLuint, core::maxConstantSlots> uniformBlocks{};  ///< By slot.
    bool plain = false;  ///< It neither writes resources nor reads the base vertex.

private:
    [[nodiscard]] core::ShaderCache::Key cacheKey() const;
    [[nodiscard]] bool loadBinary(Bytes saved) const;
    [[nodiscard]] std::vector<std::byte> binary() const;
    Result<> compile();
    Result<> attach(const core::StageCode& stage);
    void findUnits();

    const Api& gl_;
    core::ShaderCache* cache_;
};

class Pipeline final : public core::PipelineObject {
public:
    Pipeline(StateGroups& groups, core::PipelineInfo info);

    PipelineState state;
};

/// Each resource with the unit that it goes to, once for each such unit.
class Bindings final : public core::BindingsObject {
public:
    Bindings(StateGroups& groups, core::BindingsInfo info);

    struct Other {
        GLuint unit;
        const core::BoundResource* resource;
    };
    std::vector<UnitBinding> textures;
    std::shared_ptr<const std::vector<UnitBinding>> samplers;  ///< Materials tend to share them.
    std::vector<Other> others;                                 ///< Writable textures, and structured and raw buffers.
    bool onlyTexturesAndSamplers = false;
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
