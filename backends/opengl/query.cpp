#include "objects.hpp"

namespace tern::opengl {

Result<> Query::create() {
    gl_.glCreateQueries(kind == core::QueryKind::Timestamp ? GL_TIMESTAMP : GL_SAMPLES_PASSED, 1, &handle);
    return gl_.check("create a query");
}

Result<std::uint64_t> Query::read() {
    GLuint64 value = 0;
    gl_.glGetQueryObjectui64v(handle, GL_QUERY_RESULT, &value);
    TERN_TRY(gl_.check("read a query"));
    return value;
}

core::Created<core::QueryObject> Device::createQuery(core::QueryKind kind) {
    return core::createAs<core::QueryObject, Query>(gl, kind);
}

}  // namespace tern::opengl
