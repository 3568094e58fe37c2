#include "compiler/glsl/emitter.hpp"
#include "compiler/hlsl/layout.hpp"
#include "compiler/text.hpp"
#include "core/bundle.hpp"

namespace tern::compiler {
namespace {

using Code = Emitter::Code;

constexpr std::uint32_t wholeArray = ~std::uint32_t{0};

/// The user's name stays in it for those who read the shader in a debugger.
std::string identifier(const Resource& resource, std::uint32_t index, std::uint32_t element) {
    std::string name = resource.reflection.name.substr(0, 32);
    std::erase_if(name, [](char letter) { return !isWordLetter(letter) || letter == '_'; });
    return concat("r", index, element == wholeArray ? "" : concat("e", element), "_", name);
}

Code inRange(const std::string& buffer, const Code& word, const Code& guard) {
    return concat(guard, guard.empty() ? "" : " && ", word, " < uint(", buffer, ".data.length())");
}

Code wordAt(const Code& base, std::uint32_t offset) {
    return offset == 0 ? base : concat(base, " + ", offset / 4, "u");
}

/// GLSL's name for the operation of an Interlocked function.
std::string atomicName(std::string_view name) {
    return name.starts_with("InterlockedCompare") ? "CompSwap" : std::string(name.substr(name.find("ked") + 3));
}

}  // namespace

std::string Emitter::resourceName(std::uint32_t objectIndex) {
    usedObjects_.insert(objectIndex);
    const Object& used = resources_.objects[objectIndex];
    const Resource& resource = resources_.list[used.resource];
    if (resource.reflection.elementCount == 0 || dialect_ == Dialect::OpenGl) {
        return identifier(resource, used.resource, resource.reflection.elementCount == 0 ? wholeArray : used.element);
    }
    return concat(identifier(resource, used.resource, wholeArray), "[", used.element, "]");
}

std::string Emitter::declareResource(std::uint32_t index, std::uint32_t element, std::uint32_t set,
                                     std::uint32_t binding) const {
    const Resource& resource = resources_.list[index];
    const ShaderResource& info = resource.reflection;
    const std::string name = identifier(resource, index, element);
    const std::string layout = concat("layout(set = ", set, ", binding = ", binding);
    const std::string end =
        concat(name, element == wholeArray && info.elementCount > 0 ? concat("[", info.elementCount, "]") : "", ";\n");
    const std::string_view coherent =
        resource.coherent || (facts_.deviceBarriers && stage_ == ShaderStage::Compute) ? "coherent " : "";
    const std::string_view prefix = info.scalarType == ScalarType::Float ? ""
                                    : info.scalarType == ScalarType::Int ? "i"
                                                                         : "u";
    switch (info.kind) {
    case ResourceKind::ConstantBuffer:
        return concat(layout, ", std140) uniform B", name, " { uvec4 data[", info.size / registerBytes, "]; } ", end);
    case ResourceKind::Sampler:
        return concat(layout, ") uniform sampler", resource.type.object->shape, " ", end);
    case ResourceKind::Texture:
        return concat(layout, ") uniform ", prefix, "texture", resource.type.object->shape, " ", end);
    case ResourceKind::WritableTexture:
        return concat(layout,
                      !info.readsTexels ? ") writeonly "
                      : prefix.empty()  ? ", r32f) "
                      : prefix == "i"   ? ", r32i) "
                                        : ", r32ui) ",
                      coherent, "uniform ", prefix, "image", resource.type.object->shape, " ", end);
    default:
        return concat(layout, ", std430) ", info.kind == ResourceKind::Buffer ? "readonly " : coherent, "buffer B",
                      name, " { uint data[]; } ", end);
    }
}

std::string Emitter::declarations() const {
    std::string text = structs_;
    for (const std::uint32_t buffer : usedBuffers_) {
        text += declareResource(buffer, wholeArray, core::spirvConstantSet, buffer);
    }
    std::set<std::uint32_t> done;
    for (const std::uint32_t index : usedObjects_) {
        const Object& used = resources_.objects[index];
        if (dialect_ == Dialect::OpenGl && resources_.list[used.resource].reflection.elementCount > 0) {
            text += declareResource(used.resource, used.element, arrayElementSet, index);
        } else if (done.insert(used.resource).second) {
            text += declareResource(used.resource, wholeArray, core::spirvResourceSet, used.resource);
        }
    }
    return text + globals_;
}

std::vector<std::uint32_t> Emitter::offsetsOf(const Place& from) {
    std::vector<std::uint32_t> all =
        scalarOffsets(from.type, from.kind == Place::Kind::Buffer ? Packing::Structured : Packing::Constants);
    for (std::uint32_t i = 0; i < all.size(); ++i) {
        all[i] = from.offset + (from.componentStep != 0 ? i * from.componentStep : all[i]);
    }
    std::vector<std::uint32_t> picked;
    picked.reserve(from.swizzle.size());
    for (const std::uint32_t index : from.swizzle) {
        picked.push_back(all[index]);
    }
    return picked.empty() ? all : picked;
}

Code Emitter::fromWords(const Code& words, Scalar scalar, std::uint32_t size) {
    const std::string type = typeName(Type::of(scalar, size));
    return storage(scalar) == Scalar::Uint ? words
                                           : concat(isFloating(scalar) ? "uintBitsToFloat" : type, "(", words, ")");
}

Code Emitter::toWord(const Code& value, Scalar scalar) {
    return concat(isFloating(scalar) ? "floatBitsToUint" : typeName(Type::of(Scalar::Uint)), "(", value, ")");
}

Code Emitter::loadConstants(const Place& from) {
    const Type type = typeOf(from);
    const std::vector<std::uint32_t> offsets = offsetsOf(from);
    if (!offsets.empty() && !from.slot->refusal.empty()) {
        fail(where_, from.slot->refusal);
    }
    std::map<std::uint32_t, Code> registers;
    const auto registerAt = [&](std::uint32_t offset) {
        Code& code = registers[offset / registerBytes];
        if (!code.empty()) {
            return code;
        }
        usedBuffers_.insert(from.slot->buffer);
        const Resource& buffer = resources_.list[from.slot->buffer];
        const std::string data = identifier(buffer, from.slot->buffer, wholeArray) + ".data[";
        const std::uint32_t count = buffer.reflection.size / registerBytes;
        Code read = concat(data, offset / registerBytes, "]");
        if (!from.dynamic.empty()) {
            const Code index =
                temporary(Type::of(Scalar::Uint), concat(from.dynamic, " + ", offset / registerBytes, "u"));
            read = concat("mix(uvec4(0), ", data, "min(", index, ", ", count - 1, "u)], bvec4(", index, " < ", count,
                          "u))");
        }
        return code = temporary(Type::vector(Scalar::Uint, 4), read);
    };
    const auto letter = [](std::uint32_t offset) { return "xyzw"[offset % registerBytes / 4]; };

    const auto inFirst = [&](std::uint32_t offset) { return offset / registerBytes == offsets[0] / registerBytes; };
    if (type.isNumeric() && !type.isMatrix() && std::ranges::all_of(offsets, inFirst)) {
        Code words = registerAt(offsets[0]) + '.';
        std::ranges::transform(offsets, std::back_inserter(words), letter);
        return fromWords(words, type.scalar, type.columns);
    }
    Codes parts;
    std::uint32_t objects = 0;
    for (const Type& part : type.flatten()) {
        if (part.isObject()) {
            for (const std::uint32_t first : from.object.candidates) {
                facts_.storedObjects.insert(first + objects);
            }
            parts.push_back(concat("(", from.object.code, " + ", objects++, ")"));
        } else {
            const std::uint32_t offset = offsets[parts.size() - objects];
            parts.push_back(fromWords(registerAt(offset) + '.' + letter(offset), part.scalar, 1));
        }
    }
    return assemble(type, parts);
}

Code Emitter::loadBuffer(const Place& from) {
    const Type type = typeOf(from);
    const std::vector<std::uint32_t> offsets = offsetsOf(from);
    const Code base = stable(Type::of(Scalar::Uint), from.dynamic);
    if (offsets.empty()) {
        return zero(type);
    }
    return temporary(type, choose(from.object, zero(type), [&](std::uint32_t index) {
                         const std::string buffer = resourceName(index);
                         Codes parts;
                         for (const Type& part : type.flatten()) {
                             parts.push_back(fromWords(
                                 concat(buffer, ".data[", wordAt(base, offsets[parts.size()]), "]"), part.scalar, 1));
                         }
                         return concat("(", inRange(buffer, wordAt(base, std::ranges::max(offsets)), from.guard), " ? ",
                                       assemble(type, parts), " : ", zero(type), ")");
                     }));
}

void Emitter::storeBuffer(const Place& to, const Code& value) {
    const std::vector<Type> types = typeOf(to).flatten();
    const std::vector<std::uint32_t> offsets = offsetsOf(to);
    const Code base = stable(Type::of(Scalar::Uint), to.dynamic);
    const Codes parts = split(typeOf(to), value);
    if (parts.empty()) {
        return;
    }
    perform(to.object, [&](std::uint32_t index) {
        const std::string buffer = resourceName(index);
        Code writes;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            writes +=
                concat(buffer, ".data[", wordAt(base, offsets[i]), "] = ", toWord(parts[i], types[i].scalar), ", ");
        }
        return concat("(", writeGuard(inRange(buffer, wordAt(base, std::ranges::max(offsets)), to.guard)), " ? (",
                      writes, "0) : 0)");
    });
}

Code Emitter::bufferMethod(const Expr& expr) {
    const Type word = Type::of(Scalar::Uint);
    const Type& type = expr.operands[0]->type;

    const ObjectRef ref = type.is(ObjectKind::Stream) ? ObjectRef{} : object(*expr.operands[0]);
    const Codes inputs = values(expr, 1, 1 + expr.indices[0]);
    if (type.is(ObjectKind::Stream)) {
        requireStage(ShaderStage::Geometry, expr.name);
        effect(expr.name == "Append" ? concat("appendVertex(", inputs[0], ")") : "EndPrimitive()");
        return {};
    }
    if (expr.name == "GetDimensions" || expr.name == "Length") {
        const Code bytes = choose(
            ref, "0u", [&](auto index) { return concat("(uint(", resourceName(index), ".data.length()) * 4u)"); });
        const std::uint32_t stride = type.element ? sizeOf(*type.element, Packing::Structured) : 1;
        Code count = concat("(", bytes, " / ", stride, "u)");
        if (expr.name == "Length") {
            return count;
        }
        storeResult(*expr.operands[1], count, word);
        if (type.element) {
            storeResult(*expr.operands[2], concat(stride, "u"), word);
        }
        return {};
    }
    Place at{.kind = Place::Kind::Buffer, .type = word, .object = ref, .dynamic = temporary(word, inputs[0] + " >> 2")};
    if (expr.name.starts_with("Interlocked")) {
        at.type = expr.operands[2]->type;
        atomic(expr, at, {inputs.begin() + 1, inputs.end()}, 1 + inputs.size());
        return {};
    }
    // Each word of a raw buffer is in or out of range by itself.
    const bool loads = expr.name.starts_with("Load");
    Codes words = loads ? Codes(expr.type.columns) : split(expr.operands[2]->type, inputs[1]);
    for (Code& each : words) {
        if (loads) {
            each = loadBuffer(at);
        } else {
            storeBuffer(at, each);
        }
        at.offset += 4;
    }
    return loads ? assemble(expr.type, words) : "";
}

/// `resultAt` is the operand that receives the old value, if there are that many.
void Emitter::atomic(const Expr& expr, const Place& target, const Codes& inputs, std::size_t resultAt) {
    const Type type = Type::of(target.type.scalar);
    const std::string operation = atomicName(expr.name);
    Codes arguments;
    for (const Code& input : inputs) {
        const Code code = stable(type, input);
        arguments.push_back(target.kind == Place::Kind::Buffer ? toWord(code, type.scalar) : code);
    }
    const auto guarded = [&](const Code& guard, const Code& action) {
        return guard.empty() ? action : concat("(", writeGuard(guard), " ? ", action, " : ", zero(type), ")");
    };
    const auto onBuffer = [&](std::uint32_t index) {
        const std::string buffer = resourceName(index);
        const Code at = wordAt(target.dynamic, offsetsOf(target)[0]);
        Code action = concat("atomic", operation, "(", buffer, ".data[", at, "], ", join(arguments), ")");
        if (storage(type.scalar) == Scalar::Int && (operation == "Min" || operation == "Max")) {
            // The words are unsigned, so a signed comparison is retried until no other thread comes between.
            const std::string helper = concat("signed", operation, index);
            if (declared_.insert(helper).second) {
                functions_ +=
                    concat("uint ", helper, "(uint at, uint given) {\nuint seen = atomicOr(", buffer,
                           ".data[at], 0u);\nwhile (int(given) ", operation == "Min" ? "<" : ">",
                           " int(seen)) {\nuint found = atomicCompSwap(", buffer,
                           ".data[at], seen, given);\nif (found == seen) break;\nseen = found;\n}\nreturn seen;\n}\n");
            }
            action = concat(helper, "(", at, ", ", arguments[0], ")");
        }
        return guarded(inRange(buffer, at, target.guard), fromWords(action, type.scalar, 1));
    };
    const auto onTexel = [&](std::uint32_t index) {
        noteTexelRead(index);
        return guarded(texelInRange(index, target.code), concat("imageAtomic", operation, "(", resourceName(index),
                                                                ", ", target.code, ", ", join(arguments), ")"));
    };
    Code old;
    if (isFloating(type.scalar) && target.kind != Place::Kind::Buffer) {
        fail(expr.where,
             "exchanging a float is not supported outside a buffer; hold it as a uint, with asuint and asfloat");
    }
    if (target.kind == Place::Kind::Buffer) {
        old = choose(target.object, zero(type), onBuffer);
    } else if (target.kind == Place::Kind::Texel) {
        old = choose(target.object, zero(type), onTexel);
    } else if (target.shared) {
        Codes scalars;
        splitInto(target.type, target.code, scalars);
        old = guarded(target.guard,
                      concat("atomic", operation, "(", scalars[target.swizzle.empty() ? 0 : target.swizzle[0]], ", ",
                             join(arguments), ")"));
    } else {
        fail(expr.where, "'", expr.name, "' works on an int or uint that is groupshared or in a writable resource");
    }
    old = temporary(type, old);
    if (resultAt < expr.operands.size()) {
        storeResult(*expr.operands[resultAt], old, type);
    }
}

}  // namespace tern::compiler
