#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <type_traits>

// The members of the structs that `tern-shaderc --header` writes. Each has the size that it has in HLSL.
namespace tern {

/// HLSL's `bool`, which takes four bytes.
class ShaderBool {
public:
    constexpr ShaderBool(bool value = false) : word_(value ? 1 : 0) {}
    constexpr operator bool() const { return word_ != 0; }

private:
    std::uint32_t word_;
};

namespace detail {

template <class Value, class T>
concept ScalarFor = std::is_arithmetic_v<Value> || std::is_enum_v<Value> || std::same_as<Value, T>;

template <class Vector, std::size_t Size>
concept HasLength = static_cast<std::size_t>(Vector::length()) == Size;

template <class Vector, std::size_t Size>
concept HasTupleSize = std::tuple_size<Vector>::value == Size;

/// A glm vector or a std::array, with that many scalars.
template <class Vector, class T, std::size_t Size>
concept VectorOf = (HasLength<Vector, Size> || HasTupleSize<Vector, Size>) &&
                   ScalarFor<std::remove_cvref_t<decltype(std::declval<const Vector&>()[0])>, T>;

/// A byte widens without a warning to glm's signed index, and to the standard's unsigned one.
constexpr auto elementOf(const auto& vector, std::size_t index) {
    return vector[static_cast<std::uint8_t>(index)];
}

template <class T, std::size_t Padding>
struct Padded {
    T value{};
    std::byte padding[Padding]{};
};

template <class T>
struct Padded<T, 0> {
    T value{};
};

/// The last element has no padding, so that the next member can follow it at once.
template <class T, std::size_t Count, std::size_t Stride>
struct Strided {
    Padded<T, Stride - sizeof(T)> first[Count - 1]{};
    T last{};

    static constexpr auto& at(auto& self, std::size_t index) {
        return index + 1 < Count ? self.first[index].value : self.last;
    }
};

template <class T, std::size_t Stride>
struct Strided<T, 1, Stride> {
    T last{};

    static constexpr auto& at(auto& self, std::size_t /*index*/) { return self.last; }
};

}  // namespace detail

/// Takes its scalars, as in `{1, 0, 0}`, a glm vector or a std::array.
template <class T, std::size_t Size>
class ShaderVector {
public:
    constexpr ShaderVector() = default;

    template <detail::ScalarFor<T>... Values>
        requires(sizeof...(Values) == Size)
    constexpr ShaderVector(Values... values) : values_{static_cast<T>(values)...} {}

    template <detail::VectorOf<T, Size> Vector>
    constexpr ShaderVector(const Vector& vector) {
        for (std::size_t i = 0; i < Size; ++i) {
            values_[i] = static_cast<T>(detail::elementOf(vector, i));
        }
    }

    constexpr T& operator[](std::size_t index) { return values_[index]; }
    constexpr const T& operator[](std::size_t index) const { return values_[index]; }
    constexpr bool operator==(const ShaderVector&) const = default;

private:
    T values_[Size]{};
};

/// Takes a list, or any range of values that convert to `T`. Elements that are not given are zero.
template <class T, std::size_t Count, std::size_t Stride = sizeof(T)>
class ShaderArray {
public:
    constexpr ShaderArray() = default;

    /// Precondition: there are at most `Count` values.
    constexpr ShaderArray(std::initializer_list<T> values) { assign(values); }

    template <class Range>
        requires std::is_convertible_v<decltype(*std::begin(std::declval<const Range&>())), T>
    constexpr ShaderArray(const Range& values) {
        assign(values);
    }

    [[nodiscard]] static constexpr std::size_t size() { return Count; }
    constexpr T& operator[](std::size_t index) { return Elements::at(elements_, index); }
    constexpr const T& operator[](std::size_t index) const { return Elements::at(elements_, index); }

private:
    using Elements = detail::Strided<T, Count, Stride>;

    constexpr void assign(const auto& values) {
        std::size_t index = 0;
        for (auto value = std::begin(values); value != std::end(values) && index < Count; ++value) {
            (*this)[index++] = *value;
        }
    }

    Elements elements_{};
};

enum class MatrixOrder : std::uint8_t { ColumnMajor, RowMajor };

/// Takes its scalars row by row, as HLSL does, or a glm matrix. Whatever its order in memory, `mul(m, v)` in the shader
/// is glm's `m * v`.
template <class T, std::size_t Rows, std::size_t Columns, MatrixOrder Order, std::size_t Stride>
class ShaderMatrix {
public:
    constexpr ShaderMatrix() = default;

    template <detail::ScalarFor<T>... Values>
        requires(sizeof...(Values) == Rows * Columns)
    constexpr ShaderMatrix(Values... values) {
        std::size_t index = 0;
        (((*this)(index / Columns, index % Columns) = static_cast<T>(values), ++index), ...);
    }

    template <detail::HasLength<Columns> Matrix>
        requires detail::VectorOf<typename Matrix::col_type, T, Rows>
    constexpr ShaderMatrix(const Matrix& matrix) {
        for (std::size_t column = 0; column < Columns; ++column) {
            for (std::size_t row = 0; row < Rows; ++row) {
                (*this)(row, column) = static_cast<T>(detail::elementOf(detail::elementOf(matrix, column), row));
            }
        }
    }

    constexpr T& operator()(std::size_t row, std::size_t column) {
        return byRow ? lines_[row][column] : lines_[column][row];
    }
    constexpr const T& operator()(std::size_t row, std::size_t column) const {
        return byRow ? lines_[row][column] : lines_[column][row];
    }

private:
    static constexpr bool byRow = Order == MatrixOrder::RowMajor;

    ShaderArray<ShaderVector<T, byRow ? Columns : Rows>, byRow ? Rows : Columns, Stride> lines_{};
};

}  // namespace tern
