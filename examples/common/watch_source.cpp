#include "common/options.hpp"
#include "common/shader_origin.hpp"

namespace tern::examples {

EditPoll watchSource(const ShaderDesc& source) {
    return [watcher = std::make_shared<ShaderWatcher>(source)]() -> EditPoll::result_type {
        std::optional<Result<CompiledShader>> compiled = watcher->poll();
        if (!compiled) {
            return std::nullopt;
        }
        if (!*compiled) {
            return compiled->error();
        }
        for (const std::string& warning : compiled->value().warnings) {
            printLine(warning);
        }
        return std::move(compiled->value().bundle);
    };
}

}  // namespace tern::examples
