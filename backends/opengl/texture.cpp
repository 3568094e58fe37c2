#include "formats.hpp"
#include "objects.hpp"

namespace tern::opengl {

namespace {

GLenum targetOf(TextureType type, std::uint32_t sampleCount) {
    static constexpr std::array<GLenum, 5> targets{GL_TEXTURE_2D, GL_TEXTURE_2D_ARRAY, GL_TEXTURE_CUBE_MAP,
                                                   GL_TEXTURE_CUBE_MAP_ARRAY, GL_TEXTURE_3D};
    if (sampleCount > 1) {
        return type == TextureType::Texture2D ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D_MULTISAMPLE_ARRAY;
    }
    return core::lookUp(targets, type);
}

// With no sampler bound a texture's own filters count, and the default ones make an integer texture read as black.
void makeLoadable(const Api& gl, GLuint handle, std::uint32_t sampleCount) {
    if (sampleCount == 1) {
        gl.glTextureParameteri(handle, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
        gl.glTextureParameteri(handle, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
}

}  // namespace

Result<> Texture::create() {
    target = targetOf(type, sampleCount);
    gl_.glCreateTextures(target, 1, &handle);
    const GLenum internal = toGl(format).internal;
    const std::uint32_t slices = sliceCount(0);
    if (target == GL_TEXTURE_2D || target == GL_TEXTURE_CUBE_MAP) {
        gl_.glTextureStorage2D(handle, mipCount, internal, width, height);
    } else if (target == GL_TEXTURE_2D_MULTISAMPLE) {
        gl_.glTextureStorage2DMultisample(handle, sampleCount, internal, width, height, GL_TRUE);
    } else if (target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY) {
        gl_.glTextureStorage3DMultisample(handle, sampleCount, internal, width, height, slices, GL_TRUE);
    } else {
        gl_.glTextureStorage3D(handle, mipCount, internal, width, height, slices);
    }
    makeLoadable(gl_, handle, sampleCount);
    gl_.setName(GL_TEXTURE, handle, name);
    return gl_.check("allocate it");
}

Result<> TextureView::create() {
    const auto& whole = static_cast<const Texture&>(*texture);
    if (type == whole.type && mipCount == whole.mipCount && layerCount == whole.layerCount) {
        handle = whole.handle;
        return {};
    }
    // A view takes a name that has never had a target.
    gl_.glGenTextures(1, &ownHandle_);
    handle = ownHandle_;
    gl_.glTextureView(handle, targetOf(type, whole.sampleCount), whole.handle, toGl(whole.format).internal, firstMip,
                      mipCount, firstLayer, layerCount);
    makeLoadable(gl_, handle, whole.sampleCount);
    gl_.setName(GL_TEXTURE, handle, name);
    return gl_.check("create a texture view");
}

core::Created<core::TextureObject> Device::createTexture(core::TextureInfo info) {
    return core::createAs<core::TextureObject, Texture>(gl, std::move(info));
}

core::Created<core::TextureViewObject> Device::createTextureView(core::TextureViewInfo info) {
    return core::createAs<core::TextureViewObject, TextureView>(gl, std::move(info));
}

}  // namespace tern::opengl
