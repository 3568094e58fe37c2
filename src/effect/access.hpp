#pragma once

#include "effect/held.hpp"

#include <tern/effect_value.hpp>

/// The way into an `EffectValue`.
struct tern::detail::EffectValueAccess {
    using Numbers = EffectValue::Numbers;

    static const Numbers& numbers(const EffectValue& value) { return value.numbers_; }
    static double listed(const EffectValue& value, std::size_t index) { return value.listed_[index]; }

    static ScalarType typeAt(const EffectValue& value, std::size_t index) {
        return value.numbers_.scalarBytes == 0 ? value.listedTypes_[index] : value.numbers_.type;
    }

    static bool isTexture(const EffectValue& value) { return value.texture_ != nullptr || value.view_ != nullptr; }
    static bool isSampler(const EffectValue& value) { return value.sampler_ != nullptr; }
    static bool isBuffer(const EffectValue& value) { return value.buffer_ != nullptr; }
    static bool isNumbers(const EffectValue& value) {
        return !isTexture(value) && !isSampler(value) && !isBuffer(value);
    }

    static effect::Held held(const EffectValue& value) {
        const auto copy = []<class T>(const T* handle) { return handle != nullptr ? *handle : T(); };
        return {copy(value.texture_), copy(value.view_), copy(value.sampler_), copy(value.buffer_), value.range_};
    }
};

namespace tern::effect {
using Access = detail::EffectValueAccess;
}  // namespace tern::effect
