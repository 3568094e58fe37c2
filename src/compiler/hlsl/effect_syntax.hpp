#pragma once

#include "compiler/hlsl/ast.hpp"

#include <map>
#include <set>

// What an effect file adds to HLSL, as it is written. The folder `effect` gives it its meaning.
namespace tern::compiler {

/// `compile vs_3_0 f(1)` or `CompileShader(vs_5_0, f(1))`.
struct ShaderCall {
    ShaderStage stage = ShaderStage::None;
    int model = 5;
    bool overloaded = false;
    const Function* function = nullptr;
    std::vector<TokenRange> arguments{};  ///< One for each uniform parameter, which may be its default.
    Location where{};
};

/// Only the state knows whether a word is one of its own names, so a value that is no expression keeps its error.
struct StateValue {
    Location where{};
    std::span<const Token> tokens{};  ///< Without any brackets around the whole.
    bool bracketed = false;
    ExprPtr expr{};
    std::optional<ShaderCall> shader{};
    std::optional<CompileError> error{};
};

struct State {
    std::string name{};
    std::optional<std::uint32_t> index{};
    StateValue value{};
};

/// What one sampler, state object or shader object starts as: a block, or else a value.
struct ObjectInitializer {
    std::vector<State> states{};
    std::optional<StateValue> value{};
};

struct PassSyntax {
    std::string name{};
    Location where{};
    std::vector<EffectAnnotation> annotations{};
    std::vector<State> states{};  ///< A call such as `SetBlendState` is one state for each argument.
    std::map<ShaderStage, ShaderCall> fixedShaders{};  ///< What stands in for Direct3D 9's fixed functions.
};

struct TechniqueSyntax {
    std::string name{};
    Location where{};
    EffectStyle style = EffectStyle::Direct3D11;
    std::vector<EffectAnnotation> annotations{};
    std::vector<PassSyntax> passes{};
};

struct EffectSyntax {
    std::vector<TechniqueSyntax> techniques;
    std::map<const Variable*, std::vector<ObjectInitializer>> initializers;  ///< One for each element.
    std::map<const Variable*, std::vector<std::string>> strings;
    /// For each element of a sampler, the texture that it names or that Direct3D 9's functions read through it.
    std::map<const Variable*, std::vector<std::string>> samplerTextures;
    std::set<const Variable*> legacySamplers;  ///< The globals that those functions read.
};

/// Whether it is `NULL` or 0.
bool isNull(const StateValue& value);

/// The variable that `a` or `a[i]` names; otherwise null.
inline const Variable* namedVariable(const Expr& expr) {
    const bool wraps = expr.kind == Expr::Kind::Index || expr.kind == Expr::Kind::Convert;
    return wraps ? namedVariable(*expr.operands[0]) : expr.variable;
}

}  // namespace tern::compiler
