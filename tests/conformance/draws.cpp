#include "conformance/fixture.hpp"

#include <sstream>

namespace tern::test {
namespace {

using Shorts = std::vector<std::uint16_t>;

class IdentifierTest : public ConformanceTest {
public:
    // Lists each point as "vertex data,instance data=SV_VertexID,SV_InstanceID".
    std::string pointsOf(const std::function<void(RenderPass&)>& draw) {
        const Texture target = makeTarget(16, 8, Format::RGBA32Uint);
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(points_);
            pass.setVertexBuffer(0, numbers_);
            pass.setVertexBuffer(1, numbers_);
            pass.setIndexBuffer(indices_);
            draw(pass);
        });
        std::ostringstream list;
        const std::vector<Uint4> pixels = read<Uint4>(target);
        for (std::size_t i = 0; i < pixels.size(); ++i) {
            if (pixels[i][3] != 0) {
                list << i % 16 << ',' << i / 16 << '=' << pixels[i][0] << ',' << pixels[i][1] << ' ';
            }
        }
        return list.str();
    }

    // Puts the arguments at byte 8.
    template <class Arguments>
    Buffer indirect(const Arguments& arguments) {
        const Buffer buffer = makeBuffer({.usage = BufferUsage::Indirect, .size = 8 + sizeof arguments});
        run([&](CommandList& commands) { commands.updateBuffer(buffer, Bytes::of(arguments), 8); });
        return buffer;
    }

private:
    Buffer numbers_ = makeBuffer({.usage = BufferUsage::Vertex, .data = counting<std::uint32_t>(16)});
    Buffer indices_ = makeBuffer({.usage = BufferUsage::Index16, .data = Shorts{0, 1, 2, 9, 7}});
    Pipeline points_ =
        pipeline("identifiers", {.vertexLayout = {{"COLUMN", Format::R32Uint}, {"ROW", Format::R32Uint, 1}},
                                 .vertexStreams = {{}, {.perInstance = true}},
                                 .topology = Topology::Points,
                                 .colorTargets = {{Format::RGBA32Uint}}});
};

// The four vertices of a strip between two values of x.
Vertices stripColumn(float left, float right, const Float4& color) {
    return {{{left, 1, 0, 1}, color}, {{left, -1, 0, 1}, color}, {{right, 1, 0, 1}, color}, {{right, -1, 0, 1}, color}};
}

constexpr const char* fromTenAndFive = "10,5=0,0 11,5=1,0 12,5=2,0 10,6=0,1 11,6=1,1 12,6=2,1 ";

}  // namespace

TEST_CASE_METHOD(IdentifierTest, "SV_VertexID and SV_InstanceID leave out the draw's base", "[contract]") {
    CHECK(pointsOf([](RenderPass& pass) { pass.drawIndexed({3, 2, 0, 10, 5}); }) == fromTenAndFive);
    CHECK(pointsOf([](RenderPass& pass) { pass.draw({3, 2, 10, 5}); }) == fromTenAndFive);
    CHECK(pointsOf([](RenderPass& pass) { pass.drawIndexed({2, 1, 3, -4, 0}); }) == "3,0=7,0 5,0=9,0 ");
    CHECK(pointsOf([](RenderPass& pass) {
              pass.draw({1, 1, 4, 1});
              pass.drawIndexed({1, 1, 1, 6, 2});
              pass.draw({1, 1, 0, 3});
          }) == "4,1=0,0 7,2=1,0 0,3=0,0 ");
}

// Wine's default renderer leaves the base in.
TEST_CASE_METHOD(IdentifierTest, "SV_VertexID and SV_InstanceID leave out an indirect draw's base",
                 "[contract][wine-vulkan]") {
    const Buffer plain = indirect(Draw{3, 2, 10, 5});
    const Buffer indexed = indirect(DrawIndexed{3, 2, 0, 10, 5});
    const Buffer backward = indirect(DrawIndexed{2, 1, 3, -4, 0});
    CHECK(pointsOf([&](RenderPass& pass) { pass.drawIndirect(plain, 8); }) == fromTenAndFive);
    CHECK(pointsOf([&](RenderPass& pass) { pass.drawIndexedIndirect(indexed, 8); }) == fromTenAndFive);
    CHECK(pointsOf([&](RenderPass& pass) {
              pass.draw({1, 1, 4, 1});
              pass.drawIndexedIndirect(backward, 8);
              pass.draw({1, 1, 4, 2});
          }) == "3,0=7,0 5,0=9,0 4,1=0,0 4,2=0,0 ");
}

TEST_CASE_METHOD(IdentifierTest, "A draw of no vertices or no instances draws nothing", "[draw]") {
    const Buffer none = indirect(Draw{3, 0});
    CHECK(pointsOf([&](RenderPass& pass) {
              pass.draw({0});
              pass.draw({3, 0});
              pass.drawIndexed({0});
              pass.drawIndexed({3, 0});
              pass.drawIndirect(none, 8);
          }).empty());
}

TEST_CASE_METHOD(IdentifierTest, "Transient geometry takes offsets as buffers do", "[draw]") {
    CHECK(pointsOf([](RenderPass& pass) {
              pass.setVertexData(0, Words{15, 14, 13, 12});
              pass.setVertexData(1, Words{7, 6});
              pass.setIndexData(Shorts{9, 0, 2});
              pass.drawIndexed({2, 1, 1, 1, 1});
              pass.setIndexData(Words{9, 9, 0});
              pass.drawIndexed({1, 1, 2, 0, 0});
          }) == "12,6=2,0 14,6=0,0 15,7=0,0 ");
}

CONFORMANCE_TEST("The all-ones index cuts a strip", "[contract]") {
    // The last strip starts at vertex 65532, so that it ends on 65535.
    Vertices vertices = stripColumn(-1, -1 / 3.0F, red) + stripColumn(1 / 3.0F, 1, green);
    vertices.resize(65532);
    const Buffer buffer = makeBuffer({.usage = BufferUsage::Vertex, .data = vertices + stripColumn(1 / 3.0F, 1, blue)});

    const auto picture = [&](Topology topology, BufferUsage width, Bytes indices, std::uint32_t count) {
        const Texture target = makeTarget(3, 1);
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(pipeline("flatColor", {.topology = topology, .raster = {CullMode::Back}}));
            pass.setVertexBuffer(0, buffer);
            pass.setIndexBuffer(makeBuffer({.usage = width, .data = indices}));
            pass.drawIndexed({count});
        });
        return sketch(target);
    };
    using enum BufferUsage;
    const Topology strip = Topology::TriangleStrip;
    CHECK(picture(strip, Index16, Shorts{0, 1, 2, 3, 0xffff, 4, 5, 6, 7}, 9) == Sketch{"R.G"});
    CHECK(picture(strip, Index32, Words{0, 1, 2, 3, 0xffffffff, 4, 5, 6, 7}, 9) == Sketch{"R.G"});
    CHECK(picture(strip, Index32, Words{65532, 65533, 65534, 65535}, 4) == Sketch{"..B"});
    CHECK(picture(Topology::Triangles, Index32, Words{65532, 65533, 65534, 65534, 65533, 65535}, 6) == Sketch{"..B"});
}

CONFORMANCE_TEST("The all-ones index cuts a line strip", "[contract]") {
    const Vertices vertices{
        {{-1, 0.5F, 0, 1}, red}, {{2, 0.5F, 0, 1}, red}, {{-1, -0.5F, 0, 1}, green}, {{2, -0.5F, 0, 1}, green}};
    const Texture target = makeTarget(4, 6);
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(pipeline("flatColor", {.topology = Topology::LineStrip}));
        pass.setViewport({-1, 0, 5, 6});
        pass.setVertexData(0, vertices);
        pass.setIndexData(Shorts{0, 1, 0xffff, 2, 3});
        pass.drawIndexed({5});
    });
    CHECK(sketch(target) == Sketch{"....", "RRRR", "....", "....", "GGGG", "...."});
}

CONFORMANCE_TEST("Points cover one pixel, and lines leave out their last", "[draw]") {
    const auto at = [](float x, float y, const Float4& color) {
        return Vertex{{(x + 0.5F) / 2 - 1, 1 - (y + 0.5F) / 2, 0, 1}, color};
    };
    const Vertices path{at(0, 0, red), at(3, 0, green), at(3, 3, blue), at(0, 3, white)};
    const auto picture = [&](Topology topology) {
        return drawn(4, 4, pipeline("flatColor", {.topology = topology}), path);
    };
    CHECK(picture(Topology::Points) == Sketch{"R..G", "....", "....", "W..B"});

    // Vulkan lets a driver move a line's ends by a pixel.
    const std::vector<Rgba> strip = picture(Topology::LineStrip).pixels();
    CHECK(std::vector{strip[1], strip[5], strip[7], strip[8], strip[13]} == Sketch{"R.G.B"}.pixels());
    CHECK(picture(Topology::Lines).pixels()[7] == Rgba{});
    if (supports(!device.adapter().name.starts_with("SwiftShader"), "the diamond rule at a line's ends")) {
        CHECK(picture(Topology::Lines) == Sketch{"RRR.", "....", "....", ".BBB"});
        CHECK(picture(Topology::LineStrip) == Sketch{"RRRG", "...G", "...G", ".BBB"});
    }
}

CONFORMANCE_TEST("Wireframe draws a triangle's edges alone", "[pipeline]") {
    if (!supports(device.features().wireframe, "wireframe")) {
        return;
    }
    // Through the centres of pixels (0,0), (7,0) and (0,7).
    const Vertices triangle{
        {{-0.875F, 0.875F, 0, 1}, red}, {{0.875F, 0.875F, 0, 1}, red}, {{-0.875F, -0.875F, 0, 1}, red}};
    const Texture target = makeTarget(8, 8);
    drawTo(target, pipeline("smoothColor", {.raster = {.wireframe = true}}), triangle);
    CHECK(Sketch::of(read(target, {.width = 5, .height = 3}), 5) == Sketch{"RRRRR", "R....", "R...."});
    CHECK(read(target)[3 * 8 + 4] == Sketch::colorOf('R'));
}

CONFORMANCE_TEST("Vertex streams take their own offsets, strides and rates", "[draw]") {
    // Each position is followed by one unused float, and the first eight bytes are skipped.
    const Floats positions{9, 9, -1, 1, 9, -1, -1, 9, 1, 1, 9, 1, -1, 9};
    const Buffer positionBuffer = makeBuffer({.usage = BufferUsage::Vertex, .data = positions});
    const Buffer colorBuffer = makeBuffer({.usage = BufferUsage::Vertex, .data = Sketch{"WRWGWB"}.pixels()});
    const Pipeline streams = pipeline(
        "smoothColor",
        {.vertexLayout = {{Semantic::Color, Format::RGBA8Unorm, 0, 4}, {Semantic::Position, Format::RG32Float, 7}},
         .vertexStreams = {{.perInstance = true}, {}, {}, {}, {}, {}, {}, {.stride = 12}},
         .topology = Topology::TriangleStrip,
         .colorTargets = {{Format::RGBA8Unorm, additiveBlend}}});

    const Texture target = makeTarget(3, 1);
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(streams);
        pass.setVertexBuffer(7, positionBuffer, 8);
        pass.setVertexBuffer(0, colorBuffer);
        pass.setViewport({0, 0, 1, 1});
        pass.draw({4, 2});
        pass.setViewport({1, 0, 1, 1});
        pass.draw({4, 2, 0, 1});
        pass.setViewport({2, 0, 1, 1});
        pass.setVertexBuffer(0, colorBuffer, 16);
        pass.draw({4});
    });
    CHECK(sketch(target) == Sketch{"YCB"});
}

CONFORMANCE_TEST("A vertex buffer stays set when the pipeline's stride changes", "[draw]") {
    const Floats data{-1,     1, 0, 1, /**/ 3, 1, 0, 1, /**/ -1, -3, 0, 1,
                      /**/ 0, 0, 0, 0, /**/ 0, 0, 0, 0, /**/ 0,  0,  0, 0};
    const auto withStride = [&](std::uint32_t stride) {
        return pipeline("smoothColor", {.vertexLayout = {{Semantic::Position, Format::RGBA32Float},
                                                         {Semantic::Color, Format::RGBA8Unorm, 1}},
                                        .vertexStreams = {{stride}, {.perInstance = true}}});
    };
    const Texture target = makeTarget(2, 1);
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(withStride(32));
        pass.setVertexBuffer(0, makeBuffer({.usage = BufferUsage::Vertex, .data = data}));
        pass.setVertexData(1, Sketch{"RG"}.pixels());
        pass.draw({3});
        pass.setPipeline(withStride(16));
        pass.draw({3, 1, 0, 1});
    });
    CHECK(sketch(target) == Sketch{"GG"});
}

CONFORMANCE_TEST("Transient geometry may be larger than any ring", "[draw]") {
    const Vertices padding(600'000);
    const Texture target = makeTarget(2, 2);
    render(target, [&](RenderPass& pass) {
        pass.setPipeline(pipeline("smoothColor"));
        drawVertices(pass, quad({}, red));
        pass.setVertexData(0, padding + quad({0, 1, 1, 0}, green));
        pass.draw({.vertexCount = 6, .firstVertex = 600'000});
        drawVertices(pass, quad({-1, 0, 0, -1}, blue));
    });
    CHECK(sketch(target) == Sketch{"RG", "BR"});
}

}  // namespace tern::test
