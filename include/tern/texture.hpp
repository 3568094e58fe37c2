#pragma once

#include <tern/bytes.hpp>
#include <tern/extent.hpp>
#include <tern/flags.hpp>
#include <tern/format.hpp>
#include <tern/handle.hpp>

#include <cstdint>
#include <optional>
#include <string_view>

namespace tern {

/// Named as in HLSL. A cube's faces are its layers, in the order +X, -X, +Y, -Y, +Z, -Z.
enum class TextureType : std::uint8_t { Texture2D, Texture2DArray, TextureCube, TextureCubeArray, Texture3D };

/// Any single-sampled texture can also be copied and read back, and a colour one updated.
enum class TextureUsage : std::uint8_t {
    None = 0,
    ShaderRead = 1,
    ShaderWrite = 2,
    RenderTarget = 4,  ///< A colour, depth or resolve target.
};

template <>
inline constexpr bool detail::isFlags<TextureUsage> = true;

struct TextureDesc {
    TextureType type = TextureType::Texture2D;
    Format format = Format::RGBA8Unorm;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::uint32_t depth = 1;       ///< Of a 3D texture.
    std::uint32_t layerCount = 0;  ///< Six for each cube; 0 means one image or one cube.
    std::uint32_t mipCount = 1;    ///< `tern::all` gives a full chain.
    std::uint32_t sampleCount = 1;
    TextureUsage usage = TextureUsage::ShaderRead;
    /// Every layer of mip 0, then every layer of mip 1, and so on, with tight rows and the top row first. It may stop
    /// after any mip. The rest start as zeros.
    Bytes data{};
    std::string_view name{};
};

class Texture : public Handle {
public:
    Texture() = default;

    /// An empty handle gives zeros.
    [[nodiscard]] TextureType type() const;
    [[nodiscard]] Format format() const;
    [[nodiscard]] std::uint32_t width() const;
    [[nodiscard]] std::uint32_t height() const;
    [[nodiscard]] std::uint32_t depth() const;
    [[nodiscard]] std::uint32_t layerCount() const;
    [[nodiscard]] std::uint32_t mipCount() const;
    [[nodiscard]] std::uint32_t sampleCount() const;
    [[nodiscard]] TextureUsage usage() const;
};

struct TextureViewDesc {
    /// The texture's own by default. Any texture but a 3D one can be seen as a 2D array, and a cube as a cube array.
    std::optional<TextureType> type{};
    std::uint32_t firstMip = 0;  ///< The level that a writable binding writes.
    std::uint32_t mipCount = all;
    std::uint32_t firstLayer = 0;
    std::uint32_t layerCount = all;
    std::string_view name{};
};

/// A range of a texture's mips and layers, which a shader sees as a whole texture.
class TextureView : public Handle {
public:
    TextureView() = default;
};

/// A box of texels in one layer of one mip. In a compressed texture its sides lie on blocks or on the edge.
struct TextureRegion {
    std::uint32_t mip = 0;
    std::uint32_t layer = 0;
    std::uint32_t x = 0;
    std::uint32_t y = 0;
    std::uint32_t z = 0;
    std::uint32_t width = all;
    std::uint32_t height = all;
    std::uint32_t depth = all;
};

/// Where a copy's top left texel lands.
struct TextureOrigin {
    std::uint32_t mip = 0;
    std::uint32_t layer = 0;
    std::uint32_t x = 0;
    std::uint32_t y = 0;
    std::uint32_t z = 0;
};

/// What a readback takes from a texture. Depth comes as 16-bit words from D16, floats from D32, and the low 24 bits
/// of 32-bit words from D24. Stencil comes as bytes.
enum class TextureAspect : std::uint8_t { ColorOrDepth, Stencil };

}  // namespace tern
