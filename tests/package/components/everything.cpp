// Calls into each optional library.
#include <tern/assets/shapes.hpp>
#include <tern/compiler.hpp>
#include <tern/glfw.hpp>

#include <cstdio>

// Tern's headers leave these names to the program.
namespace core {}
constexpr int effect = 0;

using namespace tern;
using namespace core;

int main() {
    const auto shader =
        compileShader({.file = "a", .pixel = "ps", .sources = {{"a", "float4 ps() : SV_Target { return 1; }"}}});
    const auto box = assets::makeBox();
    std::printf("compiled %zu, box %zu, %s\n", shader ? shader->reflection.pixelOutputs.size() : 0,
                box ? box->indices.size() : 0, glfw::nativeWindow(nullptr) ? "a window" : "no window");
    return effect;
}
