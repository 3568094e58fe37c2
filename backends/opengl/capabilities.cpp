#include "device.hpp"
#include "formats.hpp"

#include <algorithm>
#include <bit>

namespace tern::opengl {

namespace {

FormatSupport supportOf(const Api& gl, Format format, bool hasS3tc) {
    const FormatInfo& info = formatInfo(format);
    if (info.blockExtent > 1) {
        const bool supported = hasS3tc || format >= Format::BC4Unorm;
        return {.shaderRead = supported, .filter = supported};
    }
    const GLenum internal = toGl(format).internal;
    const auto ask = [&](GLenum target, GLenum question) {
        GLint answer = 0;
        gl.glGetInternalformativ(target, internal, question, 1, &answer);
        return answer;
    };
    FormatSupport support{
        .vertex = true,
        .shaderRead = true,
        .filter = ask(GL_TEXTURE_2D, GL_FILTER) != GL_NONE,
        .shaderWrite = ask(GL_TEXTURE_2D, GL_SHADER_IMAGE_STORE) != GL_NONE,
        .renderTarget = ask(GL_TEXTURE_2D, GL_FRAMEBUFFER_RENDERABLE) != GL_NONE,
        .blend = ask(GL_TEXTURE_2D, GL_FRAMEBUFFER_BLEND) != GL_NONE,
    };
    if (support.renderTarget) {
        std::array<GLint, 16> counts{};
        gl.glGetInternalformativ(GL_TEXTURE_2D_MULTISAMPLE, internal, GL_SAMPLES, counts.size(), counts.data());
        for (const GLint count : counts) {
            support.sampleCounts |=
                std::has_single_bit(static_cast<unsigned>(count)) ? static_cast<unsigned>(count) : 0;
        }
    }
    return support;
}

}  // namespace

void Device::readCapabilities() {
    adapter = {.backend = Backend::OpenGL, .name = std::string(gl.text(GL_RENDERER))};
    if (adapter.name.starts_with("llvmpipe") || adapter.name.starts_with("softpipe")) {
        adapter.type = AdapterType::Software;
    }
    features = {.geometryShaders = true,
                .tessellation = true,
                .wireframe = true,
                .depthClamp = true,
                .depthBiasClamp = gl.glPolygonOffsetClamp != nullptr,
                .customBorderColor = true,
                .timestamps = true};

    const auto least = [&](std::initializer_list<GLenum> names) {
        std::uint32_t value = ~0U;
        for (const GLenum name : names) {
            value = std::min(value, gl.integer(name));
        }
        return value;
    };
    GLint64 storageBlockSize = 0;
    gl.glGetInteger64v(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &storageBlockSize);
    const bool anisotropy =
        gl.hasExtension("GL_ARB_texture_filter_anisotropic") || gl.hasExtension("GL_EXT_texture_filter_anisotropic");
    limits = {
        .maxTextureSize = least({GL_MAX_TEXTURE_SIZE, GL_MAX_FRAMEBUFFER_WIDTH, GL_MAX_FRAMEBUFFER_HEIGHT}),
        .maxTextureCubeSize = gl.integer(GL_MAX_CUBE_MAP_TEXTURE_SIZE),
        .maxTexture3DSize = gl.integer(GL_MAX_3D_TEXTURE_SIZE),
        .maxTextureLayers = gl.integer(GL_MAX_ARRAY_TEXTURE_LAYERS),
        // OpenGL states neither, and its calls count bytes in an int.
        .maxTextureBytes = INT32_MAX,
        .maxBufferSize = INT32_MAX,
        .maxShaderBufferRange = static_cast<std::uint64_t>(storageBlockSize),
        .maxConstantBufferSize = gl.integer(GL_MAX_UNIFORM_BLOCK_SIZE),
        .maxAnisotropy = anisotropy ? gl.integer(GL_MAX_TEXTURE_MAX_ANISOTROPY) : 1,
        .maxLodBias = static_cast<float>(gl.integer(GL_MAX_TEXTURE_LOD_BIAS)),
        .maxThreadsPerGroup = gl.integer(GL_MAX_COMPUTE_WORK_GROUP_INVOCATIONS),
        // One block is kept for the base vertex.
        .maxConstantBuffers =
            least({GL_MAX_VERTEX_UNIFORM_BLOCKS, GL_MAX_FRAGMENT_UNIFORM_BLOCKS, GL_MAX_COMPUTE_UNIFORM_BLOCKS}) - 1,
        .maxTextures =
            least({GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, GL_MAX_TEXTURE_IMAGE_UNITS, GL_MAX_COMPUTE_TEXTURE_IMAGE_UNITS}),
        .maxSamplers = gl.integer(GL_MAX_TEXTURE_IMAGE_UNITS),
        .maxShaderBuffers = least({GL_MAX_FRAGMENT_SHADER_STORAGE_BLOCKS, GL_MAX_COMPUTE_SHADER_STORAGE_BLOCKS}),
        .maxWritableResources = least({GL_MAX_FRAGMENT_IMAGE_UNIFORMS, GL_MAX_COMPUTE_IMAGE_UNIFORMS}),
    };
    constantAlignment = std::bit_ceil(std::max(gl.integer(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT), 16U));
    const bool hasS3tc = gl.hasExtension("GL_EXT_texture_compression_s3tc");
    for (const Format format : allFormats()) {
        formats[static_cast<std::size_t>(format)] = supportOf(gl, format, hasS3tc);
    }
}

}  // namespace tern::opengl
