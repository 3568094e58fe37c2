#pragma once

#include <tern/format.hpp>

#include <cstdint>
#include <string_view>

namespace tern {

/// An HLSL semantic, in any letter case: `Semantic::Normal`, `Semantic::TexCoord[1]`, or your own, as in `"WIND2"`.
class Semantic {
public:
    static const Semantic Position;
    static const Semantic Normal;
    static const Semantic Tangent;
    static const Semantic Binormal;
    static const Semantic TexCoord;
    static const Semantic Color;
    static const Semantic BlendIndices;
    static const Semantic BlendWeight;

    constexpr Semantic() = default;

    /// Trailing digits are the index. The text must last until the pipeline is created.
    constexpr Semantic(std::string_view text) : name_(text.substr(0, text.find_last_not_of("0123456789") + 1)) {
        for (const char digit : text.substr(name_.size())) {
            index_ = index_ * 10 + static_cast<std::uint32_t>(digit - '0');
        }
    }
    constexpr Semantic(const char* text) : Semantic(std::string_view(text)) {}

    /// The same name with another index.
    constexpr Semantic operator[](std::uint32_t index) const {
        Semantic other = *this;
        other.index_ = index;
        return other;
    }

    [[nodiscard]] constexpr std::string_view name() const { return name_; }
    [[nodiscard]] constexpr std::uint32_t index() const { return index_; }

private:
    std::string_view name_;
    std::uint32_t index_ = 0;
};

inline constexpr Semantic Semantic::Position{"POSITION"};
inline constexpr Semantic Semantic::Normal{"NORMAL"};
inline constexpr Semantic Semantic::Tangent{"TANGENT"};
inline constexpr Semantic Semantic::Binormal{"BINORMAL"};
inline constexpr Semantic Semantic::TexCoord{"TEXCOORD"};
inline constexpr Semantic Semantic::Color{"COLOR"};
inline constexpr Semantic Semantic::BlendIndices{"BLENDINDICES"};
inline constexpr Semantic Semantic::BlendWeight{"BLENDWEIGHT"};

/// As an offset: just after the stream's previous attribute, aligned to the smaller of its own size and 4 bytes.
inline constexpr std::uint32_t nextOffset = ~std::uint32_t{0};

struct VertexAttribute {
    Semantic semantic{};
    Format format = Format::None;
    std::uint32_t stream = 0;
    std::uint32_t offset = nextOffset;
};

struct VertexStream {
    std::uint32_t stride = 0;  ///< 0 means the end of the stream's last attribute, aligned.
    bool perInstance = false;
};

}  // namespace tern
