#include "objects.hpp"

#include <bit>

namespace tern::opengl {

namespace {

/// For a shader or a program, whose functions have one shape.
Result<> checkBuilt(GLuint object, GLenum status, PFNGLGETSHADERIVPROC query, PFNGLGETSHADERINFOLOGPROC readLog) {
    GLint built = GL_FALSE;
    query(object, status, &built);
    if (built != GL_FALSE) {
        return {};
    }
    std::array<GLchar, 1024> log{};
    readLog(object, log.size(), nullptr, log.data());
    const std::string_view text(log.data());
    return core::makeError(ErrorCode::Driver, "the OpenGL driver refuses its GLSL: ", text.substr(0, text.find('\n')));
}

}  // namespace

Result<> Program::create() {
    handle = gl_.glCreateProgram();
    gl_.setName(GL_PROGRAM, handle, name);
    TERN_TRY(gl_.check("create a program"));
    for (const core::StageCode& stage : code.stages) {
        TERN_TRY(attach(stage));
    }
    gl_.glLinkProgram(handle);
    findUnits();
    return checkBuilt(handle, GL_LINK_STATUS, gl_.glGetProgramiv, gl_.glGetProgramInfoLog);
}

Result<> Program::attach(const core::StageCode& stage) {
    static constexpr std::array<GLenum, 6> types{GL_VERTEX_SHADER,   GL_TESS_CONTROL_SHADER, GL_TESS_EVALUATION_SHADER,
                                                 GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER,     GL_COMPUTE_SHADER};
    const GLuint shader = gl_.glCreateShader(core::lookUp(types, std::countr_zero(static_cast<unsigned>(stage.stage))));
    const char* source = stage.glsl.c_str();
    gl_.glShaderSource(shader, 1, &source, nullptr);
    gl_.glCompileShader(shader);
    Result<> compiled = checkBuilt(shader, GL_COMPILE_STATUS, gl_.glGetShaderiv, gl_.glGetShaderInfoLog);
    gl_.glAttachShader(handle, shader);
    gl_.glDeleteShader(shader);
    return compiled;
}

void Program::findUnits() {
    units.resize(slots.size());
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        if (const auto [resource, element, kindOfSlot] = slots[slot];
            kindOfSlot != ResourceKind::Texture && kindOfSlot != ResourceKind::Sampler) {
            units[slot].push_back(code.glslBindings[resource] + element);
        }
    }
    const auto add = [&](std::uint32_t resource, std::uint32_t element, GLuint unit) {
        if (firstSlots[resource] != core::noSlot) {
            units[firstSlots[resource] + element].push_back(unit);
        }
    };
    for (GLuint unit = 0; unit < code.glslTextureUnits.size(); ++unit) {
        const core::GlslTextureUnit& pair = code.glslTextureUnits[unit];
        add(pair.texture, pair.textureElement, unit);
        if (pair.sampler == core::GlslTextureUnit::noSampler) {
            unitsWithoutSampler.push_back(unit);
        } else {
            add(pair.sampler, pair.samplerElement, unit);
        }
    }
}

core::Created<core::ProgramObject> Device::createProgram(core::ProgramInfo info) {
    return core::createAs<core::ProgramObject, Program>(gl, std::move(info));
}

}  // namespace tern::opengl
