#include "conformance/fixture.hpp"

#include "conformance/bundles.hpp"

namespace tern::test {

Vertices quad(const Rectangle& area, const Float4& color, float depth) {
    const Vertex topLeft{{area.left, area.top, depth, 1}, color};
    const Vertex topRight{{area.right, area.top, depth, 1}, color};
    const Vertex bottomLeft{{area.left, area.bottom, depth, 1}, color};
    const Vertex bottomRight{{area.right, area.bottom, depth, 1}, color};
    return {topLeft, bottomLeft, topRight, topRight, bottomLeft, bottomRight};
}

Vertices fourCorners() {
    return quad({-1, 1, 0, 0}, red) + quad({0, 1, 1, 0}, green) + quad({-1, 0, 0, -1}, blue) +
           quad({0, 0, 1, -1}, white);
}

Vertices bothWindings() {
    return quad({-1, 1, 0, -1}, white) + quad({1, 1, 0, -1}, white);
}

Vertices operator+(Vertices first, const Vertices& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

void drawVertices(RenderPass& pass, const Vertices& vertices) {
    pass.setVertexData(0, vertices);
    pass.draw({static_cast<std::uint32_t>(vertices.size())});
}

void fill(RenderPass& pass, const Float4& color, float depth) {
    pass.setConstants("Fill", std::array{color[0], color[1], color[2], color[3], depth});
    pass.draw({3});
}

const Program& ConformanceTest::program(const std::string& name) {
    Program& cached = programs_[name];
    if (!cached) {
        cached = device.createProgram(bundleNamed(name), name).value();
    }
    return cached;
}

PipelineDesc ConformanceTest::describe(const std::string& name, PipelineDesc desc) {
    desc.program = program(name);
    const ProgramReflection& reflection = desc.program.reflection();
    if (desc.vertexLayout.empty() && !reflection.vertexInputs.empty()) {
        desc.vertexLayout = {{Semantic::Position, Format::RGBA32Float}, {Semantic::Color, Format::RGBA32Float}};
    }
    if (desc.colorTargets.empty() && !reflection.pixelOutputs.empty()) {
        desc.colorTargets = {{Format::RGBA8Unorm}};
    }
    return desc;
}

Pipeline ConformanceTest::pipeline(const std::string& name, const PipelineDesc& desc) {
    return device.createPipeline(describe(name, desc)).value();
}

ComputePipeline ConformanceTest::computePipeline(const std::string& name) {
    return device.createComputePipeline({program(name)}).value();
}

Bindings ConformanceTest::bind(const std::string& name, const std::vector<Binding>& bindings) {
    return device.createBindings(program(name), bindings).value();
}

Texture ConformanceTest::upload(const Sketch& picture, TextureUsage usage) const {
    return makeTexture(
        {.width = picture.width(), .height = picture.height(), .usage = usage, .data = picture.pixels()});
}

TextureView ConformanceTest::makeView(const Texture& texture, const TextureViewDesc& desc) const {
    return device.createTextureView(texture, desc).value();
}

void ConformanceTest::drawTo(const Texture& target, const Pipeline& with, const Vertices& vertices) const {
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(with);
        drawVertices(pass, vertices);
    });
}

Sketch ConformanceTest::drawn(std::uint32_t width, std::uint32_t height, const Pipeline& with,
                              const Vertices& vertices) const {
    const Texture target = makeTarget(width, height);
    drawTo(target, with, vertices);
    return sketch(target);
}

std::vector<Float4> ConformanceTest::probe(const std::string& name, const std::vector<Binding>& bindings,
                                           std::vector<Float4> points) {
    constexpr std::size_t capacity = 64;
    REQUIRE(points.size() <= capacity);
    const Texture target = makeTarget(static_cast<std::uint32_t>(points.size()), 1, Format::RGBA32Float);
    points.resize(capacity);
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(pipeline(name, {.colorTargets = {{Format::RGBA32Float}}}));
        pass.setBindings(bind(name, bindings));
        pass.setConstants("Probe", points);
        pass.draw({3});
    });
    return read<Float4>(target);
}

Floats ConformanceTest::probeRed(const std::string& name, const std::vector<Binding>& bindings,
                                 const std::vector<Float4>& points) {
    Floats reds;
    for (const Float4& value : probe(name, bindings, points)) {
        reds.push_back(value[0]);
    }
    return reds;
}

void ConformanceTest::dispatch(const std::string& name, const std::vector<Binding>& bindings, const Dispatch& groups,
                               std::string_view constantsName, Bytes constants) {
    compute([&](ComputePass& pass) {
        pass.setPipeline(computePipeline(name));
        pass.setBindings(bind(name, bindings));
        if (!constants.empty()) {
            pass.setConstants(constantsName, constants);
        }
        pass.dispatch(groups);
    });
}

Octets ConformanceTest::readStencil(const Texture& texture) const {
    return read<std::uint8_t>(texture, {}, TextureAspect::Stencil);
}

}  // namespace tern::test
