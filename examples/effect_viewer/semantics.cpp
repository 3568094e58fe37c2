#include "effect_viewer/semantics.hpp"

#include "effect_viewer/words.hpp"

#include <glm/matrix.hpp>

namespace tern::examples {
namespace {

using Meaning = Semantics::Meaning;
using Source = Semantics::Source;

std::optional<Meaning> parseMatrix(std::string_view text) {
    Meaning meaning{.inverse = dropPrefix(text, {"INVERSE", "INV"})};
    if (dropPrefix(text, {"WVP"})) {
        meaning.world = meaning.view = meaning.projection = true;
    } else {
        meaning.world = dropPrefix(text, {"WORLD"});
        meaning.view = dropPrefix(text, {"VIEW"});
        meaning.projection = dropPrefix(text, {"PROJECTION", "PROJ"});
    }
    meaning.inverse = meaning.inverse || dropPrefix(text, {"INVERSE", "INV", "I"});
    meaning.transpose = dropPrefix(text, {"TRANSPOSE", "T"});
    meaning.inverse = meaning.inverse || dropPrefix(text, {"INVERSE"});
    dropPrefix(text, {"MATRIX", "XF", "0"});
    return text.empty() && (meaning.world || meaning.view || meaning.projection) ? std::optional(meaning)
                                                                                 : std::nullopt;
}

std::optional<Meaning> parseSemantic(std::string_view text) {
    if (text == "TIME") {
        return Meaning{Source::Time};
    }
    if (text == "VIEWPORTPIXELSIZE") {
        return Meaning{Source::Pixels};
    }
    std::string_view eye = text;
    dropPrefix(eye, {"WORLD"});
    if (dropPrefix(eye, {"CAMERA", "EYE"}) && dropPrefix(eye, {"POSITION", "POS"}) && (eye.empty() || eye == "W")) {
        return Meaning{Source::Eye};
    }
    return parseMatrix(text);
}

/// A name stands for a semantic once the prefixes of its scope and type are off.
std::optional<Meaning> guessFromName(std::string_view name) {
    dropPrefix(name, {"g_", "g"});
    const std::string letters = folded(name);
    for (const std::string_view prefix : {"", "M", "MAT", "X", "V", "F"}) {
        const auto meaning = letters.starts_with(prefix) ? parseSemantic(letters.substr(prefix.size())) : std::nullopt;
        if (meaning) {
            return meaning;
        }
    }
    return std::nullopt;
}

bool canTake(const ShaderVariable& variable, Source source) {
    if (!variable.members.empty() || variable.scalarType != ScalarType::Float ||
        variable.matrix != (source == Source::Matrix)) {
        return false;
    }
    return variable.columns >= (source == Source::Eye ? 3U : source == Source::Pixels ? 2U : 1U);
}

/// Column n of the result is row n of the parameter, which makes `mul(vector, matrix)` glm's `matrix * vector`.
glm::mat4 rowsFor(const Meaning& meaning, const Situation& situation) {
    switch (meaning.source) {
    case Source::Eye:
        return {glm::vec4(situation.eye, 1), {}, {}, {}};
    case Source::Time:
        return {glm::vec4(situation.time), {}, {}, {}};
    case Source::Pixels:
        return {glm::vec4(situation.pixels, 1.0F / situation.pixels), {}, {}, {}};
    default:
        break;
    }
    glm::mat4 matrix = meaning.world ? situation.world : glm::mat4(1);
    matrix = meaning.view ? situation.viewpoint.view * matrix : matrix;
    matrix = meaning.projection ? situation.viewpoint.projection * matrix : matrix;
    matrix = meaning.inverse ? glm::inverse(matrix) : matrix;
    return meaning.transpose ? glm::transpose(matrix) : matrix;
}

}  // namespace

Semantics::Semantics(const Effect& effect, std::span<const Numbers> given, std::vector<std::string>& warnings) {
    const EffectReflection& reflection = effect.reflection();
    for (const EffectParameter& parameter : reflection.parameters) {
        if (parameter.kind != EffectParameterKind::Value ||
            std::ranges::any_of(given, [&](const Numbers& numbers) { return numbers.touches(parameter.name); })) {
            continue;
        }
        const ShaderVariable& variable = reflection.variable(parameter);
        std::optional<Meaning> meaning = parseSemantic(folded(parameter.semantic));
        if (meaning && !canTake(variable, meaning->source)) {
            warnings.push_back("the type of \"" + parameter.name + "\", " + reflection.typeName(parameter) +
                               ", cannot take " + parameter.semantic);
        }
        const std::vector<double> start = reflection.defaultValue(parameter);
        if (!meaning && start == std::vector<double>(start.size())) {
            // A matrix of zeros would leave nothing to see.
            meaning = guessFromName(parameter.name).value_or(Meaning());
        }
        if (meaning && canTake(variable, meaning->source)) {
            fed_.push_back({effect.findParameter(parameter.name).value(), &variable, *meaning});
        }
    }
}

void Semantics::feed(Effect& effect, const Situation& situation) const {
    std::vector<float> scalars;
    for (const auto& [handle, variable, meaning] : fed_) {
        const glm::mat4 rows = rowsFor(meaning, situation);
        scalars.resize(std::size_t{std::max(variable->elementCount, 1U)} * variable->rows * variable->columns);
        for (std::size_t i = 0; i < scalars.size(); ++i) {
            scalars[i] =
                rows[static_cast<int>(i / variable->columns % variable->rows)][static_cast<int>(i % variable->columns)];
        }
        effect.set(handle, scalars).value();
    }
}

}  // namespace tern::examples
