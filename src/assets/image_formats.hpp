#pragma once

#include "assets/files.hpp"

#include <tern/assets/image.hpp>

namespace tern::assets {

/// Walks a PNG, JPEG, BMP, HDR or TGA file without decoding it. stb_image allocates what a header claims, and fills
/// what a cut file lacks with zeros, so both are caught here first.
Result<> checkImageFile(ByteSpan file);

/// Gives one channel for a grey file, and four for any other.
Result<Image> decodeWithStb(ByteSpan file);

Result<Image> decodeDds(ByteSpan file, ImageContent content);

}  // namespace tern::assets
