#include "through_tern/normal_map.hpp"

namespace tern::bench::through_tern {

NormalMap::NormalMap(const NormalMapScene& scene, Device ownDevice)
    : Base(std::move(ownDevice), NormalMapScene::width, NormalMapScene::height), scene_(scene),
      renderer_(device, scene.model, scene.lighting) {
    renderer_.resize(NormalMapScene::width, NormalMapScene::height);
    device.waitIdle().value();
}

void NormalMap::createPipelines() {
    renderer_.createPipelines([&](Bytes bundle) { return device.createProgram(bundle).value(); });
}

void NormalMap::record() {
    lists[0] = device.record();
    renderer_.draw(lists[0], target, scene_.model.parts, scene_.viewpoint, examples::View::Lit);
}

ContenderPtr make(const NormalMapScene& scene, const Setup& setup) {
    auto contender = std::make_unique<NormalMap>(scene, createDevice(setup));
    contender->createPipelines();
    return contender;
}

}  // namespace tern::bench::through_tern
