#pragma once

#include "contender.hpp"

#include <span>

namespace tern::bench {

// Each has the contenders draw, and throws unless their pictures are right. It saves the first that is not.

/// Every pixel must be the one that the CPU worked out.
void checkPictures(const DrawScene& scene, std::span<const ContenderPtr> contenders);

/// The same, for two frames with different data.
void checkPictures(UploadScene& scene, std::span<const ContenderPtr> contenders);

/// They must be rich in colours, and agree by the project's usual measure.
void checkPictures(const NormalMapScene& scene, std::span<const ContenderPtr> contenders);

}  // namespace tern::bench
