#include "common/shader_origin.hpp"

namespace tern::examples {

EditPoll watchForEdits(const ShaderOrigin& origin) {
    return [watcher = std::make_shared<ShaderWatcher>(origin.source)]() -> EditPoll::result_type {
        std::optional<Result<CompiledShader>> compiled = watcher->poll();
        if (!compiled) {
            return std::nullopt;
        }
        if (!*compiled) {
            return compiled->error();
        }
        return std::move(compiled->value().bundle);
    };
}

}  // namespace tern::examples
