#pragma once

#include "effect/constants.hpp"
#include "effect/definition.hpp"

#include <tern/effect_value.hpp>

namespace tern::effect {

/// The current values of an effect's parameters. `name` is for errors.
class Values {
public:
    explicit Values(const Definition& definition);

    Result<> set(const Location& location, std::string_view name, const EffectValue& value);
    Result<> setBytes(const Location& location, std::string_view name, Bytes data);
    Result<std::vector<double>> get(const Location& location, std::string_view name) const;

    /// One component of a parameter that is a scalar or a vector.
    [[nodiscard]] double component(std::uint32_t parameter, std::uint32_t index = 0) const;

    std::vector<Constants> constants;  ///< By resource.
    std::vector<Held> slots;

private:
    const Definition* definition_;
};

}  // namespace tern::effect
