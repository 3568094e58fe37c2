// Runs the files in checks/, and the small shaders in cases/.
#include "hlsl/bundles.hpp"
#include "hlsl/wine.hpp"
#include "support/gpu.hpp"

#include <numeric>

namespace tern::test {
namespace {

constexpr std::uint32_t mostChecks = 128;

struct Check {
    Float4 actual;
    Float4 expected;
    Float4 about;
};

template <class T>
std::vector<T> counting(std::size_t count) {
    std::vector<T> values(count);
    std::iota(values.begin(), values.end(), T{1});
    return values;
}

class HlslTest : public GpuTest {
public:
    /// Every constant buffer that has no defaults counts 1, 2, 3 and so on, but for the one that holds zeros.
    static void setConstants(Pass& pass, const Program& program) {
        for (const ShaderResource& resource : program.reflection().resources) {
            if (resource.kind == ResourceKind::ConstantBuffer && resource.defaults.empty()) {
                const std::size_t count = resource.size / 4;
                pass.setConstants(std::string_view(resource.name),
                                  resource.name == "Opaque" ? std::vector<float>(count) : counting<float>(count));
            }
        }
    }

    static void verify(std::string_view name, const std::vector<Check>& checks) {
        const auto count = static_cast<std::size_t>(checks.at(0).about[2]);
        REQUIRE(count > 0);
        // Where Wine cannot translate a shader it draws with the one before, whose checks would pass.
        REQUIRE(checks[0].about[3] == static_cast<float>(name[0] << 16 | name[1] << 8 | name[2]));
        for (std::size_t i = 0; i < count; ++i) {
            const auto& [actual, expected, about] = checks.at(i);
            INFO("checks/" << name << ".hlsl:" << about[0]);
            CHECK(actual == Within({expected.begin(), expected.end()}, about[1]));
        }
    }

    void drawChecks(std::string_view name, const std::vector<Binding>& bindings = {}) const {
        const Program program = device.createProgram(hlslBundle(name)).value();
        const Format format = Format::RGBA32Float;
        const std::array targets{makeTarget(mostChecks, 2, format), makeTarget(mostChecks, 2, format),
                                 makeTarget(mostChecks, 2, format)};
        render({.color = {{targets[0]}, {targets[1]}, {targets[2]}}}, [&](RenderPass& pass) {
            pass.setPipeline(
                device.createPipeline({.program = program, .colorTargets = {{format}, {format}, {format}}}).value());
            pass.setBindings(device.createBindings(program, bindings).value());
            setConstants(pass, program);
            pass.draw({3});
        });
        const std::array parts{read<Float4>(targets[0]), read<Float4>(targets[1]), read<Float4>(targets[2])};
        std::vector<Check> checks(mostChecks);
        for (std::size_t i = 0; i < mostChecks; ++i) {
            checks[i] = {parts[0][i], parts[1][i], parts[2][i]};
        }
        verify(name, checks);
    }

    void dispatchChecks(std::string_view name, std::vector<Binding> bindings) const {
        const Program program = device.createProgram(hlslBundle(name)).value();
        const Buffer results = writableBuffer(mostChecks * sizeof(Check), sizeof(Check));
        bindings.emplace_back("results", results);
        compute([&](ComputePass& pass) {
            pass.setPipeline(device.createComputePipeline({program}).value());
            pass.setBindings(device.createBindings(program, bindings).value());
            setConstants(pass, program);
            pass.dispatch({});
        });
        verify(name, read<Check>(results));
    }

    [[nodiscard]] Buffer countingBuffer(std::size_t words, std::uint32_t stride) const {
        return device.createBuffer({BufferUsage::ShaderRead, 0, stride, counting<std::uint32_t>(words)}).value();
    }

    [[nodiscard]] Buffer writableBuffer(std::uint64_t size, std::uint32_t stride) const {
        return device.createBuffer({BufferUsage::ShaderWrite, size, stride}).value();
    }

    [[nodiscard]] Texture writableTexture(std::uint32_t width, std::uint32_t height) const {
        return device
            .createTexture(
                {.format = Format::R32Uint, .width = width, .height = height, .usage = TextureUsage::ShaderWrite})
            .value();
    }

    [[nodiscard]] Float4 drawCase(std::string_view name) const {
        const Program program = device.createProgram(hlslBundle(name)).value();
        const Texture target = makeTarget(1, 1, Format::RGBA32Float);
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(device.createPipeline({.program = program, .colorTargets = {{target.format()}}}).value());
            setConstants(pass, program);
            pass.draw({3});
        });
        return read<Float4>(target)[0];
    }

    /// Each texel holds its own x, y, layer and mip.
    template <class T = float>
    [[nodiscard]] Texture addressTexture(TextureType type, std::array<std::uint32_t, 3> size,
                                         std::uint32_t firstLayer = 0) const {
        const auto [width, height, layers] = size;
        const bool volume = type == TextureType::Texture3D;
        std::vector<T> texels;
        for (std::uint32_t mip = 0; mip < 3; ++mip) {
            const std::uint32_t across = width >> mip;
            const std::uint32_t down = mipSize(height, mip);
            for (std::uint32_t i = 0; i < across * down * (volume ? layers >> mip : layers); ++i) {
                for (const std::uint32_t value : {i % across, i / across % down, firstLayer + i / across / down, mip}) {
                    texels.push_back(static_cast<T>(value));
                }
            }
        }
        const Format format = std::is_integral_v<T> ? Format::RGBA32Uint : Format::RGBA32Float;
        return device
            .createTexture({.type = type,
                            .format = format,
                            .width = width,
                            .height = height,
                            .depth = volume ? layers : 1,
                            .layerCount = volume ? 1 : layers,
                            .mipCount = 3,
                            .data = texels})
            .value();
    }

    [[nodiscard]] Texture depthTexture(TextureType type, std::uint32_t layers) const {
        Texture texture = device
                              .createTexture({.type = type,
                                              .format = Format::D32Float,
                                              .width = 4,
                                              .height = 4,
                                              .layerCount = layers,
                                              .usage = TextureUsage::ShaderRead | TextureUsage::RenderTarget})
                              .value();
        for (std::uint32_t layer = 0; layer < layers; ++layer) {
            render({.depth = {.texture = texture, .clearDepth = layer % 2 == 0 ? 0.25F : 0.75F, .layer = layer}},
                   [](RenderPass&) {});
        }
        return texture;
    }
};

#define HLSL_TEST(...) TEST_CASE_METHOD(HlslTest, __VA_ARGS__)

HLSL_TEST("shaders that glslang's own front end gets wrong") {
    const auto [name, expected] = GENERATE(table<std::string, std::vector<double>>({
        {"vector_after_scalar", {1, 2, 4, 5}},
        {"scalar_after_array", {5, 6, 13, 16}},
        {"scalar_after_struct", {3, 4, 14, 16}},
        {"pack_matrix_pragma", {2, 5, 15, 16}},
        {"remainder_sign", {-1, -2, -2, 1}},
        {"matrix_swizzle", {4, 0, 26, 16}},
        {"unsigned_keyword", {6, 6, 6, 6}},
        {"loop_variable_scope", {73, 73, 73, 73}},
        {"static_in_cbuffer", {1, 4, 5, 8}},
    }));
    INFO(name);
    CHECK(drawCase(name) == Within(expected, 1e-6));
}

HLSL_TEST("SV_Position.w is w", "[wine-vulkan]") {
    CHECK(drawCase("position_w") == Float4{0.5, 0.5, 0.5, 2});
}

HLSL_TEST("operators and conversions") {
    drawChecks("arithmetic");
}

HLSL_TEST("what only Direct3D defines") {
    drawChecks("undefined_elsewhere");
}

HLSL_TEST("conversions at their limits") {
    if (wineLacks(device, "Direct3D's clamping conversions")) {
        return;
    }
    drawChecks("limits");
}

HLSL_TEST("intrinsics") {
    drawChecks("intrinsics");
}

HLSL_TEST("matrices and swizzles") {
    drawChecks("matrices");
}

HLSL_TEST("declarations, functions and control flow") {
    drawChecks("language");
}

// Wine's default renderer cannot translate this shader.
HLSL_TEST("texture methods", "[wine-vulkan]") {
    using enum TextureType;

    drawChecks("textures",
               {
                   {"flat", addressTexture(Texture2D, {8, 4, 1})},
                   {"layers", addressTexture(Texture2DArray, {8, 4, 3})},
                   {"volume", addressTexture(Texture3D, {8, 4, 4})},
                   {"cube", addressTexture(TextureCube, {4, 4, 6})},
                   {"cubes", addressTexture(TextureCubeArray, {4, 4, 12})},
                   {"numbers", addressTexture<std::uint32_t>(Texture2D, {8, 4, 1})},
                   {"others[0]", addressTexture(Texture2D, {8, 4, 1}, 1)},
                   {"others[1]", addressTexture(Texture2D, {8, 4, 1}, 2)},
                   {"depth", depthTexture(Texture2D, 1)},
                   {"depthLayers", depthTexture(Texture2DArray, 2)},
                   {"depthCube", depthTexture(TextureCube, 6)},
                   {"depthCubes", depthTexture(TextureCubeArray, 12)},
                   {"nearest", device.createSampler({Filter::Nearest, Filter::Nearest, Filter::Nearest}).value()},
                   {"blended", device.createSampler().value()},
                   {"lessEqual", device.createSampler({.compare = CompareOp::LessEqual}).value()},
               });
}

HLSL_TEST("Direct3D 9's texture functions and arithmetic") {
    using enum TextureType;

    const Sampler nearest = device.createSampler({Filter::Nearest, Filter::Nearest, Filter::Nearest}).value();
    std::vector<Binding> bindings{
        {"flat", addressTexture(Texture2D, {8, 4, 1})},
        {"other", addressTexture(Texture2D, {8, 4, 1}, 1)},
        {"bare_Texture2D", addressTexture(Texture2D, {8, 4, 1}, 2)},
        {"volume", addressTexture(Texture3D, {8, 4, 4})},
        {"cube", addressTexture(TextureCube, {4, 4, 6})},
    };
    for (const char* name : {"nearest", "deep", "around", "pair[0]", "pair[1]", "bare"}) {
        bindings.emplace_back(name, nearest);
    }
    drawChecks("old_style", bindings);
}

// Wine's default renderer cannot translate this shader.
HLSL_TEST("multisampled texture methods", "[wine-vulkan]") {
    const Texture image = makeTarget(4, 2, Format::RGBA16Float, 4);
    render({.color = {{image, Clear{1, 2, 3, 4}}}}, [](RenderPass&) {});
    drawChecks("multisampled", {{"image", image}});
}

// Wine's default renderer takes every atomic minimum and maximum as unsigned.
HLSL_TEST("buffers, shared memory and atomics", "[wine-vulkan]") {
    dispatchChecks("memory", {
                                 {"items", countingBuffer(18, 36)},
                                 {"words", countingBuffer(8, 0)},
                                 {"copies", writableBuffer(72, 36)},
                                 {"counters", writableBuffer(16, 4)},
                                 {"raw", writableBuffer(32, 0)},
                                 {"image", writableTexture(4, 2)},
                             });
}

HLSL_TEST("typed buffers and 1D textures") {
    dispatchChecks("rewritten", {
                                    {"pairs", countingBuffer(8, 8)},
                                    {"totals", writableBuffer(8, 4)},
                                    {"ramp", addressTexture(TextureType::Texture2D, {8, 1, 1})},
                                    {"ramps", addressTexture(TextureType::Texture2DArray, {8, 1, 2})},
                                    {"strip", writableTexture(8, 1)},
                                    {"blended", device.createSampler().value()},
                                });
}

}  // namespace
}  // namespace tern::test
