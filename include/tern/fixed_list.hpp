#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>

namespace tern {

/// A short list that never allocates. Items past the capacity are counted, so that the call that takes the list can
/// report them.
template <class T, std::size_t Capacity>
class FixedList {
public:
    FixedList() = default;
    FixedList(std::initializer_list<T> items) {
        for (const T& item : items) {
            push_back(item);
        }
    }

    void push_back(const T& item) {
        if (added_ < Capacity) {
            items_[added_] = item;
        }
        ++added_;
    }

    [[nodiscard]] std::size_t size() const { return overflowed() ? Capacity : added_; }
    [[nodiscard]] bool empty() const { return added_ == 0; }
    [[nodiscard]] bool overflowed() const { return added_ > Capacity; }

    T& operator[](std::size_t index) { return items_[index]; }
    const T& operator[](std::size_t index) const { return items_[index]; }
    [[nodiscard]] const T* begin() const { return items_.data(); }
    [[nodiscard]] const T* end() const { return items_.data() + size(); }

private:
    std::array<T, Capacity> items_{};
    std::size_t added_ = 0;
};

}  // namespace tern
