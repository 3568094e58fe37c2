#include "tangent_space/drawing.hpp"

namespace tern::test {

Rgba Picture::at(double x, double y) const {
    return pixels.at(static_cast<std::size_t>(y * size) * size + static_cast<std::size_t>(x * size));
}

glm::vec3 Picture::vectorAt(double x, double y) const {
    const Rgba pixel = at(x, y);
    return glm::vec3(pixel.r, pixel.g, pixel.b) / 127.5F - 1.0F;
}

Picture drawModel(const GpuTest& gpu, const assets::Model& model, View view, std::uint32_t size) {
    CAPTURE(model.warnings);
    REQUIRE(model.warnings.empty());
    examples::Renderer renderer(gpu.device, model, examples::studioLighting());
    renderer.createPipelines([&](Bytes bundle) { return gpu.device.createProgram(bundle).value(); }, {view});
    renderer.resize(size, size);

    const assets::Bounds bounds = assets::modelBounds(model);
    const examples::Viewpoint viewpoint = examples::orthographicView(examples::cameraFacing(bounds), bounds, 1);
    const Texture target = gpu.makeTarget(size, size, examples::Renderer::targetFormat);
    gpu.run([&](CommandList& commands) { renderer.draw(commands, target, model.parts, viewpoint, view); });
    return {gpu.read(target), size};
}

}  // namespace tern::test
