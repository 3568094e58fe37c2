#pragma once

#include "effect/constants.hpp"
#include "effect/names.hpp"

#include <tern/effect_value.hpp>

namespace tern::effect {

/// Writes all of the numbers to a value, or none. An error says only what was given, as in "a float3".
Result<> writeNumbers(const EffectValue& value, const Location& location, Constants& constants);

/// As in "a float3" or "5 numbers".
std::string describeNumbers(const EffectValue& value);

}  // namespace tern::effect
