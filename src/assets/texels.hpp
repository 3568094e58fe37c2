#pragma once

#include <tern/assets/image.hpp>

#include <glm/vec4.hpp>

#include <span>
#include <vector>

namespace tern::assets {

float srgbToLinear(float encoded);

/// The same bytes under the other encoding. A format that has no such twin is returned as it is.
Format withSrgb(Format format);
Format withoutSrgb(Format format);

/// What holds the texels of BC1 to BC5. Any other format is returned as it is.
Format uncompressed(Format format);

bool isSignedNormalized(Format format);
bool isFloatingPoint(Format format);
bool canDecode(Format format);
bool canEncode(Format format);

/// The size of one layer of one mip, and of everything.
std::uint64_t layerBytes(const Image& image, std::uint32_t mip);
std::uint64_t totalBytes(const Image& image);

Result<> checkImageSize(std::uint64_t width, std::uint64_t height, std::uint64_t slices = 1);

/// Whether an image that a user filled in is whole.
Result<> checkImage(const Image& image);

/// The same, and that `RowReader` can read it.
Result<> checkDecodable(const Image& image);

/// Reads one layer of one mip as a shader would, with the slices of a volume one below the other.
class RowReader {
public:
    RowReader(const Image& image, std::uint32_t mip, std::uint32_t layer)
        : RowReader(image, image.format, mip, layer) {}
    RowReader(const Image& image, Format readAs, std::uint32_t mip, std::uint32_t layer);

    /// Valid until the next call.
    std::span<const glm::vec4> row(std::size_t index);

private:
    Format format_;
    std::uint32_t width_;
    std::uint32_t height_;
    const std::byte* bytes_;
    const std::byte* decoded_ = nullptr;  // The row of blocks that `texels_` holds.
    std::vector<glm::vec4> texels_;
};

/// Precondition: `canEncode(format)`.
void encodeTexels(Format format, std::span<const glm::vec4> texels, std::byte* destination);

/// Decodes one BC1 to BC5 block into four rows, `pitch` texels apart, and leaves sRGB values encoded.
void decodeBlock(Format format, const std::byte* block, glm::vec4* texels, std::size_t pitch);

/// The first layer of the first mip as `RGBA8Unorm`, with no change of encoding.
Result<Image> storedPicture(const Image& image);

}  // namespace tern::assets
