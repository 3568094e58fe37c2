// Draws a normal-mapped quad, and saves the picture.
#include "quad.tern.hpp"

#include <tern/assets.hpp>
#include <tern/tern.hpp>

#include <cmath>
#include <cstdio>
#include <map>

using namespace tern;

/// One round bump, from its heights.
assets::Image makeNormalMap() {
    constexpr int side = 64;
    std::vector<float> heights;
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const float distance = std::hypot((float(x) + 0.5F) / side - 0.5F, (float(y) + 0.5F) / side - 0.5F) / 0.45F;
            heights.push_back(distance < 1 ? std::pow(1 - distance * distance, 2.0F) : 0);
        }
    }
    const auto bytes = std::as_bytes(std::span(heights));
    const assets::Image image{
        .format = Format::R32Float, .width = side, .height = side, .data = {bytes.begin(), bytes.end()}};
    const assets::Image normals = assets::normalMapFromHeights(image, {.heightScale = 0.25F}).value();
    return assets::generateMips(normals, assets::ImageContent::Normal).value();
}

/// A square that faces the viewer, with the map three times along each side.
assets::Mesh makeQuad() {
    assets::Mesh mesh{.positions = {{-0.75, 0.75, 0}, {-0.75, -0.75, 0}, {0.75, -0.75, 0}, {0.75, 0.75, 0}},
                      .uvs = {{0, 0}, {0, 3}, {3, 3}, {3, 0}},
                      .indices = {0, 1, 2, 0, 2, 3}};
    assets::generateNormals(mesh).value();
    assets::generateTangents(mesh).value();
    return mesh;
}

assets::Image draw(const Device& device) {
    const std::vector<VertexAttribute> layout{{Semantic::Position, Format::RGB32Float},
                                              {Semantic::Normal, Format::RGB32Float},
                                              {Semantic::Tangent, Format::RGBA32Float},
                                              {Semantic::TexCoord, Format::RG32Float}};
    const assets::Mesh mesh = makeQuad();
    const std::vector<std::byte> packed = assets::packVertices(mesh, layout).value();
    const Buffer vertices = device.createBuffer({.usage = BufferUsage::Vertex, .data = packed}).value();
    const Buffer indices = device.createBuffer({.usage = BufferUsage::Index32, .data = mesh.indices}).value();
    const Texture normalMap = device.createTexture(makeNormalMap().textureDesc()).value();
    const Sampler sampler = device.createSampler().value();

    const Format format = Format::RGBA8Srgb;
    const TextureDesc targetDesc{.format = format, .width = 256, .height = 256, .usage = TextureUsage::RenderTarget};
    const Texture target = device.createTexture(targetDesc).value();
    const Program program = device.createProgram(quad::bundle).value();
    const PipelineDesc pipelineDesc{.program = program, .vertexLayout = layout, .colorTargets = {{format}}};
    const Pipeline pipeline = device.createPipeline(pipelineDesc).value();
    const Bindings material =
        device.createBindings(program, {{"normalMap", normalMap}, {"trilinear", sampler}}).value();

    CommandList commands = device.record();
    RenderPass pass = commands.beginRenderPass({.color = {{target, Clear{0.01F, 0.01F, 0.02F, 1}}}});
    pass.setPipeline(pipeline);
    pass.setBindings(material);
    pass.setVertexBuffer(0, vertices);
    pass.setIndexBuffer(indices);
    pass.setConstants(quad::Surface{.color = {0.8, 0.4, 0.15}, .toLight = {-1, 2, 2}});
    pass.drawIndexed({.indexCount = 6});
    pass.end();
    device.submit(std::move(commands)).value();
    return {.format = format,
            .width = target.width(),
            .height = target.height(),
            .data = device.readTexture(target).value()};
}

int main(int argc, char** argv) try {
    std::map<std::string, std::string> flags{{"--backend", "default"}, {"--screenshot", ""}};
    for (int i = 1; i + 1 < argc; i += 2) {
        flags[argv[i]] = argv[i + 1];
    }
    if (argc % 2 == 0 || flags.size() > 2 || flags["--screenshot"].empty()) {
        std::fputs("Usage: standalone [--backend vulkan|opengl|d3d11] --screenshot FILE.png\n", stderr);
        return 2;
    }
    const Device device = Device::create({.backend = parseBackend(flags["--backend"]).value()}).value();
    assets::savePng(flags["--screenshot"], draw(device)).value();
} catch (const std::exception& error) {
    std::fprintf(stderr, "standalone: %s\n", error.what());
    return 1;
}
