#pragma once

#include "compiler/hlsl/types.hpp"

// Where Direct3D puts values in memory. All sizes and offsets are in bytes.
namespace tern::compiler {

inline constexpr std::uint32_t registerBytes = 16;

constexpr std::uint32_t roundToRegister(std::uint32_t bytes) {
    return (bytes + registerBytes - 1) / registerBytes * registerBytes;
}

/// Without the padding after the last element.
std::uint32_t sizeOf(const Type& type, Packing packing);

/// From one element of an array to the next.
std::uint32_t strideOf(const Type& element, Packing packing);

/// From one row of a matrix to the next, and from one column to the next.
std::uint32_t rowStep(const Type& matrix, Packing packing);
std::uint32_t columnStep(const Type& matrix, Packing packing);

inline std::uint32_t offsetOf(const Field& field, Packing packing) {
    return field.offsets[static_cast<std::size_t>(packing)];
}

/// The offset of each scalar, in the order of an initializer list. Objects take no memory, and are left out.
std::vector<std::uint32_t> scalarOffsets(const Type& type, Packing packing);

/// Places values one after another.
class Packer {
public:
    explicit Packer(Packing packing, std::uint32_t start = 0) : packing_(packing), end_(start) {}

    std::uint32_t place(const Type& type);
    [[nodiscard]] std::uint32_t end() const { return end_; }

private:
    Packing packing_;
    std::uint32_t end_;
    bool minimumPrecision_ = false;  ///< Of the last value.
};

/// Fills in the offsets and sizes of a struct whose fields are all known.
void layOut(Struct& structure);

}  // namespace tern::compiler
