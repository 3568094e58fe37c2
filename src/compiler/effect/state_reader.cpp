#include "compiler/effect/state_reader.hpp"

#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/expressions.hpp"
#include "compiler/text.hpp"

#include <cmath>

namespace tern::compiler {
namespace {

using Choices = std::vector<std::pair<std::string, std::uint32_t>>;

Choices parseChoices(std::string_view text) {
    Choices choices;
    const Tokens tokens = tokenize(text, {});
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const bool numbered = i + 2 < tokens.size() && tokens[i + 1].is("=");
        choices.emplace_back(tokens[i].text,
                             numbered ? std::stoul(tokens[i + 2].text, nullptr, 0) : choices.back().second + 1);
        i += numbered ? 2 : 0;
    }
    return choices;
}

bool isListed(std::string_view name, std::string_view names) {
    return stateKey(concat(" ", names, " ")).find(stateKey(concat(" ", name, " "))) != std::string::npos;
}

/// Whether the program has no say in a variable's value, or is not meant to.
bool isSettled(const Variable& variable) {
    return variable.initializer &&
           (variable.storage != Storage::Uniform ? !variable.written : variable.isConst || variable.type.isArray());
}

std::optional<Constant> evaluateWithin(const ExprPtr& expr, Assumption assumption, int& steps) {
    constexpr int maxSteps = 500;
    if (const Constant* value = constantOf(*expr)) {
        return *value;
    }
    if (++steps > maxSteps) {
        fail(expr->where, "a state's value takes more than ", maxSteps, " operations");
    }
    if (const Variable* variable = expr->variable) {
        return variable == assumption.variable ? Constant{assumption.value}
               : isSettled(*variable)          ? evaluateWithin(variable->initializer, assumption, steps)
                                               : std::nullopt;
    }
    Expr settled = *expr;
    for (ExprPtr& operand : settled.operands) {
        std::optional<Constant> value = evaluateWithin(operand, assumption, steps);
        if (!value) {
            return std::nullopt;
        }
        operand = makeConstant(operand->type, std::move(*value), operand->where);
    }
    return fold(settled);
}

Constant numbersOf(const StateValue& value, std::string_view name) {
    const ExprPtr& expr = expressionOf(value);
    if (std::optional<Constant> numbers = evaluate(expr)) {
        return std::move(*numbers);
    }
    std::set<const Variable*> parameters;
    findParameters(*expr, parameters);
    if (!parameters.empty() && expr->type.objects() == 0) {
        fail(value.where, name,
             " must be a constant, since Tern fixes it when a pipeline is made; it depends on the parameter '",
             (*parameters.begin())->name, "'");
    }
    fail(value.where, name, " must be a constant number");
}

/// The value of one name, or of several that are joined by `|`.
std::optional<std::uint32_t> namedValue(const StateValue& value, const Choices& choices) {
    if (value.bracketed && value.expr) {
        return std::nullopt;
    }
    std::uint32_t result = 0;
    for (std::size_t i = 0; i < value.tokens.size(); i += 2) {
        const auto found = std::ranges::find_if(
            choices, [&](const auto& choice) { return stateKey(choice.first) == stateKey(value.tokens[i].text); });
        if (found == choices.end() || (i + 1 < value.tokens.size() && !value.tokens[i + 1].is("|"))) {
            return std::nullopt;
        }
        result |= found->second;
    }
    return result;
}

std::uint32_t wholeNumber(double value) {
    return static_cast<std::uint32_t>(static_cast<std::int64_t>(std::fmax(std::fmin(value, 0x1p32 - 1), -0x1p31)));
}

[[noreturn]] void failChoice(const StateValue& value, std::string_view name, const Choices& choices) {
    std::vector<std::string> names;
    std::ranges::transform(choices, std::back_inserter(names), [](const auto& choice) { return choice.first; });
    fail(value.where, name, " cannot be '", spell(value.tokens), "'; it takes ", join(names));
}

std::uint32_t namedOrNumber(const StateValue& value, std::string_view name, const Choices& choices) {
    if (const auto named = namedValue(value, choices)) {
        return *named;
    }
    if (!value.expr) {
        failChoice(value, name, choices);
    }
    return wholeNumber(numbersOf(value, name).front());
}

}  // namespace

States statesOf(const std::vector<State>& states) {
    States pointers;
    std::ranges::transform(states, std::back_inserter(pointers), [](const State& state) { return &state; });
    return pointers;
}

void inherit(States& states, const PassSyntax& pass) {
    for (const State& state : pass.states) {
        std::erase_if(states, [&](const State* earlier) {
            return earlier->index == state.index && stateKey(earlier->name) == stateKey(state.name);
        });
        states.push_back(&state);
    }
}

std::string stateKey(std::string_view name) {
    std::string key = upperCase(name);
    std::erase(key, '_');
    return key;
}

std::optional<Constant> evaluate(const ExprPtr& expr, Assumption assumption) {
    int steps = 0;
    return evaluateWithin(expr, assumption, steps);
}

void findParameters(const Expr& expr, std::set<const Variable*>& found) {
    std::set<const Variable*> followed;
    for (std::vector<const Expr*> waiting{&expr}; !waiting.empty();) {
        const Expr& next = *waiting.back();
        waiting.pop_back();
        std::ranges::transform(next.operands, std::back_inserter(waiting), [](auto& each) { return each.get(); });
        const Variable* variable = next.variable;
        if (variable == nullptr || !followed.insert(variable).second) {
            continue;
        }
        if (isSettled(*variable)) {
            waiting.push_back(variable->initializer.get());
        } else if (variable->storage == Storage::Uniform) {
            found.insert(variable);
        }
    }
}

const ExprPtr& expressionOf(const StateValue& value) {
    if (value.error) {
        throw CompileError(*value.error);
    }
    if (!value.expr) {
        fail(value.where, "a shader cannot stand here");
    }
    return value.expr;
}

const Variable* plainParameter(const StateValue* value, std::uint32_t components) {
    const Variable* variable = value != nullptr && value->expr ? value->expr->variable : nullptr;
    const bool fits = variable != nullptr && variable->storage == Storage::Uniform && variable->type.isNumeric() &&
                      !variable->type.isMatrix() && variable->type.columns == components;
    return fits ? variable : nullptr;
}

bool StateReader::hasAny(std::string_view names) const {
    return std::ranges::any_of(states_, [&](const State* state) { return isListed(state->name, names); });
}

const StateValue* StateReader::find(std::string_view name, std::uint32_t index) {
    const StateValue* found = nullptr;
    const std::string key = stateKey(name);
    for (std::size_t i = 0; i < states_.size(); ++i) {
        if (states_[i]->index.value_or(index) == index && stateKey(states_[i]->name) == key) {
            found = &states_[i]->value;
            read_[i] = true;
        }
    }
    return found;
}

double StateReader::number(std::string_view name, double fallback, std::uint32_t index) {
    const StateValue* value = find(name, index);
    if (value == nullptr) {
        return fallback;
    }
    const auto truth = namedValue(*value, parseChoices("FALSE=0 TRUE"));
    return truth ? *truth : numbersOf(*value, name).front();
}

bool StateReader::flag(std::string_view name, bool fallback, std::uint32_t index) {
    return bits(name, "FALSE=0 TRUE", fallback ? 1 : 0, index) != 0;
}

std::uint32_t StateReader::choice(std::string_view name, std::string_view choices, std::uint32_t fallback,
                                  std::uint32_t index) {
    const std::uint32_t chosen = bits(name, choices, fallback, index);
    const Choices known = parseChoices(choices);
    if (chosen != fallback && std::ranges::count(known, chosen, &Choices::value_type::second) == 0) {
        failChoice(*find(name, index), name, known);
    }
    return chosen;
}

std::uint32_t StateReader::bits(std::string_view name, std::string_view choices, std::uint32_t fallback,
                                std::uint32_t index) {
    const StateValue* value = find(name, index);
    return value != nullptr ? namedOrNumber(*value, name, parseChoices(choices)) : fallback;
}

Color StateReader::color(std::string_view name, Color fallback, bool packed) {
    const StateValue* value = find(name);
    if (value == nullptr) {
        return fallback;
    }
    Constant numbers = numbersOf(*value, name);
    if (numbers.size() == 1 && packed) {
        const auto channel = [word = wholeNumber(numbers[0])](int shift) { return (word >> shift & 255) / 255.0; };
        numbers = {channel(16), channel(8), channel(0), channel(24)};
    }
    if (numbers.size() != 1 && numbers.size() != 4) {
        fail(value->where, name, " takes 4 numbers, not ", numbers.size());
    }
    const auto at = [&](std::size_t i) { return static_cast<float>(numbers[i % numbers.size()]); };
    return {at(0), at(1), at(2), at(3)};
}

void StateReader::ignore(std::string_view name, bool usual, std::string_view instead,
                         std::vector<std::string>& warnings) {
    const StateValue* value = find(name);
    if (value != nullptr && ((value->expr && !evaluate(value->expr)) || flag(name, usual) != usual)) {
        warnOnce(warnings, value->where, concat(name, " = ", spell(value->tokens), " is ignored: ", instead));
    }
}

void StateReader::require(bool supported, std::string_view name, std::string_view reason, std::uint32_t index) {
    if (const StateValue* value = find(name, index); value != nullptr && !supported) {
        fail(value->where, name, " = ", spell(value->tokens), " is not supported: ", reason);
    }
}

States StateReader::take(std::string_view names) {
    States taken;
    for (std::size_t i = 0; i < states_.size(); ++i) {
        if (isListed(states_[i]->name, names)) {
            taken.push_back(states_[i]);
            read_[i] = true;
        }
    }
    return taken;
}

void StateReader::finish(std::string_view owner) const {
    for (std::size_t i = 0; i < states_.size(); ++i) {
        if (const State& state = *states_[i]; !read_[i]) {
            fail(state.value.where, "'", state.name, state.index ? concat("[", *state.index, "]") : "",
                 "' is not a state that Tern supports in ", owner);
        }
    }
}

}  // namespace tern::compiler
