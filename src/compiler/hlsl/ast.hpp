#pragma once

#include "compiler/hlsl/lexer.hpp"
#include "compiler/hlsl/types.hpp"

#include <tern/effect_reflection.hpp>

#include <deque>

// A source after parsing and type checking. Every conversion is explicit, and every name is resolved.
namespace tern::compiler {

struct Expr;
struct Function;
using ExprPtr = std::shared_ptr<const Expr>;
using Exprs = std::vector<ExprPtr>;

/// The scalars of a value, in the order of an initializer list. A double holds any 32-bit number exactly.
using Constant = std::vector<double>;

enum class Storage : std::uint8_t { Local, Static, GroupShared, Uniform };

struct Variable {
    std::string name{};
    Type type{};
    Location where{};
    std::uint32_t id = 0;  ///< Rises in the order of declaration.
    Storage storage = Storage::Local;
    bool global = false;
    bool isConst = false;
    bool written = false;  ///< After its declaration.
    bool precise = false;
    bool coherent = false;
    ExprPtr initializer{};  ///< Also a uniform's or a parameter's default.

    std::optional<std::uint32_t> fixedOffset{};  ///< From `packoffset` or `register(c0)`.
    bool packOffset = false;
    std::optional<std::uint32_t> samplerRegister{};
    std::vector<EffectAnnotation> annotations{};
    bool copiedIfWritten = false;  ///< A global in an effect.
    const Token* nameToken = nullptr;

    // Of a parameter.
    bool in = true;
    bool out = false;
    bool uniform = false;
    std::string semantic{};
    Interpolation interpolation{};
    std::string primitive{};  ///< `triangle`, `lineadj` and so on.
    std::span<const Token> tokens{};
};

/// Whether the parameter of an entry point is set by the program or the effect, like a global.
inline bool isUniform(const Variable& parameter) {
    return (parameter.uniform || parameter.type.innermost().isObject()) && !parameter.type.is(ObjectKind::Stream);
}

struct Expr {
    enum class Kind : std::uint8_t {
        Literal,  ///< Or a folded expression.
        Variable,
        Member,   ///< Field `indices[0]` of the operand.
        Index,    ///< Of an array, matrix, vector, texture or buffer.
        Swizzle,  ///< The scalars `indices` of a vector, or of a matrix counted row by row.
        Convert,
        Construct,  ///< From the operands' scalars, which are converted one by one.
        Unary,
        Binary,  ///< Both operands have one type.
        Select,
        Assign,
        PostAssign,  ///< Gives the value from before.
        Target,      ///< What the target of the enclosing assignment holds.
        Comma,
        Call,  ///< A method's object is the first operand.
        Intrinsic,
        Method,   ///< Of the built-in object that is the first operand.
        Refusal,  ///< An error, with `name` as its message, if an entry point reaches it.
    };

    Kind kind = Kind::Literal;
    Type type{};
    Location where{};
    Exprs operands{};
    std::string name{};  ///< Of an operator, intrinsic or method.
    std::vector<std::uint32_t> indices{};
    Constant value{};
    Variable* variable = nullptr;
    const Function* function = nullptr;
    bool hasEffects = false;
    int height = 1;
};

struct Attribute {
    std::string name{};  ///< In upper case.
    Location where{};
    std::vector<std::string> strings{};
    std::vector<double> numbers{};
};

struct Stmt {
    enum class Kind : std::uint8_t {
        Block,
        Expression,
        Declare,
        If,
        Loop,
        DoLoop,
        Switch,
        Case,
        Break,
        Continue,
        Discard,
        Return
    };

    Kind kind = Kind::Block;
    Location where{};
    ExprPtr value{};  ///< Or the condition; a Case without one is the default.
    ExprPtr step{};
    const Variable* variable = nullptr;
    std::vector<Stmt> children{};
};

struct Function {
    std::string name{};  ///< With its namespace or struct.
    Location where{};
    std::uint32_t id = 0;
    Variable result{};                    ///< The return type and its semantic.
    std::vector<Variable*> parameters{};  ///< A method's object comes first.
    bool isMethod = false;
    std::vector<Attribute> attributes{};
    std::optional<Stmt> body{};
    std::span<const Token> attributeTokens{};
    std::span<const Token> bodyTokens{};
    std::span<const Token> tokens{};  ///< The whole definition, unless it is inside a struct.

    [[nodiscard]] const Attribute* attribute(std::string_view upperName) const {
        for (const Attribute& each : attributes) {
            if (each.name == upperName) {
                return &each;
            }
        }
        return nullptr;
    }
};

/// A `cbuffer`, or the loose globals.
struct UniformBlock {
    std::string name{};
    Location where{};
    std::vector<const Variable*> variables{};
    bool isTextureBuffer = false;
    std::vector<EffectAnnotation> annotations{};
};

struct Module {
    std::deque<Struct> structs;
    std::deque<Variable> variables;
    std::deque<Function> functions;
    std::deque<UniformBlock> blocks;  ///< `$Globals` is the first.
    std::vector<std::string> warnings;
};

}  // namespace tern::compiler
