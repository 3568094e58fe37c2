#pragma once

#include "compiler/diagnostics.hpp"

#include <tern/format.hpp>

#include <array>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace tern::compiler {

/// In the order in which operators promote them. A literal takes the type of the other operand.
enum class Scalar : std::uint8_t {
    Bool,
    LiteralInt,
    MinInt,
    MinUint,
    Int,
    Uint,
    LiteralFloat,
    MinFloat,
    Half,
    Float,
    Double
};

/// Which of Bool, Int, Uint, Float and Double holds the scalar at run time.
Scalar storage(Scalar scalar);

ScalarType reflect(Scalar scalar);

inline bool isFloating(Scalar scalar) {
    return scalar >= Scalar::LiteralFloat;
}

enum class ObjectKind : std::uint8_t {
    Sampler,
    Texture,
    StructuredBuffer,
    RawBuffer,
    Stream,
    InputPatch,
    OutputPatch,
    Unsupported,  ///< May be declared, but not used unless it is rewritten.
    EffectState,  ///< Means nothing to a shader.
};

/// One of HLSL's built-in object types.
struct ObjectClass {
    std::string_view name;
    ObjectKind kind;
    std::string_view shape{};  ///< A texture's, as GLSL spells it; a stream's primitive; or what to use instead.
    bool writable = false;
    std::string_view becomes{};  ///< The type that it is rewritten to.

    [[nodiscard]] bool isCube() const { return shape.starts_with("Cube"); }
    [[nodiscard]] bool isArray() const { return shape.ends_with("Array"); }
    [[nodiscard]] bool isMultisampled() const { return shape.starts_with("2DMS"); }
    [[nodiscard]] bool isComparison() const { return shape == "Shadow"; }
    /// The coordinates that address a texel, without the layer.
    [[nodiscard]] std::uint32_t axes() const { return shape.starts_with("2D") ? 2 : 3; }
    [[nodiscard]] std::uint32_t coordinates() const { return axes() + (isArray() ? 1 : 0); }
};

const ObjectClass* findObjectClass(std::string_view name);

struct Struct;

struct Type {
    enum class Kind : std::uint8_t { Void, Scalar, Vector, Matrix, Array, Struct, Object };

    Kind kind = Kind::Void;
    Scalar scalar = Scalar::Float;
    std::uint32_t rows = 1;
    std::uint32_t columns = 1;
    std::uint32_t length = 0;               ///< Of an array; 0 until an initializer gives it.
    std::optional<bool> rowMajor{};         ///< A matrix's order in memory, which takes no part in comparisons.
    std::shared_ptr<const Type> element{};  ///< Of an array, texture, buffer or stream.
    const Struct* structure = nullptr;
    const ObjectClass* object = nullptr;  ///< Also set for a patch, which is an array.

    static Type of(Scalar scalar) { return {.kind = Kind::Scalar, .scalar = scalar}; }
    static Type vector(Scalar scalar, std::uint32_t size) {
        return {.kind = Kind::Vector, .scalar = scalar, .columns = size};
    }
    /// A scalar for a size of 1.
    static Type of(Scalar scalar, std::uint32_t size) { return size == 1 ? of(scalar) : vector(scalar, size); }
    static Type matrix(Scalar scalar, std::uint32_t rows, std::uint32_t columns) {
        return {.kind = Kind::Matrix, .scalar = scalar, .rows = rows, .columns = columns};
    }
    static Type array(const Type& element, std::uint32_t length) {
        return {.kind = Kind::Array, .length = length, .element = std::make_shared<Type>(element)};
    }

    [[nodiscard]] bool isVoid() const { return kind == Kind::Void; }
    [[nodiscard]] bool isNumeric() const { return kind >= Kind::Scalar && kind <= Kind::Matrix; }
    [[nodiscard]] bool isMatrix() const { return kind == Kind::Matrix; }
    [[nodiscard]] bool isArray() const { return kind == Kind::Array; }
    [[nodiscard]] bool isStruct() const { return kind == Kind::Struct; }
    [[nodiscard]] bool isObject() const { return kind == Kind::Object; }
    [[nodiscard]] bool is(ObjectKind wanted) const { return object != nullptr && object->kind == wanted; }
    [[nodiscard]] bool isSingle() const { return isNumeric() && rows * columns == 1; }
    [[nodiscard]] bool isRowMajor() const { return rowMajor.value_or(false); }

    [[nodiscard]] Type with(Scalar other) const;
    /// A matrix's row; any other numeric type itself.
    [[nodiscard]] Type row() const { return isMatrix() ? vector(scalar, columns) : *this; }
    /// What is left of an array without its dimensions.
    [[nodiscard]] const Type& innermost() const { return isArray() ? element->innermost() : *this; }

    /// How many scalars and objects it holds.
    [[nodiscard]] std::uint32_t components() const;
    [[nodiscard]] std::uint32_t objects() const;
    /// The type of each of those, in the order of an initializer list.
    [[nodiscard]] std::vector<Type> flatten() const;

    /// As HLSL spells it, with `declared` before an array's dimensions.
    [[nodiscard]] std::string name(std::string_view declared = {}) const;

    bool operator==(const Type& other) const;
};

/// `float`, `uint3`, `half4x4` and so on.
std::optional<Type> findNumericType(std::string_view name);

struct Interpolation {
    bool flat = false;
    bool noPerspective = false;
    bool centroid = false;
    bool sample = false;

    bool operator==(const Interpolation&) const = default;
};

enum class Packing : std::uint8_t { Constants, Structured };

struct Field {
    std::string name{};
    Type type{};
    Location where{};
    std::string semantic{};
    Interpolation interpolation{};
    std::array<std::uint32_t, 2> offsets{};  ///< By `Packing`.
};

struct Struct {
    std::string name{};  ///< With its namespace.
    std::uint32_t id = 0;
    const Struct* base = nullptr;
    std::vector<Field> fields{};  ///< Those of the base come first.
    bool complete = false;
    bool precise = false;
    int depth = 1;
    std::uint32_t components = 0;
    std::uint32_t objects = 0;
    std::array<std::uint32_t, 2> sizes{};  ///< By `Packing`.
};

}  // namespace tern::compiler
