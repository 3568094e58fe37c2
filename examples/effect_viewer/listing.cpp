#include "effect_viewer/listing.hpp"

#include <array>
#include <charconv>
#include <cstdio>
#include <iomanip>
#include <sstream>
#include <utility>

namespace tern::examples {
namespace {

void printNumber(std::ostream& out, double number, ScalarType type) {
    if (type == ScalarType::Bool) {
        out << (number != 0 ? "true" : "false");
        return;
    }
    // The fewest digits that --set reads back as the same value.
    std::array<char, 32> digits{};
    const auto asFloat = static_cast<float>(number);
    if (type == ScalarType::Float && asFloat == number) {
        std::to_chars(digits.data(), &digits.back(), asFloat);
    } else {
        std::snprintf(digits.data(), digits.size(), "%.10g", number);
    }
    out << digits.data();
}

void printValues(std::ostream& out, const std::vector<double>& numbers, ScalarType type,
                 const std::vector<std::string>& strings) {
    const char* separator = " = ";
    for (const double number : numbers) {
        printNumber(out << std::exchange(separator, ","), number, type);
    }
    for (const std::string& text : strings) {
        out << std::exchange(separator, ",") << std::quoted(text);
    }
}

void endLine(std::ostream& out, const std::vector<EffectAnnotation>& annotations) {
    const char* separator = " <";
    for (const EffectAnnotation& annotation : annotations) {
        out << std::exchange(separator, "; ") << annotation.name;
        printValues(out, annotation.numbers, annotation.scalarType, annotation.strings);
    }
    out << (annotations.empty() ? "\n" : ">\n");
}

void printParameter(std::ostream& out, const EffectReflection& effect, const EffectParameter& parameter) {
    out << effect.typeName(parameter) << ' ' << parameter.name << (parameter.semantic.empty() ? "" : " : ")
        << parameter.semantic;
    std::vector<double> numbers = effect.defaultValue(parameter);
    // A matrix or an array that starts as zeros would fill the screen with them.
    if (numbers.size() > 4 && numbers == std::vector<double>(numbers.size())) {
        numbers.clear();
    }
    const bool isPlain = !numbers.empty() && effect.variable(parameter).members.empty();
    printValues(out, numbers, isPlain ? effect.variable(parameter).scalarType : ScalarType::Float, parameter.strings);
    endLine(out, parameter.annotations);
}

}  // namespace

std::string listing(const EffectReflection& effect) {
    std::ostringstream out;
    for (const EffectParameter& parameter : effect.parameters) {
        printParameter(out, effect, parameter);
    }
    const auto printNamed = [&](const char* kind, const auto& item, std::size_t position) {
        out << kind << (item.name.empty() ? std::to_string(position) : item.name);
        endLine(out, item.annotations);
    };
    for (std::size_t i = 0; i < effect.techniques.size(); ++i) {
        printNamed("technique ", effect.techniques[i], i);
        for (std::size_t pass = 0; pass < effect.techniques[i].passes.size(); ++pass) {
            printNamed("    pass ", effect.techniques[i].passes[pass], pass);
        }
    }
    return std::move(out).str();
}

}  // namespace tern::examples
