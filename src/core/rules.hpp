#pragma once

#include "core/access.hpp"
#include "core/errors.hpp"

// The words and checks that several rules share. A check's sentence lacks its subject, which `about` puts in front.
namespace tern::core {

template <class... Parts>
Error invalid(const Parts&... parts) {
    return makeError(ErrorCode::InvalidArgument, parts...);
}

template <class... Parts>
Error unsupported(const Parts&... parts) {
    return makeError(ErrorCode::Unsupported, parts...);
}

/// `buffer "vertices"`, or `unnamed buffer`.
std::string label(std::string_view kind, std::string_view name);

template <class Info>
std::string label(const Info& info) {
    return label(Info::kind, info.name);
}

Error about(std::string_view subject, const Error& error);

std::string_view nameOf(Format format);
std::string_view nameOf(TextureType type);
std::string_view nameOf(ScalarType type);

/// Whether `count` items from `first` lie within `total`, without overflow.
constexpr bool fits(std::uint64_t first, std::uint64_t count, std::uint64_t total) {
    return first <= total && count <= total - first;
}

/// Refuses a number cast to an enum that has no such value, before it indexes a backend's table.
template <class Enum>
Result<> checkEnum(std::string_view field, Enum value, Enum last) {
    if (value > last) {
        return invalid(field, " holds ", static_cast<unsigned>(value), ", which is none of its type's values");
    }
    return {};
}

template <class ObjectType>
bool belongsTo(const ObjectType* object, const DeviceObject& device) {
    return object != nullptr && object->owner == &device;
}

/// Why `belongsTo` is false.
template <class ObjectType>
Error notOurs(const ObjectType* object) {
    return object == nullptr ? invalid("the ", ObjectType::kind, " handle is empty")
                             : invalid(label(*object), " belongs to another device");
}

template <class ObjectType>
Result<> checkOwned(const ObjectType* object, const DeviceObject& device) {
    return belongsTo(object, device) ? Result<>() : notOurs(object);
}

Error lacksUsage(const BufferObject& buffer, std::string_view usage);
Result<> checkUsage(const TextureObject& texture, TextureUsage usage);

/// Works out `all`, and refuses a range that is empty, outside the buffer or not made of whole elements.
Result<BufferSpan> resolveRange(BufferObject& buffer, BufferRange range);

/// Works out `all`, and refuses a region that is empty, outside the texture or cuts a compressed block.
Result<TextureRegion> resolveRegion(const TextureObject& texture, TextureRegion region);

/// The same two for an update, copy or readback, with the checks of the handle.
Result<BufferSpan> transferRange(const DeviceObject& device, const Buffer& buffer, BufferRange range);
Result<TextureRegion> transferRegion(const DeviceObject& device, const Texture& handle, const TextureRegion& region);

Result<> checkPointer(Bytes data);

}  // namespace tern::core
