#pragma once

#include <tern/color.hpp>
#include <tern/handle.hpp>

#include <cstdint>
#include <optional>
#include <string_view>

namespace tern {

/// Passes when `incoming OP stored` holds.
enum class CompareOp : std::uint8_t { Never, Less, Equal, LessEqual, Greater, NotEqual, GreaterEqual, Always };

enum class Filter : std::uint8_t { Nearest, Linear };
enum class AddressMode : std::uint8_t { Repeat, Mirror, Clamp, Border, MirrorOnce };

/// The default is trilinear and repeats.
struct SamplerDesc {
    Filter minFilter = Filter::Linear;
    Filter magFilter = Filter::Linear;
    Filter mipFilter = Filter::Linear;
    AddressMode addressU = AddressMode::Repeat;
    AddressMode addressV = AddressMode::Repeat;
    AddressMode addressW = AddressMode::Repeat;
    /// Any but transparent black, opaque black and opaque white takes `Features::customBorderColor`.
    Color borderColor{};
    std::uint32_t maxAnisotropy = 1;  ///< Above 1, all three filters must be linear.
    float lodBias = 0;
    float minLod = 0;
    float maxLod = 1000;
    std::optional<CompareOp> compare{};  ///< Makes it a `SamplerComparisonState`.
    std::string_view name{};
};

class Sampler : public Handle {
public:
    Sampler() = default;
};

}  // namespace tern
