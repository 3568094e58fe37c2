#include "conformance/fixture.hpp"

namespace tern::test {
namespace {

// Toward each texel of a cube of 2x2 faces, by face, row and column.
std::vector<Float4> cubeDirections(float w = 0) {
    std::vector<Float4> directions;
    for (int face = 0; face < 6; ++face) {
        for (const float t : {-0.5F, 0.5F}) {
            for (const float s : {-0.5F, 0.5F}) {
                const std::array<Float4, 6> byFace{
                    {{1, -t, -s, w}, {-1, -t, s, w}, {s, 1, t, w}, {s, -1, -t, w}, {s, -t, 1, w}, {-s, -t, -1, w}}};
                directions.push_back(byFace[face]);
            }
        }
    }
    return directions;
}

}  // namespace

CONFORMANCE_TEST("Cube faces run +X, -X, +Y, -Y, +Z, -Z", "[contract]") {
    const Floats numbers = counting<float>(24, 1);
    TextureDesc desc{
        .type = TextureType::TextureCube, .format = Format::R32Float, .width = 2, .height = 2, .usage = drawnAndRead};
    const Texture rendered = makeTexture(desc);
    desc.data = numbers;
    const Texture uploaded = makeTexture(desc);

    const Pipeline flat = pipeline("flatColor", {.colorTargets = {{Format::R32Float}}});
    for (std::uint32_t face = 0; face < 6; ++face) {
        Vertices vertices = fourCorners();
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            vertices[i].color = {numbers[face * 4 + i / 6]};
        }
        render({.color = {{.texture = rendered, .layer = face}}}, [&](RenderPass& pass) {
            pass.setPipeline(flat);
            drawVertices(pass, vertices);
        });
    }
    for (const Texture& cube : {uploaded, rendered}) {
        CHECK(probeRed("sampleCube", {{"cube", cube}, {"state", makeSampler(nearest)}}, cubeDirections()) == numbers);
        CHECK(read<float>(cube, {.layer = 3}) == Floats{13, 14, 15, 16});
    }
}

CONFORMANCE_TEST("A cube array holds six layers for each cube", "[texture]") {
    const Texture cubes = makeTexture({.type = TextureType::TextureCubeArray,
                                       .format = Format::R32Float,
                                       .width = 2,
                                       .height = 2,
                                       .layerCount = 12,
                                       .data = counting<float>(48)});
    const Sampler state = makeSampler(nearest);
    CHECK(probeRed("sampleCubeArray", {{"cubes", cubes}, {"state", state}}, cubeDirections(0)) == counting<float>(24));
    CHECK(probeRed("sampleCubeArray", {{"cubes", cubes}, {"state", state}}, cubeDirections(1)) ==
          counting<float>(24, 24));

    const TextureView second = makeView(cubes, {.firstLayer = 6});
    CHECK(probeRed("sampleCubeArray", {{"cubes", second}, {"state", state}}, cubeDirections()) ==
          counting<float>(24, 24));
    const TextureView faces = makeView(cubes, {.type = TextureType::Texture2DArray, .firstLayer = 5, .layerCount = 3});
    CHECK(probeRed("sampleArray", {{"layers", faces}, {"state", state}}, {{0.25F, 0.25F, 2}}) == Floats{28});

    const Texture cube = makeTexture({.type = TextureType::TextureCube,
                                      .format = Format::R32Float,
                                      .width = 2,
                                      .height = 2,
                                      .data = counting<float>(24)});
    const TextureView asArray = makeView(cube, {.type = TextureType::TextureCubeArray});
    CHECK(probeRed("sampleCubeArray", {{"cubes", asArray}, {"state", state}}, cubeDirections()) == counting<float>(24));
}

CONFORMANCE_TEST("Cube filtering is seamless", "[contract]") {
    const Sketch faces{"RRRR", "KKKK", "BBBB", "KKKK", "GGGG", "KKKK"};
    const Texture cube =
        makeTexture({.type = TextureType::TextureCube, .width = 2, .height = 2, .data = faces.pixels()});
    for (const AddressMode mode : {AddressMode::Repeat, AddressMode::Clamp, AddressMode::Border}) {
        const Sampler state = makeSampler({.addressU = mode, .addressV = mode, .addressW = mode});
        CHECK(probe("sampleCube", {{"cube", cube}, {"state", state}}, {{1, 0, 1}, {1, 1, 0}}) ==
              Within({0.5, 0.5, 0, 1, 0.5, 0, 0.5, 1}, 0.01));
    }
}

CONFORMANCE_TEST("Rows have no hidden alignment", "[contract]") {
    const Octets numbers = counting<std::uint8_t>(9, 1);
    const Texture texture = makeTexture({.format = Format::R8Unorm, .width = 3, .height = 3, .data = numbers});
    CHECK(read<std::uint8_t>(texture) == numbers);
    for (const std::uint8_t number : numbers) {
        const int row = (number - 1) / 3;
        const Float4 centre{(static_cast<float>((number - 1) % 3) + 0.5F) / 3, (static_cast<float>(row) + 0.5F) / 3};
        CHECK(probeRed("sample2D", {{"image", texture}, {"state", makeSampler(nearest)}}, {centre}) ==
              Within({number / 255.0}, 1e-5));
    }

    run([&](CommandList& commands) { commands.updateTexture(texture, Octets{20, 30}, {.x = 1, .y = 1, .width = 1}); });
    CHECK(read<std::uint8_t>(texture) == Octets{1, 2, 3, 4, 20, 6, 7, 30, 9});
    CHECK(read<std::uint8_t>(texture, {.x = 1, .y = 1}) == Octets{20, 6, 30, 9});
}

CONFORMANCE_TEST("Initial data runs by mip, then by layer, and may stop early", "[texture]") {
    // Two layers of 4x2, 2x1 and 1x1; the last mip is left out.
    const Texture texture = makeTexture({.type = TextureType::Texture2DArray,
                                         .format = Format::R32Float,
                                         .width = 4,
                                         .height = 2,
                                         .layerCount = 2,
                                         .mipCount = all,
                                         .data = counting<float>(20, 1)});
    CHECK(texture.mipCount() == 3);
    CHECK(read<float>(texture, {.layer = 1}) == counting<float>(8, 9));
    CHECK(read<float>(texture, {.mip = 1}) == Floats{17, 18});
    CHECK(read<float>(texture, {.mip = 1, .layer = 1}) == Floats{19, 20});
    CHECK(read<float>(texture, {.mip = 2, .layer = 1}) == Floats{0});
    CHECK(probeRed("sampleArray", {{"layers", texture}, {"state", makeSampler(nearest)}},
                   {{0.9F, 0.9F, 0, 0}, {0.1F, 0.1F, 1, 0}, {0.9F, 0.5F, 1, 1}}) == Floats{8, 9, 20});
}

CONFORMANCE_TEST("A 3D texture is sampled, updated, copied and read back by boxes", "[texture]") {
    const Texture volume = makeTexture({.type = TextureType::Texture3D,
                                        .format = Format::R8Unorm,
                                        .width = 3,
                                        .height = 2,
                                        .depth = 4,
                                        .mipCount = all,
                                        .data = counting<std::uint8_t>(24 + 2 + 1, 1)});
    CHECK(read<std::uint8_t>(volume) == counting<std::uint8_t>(24, 1));
    CHECK(read<std::uint8_t>(volume, {.mip = 1}) == Octets{25, 26});
    CHECK(read<std::uint8_t>(volume, {.x = 1, .y = 1, .z = 2}) == Octets{17, 18, 23, 24});
    CHECK(probeRed("sample3D", {{"volume", volume}, {"state", makeSampler()}},
                   {{0.5F, 0.25F, 0.125F, 0}, {0.5F, 0.75F, 0.5F, 0}, {0.5F, 0.5F, 0.5F, 2}}) ==
          Within({2 / 255.0, 14 / 255.0, 27 / 255.0}, 1 / 255.0));

    const Texture copy =
        makeTexture({.type = TextureType::Texture3D, .format = Format::R8Unorm, .width = 2, .height = 1, .depth = 3});
    run([&](CommandList& commands) {
        commands.updateTexture(volume, Octets{100, 101}, {.x = 2, .y = 1, .z = 1, .depth = 2});
        commands.copyTexture(volume, copy, {.x = 1, .y = 1, .z = 1, .depth = 2}, {.z = 1});
    });
    CHECK(read<std::uint8_t>(copy) == Octets{0, 0, 11, 100, 17, 101});
}

CONFORMANCE_TEST("A view is a range of mips and layers", "[texture]") {
    // Each texel holds 10 * mip + layer.
    Floats data;
    for (int mip = 0; mip < 3; ++mip) {
        for (int layer = 0; layer < 4; ++layer) {
            data.insert(data.end(), 32 >> 2 * mip, static_cast<float>(10 * mip + layer));
        }
    }
    const Texture texture = makeTexture({.type = TextureType::Texture2DArray,
                                         .format = Format::R32Float,
                                         .width = 8,
                                         .height = 4,
                                         .layerCount = 4,
                                         .mipCount = 3,
                                         .data = data});
    const Sampler state = makeSampler(nearest);
    const TextureView middle = makeView(texture, {.firstMip = 1, .firstLayer = 1, .layerCount = 2});
    CHECK(probe("dimensions", {{"layers", texture}}, {{}}) == Within({8, 4, 4, 3}, 0));
    CHECK(probe("dimensions", {{"layers", middle}}, {{}}) == Within({4, 2, 2, 2}, 0));

    // A layer or level past the view's last takes the last.
    CHECK(probeRed("sampleArray", {{"layers", middle}, {"state", state}}, {{0, 0, 0, 0}, {0, 0, 1, 1}, {0, 0, 3, 5}}) ==
          Floats{11, 22, 22});
    const TextureView top = makeView(texture, {.mipCount = 2, .layerCount = 1});
    CHECK(probeRed("sampleArray", {{"layers", top}, {"state", state}}, {{0, 0, 0, 0}, {0, 0, 0, 2}}) == Floats{0, 10});

    const Texture single = makeTexture({.format = Format::R32Float, .width = 1, .height = 1, .data = Floats{7}});
    const TextureView asArray = makeView(single, {.type = TextureType::Texture2DArray});
    CHECK(probeRed("sampleArray", {{"layers", asArray}, {"state", state}}, {{}}) == Floats{7});
}

CONFORMANCE_TEST("A copy moves a box between textures, mips and layers", "[texture]") {
    const Texture source = upload({"RGB", "CMY"});
    const Texture array =
        makeTexture({.type = TextureType::Texture2DArray, .width = 4, .height = 4, .layerCount = 2, .mipCount = 2});
    const Texture cube = makeTexture({.type = TextureType::TextureCube, .width = 2, .height = 2});
    run([&](CommandList& commands) {
        commands.copyTexture(source, array, {.x = 1}, {.layer = 1, .x = 2, .y = 1});
        commands.copyTexture(array, array, {.layer = 1, .x = 2, .y = 2, .height = 1}, {.mip = 1, .layer = 1});
        commands.copyTexture(array, array, {.mip = 1, .layer = 1}, {.mip = 1});
        commands.copyTexture(array, cube, {.mip = 1}, {.layer = 4});
        commands.updateTexture(cube, Sketch{"W"}.pixels(), {.layer = 4, .x = 1, .y = 1});
    });
    CHECK(sketch(array, 0, 1) == Sketch{"....", "..GB", "..MY", "...."});
    CHECK(sketch(array, 0, 0) == Sketch::filled('.', 4, 4));
    CHECK(sketch(cube, 0, 4) == Sketch{"MY", ".W"});
    CHECK(sketch(cube, 0, 5) == Sketch{"..", ".."});
}

CONFORMANCE_TEST("A texture larger than any staging block keeps every texel", "[texture]") {
    const Words numbers = counting<std::uint32_t>(2501 * 2003);
    const Texture texture = makeTexture({.format = Format::R32Uint, .width = 2501, .height = 2003});
    run([&](CommandList& commands) { commands.updateTexture(texture, numbers); });
    const bool same = read<std::uint32_t>(texture) == numbers;
    CHECK(same);
}

}  // namespace tern::test
