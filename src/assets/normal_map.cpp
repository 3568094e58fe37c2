#include <tern/assets/normal_map.hpp>

#include "assets/files.hpp"
#include "assets/geometry.hpp"
#include "assets/heights.hpp"
#include "assets/texels.hpp"

namespace tern::assets {
namespace {

/// Visits the first mip's texels as stored, until `visit` returns false.
template <class Visitor>
void forEachTexel(const Image& image, const Visitor& visit) {
    RowReader reader(image, withoutSrgb(image.format), 0, 0);
    for (std::size_t y = 0; y < image.height; ++y) {
        for (const glm::vec4& texel : reader.row(y)) {
            if (!visit(glm::vec3(texel))) {
                return;
            }
        }
    }
}

/// How far a vector is from being a unit normal.
float lengthError(const glm::vec3& vector, bool twoChannel) {
    return twoChannel ? std::max(glm::length(glm::vec2(vector)) - 1, 0.0F) : std::abs(glm::length(vector) - 1);
}

}  // namespace

NormalEncoding normalEncoding(const Image& normalMap) {
    NormalEncoding encoding{.isSigned = isSignedNormalized(normalMap.format) || normalMap.format == Format::BC6HSfloat,
                            .twoChannel = formatInfo(normalMap.format).channelCount == 2};
    if (!checkDecodable(normalMap)) {
        return encoding;
    }
    if (!encoding.twoChannel) {
        forEachTexel(normalMap, [&](const glm::vec3& texel) { return encoding.twoChannel = texel.z == 0; });
    }
    if (isFloatingPoint(normalMap.format)) {
        double errorIfSigned = 0;
        double errorIfUnsigned = 0;
        forEachTexel(normalMap, [&](const glm::vec3& texel) {
            if (isFinite(texel)) {
                errorIfSigned += lengthError(texel, encoding.twoChannel);
                errorIfUnsigned += lengthError(texel * 2.0F - 1.0F, encoding.twoChannel);
            }
            return true;
        });
        // Two unsigned channels nearly always pass for signed ones too, so only a clear misfit counts against them.
        const double margin = encoding.twoChannel ? 0.01 * normalMap.width * normalMap.height : 0;
        encoding.isSigned = errorIfSigned + margin < errorIfUnsigned;
    }
    return encoding;
}

bool holdsHeights(const Image& image, bool mayBeColored) {
    if (formatInfo(image.format).channelCount <= 2 || !canDecode(image.format)) {
        return formatInfo(image.format).channelCount == 1;
    }
    const NormalEncoding encoding = normalEncoding(image);
    // Lossy formats tint grey a little: BC1 by up to 1/31.
    constexpr float greyTolerance = 0.04F;
    std::uint64_t colored = 0;
    std::uint64_t normals = 0;
    forEachTexel(image, [&](const glm::vec3& texel) {
        if (std::abs(texel.x - texel.y) > greyTolerance || std::abs(texel.z - texel.y) > greyTolerance) {
            const glm::vec3 vector = encoding.isSigned ? texel : texel * 2.0F - 1.0F;
            ++colored;
            normals += lengthError(vector, encoding.twoChannel) < 0.3F && (encoding.twoChannel || vector.z > 0) ? 1 : 0;
        }
        return mayBeColored || colored == 0;
    });
    return colored == 0 || (mayBeColored && normals * 2 < colored);
}

Result<std::vector<float>> readHeights(const Image& image) {
    TERN_TRY(checkDecodable(image));
    if (image.layerCount != 1 || image.depth != 1) {
        return invalidArgument("a height map must be one 2D image");
    }
    std::vector<float> heights;
    heights.reserve(std::size_t{image.width} * image.height);
    forEachTexel(image, [&](const glm::vec3& texel) { return heights.push_back(texel.x), true; });
    if (!std::ranges::all_of(heights, [](float height) { return std::isfinite(height); })) {
        return invalidData("a height is NaN or infinite");
    }
    return heights;
}

Result<Image> normalMapFromHeights(const Image& heights, const NormalMapOptions& options) {
    return withName("normalMapFromHeights", [&]() -> Result<Image> {
        const FormatInfo& info = formatInfo(options.format);
        if (!canEncode(options.format) || info.channelCount < 2 || info.srgb || info.scalarType != ScalarType::Float) {
            return invalidArgument(info.name, " cannot hold the normals; use RGBA8Unorm, RG8Unorm or a wider format");
        }
        if (!std::isfinite(options.heightScale)) {
            return invalidArgument("heightScale is NaN or infinite");
        }
        const auto values = readHeights(heights);
        TERN_TRY(values);
        const std::size_t width = heights.width;
        const std::size_t height = heights.height;

        // The change per texel along one row or column, whose texels are `step` values apart.
        const auto slope = [&](const float* line, std::size_t at, std::size_t size, std::size_t step) {
            const std::size_t before = at > 0 ? at - 1 : (options.wrap ? size - 1 : 0);
            const std::size_t after = at + 1 < size ? at + 1 : (options.wrap ? 0 : at);
            const bool oneSided = before == at || after == at;
            return (line[after * step] - line[before * step]) * (oneSided ? 1.0F : 0.5F);
        };
        const float scale = options.heightScale * static_cast<float>(width);
        const float green = options.normalMapY == NormalMapY::Up ? 1 : -1;
        const bool isSigned = isSignedNormalized(options.format);

        Image result{.format = options.format, .width = heights.width, .height = heights.height};
        result.data.resize(totalBytes(result));
        std::vector<glm::vec4> row(width);
        for (std::size_t y = 0; y < height; ++y) {
            for (std::size_t x = 0; x < width; ++x) {
                const glm::vec3 normal = direction({-scale * slope(values->data() + y * width, x, width, 1),
                                                    green * scale * slope(values->data() + x, y, height, width), 1});
                row[x] = {isSigned ? normal : normal * 0.5F + 0.5F, 1};
            }
            encodeTexels(result.format, row, &result.data[y * width * info.blockBytes]);
        }
        return result;
    });
}

}  // namespace tern::assets
