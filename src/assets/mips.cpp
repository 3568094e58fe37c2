#include <tern/assets/mips.hpp>

#include "assets/files.hpp"
#include "assets/geometry.hpp"
#include "assets/texels.hpp"

#include <functional>

namespace tern::assets {
namespace {

using Row = std::span<const glm::vec4>;
using RowSource = std::function<Row(std::size_t index)>;

/// The two or three texels that one texel of the next level covers along an axis, and by how much.
struct Footprint {
    std::size_t first = 0;
    std::size_t count = 1;
    std::array<float, 3> weights{1, 0, 0};
};

Footprint footprint(std::uint32_t sourceSize, std::uint32_t at) {
    if (sourceSize == 1) {
        return {};
    }
    if (sourceSize % 2 == 0) {
        return {std::size_t{at} * 2, 2, {0.5F, 0.5F, 0}};
    }
    const std::uint32_t half = sourceSize / 2;
    const auto share = [&](std::uint32_t part) { return static_cast<float>(part) / static_cast<float>(sourceSize); };
    return {std::size_t{at} * 2, 3, {share(half - at), share(half), share(at + 1)}};
}

glm::uvec3 sizeAt(const Image& image, std::uint32_t mip) {
    return {mipSize(image.width, mip), mipSize(image.height, mip), mipSize(image.depth, mip)};
}

std::vector<glm::vec4> shrink(const RowSource& source, const glm::uvec3& from, const glm::uvec3& to) {
    std::vector<Footprint> columns(to.x);
    for (std::uint32_t x = 0; x < to.x; ++x) {
        columns[x] = footprint(from.x, x);
    }
    std::vector<glm::vec4> level(std::size_t{to.x} * to.y * to.z, glm::vec4(0));
    for (std::uint32_t index = 0; index < to.y * to.z; ++index) {
        glm::vec4* destination = &level[std::size_t{index} * to.x];
        const Footprint slices = footprint(from.z, index / to.y);
        const Footprint rows = footprint(from.y, index % to.y);
        for (std::size_t i = 0; i < slices.count * rows.count; ++i) {
            const Row row = source((slices.first + i / rows.count) * from.y + rows.first + i % rows.count);
            const float weight = slices.weights[i / rows.count] * rows.weights[i % rows.count];
            for (std::uint32_t x = 0; x < to.x; ++x) {
                for (std::size_t k = 0; k < columns[x].count; ++k) {
                    destination[x] += row[columns[x].first + k] * (columns[x].weights[k] * weight);
                }
            }
        }
    }
    return level;
}

/// Carries texels to and from the form in which they can be averaged.
struct Averaging {
    std::optional<NormalEncoding> normals;
    bool weightByAlpha = false;

    /// The least weight of a texel, so that a region that is all transparent keeps its colour.
    static constexpr float leastWeight = 1.0F / 4096;

    [[nodiscard]] glm::vec4 enter(const glm::vec4& texel) const {
        glm::vec3 value = texel;
        if (normals) {
            value = normals->isSigned ? value : value * 2.0F - 1.0F;
            if (normals->twoChannel) {
                value.z = std::sqrt(std::max(1 - value.x * value.x - value.y * value.y, 0.0F));
            }
            value = direction(value);
        }
        return {weightByAlpha ? value * (texel.w + leastWeight) : value, texel.w};
    }

    [[nodiscard]] glm::vec4 leave(const glm::vec4& average) const {
        glm::vec3 value = weightByAlpha ? glm::vec3(average) / (average.w + leastWeight) : glm::vec3(average);
        if (normals) {
            value = orFacingZ(direction(value));
            value = normals->isSigned ? value : value * 0.5F + 0.5F;
            value.z = normals->twoChannel ? 0 : value.z;
        }
        return {value, average.w};
    }
};

/// Each level comes from the exact averages of the one above, so that no rounding builds up.
void fillMips(Image& image, std::uint32_t layer, Format format, const Averaging& averaging) {
    RowReader reader(image, format, 0, layer);
    std::vector<glm::vec4> scratch(image.width);
    std::vector<glm::vec4> level;
    for (std::uint32_t mip = 1; mip < image.mipCount; ++mip) {
        const glm::uvec3 from = sizeAt(image, mip - 1);
        const glm::uvec3 to = sizeAt(image, mip);
        const RowSource source = [&](std::size_t index) -> Row {
            if (mip > 1) {
                return Row(level).subspan(index * from.x, from.x);
            }
            std::ranges::transform(reader.row(index), scratch.begin(),
                                   [&](const glm::vec4& texel) { return averaging.enter(texel); });
            return scratch;
        };
        level = shrink(source, from, to);
        std::byte* destination = image.bytes(mip, layer).data();
        for (std::size_t at = 0; at < level.size(); at += to.x) {
            std::ranges::transform(Row(level).subspan(at, to.x), scratch.begin(),
                                   [&](const glm::vec4& average) { return averaging.leave(average); });
            encodeTexels(format, Row(scratch).first(to.x), destination + at * formatInfo(format).blockBytes);
        }
    }
}

}  // namespace

Result<Image> generateMips(const Image& image, ImageContent content, const MipOptions& options) {
    return withName("generateMips", [&]() -> Result<Image> {
        TERN_TRY(checkDecodable(image));
        if (content == ImageContent::Normal && formatInfo(image.format).channelCount == 1) {
            return invalidArgument("one channel cannot be a normal map; convert heights with normalMapFromHeights");
        }
        Result<Image> result = convertImage(image, uncompressed(image.format));
        TERN_TRY(result);
        Averaging averaging{.normals = {}, .weightByAlpha = options.weightByAlpha && !image.premultipliedAlpha};
        Format format = result->format;
        if (content == ImageContent::Normal) {
            format = result->format = withoutSrgb(format);
            averaging.normals = normalEncoding(*result);
        } else if (content == ImageContent::Color) {
            format = withSrgb(format);
        }
        result->mipCount = fullMipCount(image.width, image.height, image.depth);
        result->data.resize(totalBytes(*result));
        for (std::uint32_t layer = 0; layer < image.layerCount; ++layer) {
            fillMips(*result, layer, format, averaging);
        }
        return result;
    });
}

}  // namespace tern::assets
