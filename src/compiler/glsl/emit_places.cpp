#include "compiler/glsl/emitter.hpp"
#include "compiler/hlsl/constants.hpp"
#include "compiler/hlsl/expressions.hpp"
#include "compiler/hlsl/layout.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

using Code = Emitter::Code;
using Kind = Expr::Kind;

constexpr std::uint32_t maxBufferWords = 0x3fffffff;

Code letters(const std::vector<std::uint32_t>& indices) {
    Code text = ".";
    for (const std::uint32_t index : indices) {
        text += "xyzw"[index];
    }
    return text;
}

/// A constant index, if it is in range.
std::optional<std::uint32_t> fixedIndex(const Expr& index, std::uint32_t count) {
    const Constant* value = constantOf(index);
    return value != nullptr && value->front() >= 0 && value->front() < count
               ? std::optional(static_cast<std::uint32_t>(value->front()))
               : std::nullopt;
}

Code sum(const Code& a, const Code& b) {
    return a.empty() ? b : concat("(", a, " + ", b, ")");
}

bool isPath(const Expr& expr) {
    return expr.kind == Kind::Variable || expr.kind == Kind::Member || expr.kind == Kind::Index ||
           expr.kind == Kind::Swizzle;
}

}  // namespace

Emitter::Place Emitter::place(const Expr& expr) {
    if (!isPath(expr)) {
        const Code code = value(expr);
        if (expr.kind != Kind::Literal || expr.type.isNumeric()) {
            return {.type = expr.type, .code = temporary(expr.type, code)};
        }
        const Code name = concat("c", names_++);
        globals_ += concat("const ", typeName(expr.type), " ", name, " = ", code, ";\n");
        return {.type = expr.type, .code = name};
    }
    if (expr.kind == Kind::Variable) {
        return variablePlace(*expr.variable);
    }
    if (expr.kind == Kind::Index) {
        return indexPlace(expr);
    }
    Place base = place(*expr.operands[0]);
    if (expr.kind == Kind::Member) {
        return memberPlace(std::move(base), expr.indices[0]);
    }
    std::vector<std::uint32_t> picked;
    picked.reserve(expr.indices.size());
    for (const std::uint32_t index : expr.indices) {
        picked.push_back(base.swizzle.empty() ? index : base.swizzle[index]);
    }
    base.swizzle = std::move(picked);
    return base;
}

Emitter::Place Emitter::variablePlace(const Variable& variable) {
    if (variable.storage == Storage::Uniform || frame_.uniforms.contains(&variable)) {
        const auto found = resources_.slots.find(&variable);
        if (found == resources_.slots.end()) {
            fail(where_, "a shader cannot use '", variable.name, "', which is ", variable.type.name());
        }
        const UniformSlot& slot = found->second;
        return {.kind = Place::Kind::Constants,
                .type = variable.type,
                .object = {concat(slot.firstObject), {slot.firstObject}},
                .slot = &slot,
                .offset = slot.offset};
    }
    const bool hoisted = variable.storage != Storage::Local || constantOf(variable) != nullptr;
    return {.type = variable.type,
            .code = hoisted ? declareGlobal(variable) : nameOf(variable),
            .shared = variable.storage == Storage::GroupShared};
}

Emitter::Place Emitter::memberPlace(Place base, std::uint32_t field) {
    const std::vector<Field>& fields = base.type.structure->fields;
    base.type = fields[field].type;
    base.code += concat(".m", field);
    base.offset += offsetOf(fields[field], base.kind == Place::Kind::Buffer ? Packing::Structured : Packing::Constants);
    for (std::uint32_t i = 0; base.kind == Place::Kind::Constants && i < field; ++i) {
        if (const std::uint32_t count = fields[i].type.objects(); count > 0) {
            base.object.code = sum(base.object.code, concat(count));
            std::ranges::for_each(base.object.candidates, [&](std::uint32_t& each) { each += count; });
        }
    }
    return base;
}

Emitter::Place Emitter::indexPlace(const Expr& expr) {
    const Expr& container = *expr.operands[0];
    const Expr& index = *expr.operands[1];
    if (container.type.isObject()) {
        if (container.type.is(ObjectKind::Unsupported)) {
            fail(expr.where, whyUnsupported(container.type));
        }
        Place element{.kind = Place::Kind::Texel, .type = expr.type, .object = object(container)};
        const Code position = value(index);
        if (container.type.is(ObjectKind::Texture)) {
            const Type signedType = index.type.with(Scalar::Int);
            element.code = temporary(signedType, convertValue(position, index.type, signedType));
            return element;
        }
        // Capped so that the product cannot wrap around into the buffer.
        const std::uint32_t words = sizeOf(expr.type, Packing::Structured) / 4;
        element.kind = Place::Kind::Buffer;
        element.dynamic =
            temporary(index.type, concat("min(", position, ", ", maxBufferWords / words, "u) * ", words, "u"));
        if (expr.name == "Load") {
            // Unlike brackets, Microsoft's Load reads every matrix as if it were row-major.
            element.componentStep = 4;
            return settle(element);
        }
        return element;
    }
    Place base = place(container);
    if (container.type.isArray()) {
        indexArray(base, index);
    } else {
        indexNumbers(base, index);
    }
    return base;
}

/// An index that is safe to use. Out of range, the place reads as zero and ignores writes.
Code Emitter::checkedIndex(Place& base, const Expr& index, std::uint32_t count) {
    if (const auto fixed = fixedIndex(index, count)) {
        return concat(*fixed, "u");
    }
    const Code position = temporary(Type::of(Scalar::Uint), concat("uint(", value(index), ")"));
    base.guard = concat(base.guard, base.guard.empty() ? "" : " && ", position, " < ", count, "u");
    return concat("min(", position, ", ", count - 1, "u)");
}

void Emitter::indexArray(Place& base, const Expr& index) {
    const std::uint32_t length = base.type.length;
    base.type = Type(*base.type.element);
    if (base.kind == Place::Kind::Local) {
        base.code += concat("[", checkedIndex(base, index, length), "]");
        return;
    }
    const bool constants = base.kind == Place::Kind::Constants;
    const std::uint32_t stride = strideOf(base.type, constants ? Packing::Constants : Packing::Structured);
    const std::uint32_t objects = base.type.objects();
    const auto fixed = fixedIndex(index, length);
    Code position;
    if (fixed) {
        base.offset += *fixed * stride;
        position = concat(*fixed);
    } else if (constants) {
        // As on Direct3D, an index past the array reads whatever else is in the buffer.
        position = temporary(Type::of(Scalar::Uint), concat("uint(", value(index), ")"));
        base.dynamic = sum(base.dynamic, concat(position, " * ", stride / registerBytes, "u"));
    } else {
        base.dynamic = sum(base.dynamic, concat(checkedIndex(base, index, length), " * ", stride / 4, "u"));
    }
    if (objects > 0) {
        ObjectRef moved{sum(base.object.code, concat("int(", position, ") * ", objects))};
        for (const std::uint32_t first : base.object.candidates) {
            for (std::uint32_t i = fixed.value_or(0); i <= fixed.value_or(length - 1); ++i) {
                moved.candidates.push_back(first + i * objects);
            }
        }
        base.object = std::move(moved);
    }
}

void Emitter::indexNumbers(Place& base, const Expr& index) {
    const Type whole = typeOf(base);
    const std::uint32_t count = whole.isMatrix() ? whole.rows : whole.columns;
    const auto fixed = fixedIndex(index, count);
    if (fixed && !whole.isMatrix()) {
        base.swizzle = {base.swizzle.empty() ? *fixed : base.swizzle[*fixed]};
        return;
    }
    if (!base.swizzle.empty() && base.kind == Place::Kind::Local && base.type.kind == Type::Kind::Vector && count > 1) {
        const Code lookup = concat(literal(Type::of(Scalar::Int, count), {base.swizzle.begin(), base.swizzle.end()}),
                                   "[", checkedIndex(base, index, count), "]");
        base.code += base.type.columns > 1 ? concat("[", lookup, "]") : "";
        base.swizzle.clear();
        base.type = Type::of(whole.scalar);
        return;
    }
    if (!base.swizzle.empty() || base.kind == Place::Kind::Texel || (base.kind == Place::Kind::Constants && !fixed)) {
        base = settle(base);
    }
    const Code position = checkedIndex(base, index, count);
    base.type = whole.isMatrix() ? whole.row() : Type::of(whole.scalar);
    if (base.kind == Place::Kind::Local) {
        base.code += whole.isMatrix() || count > 1 ? concat("[", position, "]") : "";
        return;
    }
    const Packing packing = base.kind == Place::Kind::Buffer ? Packing::Structured : Packing::Constants;
    const std::uint32_t step = whole.isMatrix() ? rowStep(whole, packing) : std::max(base.componentStep, 4U);
    base.componentStep = columnStep(whole, packing);
    if (fixed) {
        base.offset += *fixed * step;
    } else {
        base.dynamic = sum(base.dynamic, concat(position, " * ", step / 4, "u"));
    }
}

/// A copy, which can be read but not written.
Emitter::Place Emitter::settle(const Place& from) {
    return {.type = typeOf(from), .code = temporary(typeOf(from), load(from)), .isCopy = true};
}

Type Emitter::typeOf(const Place& from) {
    return from.swizzle.empty() ? from.type
                                : Type::of(from.type.scalar, static_cast<std::uint32_t>(from.swizzle.size()));
}

Code Emitter::load(const Place& from) {
    if (from.kind == Place::Kind::Constants || from.kind == Place::Kind::Buffer) {
        return from.kind == Place::Kind::Constants ? loadConstants(from) : loadBuffer(from);
    }
    const Type type = typeOf(from);
    Code code = from.code;
    if (from.kind == Place::Kind::Texel) {
        const auto& candidates = from.object.candidates;
        code = candidates.empty() ? zero(from.type)
                                  : fetch(from.object, resources_.objects[candidates[0]].type, from.code, "0");
    }
    if (!from.swizzle.empty() && from.type.isMatrix()) {
        Codes all;
        splitInto(from.type, code, all);
        Codes picked;
        for (const std::uint32_t index : from.swizzle) {
            picked.push_back(all[index]);
        }
        code = assemble(type, picked);
    } else if (!from.swizzle.empty()) {
        code = from.type.columns == 1 ? concat(typeName(type), "(", code, ")") : code + letters(from.swizzle);
    }
    return from.guard.empty() ? code : pick(from.guard, type, temporary(type, code), zero(type));
}

void Emitter::store(const Place& to, const Code& value) {
    if (to.kind == Place::Kind::Constants || to.isCopy) {
        fail(where_, "this cannot be assigned to; copy it to a local variable first");
    }
    if (to.kind != Place::Kind::Local) {
        return to.kind == Place::Kind::Buffer ? storeBuffer(to, value) : storeTexel(to, value);
    }
    const auto write = [&](const Code& target, const Code& source) {
        effect(to.guard.empty() ? concat(target, " = ", source)
                                : concat("(", to.guard, " ? (", target, " = ", source, ", 0) : 0)"));
    };
    // Threads may write different scalars of one shared vector, so no others are touched.
    if (!to.swizzle.empty() && (to.type.isMatrix() || to.shared)) {
        Codes targets;
        splitInto(to.type, to.code, targets);
        const Codes sources = split(typeOf(to), value);
        for (std::size_t i = 0; i < sources.size(); ++i) {
            write(targets[to.swizzle[i]], sources[i]);
        }
    } else {
        write(to.swizzle.empty() || to.type.columns == 1 ? to.code : to.code + letters(to.swizzle), value);
    }
}

void Emitter::storeResult(const Expr& target, const Code& value, const Type& from) {
    store(place(target), convertValue(value, from, target.type));
}

Emitter::ObjectRef Emitter::object(const Expr& expr) {
    if (const auto known = frame_.objects.find(expr.variable); known != frame_.objects.end()) {
        return known->second;
    }
    const Place from = place(expr);
    if (from.kind == Place::Kind::Constants) {
        return from.object;
    }
    ObjectRef ref{temporary(expr.type, load(from))};
    for (const std::uint32_t index : facts_.storedObjects) {
        if (resources_.objects[index].type == expr.type) {
            ref.candidates.push_back(index);
        }
    }
    return ref;
}

/// Uses whichever object is meant. HLSL requires that to be known at compile time, so the choice is optimised away.
Code Emitter::choose(const ObjectRef& ref, const Code& otherwise, const std::function<Code(std::uint32_t)>& use) {
    Code code = otherwise;
    for (std::size_t i = 0; i < ref.candidates.size(); ++i) {
        const std::uint32_t index = ref.candidates[i];
        code = i == 0 ? use(index) : concat("(", ref.code, " == ", index, " ? ", use(index), " : ", code, ")");
        ++frame_.cost;
    }
    return code;
}

void Emitter::perform(const ObjectRef& ref, const std::function<Code(std::uint32_t)>& action) {
    effect(choose(ref, "0", action));
}

/// A pixel that has been discarded writes nothing.
Code Emitter::writeGuard(const Code& guard) const {
    return defersDiscard() ? concat("!discarded && ", guard) : guard;
}

}  // namespace tern::compiler
