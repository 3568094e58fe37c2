#pragma once

#include "api.hpp"

namespace tern::opengl {

struct GlFormat {
    Format format;
    GLenum internal;
    GLenum layout;  ///< With `type`, describes the bytes of an upload or a readback. None when compressed.
    GLenum type;
};

const GlFormat& toGl(Format format);

inline GLenum toGl(CompareOp compare) {
    static_assert(GL_NEVER + static_cast<int>(CompareOp::LessEqual) == GL_LEQUAL &&
                  GL_NEVER + static_cast<int>(CompareOp::Always) == GL_ALWAYS);
    return GL_NEVER + static_cast<GLenum>(compare);
}

}  // namespace tern::opengl
