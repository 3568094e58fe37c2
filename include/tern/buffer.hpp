#pragma once

#include <tern/bytes.hpp>
#include <tern/extent.hpp>
#include <tern/flags.hpp>
#include <tern/handle.hpp>

#include <cstdint>
#include <string_view>

namespace tern {

/// Any buffer can also be updated, copied and read back.
enum class BufferUsage : std::uint8_t {
    None = 0,
    Vertex = 1,
    Index16 = 2,
    Index32 = 4,
    Constant = 8,  ///< Combines with no other usage.
    Indirect = 16,
    ShaderRead = 32,   ///< `StructuredBuffer` or `ByteAddressBuffer`.
    ShaderWrite = 64,  ///< `RWStructuredBuffer` or `RWByteAddressBuffer`.
};

template <>
inline constexpr bool detail::isFlags<BufferUsage> = true;

struct BufferDesc {
    BufferUsage usage = BufferUsage::None;
    std::uint64_t size = 0;  ///< In bytes; 0 takes the size of `data`.
    /// The element size of a structured buffer; 0 makes a raw one. Only a raw buffer can also hold vertices, indices
    /// or indirect arguments.
    std::uint32_t stride = 0;
    Bytes data{};  ///< The first bytes. The rest start as zeros.
    std::string_view name{};
};

class Buffer : public Handle {
public:
    Buffer() = default;

    /// An empty handle gives zeros.
    [[nodiscard]] std::uint64_t size() const;
    [[nodiscard]] std::uint32_t stride() const;
    [[nodiscard]] BufferUsage usage() const;
};

/// Part of a buffer, in bytes. Updates, copies and readbacks take whole elements of a structured buffer, and multiples
/// of 16 bytes of a constant buffer.
struct BufferRange {
    std::uint64_t offset = 0;
    std::uint64_t size = all;
};

}  // namespace tern
