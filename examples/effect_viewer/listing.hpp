#pragma once

#include <tern/effect_reflection.hpp>

namespace tern::examples {

/// An effect's parameters and techniques, a line each, much as its file declares them.
std::string listing(const EffectReflection& effect);

}  // namespace tern::examples
