#pragma once

#include "contender.hpp"
#include "scenes/draws.hpp"
#include "scenes/normal_map.hpp"
#include "scenes/upload.hpp"

#include <stdexcept>
#include <string>

namespace tern::bench {

/// Calls `work` with the scene of that name.
void withScene(const std::string& name, std::uint32_t drawCount, const auto& work) {
    if (name == "upload") {
        UploadScene scene;
        work(scene);
    } else if (name == "normal_map") {
        NormalMapScene scene;
        work(scene);
    } else {
        DrawScene scene(parseChanges(name), drawCount);
        work(scene);
    }
}

ContenderPtr makeByHand(const auto& scene, const Setup& setup) {
    switch (setup.backend) {
#ifdef TERN_BENCH_VULKAN
    case Backend::Vulkan:
        return vulkan::make(scene, setup);
#endif
#ifdef TERN_BENCH_OPENGL
    case Backend::OpenGL:
        return opengl::make(scene, setup);
#endif
#ifdef TERN_BENCH_D3D11
    case Backend::D3D11:
        return d3d11::make(scene, setup);
#endif
    default:
        throw std::runtime_error("this build has no hand-written code for " + std::string(backendName(setup.backend)));
    }
}

}  // namespace tern::bench
