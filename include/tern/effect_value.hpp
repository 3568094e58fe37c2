#pragma once

#include <tern/buffer.hpp>
#include <tern/format.hpp>
#include <tern/sampler.hpp>
#include <tern/texture.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>

namespace tern {

namespace detail {

struct EffectValueAccess;

template <class T>
concept EffectScalar = std::same_as<T, float> || std::same_as<T, double> ||
                       (std::integral<T> && !std::same_as<T, char> && sizeof(T) <= sizeof(std::uint64_t));

/// How the scalars of one C++ value lie in memory. With 0 columns they are a plain list.
template <class ScalarOf, std::size_t Count, std::uint8_t Rows = 0, std::uint8_t Columns = 0, bool Matrix = false>
struct ShapeIs {
    using Scalar = ScalarOf;
    static constexpr std::size_t count = Count;
    static constexpr std::uint8_t rows = Rows;
    static constexpr std::uint8_t columns = Columns;
    static constexpr bool matrix = Matrix;
};

template <class T>
struct ShapeOf {};

template <class T>
concept Shaped = sizeof(T) == ShapeOf<T>::count * sizeof(typename ShapeOf<T>::Scalar);

template <class T>
concept GlmLike = EffectScalar<typename T::value_type> && T::length() <= 4;

template <EffectScalar T>
struct ShapeOf<T> : ShapeIs<T, 1> {};

template <GlmLike T>
struct ShapeOf<T> : ShapeIs<typename T::value_type, T::length(), 1, T::length()> {};

template <GlmLike T>
    requires GlmLike<typename T::col_type>
struct ShapeOf<T>
    : ShapeIs<typename T::value_type, T::col_type::length() * T::length(), T::col_type::length(), T::length(), true> {};

template <EffectScalar T, std::size_t Count>
struct ShapeOf<T[Count]> : ShapeIs<T, Count> {};

template <EffectScalar T, std::size_t Count>
struct ShapeOf<std::array<T, Count>> : ShapeIs<T, Count> {};

template <class Range>
using ElementOf = std::remove_cvref_t<decltype(*std::data(std::declval<const Range&>()))>;

}  // namespace detail

/// What `Effect::set` takes. It only views what it is made from, so make it in the call.
///
/// A glm vector or matrix must have the parameter's shape, and `mul(m, v)` in the shader is then glm's `m * v` in
/// either packing. Plain scalars fill a value in the order of an HLSL initialiser: a matrix row by row, and a struct
/// member by member. An array may be given its first elements alone. An integer also sets a `float`. A range of
/// doubles, as `Effect::get` gives, sets any type that can hold them. Nothing else is converted.
class EffectValue {
public:
    /// A scalar, a glm vector or a glm matrix.
    template <detail::Shaped T>
    EffectValue(const T& value) : numbers_(describe<T>(&value, 1)) {}

    /// An array, vector, span or any other contiguous range of those.
    template <class Range>
        requires(!detail::Shaped<Range> && detail::Shaped<detail::ElementOf<Range>>)
    EffectValue(const Range& values)
        : numbers_(describe<detail::ElementOf<Range>>(std::data(values), std::size(values))) {
        numbers_.untyped = std::same_as<detail::ElementOf<Range>, double>;
    }

    /// Up to 16 scalars in braces, as in `{1, 0.5, 0}`.
    template <detail::EffectScalar... Values>
        requires(sizeof...(Values) >= 2 && sizeof...(Values) <= 16)
    EffectValue(Values... values) : numbers_{.count = sizeof...(Values)}, listed_{static_cast<double>(values)...} {
        std::size_t index = 0;
        ((listedTypes_[index++] = typeOf<Values>()), ...);
    }

    /// An empty handle takes back what was set.
    EffectValue(const Texture& texture) : texture_(&texture) {}
    EffectValue(const TextureView& view) : view_(&view) {}
    EffectValue(const Sampler& sampler) : sampler_(&sampler) {}
    EffectValue(const Buffer& buffer, BufferRange range = {}) : buffer_(&buffer), range_(range) {}

private:
    friend struct detail::EffectValueAccess;

    struct Numbers {
        const void* data = nullptr;
        std::size_t count = 0;
        ScalarType type = ScalarType::Float;
        std::uint8_t scalarBytes = 0;  // 0 when they are `listed_`.
        std::uint8_t rows = 0;
        std::uint8_t columns = 0;
        bool matrix = false;
        bool untyped = false;
    };

    template <class Scalar>
    static constexpr ScalarType typeOf() {
        if constexpr (std::same_as<Scalar, bool>) {
            return ScalarType::Bool;
        } else if constexpr (std::floating_point<Scalar>) {
            return ScalarType::Float;
        } else {
            return std::is_signed_v<Scalar> ? ScalarType::Int : ScalarType::Uint;
        }
    }

    template <class T>
    static Numbers describe(const void* data, std::size_t count) {
        using Shape = detail::ShapeOf<T>;
        using Scalar = typename Shape::Scalar;
        return {data,        count * Shape::count, typeOf<Scalar>(), sizeof(Scalar),
                Shape::rows, Shape::columns,       Shape::matrix};
    }

    Numbers numbers_{};
    std::array<double, 16> listed_{};
    std::array<ScalarType, 16> listedTypes_{};
    const Texture* texture_ = nullptr;
    const TextureView* view_ = nullptr;
    const Sampler* sampler_ = nullptr;
    const Buffer* buffer_ = nullptr;
    BufferRange range_{};
};

}  // namespace tern
