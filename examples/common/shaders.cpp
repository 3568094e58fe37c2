#include "common/shaders.hpp"

namespace tern::examples {

Program Shaders::program(Bytes bundle) {
    return device_.createProgram(bundle).value();
}

}  // namespace tern::examples
