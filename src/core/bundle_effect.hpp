#pragma once

#include "core/bundle.hpp"

#include <tern/effect_reflection.hpp>

// The bundle of an effect. Only the compiler and src/effect include this, so other programs link none of it.
namespace tern::core {

/// Every program lists the effect's resources, in their order and with their names, kinds and sizes.
struct EffectBundle {
    std::string name{};
    EffectReflection reflection{};  ///< Its `programs` are not written: the reader copies them from those below.
    std::vector<ProgramCode> programs{};
};

/// Refuses a bundle that is cut, corrupt, newer or not an effect's. In one that it returns, every enum and index is in
/// range, and every scalar lies within its buffer.
Result<EffectBundle> readEffectBundle(Bytes bytes);

std::vector<std::byte> writeEffectBundle(const EffectBundle& bundle);

/// What is out of range in a decoded effect whose programs are sound, or nothing.
std::string_view findEffectFault(const EffectBundle& bundle);

}  // namespace tern::core
