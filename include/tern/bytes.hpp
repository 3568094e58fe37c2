#pragma once

#include <cstddef>
#include <iterator>
#include <type_traits>

namespace tern {

/// A view of memory that Tern copies from during the call that takes it.
class Bytes {
public:
    constexpr Bytes() = default;
    constexpr Bytes(const void* data, std::size_t size) : data_(data), size_(size) {}

    /// Views an array, vector, span or any other contiguous range of plain values.
    template <class Range, class Element = std::remove_pointer_t<decltype(std::data(std::declval<const Range&>()))>>
        requires std::is_trivially_copyable_v<Element>
    constexpr Bytes(const Range& range) : data_(std::data(range)), size_(std::size(range) * sizeof(Element)) {}

    /// Views one plain value.
    template <class T>
        requires(std::is_trivially_copyable_v<T> && !std::is_pointer_v<T>)
    static constexpr Bytes of(const T& value) {
        return {&value, sizeof(T)};
    }

    [[nodiscard]] const std::byte* data() const { return static_cast<const std::byte*>(data_); }
    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }

private:
    const void* data_ = nullptr;
    std::size_t size_ = 0;
};

}  // namespace tern
