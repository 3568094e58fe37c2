#include "formats.hpp"
#include "objects.hpp"

namespace tern::opengl {

using core::lookUp;

Result<> Sampler::create() {
    static constexpr std::array<std::array<GLint, 2>, 2> minFilters{
        {{GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR}, {GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR}}};
    static constexpr std::array<GLint, 5> modes{GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                                GL_MIRROR_CLAMP_TO_EDGE};
    gl_.glCreateSamplers(1, &handle);
    gl_.glSamplerParameteri(handle, GL_TEXTURE_MIN_FILTER, lookUp(lookUp(minFilters, desc.minFilter), desc.mipFilter));
    gl_.glSamplerParameteri(handle, GL_TEXTURE_MAG_FILTER, desc.magFilter == Filter::Linear ? GL_LINEAR : GL_NEAREST);
    gl_.glSamplerParameteri(handle, GL_TEXTURE_WRAP_S, lookUp(modes, desc.addressU));
    gl_.glSamplerParameteri(handle, GL_TEXTURE_WRAP_T, lookUp(modes, desc.addressV));
    gl_.glSamplerParameteri(handle, GL_TEXTURE_WRAP_R, lookUp(modes, desc.addressW));
    gl_.glSamplerParameterfv(handle, GL_TEXTURE_BORDER_COLOR, borderRgba().data());
    gl_.glSamplerParameterf(handle, GL_TEXTURE_LOD_BIAS, desc.lodBias);
    gl_.glSamplerParameterf(handle, GL_TEXTURE_MIN_LOD, desc.minLod);
    gl_.glSamplerParameterf(handle, GL_TEXTURE_MAX_LOD, desc.maxLod);
    if (desc.maxAnisotropy > 1) {
        gl_.glSamplerParameterf(handle, GL_TEXTURE_MAX_ANISOTROPY, static_cast<float>(desc.maxAnisotropy));
    }
    if (desc.compare) {
        gl_.glSamplerParameteri(handle, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        gl_.glSamplerParameteri(handle, GL_TEXTURE_COMPARE_FUNC, static_cast<GLint>(toGl(*desc.compare)));
    }
    gl_.setName(GL_SAMPLER, handle, name);
    return gl_.check("create a sampler");
}

core::Created<core::SamplerObject> Device::createSampler(core::SamplerInfo info) {
    return core::createAs<core::SamplerObject, Sampler>(gl, std::move(info));
}

}  // namespace tern::opengl
