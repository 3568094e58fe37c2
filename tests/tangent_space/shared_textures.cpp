#include "tangent_space/drawing.hpp"

#include "sample.tern.hpp"
#include "support/shared_assets.hpp"

#include <algorithm>

namespace tern::test {
namespace {

using namespace assets;

class TextureReader {
public:
    explicit TextureReader(const GpuTest& gpu)
        : gpu_(gpu), program_(gpu.device.createProgram(sample::bundle).value()),
          pipeline_(gpu.device.createPipeline({.program = program_, .colorTargets = {{Format::RGBA32Float}}}).value()) {
    }

    void upload(const Image& image) {
        const Device& device = gpu_.device;
        texture_ = device.createTexture(image.textureDesc()).value();
        const TextureView layers = device.createTextureView(texture_, {.type = TextureType::Texture2DArray}).value();
        const Sampler nearest = device.createSampler({Filter::Nearest, Filter::Nearest, Filter::Nearest}).value();
        bindings_ = device.createBindings(program_, {{"source", layers}, {"nearest", nearest}}).value();
    }

    [[nodiscard]] std::vector<float> sampled(std::uint32_t mip, std::uint32_t layer) const {
        const glm::uvec2 size(mipSize(texture_.width(), mip), mipSize(texture_.height(), mip));
        const Texture target = gpu_.makeTarget(size.x, size.y, Format::RGBA32Float);
        gpu_.render(target, [&](RenderPass& pass) {
            pass.setPipeline(pipeline_);
            pass.setBindings(bindings_);
            pass.setConstants(
                sample::Level{.size = size, .layer = static_cast<float>(layer), .mip = static_cast<float>(mip)});
            pass.draw({.vertexCount = 3});
        });
        return gpu_.read<float>(target);
    }

private:
    const GpuTest& gpu_;
    Program program_;
    Pipeline pipeline_;
    Texture texture_;
    Bindings bindings_;
};

float largestDifference(const std::vector<float>& sampled, std::span<const std::byte> decoded) {
    REQUIRE(sampled.size() * sizeof(float) == decoded.size());
    const float* actual = sampled.data();
    const auto* expected = reinterpret_cast<const float*>(decoded.data());
    float largest = 0;
    for (std::size_t i = 0, count = sampled.size(); i < count; ++i) {
        const float difference = actual[i] > expected[i] ? actual[i] - expected[i] : expected[i] - actual[i];
        largest = difference <= largest ? largest : difference;
    }
    return largest;
}

GPU_TEST("Every shared texture samples as it decodes, in each mip and layer", "[shared textures]") {
    const auto root = sharedAsset("dds-directxtktest/..");
    if (!root) {
        return;
    }
    TextureReader reader(*this);
    int count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(*root)) {
        const std::filesystem::path& path = entry.path();
        const std::array extensions{".png", ".jpg", ".dds", ".DDS"};
        if (std::ranges::find(extensions, path.extension()) == extensions.end() ||
            path.parent_path().filename() == "screenshot") {
            continue;
        }
        CAPTURE(path);
        const Image image = loadImage(path, ImageContent::Data).value();
        if (image.format == Format::BC6HUfloat) {
            continue;
        }
        ++count;
        reader.upload(image);
        const Image decoded = convertImage(image, Format::RGBA32Float).value();
        // A decoder may interpolate a block's colours in 8 bits, and approximate sRGB.
        const FormatInfo& info = formatInfo(image.format);
        const float tolerance = info.blockExtent > 1 ? 2.0F / 255 : (info.srgb ? 0.5F / 255 : 1e-6F);
        for (std::uint32_t level = 0; level < image.mipCount * image.layerCount; ++level) {
            const std::uint32_t mip = level / image.layerCount;
            const std::uint32_t layer = level % image.layerCount;
            CAPTURE(mip, layer);
            CHECK(largestDifference(reader.sampled(mip, layer), decoded.bytes(mip, layer)) <= tolerance);
        }
    }
    CHECK(count >= 24);
}

GPU_TEST("The shared BC6H cube samples alike, in each mip and face", "[shared textures]") {
    const auto path = sharedAsset("dds-directxtktest/ShaderTest/Atrium_diffuseIBL.dds");
    if (!path) {
        return;
    }
    const Image cube = loadImage(*path, ImageContent::Color).value();
    REQUIRE(cube.type == TextureType::TextureCube);
    TextureReader reader(*this);
    reader.upload(cube);

    // Tern has no BC6H decoder. These means, of each face's mips' means, are what Mesa's and SwiftShader's both give.
    const std::array<glm::vec3, 6> faceMeans{{
        {0.58696, 0.60849, 0.55975},
        {0.59393, 0.61992, 0.57780},
        {1.58433, 1.66749, 1.55085},
        {0.09427, 0.09745, 0.08984},
        {0.60185, 0.61899, 0.57537},
        {0.59358, 0.62854, 0.57566},
    }};
    for (std::uint32_t face = 0; face < 6; ++face) {
        glm::dvec3 mean(0);
        for (std::uint32_t mip = 0; mip < cube.mipCount; ++mip) {
            const std::vector<float> texels = reader.sampled(mip, face);
            const double weight = 4.0 / static_cast<double>(texels.size() * cube.mipCount);
            for (std::size_t at = 0; at < texels.size(); at += 4) {
                mean += glm::dvec3(texels[at], texels[at + 1], texels[at + 2]) * weight;
            }
        }
        CAPTURE(face);
        CHECK(glm::vec3(mean) == Near(faceMeans[face]));
    }
}

}  // namespace
}  // namespace tern::test
