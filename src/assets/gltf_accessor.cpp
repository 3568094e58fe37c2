#include "assets/gltf_document.hpp"

#include <algorithm>

namespace tern::assets {
namespace {

/// An accessor with no buffer view takes no room in the file, so its count needs a limit of its own.
constexpr std::size_t maxUnbackedElements = std::size_t{1} << 22;

std::size_t componentBytes(int type) {
    switch (type) {
    case TINYGLTF_COMPONENT_TYPE_BYTE:
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
        return 1;
    case TINYGLTF_COMPONENT_TYPE_SHORT:
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
        return 2;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
    case TINYGLTF_COMPONENT_TYPE_FLOAT:
        return 4;
    default:
        return 0;
    }
}

bool isUnsigned(int type) {
    return type == TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE || type == TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT ||
           type == TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
}

std::uint32_t readUnsigned(const std::byte* source, int type) {
    std::uint32_t value = 0;
    std::memcpy(&value, source, componentBytes(type));
    return value;
}

template <class T>
float readInteger(const std::byte* source, bool normalized) {
    const auto value = static_cast<float>(loadUnaligned<T>(source));
    return normalized ? std::max(value / static_cast<float>(std::numeric_limits<T>::max()), -1.0F) : value;
}

float readComponent(const std::byte* source, int type, bool normalized) {
    switch (type) {
    case TINYGLTF_COMPONENT_TYPE_BYTE:
        return readInteger<std::int8_t>(source, normalized);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
        return readInteger<std::uint8_t>(source, normalized);
    case TINYGLTF_COMPONENT_TYPE_SHORT:
        return readInteger<std::int16_t>(source, normalized);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
        return readInteger<std::uint16_t>(source, normalized);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
        return readInteger<std::uint32_t>(source, normalized);
    default:
        return loadUnaligned<float>(source);
    }
}

/// The start of `size` bytes in a buffer view.
Result<const std::byte*> rangeInView(const tinygltf::Model& document, int view, std::uint64_t offset,
                                     std::uint64_t size) {
    const auto bytes = bufferViewBytes(document, view);
    TERN_TRY(bytes);
    if (offset + size > bytes->size()) {
        return invalidData("it is out of range: it needs ", offset + size, " bytes of buffer view ", view,
                           ", which has ", bytes->size());
    }
    return bytes->data() + offset;
}

}  // namespace

Result<ByteSpan> bufferViewBytes(const tinygltf::Model& document, int index) {
    const auto view = element(document.bufferViews, index, "buffer view");
    TERN_TRY(view);
    const auto buffer = element(document.buffers, (*view)->buffer, "buffer");
    TERN_TRY(buffer);
    const ByteSpan bytes = std::as_bytes(std::span((*buffer)->data));
    if (const std::uint64_t end = std::uint64_t{(*view)->byteOffset} + (*view)->byteLength; end > bytes.size()) {
        return invalidData("buffer view ", index, " is out of range: it ends at byte ", end, " of a buffer of ",
                           bytes.size());
    }
    return bytes.subspan((*view)->byteOffset, (*view)->byteLength);
}

Result<Accessor> Accessor::open(const tinygltf::Model& document, int index) {
    const auto found = element(document.accessors, index, "accessor");
    TERN_TRY(found);
    const tinygltf::Accessor& source = **found;
    return withName(core::concat("accessor ", index), [&]() -> Result<Accessor> {
        Accessor accessor;
        accessor.count_ = source.count;
        accessor.componentType_ = source.componentType;
        accessor.componentCount_ = tinygltf::GetNumComponentsInType(static_cast<std::uint32_t>(source.type));
        accessor.normalized_ = source.normalized;
        accessor.elementBytes_ =
            componentBytes(source.componentType) * static_cast<std::size_t>(accessor.componentCount_);
        if (accessor.elementBytes_ == 0 || accessor.componentCount_ < 1 || accessor.componentCount_ > 4) {
            return invalidData("it holds no scalars or vectors of a type that glTF allows");
        }
        if (source.bufferView >= 0) {
            const auto view = element(document.bufferViews, source.bufferView, "buffer view");
            TERN_TRY(view);
            accessor.stride_ = (*view)->byteStride != 0 ? (*view)->byteStride : accessor.elementBytes_;
            if (accessor.stride_ < accessor.elementBytes_) {
                return invalidData("its elements of ", accessor.elementBytes_, " bytes overlap at a stride of ",
                                   accessor.stride_);
            }
            const std::uint64_t size =
                source.count == 0 ? 0 : std::uint64_t{source.count - 1} * accessor.stride_ + accessor.elementBytes_;
            const auto first = rangeInView(document, source.bufferView, source.byteOffset, size);
            TERN_TRY(first);
            accessor.first_ = *first;
        } else if (source.count > maxUnbackedElements) {
            return invalidData("it claims ", source.count, " elements with no buffer view, and the limit is ",
                               maxUnbackedElements);
        }
        if (source.sparse.isSparse) {
            TERN_TRY(accessor.openSparse(document, source));
        }
        return accessor;
    });
}

Result<> Accessor::openSparse(const tinygltf::Model& document, const tinygltf::Accessor& source) {
    const auto count = static_cast<std::uint64_t>(source.sparse.count);
    const int type = source.sparse.indices.componentType;
    if (!isUnsigned(type)) {
        return invalidData("its sparse indices are not unsigned integers");
    }
    const auto indices =
        rangeInView(document, source.sparse.indices.bufferView,
                    static_cast<std::uint64_t>(source.sparse.indices.byteOffset), count * componentBytes(type));
    TERN_TRY(indices);
    const auto values = rangeInView(document, source.sparse.values.bufferView,
                                    static_cast<std::uint64_t>(source.sparse.values.byteOffset), count * elementBytes_);
    TERN_TRY(values);
    sparseValues_ = *values;
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint32_t index = readUnsigned(*indices + i * componentBytes(type), type);
        if (index >= count_) {
            return invalidData("sparse index ", index, " is out of range for ", count_, " elements");
        }
        if (i > 0 && index <= sparseIndices_.back()) {
            return invalidData("its sparse indices are not in rising order");
        }
        sparseIndices_.push_back(index);
    }
    return {};
}

bool Accessor::holdsIndices() const {
    return componentCount_ == 1 && isUnsigned(componentType_);
}

const std::byte* Accessor::locate(std::size_t index) const {
    const auto sparse = std::ranges::lower_bound(sparseIndices_, index);
    if (sparse != sparseIndices_.end() && *sparse == index) {
        return sparseValues_ + static_cast<std::size_t>(sparse - sparseIndices_.begin()) * elementBytes_;
    }
    static constexpr std::array<std::byte, 16> zeros{};
    return first_ != nullptr ? first_ + index * stride_ : zeros.data();
}

glm::vec4 Accessor::vector(std::size_t index) const {
    glm::vec4 value(0, 0, 0, 1);
    const std::byte* source = locate(index);
    for (int i = 0; i < componentCount_; ++i, source += componentBytes(componentType_)) {
        value[i] = readComponent(source, componentType_, normalized_);
    }
    return value;
}

std::uint32_t Accessor::integer(std::size_t index) const {
    return readUnsigned(locate(index), componentType_);
}

}  // namespace tern::assets
