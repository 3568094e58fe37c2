#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

// The encoding that docs/bundle-format.md describes.
namespace tern::core {

constexpr std::uint32_t fourLetters(std::string_view text) {
    std::uint32_t word = 0;
    for (std::size_t i = 0; i < 4; ++i) {
        word |= std::uint32_t{static_cast<unsigned char>(text[i])} << (8 * i);
    }
    return word;
}

std::uint32_t crc32(std::span<const std::byte> bytes);

/// Gives the order of a record's fields, for reading and writing alike.
template <class Record>
struct FieldsOf;

#define TERN_FIELDS(Record, ...)                                                                                       \
    template <>                                                                                                        \
    struct FieldsOf<Record> {                                                                                          \
        static void transfer(auto& archive, auto& r) {                                                                 \
            archive.fields(__VA_ARGS__);                                                                               \
        }                                                                                                              \
    }

namespace archived {

template <class T>
concept Number = std::integral<T> || std::is_enum_v<T>;

template <class T>
concept List = requires(T list) { list.resize(0); };

template <class T>
concept Array = requires { std::tuple_size<T>::value; };

template <class T>
concept Optional = requires(T value) { value.has_value(); };

template <class Float>
using BitsOf = std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>;

}  // namespace archived

class ArchiveWriter {
public:
    std::vector<std::byte> bytes;

    template <class... Fields>
    void fields(const Fields&... values) {
        (write(values), ...);
    }

private:
    template <class T>
    void write(const T& value) {
        if constexpr (archived::Number<T>) {
            for (std::size_t i = 0; i < sizeof(T); ++i) {
                bytes.push_back(static_cast<std::byte>(static_cast<std::uint64_t>(value) >> (8 * i)));
            }
        } else if constexpr (std::floating_point<T>) {
            write(std::bit_cast<archived::BitsOf<T>>(value));
        } else if constexpr (archived::Optional<T>) {
            write(value.has_value());
            if (value) {
                write(*value);
            }
        } else if constexpr (archived::List<T> || archived::Array<T>) {
            if constexpr (archived::List<T>) {
                write(static_cast<std::uint32_t>(value.size()));
            }
            for (const auto& item : value) {
                write(item);
            }
        } else {
            FieldsOf<T>::transfer(*this, value);
        }
    }
};

class ArchiveReader {
public:
    explicit ArchiveReader(std::span<const std::byte> bytes) : rest_(bytes) {}

    template <class... Fields>
    void fields(Fields&... values) {
        (read(values), ...);
    }

    std::span<const std::byte> take(std::size_t size) {
        failed_ = failed_ || size > rest_.size();
        const auto taken = rest_.first(failed_ ? 0 : size);
        rest_ = rest_.subspan(taken.size());
        return taken;
    }

    [[nodiscard]] bool failed() const { return failed_; }
    [[nodiscard]] bool atEnd() const { return rest_.empty(); }

private:
    static constexpr int maxNesting = 80;

    template <class T>
    T next() {
        T value{};
        read(value);
        return value;
    }

    template <class T>
    void read(T& value) {
        if constexpr (archived::Number<T>) {
            std::uint64_t number = 0;
            int shift = 0;
            for (const std::byte byte : take(sizeof(T))) {
                number |= static_cast<std::uint64_t>(byte) << shift;
                shift += 8;
            }
            value = static_cast<T>(number);
        } else if constexpr (std::floating_point<T>) {
            value = std::bit_cast<T>(next<archived::BitsOf<T>>());
        } else if constexpr (archived::Optional<T>) {
            value = next<bool>() ? T(next<typename T::value_type>()) : T();
        } else if constexpr (archived::List<T>) {
            const auto count = next<std::uint32_t>();
            failed_ = failed_ || ++depth_ > maxNesting;
            // Growing one item at a time keeps a false count from claiming memory.
            for (std::uint32_t i = 0; i < count && !failed_; ++i) {
                value.push_back({});
                read(value.back());
            }
            --depth_;
        } else if constexpr (archived::Array<T>) {
            for (auto& item : value) {
                read(item);
            }
        } else {
            FieldsOf<T>::transfer(*this, value);
        }
    }

    std::span<const std::byte> rest_;
    int depth_ = 0;
    bool failed_ = false;
};

}  // namespace tern::core
