#include "effect/numbers.hpp"

#include "core/rules.hpp"
#include "effect/access.hpp"
#include "effect/scalars.hpp"
#include "effect/type_names.hpp"

#include <bit>
#include <cmath>
#include <cstdio>
#include <limits>

namespace tern::effect {

using core::concat;
using core::invalid;
using core::nameOf;

namespace {

using Numbers = Access::Numbers;

template <class T>
double load(const Numbers& numbers, std::size_t index) {
    T scalar;
    std::memcpy(&scalar, static_cast<const std::byte*>(numbers.data) + index * sizeof(T), sizeof(T));
    return static_cast<double>(scalar);
}

template <class Signed>
double loadInteger(const Numbers& numbers, std::size_t index) {
    return numbers.type == ScalarType::Int ? load<Signed>(numbers, index)
                                           : load<std::make_unsigned_t<Signed>>(numbers, index);
}

/// `index` counts row by row, and glm keeps a matrix column by column.
double numberAt(const EffectValue& value, std::size_t index) {
    const Numbers& numbers = Access::numbers(value);
    if (numbers.matrix) {
        const std::size_t within = index % (std::size_t{numbers.rows} * numbers.columns);
        index += within % numbers.columns * numbers.rows + within / numbers.columns - within;
    }
    const bool floating = numbers.type == ScalarType::Float;
    switch (numbers.scalarBytes) {
    case 0:
        return Access::listed(value, index);
    case 1:
        return loadInteger<std::int8_t>(numbers, index);
    case 2:
        return loadInteger<std::int16_t>(numbers, index);
    case 4:
        return floating ? load<float>(numbers, index) : loadInteger<std::int32_t>(numbers, index);
    default:
        return floating ? load<double>(numbers, index) : loadInteger<std::int64_t>(numbers, index);
    }
}

bool converts(ScalarType from, ScalarType to) {
    return from == to || ((from == ScalarType::Int || from == ScalarType::Uint) && to != ScalarType::Bool);
}

bool holds(ScalarType type, double number) {
    if (type == ScalarType::Float) {
        return !std::isfinite(number) || std::abs(number) <= std::numeric_limits<float>::max();
    }
    const double least = type == ScalarType::Int ? INT32_MIN : 0;
    const double most = type == ScalarType::Bool ? 1 : least + UINT32_MAX;
    return number >= least && number <= most && number == std::trunc(number);
}

std::uint32_t wordOf(ScalarType type, double number) {
    return type == ScalarType::Float ? std::bit_cast<std::uint32_t>(static_cast<float>(number))
                                     : static_cast<std::uint32_t>(static_cast<std::int64_t>(number));
}

std::string withArticle(const std::string& type) {
    return (type.starts_with('i') ? "an " : "a ") + type;
}

Result<> checkScalar(const EffectValue& value, std::size_t index, ScalarType type) {
    const Numbers& numbers = Access::numbers(value);
    const ScalarType given = Access::typeAt(value, index);
    if (!numbers.untyped && !converts(given, type)) {
        return invalid(withArticle(std::string(nameOf(given))), " for ", withArticle(std::string(nameOf(type))));
    }
    if (const double number = numberAt(value, index); !holds(type, number)) {
        std::array<char, 32> digits{};
        std::snprintf(digits.data(), digits.size(), "%.15g", number);
        return invalid(digits.data(), ", which no ", nameOf(type), " holds");
    }
    return {};
}

/// Nearly every value is floats for floats, which need no checks and no conversion.
void writeFloats(const Numbers& numbers, const Location& location, std::uint32_t elements, Constants& constants) {
    const ShaderVariable& variable = *location.variable;
    const bool byColumn = variable.matrix && !variable.rowMajor;
    const std::uint32_t lines = byColumn ? variable.columns : variable.rows;
    const std::uint32_t across = byColumn ? variable.rows : variable.columns;
    const bool transposed = byColumn != numbers.matrix;
    const auto* source = static_cast<const float*>(numbers.data);
    for (std::uint32_t element = 0; element < elements; ++element, source += lines * across) {
        for (std::uint32_t line = 0; line < lines; ++line) {
            const std::uint32_t offset = location.offset + element * variable.elementStride + line * registerBytes;
            for (std::uint32_t i = 0; i < across; ++i) {
                const float* scalar = source + (transposed ? i * lines + line : line * across + i);
                constants.write(offset + i * scalarBytes, scalar, scalarBytes);
            }
        }
    }
}

}  // namespace

std::string describeNumbers(const EffectValue& value) {
    const Numbers& numbers = Access::numbers(value);
    if (numbers.columns == 0 && numbers.count != 1) {
        return concat(numbers.count, " numbers");
    }
    const ShaderVariable shape{.scalarType = numbers.type,
                               .rows = std::max<std::uint32_t>(numbers.rows, 1),
                               .columns = std::max<std::uint32_t>(numbers.columns, 1),
                               .matrix = numbers.matrix};
    const auto elements = static_cast<std::uint32_t>(numbers.count / scalarCount(shape));
    return numbers.untyped ? "1 number" : withArticle(typeName(shape, elements > 1 ? elements : 0));
}

Result<> writeNumbers(const EffectValue& value, const Location& location, Constants& constants) {
    const Numbers& numbers = Access::numbers(value);
    const ShaderVariable& variable = *location.variable;
    const bool isStruct = !variable.members.empty();
    const bool hasShape =
        numbers.columns == 0 || (!isStruct && numbers.matrix == variable.matrix && numbers.rows == variable.rows &&
                                 numbers.columns == variable.columns);
    const std::size_t each = scalarCount(variable);
    if (!hasShape || numbers.count % each != 0 ||
        (location.elementCount == 0 ? numbers.count != each : numbers.count / each > location.elementCount)) {
        return invalid(describeNumbers(value));
    }
    const auto elements = static_cast<std::uint32_t>(numbers.count / each);
    if (!isStruct && variable.scalarType == ScalarType::Float && numbers.type == ScalarType::Float &&
        numbers.scalarBytes == sizeof(float)) {
        writeFloats(numbers, location, elements, constants);
        return {};
    }

    Result<> checked;
    std::size_t index = 0;
    forEachScalar(variable, location.offset, elements, [&](std::uint32_t /*offset*/, ScalarType type) {
        if (checked) {
            checked = checkScalar(value, index++, type);
        }
    });
    TERN_TRY(checked);
    index = 0;
    forEachScalar(variable, location.offset, elements, [&](std::uint32_t offset, ScalarType type) {
        const std::uint32_t word = wordOf(type, numberAt(value, index++));
        constants.write(offset, &word, sizeof(word));
    });
    return {};
}

}  // namespace tern::effect
