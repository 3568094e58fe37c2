#pragma once

#include <tern/assets/image.hpp>

#include <vector>

namespace tern::assets {

/// The red channel of a 2D image's first mip, as stored.
Result<std::vector<float>> readHeights(const Image& image);

/// Whether what a material calls a bump or normal map holds heights: it is grey, or its colours are not unit vectors.
bool holdsHeights(const Image& image, bool mayBeColored);

}  // namespace tern::assets
