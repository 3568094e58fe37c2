#include "compiler/hlsl/layout.hpp"

namespace tern::compiler {
namespace {

std::uint32_t scalarBytes(const Type& type) {
    return type.scalar == Scalar::Double ? 8 : 4;
}

// A matrix is stored as vectors: its rows when it is row-major, and otherwise its columns.
std::uint32_t vectorCount(const Type& type) {
    return !type.isMatrix() ? 1 : type.isRowMajor() ? type.rows : type.columns;
}

std::uint32_t vectorBytes(const Type& type) {
    return type.components() / vectorCount(type) * scalarBytes(type);
}

std::uint32_t padded(std::uint32_t bytes, Packing packing) {
    return packing == Packing::Constants ? roundToRegister(bytes) : bytes;
}

bool hasMinimumPrecision(const Type& type) {
    if (type.isStruct()) {
        return !type.structure->fields.empty() && hasMinimumPrecision(type.structure->fields.back().type.innermost());
    }
    return type.scalar == Scalar::MinFloat || type.scalar == Scalar::MinInt || type.scalar == Scalar::MinUint;
}

void collectOffsets(const Type& type, Packing packing, std::uint32_t start, std::vector<std::uint32_t>& offsets) {
    if (type.isArray()) {
        for (std::uint32_t i = 0; i < type.length; ++i) {
            collectOffsets(*type.element, packing, start + i * strideOf(*type.element, packing), offsets);
        }
    } else if (type.isStruct()) {
        for (const Field& field : type.structure->fields) {
            collectOffsets(field.type, packing, start + offsetOf(field, packing), offsets);
        }
    } else if (type.isNumeric()) {
        for (std::uint32_t i = 0; i < type.components(); ++i) {
            offsets.push_back(start + i / type.columns * rowStep(type, packing) +
                              i % type.columns * columnStep(type, packing));
        }
    }
}

}  // namespace

std::uint32_t sizeOf(const Type& type, Packing packing) {
    if (type.isArray()) {
        const std::uint32_t last = sizeOf(*type.element, packing);
        return (type.length - 1) * padded(last, packing) + last;
    }
    if (type.isStruct()) {
        return type.structure->sizes[static_cast<std::size_t>(packing)];
    }
    return type.isNumeric() ? (vectorCount(type) - 1) * padded(vectorBytes(type), packing) + vectorBytes(type) : 0;
}

std::uint32_t strideOf(const Type& element, Packing packing) {
    return padded(sizeOf(element, packing), packing);
}

std::uint32_t rowStep(const Type& matrix, Packing packing) {
    return matrix.isRowMajor() ? padded(vectorBytes(matrix), packing) : scalarBytes(matrix);
}

std::uint32_t columnStep(const Type& matrix, Packing packing) {
    return matrix.isMatrix() && !matrix.isRowMajor() ? padded(vectorBytes(matrix), packing) : scalarBytes(matrix);
}

std::vector<std::uint32_t> scalarOffsets(const Type& type, Packing packing) {
    std::vector<std::uint32_t> offsets;
    collectOffsets(type, packing, 0, offsets);
    return offsets;
}

std::uint32_t Packer::place(const Type& type) {
    const std::uint32_t size = sizeOf(type, packing_);
    if (size == 0) {
        return end_;
    }
    if (type.isNumeric() && scalarBytes(type) == 8) {
        end_ += end_ % 8;
    }
    // Values of full and of minimum precision never share a register.
    const bool minimum = hasMinimumPrecision(type.innermost());
    if (!type.isNumeric() || end_ % registerBytes + size > registerBytes || minimum != minimumPrecision_) {
        end_ = padded(end_, packing_);
    }
    minimumPrecision_ = minimum;
    end_ += size;
    return end_ - size;
}

void layOut(Struct& structure) {
    for (const Packing packing : {Packing::Constants, Packing::Structured}) {
        const auto index = static_cast<std::size_t>(packing);
        Packer packer(packing);
        for (Field& field : structure.fields) {
            field.offsets[index] = packer.place(field.type);
        }
        structure.sizes[index] = packer.end();
    }
}

}  // namespace tern::compiler
