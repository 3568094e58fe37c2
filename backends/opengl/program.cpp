#include "objects.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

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
    findUnits();
    plain = writableMask == 0 && !code.glslReadsBaseVertex;
    if (cache_ == nullptr || gl_.integer(GL_NUM_PROGRAM_BINARY_FORMATS) == 0) {
        return compile();
    }
    const core::ShaderCache::Key key = cacheKey();
    if (!loadBinary(cache_->find(key))) {
        gl_.glProgramParameteri(handle, GL_PROGRAM_BINARY_RETRIEVABLE_HINT, GL_TRUE);
        TERN_TRY(compile());
        cache_->store(key, binary());
    }
    return gl_.check("create a program");
}

core::ShaderCache::Key Program::cacheKey() const {
    core::ShaderCache::Key key;
    for (const GLenum part : {GL_VENDOR, GL_RENDERER, GL_VERSION}) {
        key.add(gl_.text(part));
    }
    for (const core::StageCode& stage : code.stages) {
        key.add(Bytes::of(stage.stage)).add(stage.glsl);
    }
    return key;
}

// A driver may refuse its own binary at any time. That only fails the link, as long as it knows the format.
bool Program::loadBinary(Bytes saved) const {
    GLint format = 0;
    if (saved.size() <= sizeof format) {
        return false;
    }
    std::memcpy(&format, saved.data(), sizeof format);
    std::vector<GLint> known(gl_.integer(GL_NUM_PROGRAM_BINARY_FORMATS));
    gl_.glGetIntegerv(GL_PROGRAM_BINARY_FORMATS, known.data());
    GLint linked = GL_FALSE;
    if (std::ranges::find(known, format) != known.end()) {
        gl_.glProgramBinary(handle, static_cast<GLenum>(format), saved.data() + sizeof format,
                            static_cast<GLsizei>(saved.size() - sizeof format));
        gl_.glGetProgramiv(handle, GL_LINK_STATUS, &linked);
    }
    return linked != GL_FALSE;
}

/// Its format, then its bytes.
std::vector<std::byte> Program::binary() const {
    GLint length = 0;
    gl_.glGetProgramiv(handle, GL_PROGRAM_BINARY_LENGTH, &length);
    GLenum format = 0;
    std::vector<std::byte> bytes(sizeof format + static_cast<std::size_t>(length));
    if (length > 0) {
        gl_.glGetProgramBinary(handle, length, nullptr, &format, bytes.data() + sizeof format);
    }
    std::memcpy(bytes.data(), &format, sizeof format);
    return bytes;
}

Result<> Program::compile() {
    for (const core::StageCode& stage : code.stages) {
        TERN_TRY(attach(stage));
    }
    gl_.glLinkProgram(handle);
    Result<> linked = checkBuilt(handle, GL_LINK_STATUS, gl_.glGetProgramiv, gl_.glGetProgramInfoLog);
    TERN_TRY(gl_.check("link a program"));
    return linked;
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
    TERN_TRY(gl_.check("compile a shader"));
    return compiled;
}

void Program::findUnits() {
    units.resize(slots.size());
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        const auto [resource, element, kindOfSlot] = slots[slot];
        if (kindOfSlot == ResourceKind::ConstantBuffer) {
            uniformBlocks[slot] = code.glslBindings[resource] + element;
        } else if (kindOfSlot != ResourceKind::Texture && kindOfSlot != ResourceKind::Sampler) {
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
    return core::createAs<core::ProgramObject, Program>(gl, options_.shaderCache, std::move(info));
}

}  // namespace tern::opengl
