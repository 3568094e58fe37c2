#pragma once

#include "core/errors.hpp"
#include "io/paths.hpp"

#include <tern/bytes.hpp>
#include <tern/result.hpp>

#include <cstdint>
#include <cstring>
#include <filesystem>
#include <new>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tern::assets {

using ByteSpan = std::span<const std::byte>;

/// The decoders underneath count bytes in an `int`.
inline constexpr std::uint64_t maxFileBytes = 0x7fffffff;

using io::pathFromUtf8;
using io::toUtf8;

Result<std::vector<std::byte>> readFile(const std::filesystem::path& path);

/// A failure leaves what was there.
Result<> replaceFile(const std::filesystem::path& path, Bytes contents);

inline std::string_view asText(ByteSpan bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// Reads a little-endian value at any alignment.
template <class T>
T loadUnaligned(const std::byte* source) {
    T value;
    std::memcpy(&value, source, sizeof(T));
    return value;
}

template <class... Parts>
Error invalidData(const Parts&... parts) {
    return core::makeError(ErrorCode::InvalidData, parts...);
}

template <class... Parts>
Error invalidArgument(const Parts&... parts) {
    return core::makeError(ErrorCode::InvalidArgument, parts...);
}

template <class... Parts>
Error unsupported(const Parts&... parts) {
    return core::makeError(ErrorCode::Unsupported, parts...);
}

/// Runs `work`, and puts `name` in front of its error. Running out of memory becomes an error too.
template <class Work>
auto withName(std::string_view name, const Work& work) -> decltype(work()) {
    try {
        auto result = work();
        if (!result) {
            return core::makeError(result.error().code, name, ": ", result.error().message);
        }
        return result;
    } catch (const std::bad_alloc&) {
        return core::makeError(ErrorCode::OutOfMemory, name, ": there is not enough memory");
    }
}

}  // namespace tern::assets
