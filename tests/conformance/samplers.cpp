#include "conformance/fixture.hpp"

namespace tern::test {
namespace {

class SamplerTest : public ConformanceTest {
public:
    // 16x16, where every texel holds the number of its mip.
    [[nodiscard]] Texture numberedMips() const {
        Floats data;
        for (int mip = 0; mip < 5; ++mip) {
            data.insert(data.end(), 256 >> 2 * mip, static_cast<float>(mip));
        }
        return makeTexture({.format = Format::R32Float, .width = 16, .height = 16, .mipCount = all, .data = data});
    }

    // The level that is read when one pixel spans this many texels.
    float levelFor(const SamplerDesc& desc, float texels) {
        return probeRed("sampleFootprint", {{"image", numberedMips()}, {"state", makeSampler(desc)}},
                        {{0.5F, 0.5F, texels / 16, texels / 16}})[0];
    }

    // Layer i holds depths[i].
    [[nodiscard]] Texture depthLayers(TextureType type, Format format, const Floats& depths) const {
        const auto count = static_cast<std::uint32_t>(depths.size());
        const Texture texture = makeTexture(
            {.type = type, .format = format, .width = 2, .height = 2, .layerCount = count, .usage = drawnAndRead});
        for (std::uint32_t layer = 0; layer < count; ++layer) {
            render({.depth = {.texture = texture, .clearDepth = depths[layer], .layer = layer}}, [](RenderPass&) {});
        }
        return texture;
    }
};

}  // namespace

TEST_CASE_METHOD(SamplerTest, "Every address mode works on every axis", "[sampler]") {
    const auto along = [&](std::size_t axis, AddressMode mode) {
        SamplerDesc desc = nearest;
        *std::array{&desc.addressU, &desc.addressV, &desc.addressW}[axis] = mode;
        const Texture row = makeTexture({.type = TextureType::Texture3D,
                                         .format = Format::R32Float,
                                         .width = axis == 0 ? 2U : 1U,
                                         .height = axis == 1 ? 2U : 1U,
                                         .depth = axis == 2 ? 2U : 1U,
                                         .data = Floats{1, 2}});
        std::vector<Float4> points;
        for (const float place : {-1.75F, -0.75F, -0.25F, 0.25F, 0.75F, 1.25F, 1.75F}) {
            points.push_back({0.5F, 0.5F, 0.5F, 0});
            points.back()[axis] = place;
        }
        return probeRed("sample3D", {{"volume", row}, {"state", makeSampler(desc)}}, points);
    };
    for (std::size_t axis = 0; axis < 3; ++axis) {
        CAPTURE(axis);
        CHECK(along(axis, AddressMode::Repeat) == Floats{1, 1, 2, 1, 2, 1, 2});
        CHECK(along(axis, AddressMode::Mirror) == Floats{1, 2, 1, 1, 2, 2, 1});
        CHECK(along(axis, AddressMode::Clamp) == Floats{1, 1, 1, 1, 2, 2, 2});
        CHECK(along(axis, AddressMode::Border) == Floats{0, 0, 0, 1, 2, 0, 0});
        CHECK(along(axis, AddressMode::MirrorOnce) == Floats{2, 2, 1, 1, 2, 2, 2});
    }
}

TEST_CASE_METHOD(SamplerTest, "The border has the colour that is given", "[sampler]") {
    const auto outside = [&](Color color) {
        const Sampler state = makeSampler({.addressU = AddressMode::Border, .borderColor = color});
        return probe("sample2D", {{"image", upload({"R"})}, {"state", state}}, {{3, 0.5F}})[0];
    };
    CHECK(outside({}) == Float4{0, 0, 0, 0});
    CHECK(outside({0, 0, 0, 1}) == Float4{0, 0, 0, 1});
    CHECK(outside({1, 1, 1, 1}) == Float4{1, 1, 1, 1});
    if (supports(device.features().customBorderColor, "customBorderColor")) {
        const Texture floats = makeTexture({.format = Format::RGBA32Float, .width = 1, .height = 1});
        const Sampler custom = makeSampler({.addressU = AddressMode::Border, .borderColor = {0.25F, -2, 0, 1e5F}});
        CHECK(probe("sample2D", {{"image", floats}, {"state", custom}}, {{3.5F, 0.5F}})[0] ==
              Float4{0.25F, -2, 0, 1e5F});
        CHECK(outside({1, 0, 1, 0}) == Float4{1, 0, 1, 0});
    }
}

TEST_CASE_METHOD(SamplerTest, "Magnifying and minifying each take their own filter", "[sampler]") {
    const Texture ramp = makeTexture({.format = Format::R32Float, .width = 2, .height = 1, .data = Floats{0, 1}});
    const auto value = [&](const SamplerDesc& desc, float step) {
        return probeRed("sampleFootprint", {{"image", ramp}, {"state", makeSampler(desc)}},
                        {{0.375F, 0.5F, step, step}});
    };
    CHECK(value({.minFilter = Filter::Nearest}, 0.1F) == Within({0.25}, 0.004));
    CHECK(value({.minFilter = Filter::Nearest}, 4) == Within({0}, 0));
    CHECK(value({.magFilter = Filter::Nearest}, 0.1F) == Within({0}, 0));
    CHECK(value({.magFilter = Filter::Nearest}, 4) == Within({0.25}, 0.004));
}

TEST_CASE_METHOD(SamplerTest, "The mip level follows the footprint, the bias and the range", "[sampler]") {
    CHECK(levelFor({}, 1) == Within({0}, 0.05));
    CHECK(levelFor({}, 4) == Within({2}, 0.05));
    CHECK(levelFor({.lodBias = 1}, 4) == Within({3}, 0.05));
    CHECK(levelFor({.lodBias = -1.5F}, 4) == Within({0.5}, 0.05));
    CHECK(levelFor({.minLod = 3}, 4) == Within({3}, 0.05));
    CHECK(levelFor({.maxLod = 1}, 4) == Within({1}, 0.05));

    const auto levels = [&](const SamplerDesc& desc) {
        return probeRed("sample2D", {{"image", numberedMips()}, {"state", makeSampler(desc)}},
                        {{0, 0, 0, 1.25F}, {0, 0, 0, 2.75F}, {0, 0, 0, 9}});
    };
    CHECK(levels({}) == Within({1.25, 2.75, 4}, 0.01));
    CHECK(levels({.mipFilter = Filter::Nearest}) == Floats{1, 3, 4});
    CHECK(levels({.minLod = 2, .maxLod = 3}) == Within({2, 2.75, 3}, 0.01));
}

// No API fixes the filter's shape, so only the level is judged: 8x1 texels a pixel is level 3 without, and 0 with.
TEST_CASE_METHOD(SamplerTest, "Anisotropy keeps a finer mip under a long footprint", "[sampler]") {
    if (!supports(device.limits().maxAnisotropy >= 8, "anisotropic filtering")) {
        return;
    }
    const auto level = [&](std::uint32_t anisotropy) {
        return probeRed("sampleFootprint",
                        {{"image", numberedMips()}, {"state", makeSampler({.maxAnisotropy = anisotropy})}},
                        {{0.5F, 0.5F, 0.5F, 0.0625F}})[0];
    };
    CHECK(level(1) == Within({3}, 0.05));
    CHECK(level(8) < 1.5F);
}

TEST_CASE_METHOD(SamplerTest, "Offsets and gathers count rows downward", "[sampler]") {
    const Texture image =
        makeTexture({.format = Format::R32Float, .width = 2, .height = 3, .data = counting<float>(6, 1)});
    const Sampler state = makeSampler(nearest);
    CHECK(probeRed("sampleOffset", {{"image", image}, {"state", state}}, {{0.25F, 0.5F}}) == Floats{5});
    CHECK(probe("gather", {{"image", image}, {"state", state}}, {{0.5F, 1 / 3.0F}})[0] == Float4{3, 4, 2, 1});
}

TEST_CASE_METHOD(SamplerTest, "Textures and samplers pair freely", "[contract]") {
    const auto row = [&](const Floats& values) {
        return makeTexture({.format = Format::R32Float, .width = 2, .height = 1, .data = values});
    };
    const Sampler repeats = makeSampler(nearest);
    const Sampler clamps = makeSampler({.addressU = AddressMode::Clamp});
    const Texture first = row({1, 2});
    const Texture second = row({3, 4});
    const std::vector<Float4> outside{{1.25F, 0.5F}};
    CHECK(probe("pairings", {{"image", first}, {"other", second}, {"state", repeats}, {"otherState", clamps}},
                outside)[0] == Float4{1, 2, 3, 4});
    CHECK(probe("pairings", {{"image", first}, {"other", first}, {"state", clamps}, {"otherState", clamps}},
                outside)[0] == Float4{2, 2, 2, 2});
    CHECK(probe("sampleEach",
                {{"images[2]", first}, {"images[0]", second}, {"images[1]", row({5, 6})}, {"state", repeats}},
                outside)[0] == Float4{3, 5, 1, 0});
}

TEST_CASE_METHOD(SamplerTest, "Comparison sampling works on 2D, array and cube", "[contract]") {
    const Sampler comparison = makeSampler({.compare = CompareOp::LessEqual});
    for (const Format format : {Format::D32Float, Format::D16Unorm, Format::D32FloatS8Uint}) {
        CAPTURE(formatInfo(format).name);
        const Texture image = depthLayers(TextureType::Texture2D, format, {0.5F});
        CHECK(probeRed("compare2D", {{"depthImage", image}, {"comparison", comparison}},
                       {{0.5F, 0.5F, 0, 0.25F}, {0.5F, 0.5F, 0, 0.75F}}) == Floats{1, 0});
        CHECK(probe("compareAndRead",
                    {{"depthImage", image}, {"comparison", comparison}, {"state", makeSampler(nearest)}},
                    {{0.5F, 0.5F, 0, 0.25F}}) == Within({1, 0.5, 0.5, 0}, 2e-5));

        const Texture layers = depthLayers(TextureType::Texture2DArray, format, {0, 0.5F});
        CHECK(probeRed("compareArray", {{"depthLayers", layers}, {"comparison", comparison}},
                       {{0.5F, 0.5F, 1, 0.25F}, {0.5F, 0.5F, 1, 0.75F}, {0.5F, 0.5F, 0, 0.25F}}) == Floats{1, 0, 0});

        const std::vector<Float4> directions{{0, 1, 0, 0.25F}, {0, 1, 0, 0.75F}, {0, -1, 0, 0.25F}};
        const Texture cube = depthLayers(TextureType::TextureCube, format, {0, 0, 0.5F, 0, 0, 0});
        CHECK(probeRed("compareCube", {{"depthCube", cube}, {"comparison", comparison}}, directions) ==
              Floats{1, 0, 0});
    }
}

// Wine's default renderer always gives 0.
TEST_CASE_METHOD(SamplerTest, "Comparison sampling works on a cube array", "[sampler][wine-vulkan]") {
    const Texture cubes =
        depthLayers(TextureType::TextureCubeArray, Format::D32Float, {1, 1, 1, 1, 1, 1, 0, 0, 0.5F, 0, 0, 0});
    CHECK(probeRed("compareCubeArray",
                   {{"depthCubes", cubes}, {"comparison", makeSampler({.compare = CompareOp::LessEqual})}},
                   {{0, 1, 0, 0.25F}, {0, 1, 0, 0.75F}, {0, -1, 0, 0.25F}}) == Floats{1, 0, 0});
}

TEST_CASE_METHOD(SamplerTest, "A comparison sampler has every comparison, and filters the results", "[contract]") {
    const Texture image = depthLayers(TextureType::Texture2D, Format::D32Float, {0.5F});
    const auto results = [&](CompareOp compare) {
        return probeRed("compare2D", {{"depthImage", image}, {"comparison", makeSampler({.compare = compare})}},
                        {{0.5F, 0.5F, 0, 0.25F}, {0.5F, 0.5F, 0, 0.5F}, {0.5F, 0.5F, 0, 0.75F}});
    };
    CHECK(results(CompareOp::Never) == Floats{0, 0, 0});
    CHECK(results(CompareOp::Less) == Floats{1, 0, 0});
    CHECK(results(CompareOp::Equal) == Floats{0, 1, 0});
    CHECK(results(CompareOp::LessEqual) == Floats{1, 1, 0});
    CHECK(results(CompareOp::Greater) == Floats{0, 0, 1});
    CHECK(results(CompareOp::NotEqual) == Floats{1, 0, 1});
    CHECK(results(CompareOp::GreaterEqual) == Floats{0, 1, 1});
    CHECK(results(CompareOp::Always) == Floats{1, 1, 1});

    // On the edge, half of the filter lies on a border at depth 1.
    const Sampler bordered =
        makeSampler({.addressU = AddressMode::Border, .borderColor = {1, 1, 1, 1}, .compare = CompareOp::Less});
    CHECK(probeRed("compare2D", {{"depthImage", image}, {"comparison", bordered}}, {{0, 0.5F, 0, 0.75F}}) ==
          Within({0.5}, 0.01));
}

}  // namespace tern::test
