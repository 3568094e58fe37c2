#include "effects/fixture.hpp"

namespace tern::test {

EffectPipelineDesc EffectTest::describe(std::string_view technique, const Canvas& canvas) {
    EffectPipelineDesc desc{.technique = technique,
                            .passes = canvas.passes,
                            .vertexLayout = {{Semantic::Position, Format::RGB32Float},
                                             {Semantic::TexCoord, Format::RG32Float},
                                             {Semantic::Color, Format::RGBA32Float}},
                            .depthFormat = canvas.depth.format(),
                            .states = canvas.states};
    for (const Texture& color : canvas.colors) {
        desc.colorFormats.push_back(color.format());
        desc.sampleCount = color.sampleCount();
    }
    return desc;
}

void EffectTest::drawShape(RenderPass& pass, float z) {
    const auto corner = [&](float x, float y) {
        return std::array<float, 9>{x, y, z, x + 1, (1 - y) / 2, 2, 0.5F, -1, 1};
    };
    const std::array vertices{corner(-1, 1), corner(0, 1),  corner(-1, -1), corner(0, 1), corner(0, -1), corner(-1, -1),
                              corner(0, 1),  corner(0, -1), corner(1, 1),   corner(1, 1), corner(0, -1), corner(1, -1)};
    pass.setVertexData(0, vertices);
    pass.draw({.vertexCount = 12});
}

void EffectTest::draw(Effect& effect, std::string_view technique, const Canvas& canvas) const {
    const EffectPipeline pipeline = effect.createPipeline(describe(technique, canvas)).value();
    RenderPassDesc desc{.depth = {canvas.depth, canvas.clearDepth, canvas.clearStencil}};
    for (const Texture& color : canvas.colors) {
        desc.color.push_back({color, canvas.clear});
    }
    render(desc, [&](RenderPass& pass) {
        for (std::uint32_t i = 0; i < pipeline.passCount(); ++i) {
            effect.apply(pass, pipeline, i);
            drawShape(pass, canvas.z);
        }
    });
}

Sketch EffectTest::halves(Effect& effect, std::string_view technique, Canvas canvas) const {
    canvas.colors = {makeTarget(2, 1)};
    draw(effect, technique, canvas);
    return sketch(canvas.colors[0]);
}

Rgba EffectTest::pixel(Effect& effect, std::string_view technique, Canvas canvas) const {
    canvas.colors = {makeTarget(2, 1)};
    draw(effect, technique, canvas);
    return read(canvas.colors[0])[0];
}

Float4 EffectTest::output(Effect& effect, std::string_view technique, Canvas canvas) const {
    canvas.colors = {makeTarget(2, 1, Format::RGBA32Float)};
    canvas.clear = {-7, -7, -7, -7};
    draw(effect, technique, canvas);
    return read<Float4>(canvas.colors[0])[0];
}

Texture EffectTest::makeTexture(const Sketch& picture) const {
    return device.createTexture({.width = picture.width(), .height = picture.height(), .data = picture.pixels()})
        .value();
}

Texture EffectTest::makeTexture(Rgba color) const {
    return device.createTexture({.width = 1, .height = 1, .data = Bytes::of(color), .name = "plain"}).value();
}

Texture EffectTest::makeCube() const {
    const std::vector<Rgba> faces = Sketch{"RGBCMY"}.pixels();
    return device
        .createTexture({.type = TextureType::TextureCube, .width = 1, .height = 1, .data = faces, .name = "cube"})
        .value();
}

Texture EffectTest::makeMips() const {
    const std::vector<Rgba> texels = Sketch{"RRRRRRRRRRRRRRRRGGGGB"}.pixels();
    return device.createTexture({.width = 4, .height = 4, .mipCount = 3, .data = texels}).value();
}

std::string EffectTest::refusalOf(const std::function<void(CommandList&)>& record) const {
    CommandList commands = device.record();
    record(commands);
    return errorOf(device.submit(std::move(commands)));
}

}  // namespace tern::test
