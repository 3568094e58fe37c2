#pragma once

#include "scenes/normal_map.hpp"
#include "through_tern/base.hpp"

#include "normal_map/renderer.hpp"

namespace tern::bench::through_tern {

/// The example's own renderer. It can draw once `createPipelines` has been called.
class NormalMap final : public Base {
public:
    NormalMap(const NormalMapScene& scene, Device ownDevice);

    void createPipelines();

private:
    void record() override;

    const NormalMapScene& scene_;
    examples::Renderer renderer_;
};

}  // namespace tern::bench::through_tern
