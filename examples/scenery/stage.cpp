#include "scenery/stage.hpp"

#include <algorithm>

namespace tern::examples {

Shape::Shape(const Device& device, const assets::Mesh& mesh, const std::vector<VertexAttribute>& layout)
    : indexCount_(static_cast<std::uint32_t>(mesh.indices.size())) {
    const std::vector<std::byte> packed = assets::packVertices(mesh, layout).value();
    vertices_ = device.createBuffer({.usage = BufferUsage::Vertex, .data = packed}).value();
    indices_ = device.createBuffer({.usage = BufferUsage::Index32, .data = mesh.indices}).value();
}

void Shape::draw(RenderPass& pass, std::uint32_t batch) const {
    pass.setVertexBuffer(0, vertices_);
    pass.setIndexBuffer(indices_);
    const std::uint32_t step = batch != 0 ? 3 * batch : indexCount_;
    for (std::uint32_t first = 0; first < indexCount_; first += step) {
        pass.drawIndexed({.indexCount = std::min(step, indexCount_ - first), .firstIndex = first});
    }
}

Stage::Stage(const Device& device, std::uint32_t width, std::uint32_t height) {
    TextureDesc desc{.width = width, .height = height, .sampleCount = sampleCount, .usage = TextureUsage::RenderTarget};
    desc.format = colorFormat;
    color_ = device.createTexture(desc).value();
    desc.format = depthFormat;
    depth_ = device.createTexture(desc).value();
}

RenderPass Stage::begin(CommandList& commands, const Texture& target) const {
    return commands.beginRenderPass(
        {.color = {{.texture = color_, .clear = Clear{0, 0, 0, 1}, .resolve = target}}, .depth = {depth_}});
}

PipelineDesc Stage::fit(PipelineDesc desc) {
    desc.colorTargets.resize(1);
    desc.colorTargets[0].format = colorFormat;
    desc.depth.format = depthFormat;
    desc.sampleCount = sampleCount;
    return desc;
}

}  // namespace tern::examples
