#pragma once

#include "support/gpu.hpp"

#include <map>
#include <string>

#define CONFORMANCE_TEST(...) TEST_CASE_METHOD(::tern::test::ConformanceTest, __VA_ARGS__)

namespace tern::test {

inline constexpr Float4 red{1, 0, 0, 1};
inline constexpr Float4 green{0, 1, 0, 1};
inline constexpr Float4 blue{0, 0, 1, 1};
inline constexpr Float4 white{1, 1, 1, 1};

inline constexpr TextureUsage drawnAndRead = TextureUsage::RenderTarget | TextureUsage::ShaderRead;
inline constexpr SamplerDesc nearest{Filter::Nearest, Filter::Nearest, Filter::Nearest};

using Floats = std::vector<float>;
using Octets = std::vector<std::uint8_t>;
using Words = std::vector<std::uint32_t>;

/// What vertices.hlsl and stages.hlsl read.
struct Vertex {
    Float4 position{};
    Float4 color{};
};
using Vertices = std::vector<Vertex>;

/// In clip space.
struct Rectangle {
    float left = -1;
    float top = 1;
    float right = 1;
    float bottom = -1;
};

/// Two triangles, counter-clockwise on screen.
Vertices quad(const Rectangle& area, const Float4& color, float depth = 0);

/// Red, green, blue and white quads in the top left, top right, bottom left and bottom right.
Vertices fourCorners();

/// A counter-clockwise quad over the left half, and a clockwise one over the right.
Vertices bothWindings();

Vertices operator+(Vertices first, const Vertices& second);

void drawVertices(RenderPass& pass, const Vertices& vertices);

/// Covers the viewport with a program of fill.hlsl.
void fill(RenderPass& pass, const Float4& color, float depth = 0);

/// `first`, `first + 1`, and so on.
template <class T>
std::vector<T> counting(std::size_t count, T first = 0) {
    std::vector<T> values(count);
    for (T& value : values) {
        value = first++;
    }
    return values;
}

/// Programs go by their names in programs.cmake.
class ConformanceTest : public GpuTest {
public:
    const Program& program(const std::string& name);

    /// Unless `desc` says otherwise, the vertices are `Vertex` and the target is RGBA8Unorm, where the program has any.
    PipelineDesc describe(const std::string& name, PipelineDesc desc = {});
    Pipeline pipeline(const std::string& name, const PipelineDesc& desc = {});
    ComputePipeline computePipeline(const std::string& name);
    Bindings bind(const std::string& name, const std::vector<Binding>& bindings);

    [[nodiscard]] Buffer makeBuffer(const BufferDesc& desc) const { return device.createBuffer(desc).value(); }
    [[nodiscard]] Texture makeTexture(const TextureDesc& desc) const { return device.createTexture(desc).value(); }
    [[nodiscard]] Texture upload(const Sketch& picture, TextureUsage usage = TextureUsage::ShaderRead) const;
    [[nodiscard]] Sampler makeSampler(const SamplerDesc& desc = {}) const { return device.createSampler(desc).value(); }
    [[nodiscard]] TextureView makeView(const Texture& texture, const TextureViewDesc& desc) const;

    /// Clears the target and draws `vertices`.
    void drawTo(const Texture& target, const Pipeline& with, const Vertices& vertices) const;
    [[nodiscard]] Sketch drawn(std::uint32_t width, std::uint32_t height, const Pipeline& with,
                               const Vertices& vertices) const;

    /// What a program of probe.hlsl reads at each point, and the red channel alone.
    std::vector<Float4> probe(const std::string& name, const std::vector<Binding>& bindings,
                              std::vector<Float4> points);
    Floats probeRed(const std::string& name, const std::vector<Binding>& bindings, const std::vector<Float4>& points);

    /// Runs one dispatch. `constants` go to the constant buffer `constantsName`, if there are any.
    void dispatch(const std::string& name, const std::vector<Binding>& bindings, const Dispatch& groups = {},
                  std::string_view constantsName = {}, Bytes constants = {});

    [[nodiscard]] Octets readStencil(const Texture& texture) const;

private:
    std::map<std::string, Program> programs_;
};

}  // namespace tern::test
