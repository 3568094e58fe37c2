#pragma once

#include <tern/effect_reflection.hpp>
#include <tern/result.hpp>

#include <unordered_map>

namespace tern::effect {

/// Where a parameter, or a part of one, is kept.
struct Location {
    EffectParameterKind kind = EffectParameterKind::String;
    std::uint32_t resource = 0;
    std::uint32_t elementCount = 0;            ///< 0 unless it is a whole array.
    const ShaderVariable* variable = nullptr;  ///< Of a value.
    std::uint32_t offset = 0;                  ///< Of a value, in its constant buffer.
    std::uint32_t element = 0;                 ///< Of a resource.
};

/// Looks up an effect's names. It points into the reflection.
class Names {
public:
    explicit Names(const EffectReflection& reflection);

    Result<Location> find(std::string_view path) const;
    [[nodiscard]] Location locate(const EffectParameter& parameter) const;

    [[nodiscard]] std::string typeAt(const Location& location) const;

    /// Every parameter with its type, for an error.
    [[nodiscard]] std::string listed() const;

private:
    const EffectReflection& reflection_;
    std::unordered_map<std::string_view, Location> roots_;
};

}  // namespace tern::effect
