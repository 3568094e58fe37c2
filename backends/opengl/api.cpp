#include "api.hpp"

namespace tern::opengl {

namespace {

// A lost context gives null for any string.
std::string_view textOrNothing(const GLubyte* text) {
    return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

}  // namespace

Result<> Api::load(const Context& context) {
    const char* missing = nullptr;
    const auto find = [&]<class Function>(const char* name, Function& function) {
        function = reinterpret_cast<Function>(context.address(name));
        missing = function == nullptr ? name : missing;
    };
#define TERN_GL_LOAD(name) find(#name, name);
    TERN_GL_FUNCTIONS(TERN_GL_LOAD)
#undef TERN_GL_LOAD
    if (missing != nullptr) {
        return core::makeError(ErrorCode::Unavailable, "the OpenGL driver lacks ", missing);
    }
    if (hasExtension("GL_ARB_polygon_offset_clamp")) {
        find("glPolygonOffsetClamp", glPolygonOffsetClamp);
    } else if (hasExtension("GL_EXT_polygon_offset_clamp")) {
        find("glPolygonOffsetClampEXT", glPolygonOffsetClamp);
    }
    return {};
}

bool Api::hasExtension(std::string_view name) const {
    for (std::uint32_t i = 0, count = integer(GL_NUM_EXTENSIONS); i < count; ++i) {
        if (name == textOrNothing(glGetStringi(GL_EXTENSIONS, i))) {
            return true;
        }
    }
    return false;
}

std::uint32_t Api::integer(GLenum name) const {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return static_cast<std::uint32_t>(value);
}

std::string_view Api::text(GLenum name) const {
    return textOrNothing(glGetString(name));
}

Result<> Api::check(std::string_view action) const {
    const GLenum error = glGetError();
    if (error == GL_NO_ERROR) {
        return {};
    }
    if (error == GL_CONTEXT_LOST || glGetGraphicsResetStatus() != GL_NO_ERROR) {
        return core::deviceLost();
    }
    // A driver may hold one flag for each kind of error.
    for (int kind = 0; kind < 8 && glGetError() != GL_NO_ERROR; ++kind) {
    }
    if (error == GL_OUT_OF_MEMORY) {
        return core::outOfMemory(action);
    }
    return core::makeError(ErrorCode::Driver, "OpenGL could not ", action, " (error ", error, ")");
}

void Api::setName(GLenum type, GLuint object, std::string_view name) const {
    if (!name.empty()) {
        glObjectLabel(type, object, labelLength(name), std::string(name).c_str());
    }
}

}  // namespace tern::opengl
