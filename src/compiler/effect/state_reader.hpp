#pragma once

#include "compiler/hlsl/effect_syntax.hpp"

namespace tern::compiler {

using States = std::vector<const State*>;

States statesOf(const std::vector<State>& states);

/// Lays a pass's states over those that the technique's earlier passes leave.
void inherit(States& states, const PassSyntax& pass);

/// In upper case and without underscores, so that both eras' spellings of a name are the same.
std::string stateKey(std::string_view name);

/// A parameter that is given a value while the effect is compiled.
struct Assumption {
    const Variable* variable = nullptr;
    double value = 0;
};

/// The value of an expression with one parameter assumed, and with tables of parameters at their defaults.
std::optional<Constant> evaluate(const ExprPtr& expr, Assumption assumption = {});

/// Adds the parameters that an expression depends on, but for constants and tables with defaults.
void findParameters(const Expr& expr, std::set<const Variable*>& found);

/// The expression of a value. Throws the value's error if it has none.
const ExprPtr& expressionOf(const StateValue& value);

/// The parameter that is all of `value`, if it has that many components. `value` may be null.
const Variable* plainParameter(const StateValue* value, std::uint32_t components);

/// Reads states by name in any letter case. The last assignment counts, and one without an index sets every element.
class StateReader {
public:
    explicit StateReader(States states) : states_(std::move(states)), read_(states_.size()) {}

    /// `names` are separated by spaces.
    [[nodiscard]] bool hasAny(std::string_view names) const;
    const StateValue* find(std::string_view name, std::uint32_t index = 0);

    double number(std::string_view name, double fallback, std::uint32_t index = 0);
    bool flag(std::string_view name, bool fallback, std::uint32_t index = 0);
    /// `choices` is as `"ZERO=1 ONE"`, with Direct3D's numbers, which a file may give instead. A name without a number
    /// follows the one before.
    std::uint32_t choice(std::string_view name, std::string_view choices, std::uint32_t fallback,
                         std::uint32_t index = 0);
    /// Bits, as a number or as names that are joined by `|`.
    std::uint32_t bits(std::string_view name, std::string_view choices, std::uint32_t fallback,
                       std::uint32_t index = 0);
    /// Four numbers, or one: with `packed` it is 0xAARRGGBB, and otherwise all four.
    Color color(std::string_view name, Color fallback, bool packed);

    /// Warns if the flag, which Tern cannot obey, is set to other than `usual`.
    void ignore(std::string_view name, bool usual, std::string_view instead, std::vector<std::string>& warnings);
    /// Refuses the state, which was just read, unless `supported`.
    void require(bool supported, std::string_view name, std::string_view reason, std::uint32_t index = 0);
    /// Takes out the states with these names, whatever their indices.
    States take(std::string_view names);
    /// Refuses any state that nothing has read. `owner` is as in "a sampler".
    void finish(std::string_view owner) const;

private:
    States states_;
    std::vector<bool> read_;
};

}  // namespace tern::compiler
