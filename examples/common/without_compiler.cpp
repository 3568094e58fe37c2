#include "common/shader_origin.hpp"

namespace tern::examples {

EditPoll watchSource(const ShaderDesc& /*source*/) {
    return {};
}

}  // namespace tern::examples
