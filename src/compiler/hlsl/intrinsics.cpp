#include "compiler/hlsl/expressions.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

/// What the arguments are converted to, after they are brought to one shape.
enum class Takes : std::uint8_t { Float, Number, Whole, Uint, Bool, Bits, Special };
enum class Gives : std::uint8_t { Same, Float, Int, Uint, Bool, Scalar, Nothing };

struct Family {
    std::string_view names;  ///< Each between spaces.
    std::size_t arguments;
    Takes takes;
    Gives gives;
};

constexpr Family families[] = {
    {" acos asin atan ceil cos cosh ddx ddx_coarse ddx_fine ddy ddy_coarse ddy_fine degrees exp exp2 floor frac fwidth"
     " log log10 log2 normalize radians rcp round rsqrt saturate sin sinh sqrt tan tanh trunc ",
     1, Takes::Float, Gives::Same},
    {" atan2 fmod ldexp pow reflect step ", 2, Takes::Float, Gives::Same},
    {" faceforward lerp smoothstep ", 3, Takes::Float, Gives::Same},
    {" isfinite isinf isnan ", 1, Takes::Float, Gives::Bool},
    {" determinant length ", 1, Takes::Float, Gives::Scalar},
    {" distance ", 2, Takes::Float, Gives::Scalar},
    {" clip ", 1, Takes::Float, Gives::Nothing},
    {" f32tof16 ", 1, Takes::Float, Gives::Uint},
    {" abs ", 1, Takes::Number, Gives::Same},
    {" sign ", 1, Takes::Number, Gives::Int},
    {" max min ", 2, Takes::Number, Gives::Same},
    {" dot ", 2, Takes::Number, Gives::Scalar},
    {" clamp mad ", 3, Takes::Number, Gives::Same},
    {" firstbithigh firstbitlow ", 1, Takes::Whole, Gives::Uint},
    {" countbits reversebits ", 1, Takes::Uint, Gives::Same},
    {" f16tof32 ", 1, Takes::Uint, Gives::Float},
    {" all any ", 1, Takes::Bool, Gives::Scalar},
    {" asfloat ", 1, Takes::Bits, Gives::Float},
    {" asint ", 1, Takes::Bits, Gives::Int},
    {" asuint ", 1, Takes::Bits, Gives::Uint},
    {" AllMemoryBarrier AllMemoryBarrierWithGroupSync DeviceMemoryBarrier DeviceMemoryBarrierWithGroupSync"
     " GroupMemoryBarrier GroupMemoryBarrierWithGroupSync ",
     0, Takes::Special, Gives::Nothing},
    {" D3DCOLORtoUBYTE4 EvaluateAttributeCentroid transpose ", 1, Takes::Special, Gives::Same},
    {" cross dst EvaluateAttributeAtSample EvaluateAttributeSnapped frexp modf mul ", 2, Takes::Special, Gives::Same},
    {" lit msad4 refract sincos ", 3, Takes::Special, Gives::Same},
};

struct Refusal {
    std::string_view names;
    std::string_view reason;
};

constexpr Refusal refusals[] = {
    {" asdouble fma ", "Tern has no double precision"},
    {" abort errorf printf ", "it works only in Direct3D's reference rasterizer"},
    {" CheckAccessFullyMapped ", "Tern has no tiled resources"},
    {" GetRenderTargetSampleCount GetRenderTargetSamplePosition ", "Vulkan has no such query; pass it as a constant"},
    {" noise ", "Shader Model 5 does not have it"},
    {" Process2DQuadTessFactorsAvg Process2DQuadTessFactorsMax Process2DQuadTessFactorsMin ProcessIsolineTessFactors"
     " ProcessQuadTessFactorsAvg ProcessQuadTessFactorsMax ProcessQuadTessFactorsMin ProcessTriTessFactorsAvg"
     " ProcessTriTessFactorsMax ProcessTriTessFactorsMin ",
     "work out the tessellation factors in the shader"},
};

template <class Entry, std::size_t Size>
const Entry* findEntry(const Entry (&table)[Size], std::string_view name) {
    const std::string word = concat(" ", name, " ");
    for (const Entry& entry : table) {
        if (entry.names.find(word) != std::string_view::npos) {
            return &entry;
        }
    }
    return nullptr;
}

bool isAtomic(std::string_view name) {
    return name.starts_with("Interlocked") && isOneOf(name.substr(11), {"Add", "And", "Or", "Xor", "Min", "Max",
                                                                        "Exchange", "CompareExchange", "CompareStore"});
}

Scalar argumentScalar(Takes takes, Scalar common) {
    switch (takes) {
    case Takes::Float:
        return isFloating(common) ? common : Scalar::Float;
    case Takes::Uint:
        return Scalar::Uint;
    case Takes::Bool:
        return Scalar::Bool;
    default:
        return common == Scalar::Bool || (takes == Takes::Whole && isFloating(common)) ? Scalar::Int : common;
    }
}

Type resultType(Gives gives, const Type& argument) {
    switch (gives) {
    case Gives::Same:
        return argument;
    case Gives::Float:
        return argument.with(Scalar::Float);
    case Gives::Int:
        return argument.with(Scalar::Int);
    case Gives::Uint:
        return argument.with(Scalar::Uint);
    case Gives::Bool:
        return argument.with(Scalar::Bool);
    case Gives::Scalar:
        return Type::of(argument.scalar);
    default:
        return {};
    }
}

/// Converts the operands to `types`, and gives the call the type `result`.
ExprPtr typed(Expr call, const std::vector<Type>& types, const Type& result) {
    for (std::size_t i = 0; i < types.size(); ++i) {
        call.operands[i] = convert(call.operands[i], types[i]);
    }
    call.type = result;
    call.hasEffects = call.hasEffects || result.isVoid();
    return finish(std::move(call));
}

ExprPtr makeMul(const Expr& call) {
    const Type& a = call.operands[0]->type;
    const Type& b = call.operands[1]->type;
    if (a.kind == Type::Kind::Scalar || b.kind == Type::Kind::Scalar) {
        return makeBinary("*", call.operands[0], call.operands[1], call.where);
    }
    if (!a.isMatrix() && !b.isMatrix()) {
        return makeIntrinsic("dot", call.operands, call.where);
    }
    const Scalar scalar = argumentScalar(Takes::Number, std::max(a.scalar, b.scalar));
    // The side with more terms is cut to fit, and a vector of one is spread.
    const std::uint32_t left = a.columns;
    const std::uint32_t right = b.isMatrix() ? b.rows : b.columns;
    const std::uint32_t terms = !a.isMatrix() && left == 1    ? right
                                : !b.isMatrix() && right == 1 ? left
                                                              : std::min(left, right);
    const Type line = Type::vector(scalar, terms);
    return typed(call,
                 {a.isMatrix() ? Type::matrix(scalar, a.rows, terms) : line,
                  b.isMatrix() ? Type::matrix(scalar, terms, b.columns) : line},
                 a.isMatrix() && b.isMatrix() ? Type::matrix(scalar, a.rows, b.columns)
                                              : Type::vector(scalar, a.isMatrix() ? a.rows : b.columns));
}

ExprPtr makeAtomic(Expr call) {
    const std::size_t inputs = call.name.starts_with("InterlockedCompare") ? 3 : 2;
    const std::size_t count = call.operands.size();
    if (count != inputs + 1 && (count != inputs || call.name.ends_with("Exchange"))) {
        fail(call.where, "'", call.name, "' does not take ", count, " arguments");
    }
    const Type target = call.operands[0]->type;
    if (!target.isSingle() || target.scalar == Scalar::Bool ||
        (isFloating(target.scalar) && call.name != "InterlockedExchange")) {
        fail(call.where, "'", call.name, "' works on one int or uint, not ", target.name());
    }
    markWritten(*call.operands[0]);
    if (count > inputs) {
        outputArgument(call.operands.back(), target);
    }
    return typed(std::move(call), std::vector(inputs, target), {});
}

ExprPtr makeSpecial(Expr call) {
    const std::string name = call.name;
    if (call.operands.empty()) {
        return typed(std::move(call), {}, {});
    }
    const Type first = call.operands[0]->type;
    const Type real = first.with(Scalar::Float);
    const Type one = Type::of(Scalar::Float);
    const Type three = Type::vector(Scalar::Float, 3);
    const Type four = Type::vector(Scalar::Float, 4);
    if (name == "mul") {
        return makeMul(call);
    }
    if (name == "transpose") {
        const Type matrix = Type::matrix(first.scalar, first.rows, first.columns);
        return typed(std::move(call), {matrix}, Type::matrix(first.scalar, first.columns, first.rows));
    }
    if (name == "cross" || name == "dst") {
        const Type& type = name == "cross" ? three : four;
        return typed(std::move(call), {type, type}, type);
    }
    if (name == "lit") {
        return typed(std::move(call), {one, one, one}, four);
    }
    if (name == "D3DCOLORtoUBYTE4") {
        return typed(std::move(call), {four}, four.with(Scalar::Int));
    }
    if (name == "msad4") {
        const Type sums = four.with(Scalar::Uint);
        return typed(std::move(call), {Type::of(Scalar::Uint), Type::vector(Scalar::Uint, 2), sums}, sums);
    }
    if (name == "refract") {
        const Type type = commonType(real, call.operands[1]->type, call.where);
        return typed(std::move(call), {type, type, one}, type);
    }
    if (name.starts_with("Evaluate")) {
        std::vector<Type> types{first, Type::of(Scalar::Int, name.ends_with("Snapped") ? 2 : 1)};
        types.resize(call.operands.size());
        return typed(std::move(call), types, first);
    }
    for (std::size_t i = 1; i < call.operands.size(); ++i) {
        outputArgument(call.operands[i], real);
    }
    call.hasEffects = true;
    return typed(std::move(call), {real}, name == "sincos" ? Type{} : real);
}

}  // namespace

bool isIntrinsic(std::string_view name) {
    return findEntry(families, name) != nullptr || findEntry(refusals, name) != nullptr || isAtomic(name);
}

ExprPtr makeIntrinsic(const std::string& name, Exprs arguments, Location where) {
    if (const Refusal* refusal = findEntry(refusals, name)) {
        const Type type = name.ends_with("Position") ? Type::of(Scalar::Float, 2) : Type::of(Scalar::Uint);
        return makeRefusal(type, concat("'", name, "' is not supported: ", refusal->reason), where);
    }
    for (const ExprPtr& argument : arguments) {
        if (!argument->type.isNumeric()) {
            fail(where, "'", name, "' takes numbers, not ", argument->type.name());
        }
    }
    Expr call = makeNode(Expr::Kind::Intrinsic, name, std::move(arguments), where);
    if (isAtomic(name)) {
        return makeAtomic(std::move(call));
    }
    const Family& family = *findEntry(families, name);
    if (call.operands.size() != family.arguments) {
        fail(where, "'", name, "' takes ", family.arguments, " arguments, not ", call.operands.size());
    }
    if (family.takes == Takes::Special) {
        return makeSpecial(std::move(call));
    }
    Type type = call.operands[0]->type;
    for (const ExprPtr& argument : call.operands) {
        type = commonType(type, argument->type, where);
    }
    type.scalar = argumentScalar(family.takes, type.scalar);
    if (name == "determinant" && (!type.isMatrix() || type.rows != type.columns)) {
        fail(where, "'determinant' takes a square matrix, not ", type.name());
    }
    if (type.isMatrix() && isOneOf(name, {"dot", "length", "distance", "normalize", "reflect", "faceforward"})) {
        if (type.rows != 1 && type.columns != 1) {
            fail(where, "'", name, "' takes vectors, not ", type.name());
        }
        type = Type::vector(type.scalar, type.components());
    }
    return typed(std::move(call), std::vector(family.arguments, type), resultType(family.gives, type));
}

}  // namespace tern::compiler
