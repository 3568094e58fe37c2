#include "compiler/glsl/emitter.hpp"
#include "compiler/hlsl/constants.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

using Code = Emitter::Code;

/// What a texture's texels are read and written as.
Scalar texelScalar(const Type& texture) {
    return texture.element->scalar == Scalar::Bool ? Scalar::Uint : storage(texture.element->scalar);
}

Code below(const Code& position, const Code& size, std::uint32_t count) {
    return concat("all(lessThan(uvec", count, "(", position, "), uvec", count, "(", size, ")))");
}

/// A call of one of the Sample or Gather methods, with its arguments as code.
struct Sampling {
    std::string_view method;
    const ObjectClass& texture;
    Code position{};
    Emitter::Codes extras{};  ///< The bias, level, gradients or reference.
    Emitter::Codes offsets{};
    bool fixedOffset = true;

    [[nodiscard]] bool compares() const { return method.find("Cmp") != std::string_view::npos; }
    [[nodiscard]] Code direction() const { return concat("vec", texture.axes(), "(", position, ")"); }

    [[nodiscard]] Code moved(const Code& sampler, const Code& offset, const Code& level) const {
        const Code axes = concat("vec", texture.axes(), "(");
        const Code shift = concat(axes, offset, ") / ", axes, "textureSize(", sampler, ", int(", level, ")))");
        return concat("(", position, " + ", texture.isArray() ? concat("vec3(", shift, ", 0)") : shift, ")");
    }

    [[nodiscard]] Code gather(const Code& sampler) const {
        const int channel = method.ends_with("Green")   ? 1
                            : method.ends_with("Blue")  ? 2
                            : method.ends_with("Alpha") ? 3
                                                        : 0;
        const auto once = [&](const Code& offset) {
            // Not every device takes an offset that varies, so that moves the position instead.
            const bool passed = !offset.empty() && fixedOffset;
            return concat("textureGather", passed ? "Offset(" : "(", sampler, ", ",
                          fixedOffset ? position : moved(sampler, offset, "0"), compares() ? ", " + extras[0] : "",
                          passed ? ", " + offset : "", compares() ? "" : concat(", ", channel), ")");
        };
        if (offsets.size() < 4) {
            return once(offsets.empty() ? "" : offsets[0]);
        }
        Emitter::Codes corners;
        for (std::size_t i = 0; i < 4; ++i) {
            corners.push_back(once(offsets[i]) + '.' + "xyzw"[i]);
        }
        return join(corners);
    }

    [[nodiscard]] Code plain(const Code& sampler, std::string_view how, const Code& at, Emitter::Codes more,
                             const Code& offset) const {
        Emitter::Codes arguments{sampler, at};
        if (compares() && texture.coordinates() == 4) {
            // GLSL cannot choose the level of a cube array that is compared.
            return concat("texture(", sampler, ", ", at, ", ", extras[0], ")");
        }
        if (compares()) {
            arguments[1] = concat("vec", texture.coordinates() + 1, "(", at, ", ", extras[0], ")");
            if (how == "Lod" && texture.shape != "2D") {
                // Nor that of any other but by gradients, which here are those of the level.
                const Code step =
                    more[0] == "0.0" ? "0.0" : concat("exp2(", more[0], ") / float(textureSize(", sampler, ", 0).x)");
                how = "Grad";
                more = {concat("vec", texture.axes(), "(", step, texture.axes() == 2 ? ", 0)" : ", 0, 0)"),
                        concat("vec", texture.axes(), "(0)")};
            } else if (how.empty() && !offset.empty() && texture.isArray()) {
                how = "Grad";
                more = {concat("dFdxCoarse(", direction(), ")"), concat("dFdyCoarse(", direction(), ")")};
            }
        }
        arguments.insert(arguments.end(), more.begin(), more.end());
        if (!offset.empty()) {
            arguments.insert(arguments.end() - (how.empty() ? std::ssize(more) : 0), offset);
        }
        return concat("texture", how, offset.empty() ? "(" : "Offset(", join(arguments), ")");
    }

    [[nodiscard]] Code filter(const Code& sampler) const {
        const bool levelZero = method == "SampleCmpLevelZero";
        const std::string_view how = levelZero || method == "SampleLevel" ? "Lod"
                                     : method == "SampleGrad"             ? "Grad"
                                                                          : "";
        const Emitter::Codes more = levelZero ? Emitter::Codes{"0.0"} : compares() ? Emitter::Codes{} : extras;
        if (fixedOffset) {
            return plain(sampler, how, position, more, offsets.empty() ? "" : offsets[0]);
        }
        // An offset that is constant only once its loop is unrolled cannot be GLSL's, so it moves the position, by
        // texels of each level that is read.
        const Code size = concat("vec", texture.axes(), "(textureSize(", sampler, ", 0))");
        Code top = plain(sampler, how, moved(sampler, offsets[0], "0"), more, "");
        if (levelZero) {
            return top;
        }
        const Code wanted = how == "Lod"    ? extras[0]
                            : how == "Grad" ? concat("log2(max(length(", extras[0], " * ", size, "), length(",
                                                     extras[1], " * ", size, ")))")
                                            : concat("textureQueryLod(", sampler, ", ", direction(), ").",
                                                     method == "SampleBias" ? "y + " + extras[0] : "x");
        const Code level = concat("clamp(", wanted, ", 0.0, float(textureQueryLevels(", sampler, ") - 1))");
        const auto at = [&](const Code& whole) {
            return plain(sampler, "Lod", moved(sampler, offsets[0], whole), {whole}, "");
        };
        const Code blend = concat("mix(", at("floor(mipLevel)"), ", ", at("ceil(mipLevel)"), ", fract(mipLevel))");
        return concat("(mipLevel = ", level, ", mix(", blend, ", ", top, ", ", compares() ? "bool" : "bvec4",
                      "(mipLevel == 0.0)))");
    }
};

}  // namespace

Code Emitter::texelResult(const Code& texel, const Type& texture) {
    return convertValue(texel, Type::vector(texelScalar(texture), 4), *texture.element);
}

Code Emitter::texelInRange(std::uint32_t objectIndex, const Code& position) {
    return below(position, concat("imageSize(", resourceName(objectIndex), ")"),
                 resources_.objects[objectIndex].type.object->coordinates());
}

void Emitter::noteTexelRead(std::uint32_t objectIndex) {
    Resource& resource = resources_.list[resources_.objects[objectIndex].resource];
    if (resource.type.element->columns > 1) {
        fail(where_, "'", resource.reflection.name,
             "' is read, but Direct3D 11 reads a writable texture only if it holds one float, "
             "int or uint; read from a second, read-only texture");
    }
    resource.reflection.readsTexels = true;
}

/// Out of range, a load gives zeros. `level` is the sample of a multisampled texture.
Code Emitter::fetch(const ObjectRef& ref, const Type& texture, const Code& position, const Code& level) {
    const ObjectClass& kind = *texture.object;
    const Type texel = Type::vector(texelScalar(texture), 4);
    const Code code = choose(ref, zero(texel), [&](std::uint32_t index) {
        const std::string name = resourceName(index);
        if (kind.writable) {
            noteTexelRead(index);
            return concat("(", texelInRange(index, position), " ? imageLoad(", name, ", ", position,
                          ") : ", zero(texel), ")");
        }
        const bool multisampled = kind.isMultisampled();
        const Code count = concat(multisampled ? "textureSamples(" : "textureQueryLevels(", name, ")");
        const Code size = concat("textureSize(", name, multisampled ? "" : ", " + level, ")");
        return concat("(", level == "0" ? "" : concat("uint(", level, ") < uint(", count, ") && "),
                      below(position, size, kind.coordinates()), " ? texelFetch(", name, ", ", position, ", ", level,
                      ") : ", zero(texel), ")");
    });
    return texelResult(temporary(texel, code), texture);
}

void Emitter::storeTexel(const Place& to, const Code& value) {
    if (!to.swizzle.empty() && to.swizzle.size() != to.type.columns) {
        fail(where_, "a texel must be written whole");
    }
    const Scalar scalar = to.type.scalar == Scalar::Bool ? Scalar::Uint : to.type.scalar;
    const Codes given = split(typeOf(to), value);
    // Microsoft's compiler fills the channels that the type lacks with its first.
    Codes channels(4);
    for (std::size_t i = 0; i < given.size(); ++i) {
        channels[to.swizzle.empty() ? i : to.swizzle[i]] = convertVector(given[i], to.type.scalar, scalar, 1);
    }
    std::fill(channels.begin() + to.type.columns, channels.end(), channels[0]);
    const Code texel = assemble(Type::vector(scalar, 4), channels);
    perform(to.object, [&](std::uint32_t index) {
        return concat("(", writeGuard(texelInRange(index, to.code)), " ? (imageStore(", resourceName(index), ", ",
                      to.code, ", ", texel, "), 0) : 0)");
    });
}

Code Emitter::dimensions(const Expr& expr, const ObjectRef& ref, const Codes& arguments) {
    const ObjectClass& kind = *expr.operands[0]->type.object;
    const Type number = Type::of(Scalar::Int);
    const Type sizeType = Type::vector(Scalar::Int, kind.coordinates() - (kind.isCube() ? 1 : 0));
    const Code level = arguments.empty() ? "0" : temporary(number, concat("int(", arguments[0], ")"));
    const auto query = [&](std::string_view function, const Code& rest, const Type& type) {
        return choose(ref, zero(type),
                      [&](auto index) { return concat(function, "(", resourceName(index), rest, ")"); });
    };
    Code size = query(kind.writable ? "imageSize" : "textureSize",
                      kind.writable || kind.isMultisampled() ? "" : ", " + level, sizeType);
    if (expr.name == "Length") {
        return convertValue(size, sizeType, expr.type);
    }
    Code count;
    if (kind.isMultisampled() || !arguments.empty()) {
        count = temporary(number, query(kind.isMultisampled() ? "textureSamples" : "textureQueryLevels", "", number));
        size = concat("(uint(", level, ") < uint(", count, ") ? ", size, " : ", zero(sizeType), ")");
    }
    Codes results = split(sizeType, size);
    results.push_back(count);
    for (std::size_t i = 0; 1 + arguments.size() + i < expr.operands.size(); ++i) {
        storeResult(*expr.operands[1 + arguments.size() + i], results[i], number);
    }
    return {};
}

/// The standard patterns, in sixteenths of a pixel. That for n samples starts at index n.
Code Emitter::samplePosition(const ObjectRef& ref, const Code& index) {
    if (declared_.insert("samplePositions").second) {
        const Constant table{0,  0,  0,  0,  4,  4,  -4, -4, -2, -6, 6,  -2, -6, 2,  2,  6,  1, -3, -1, 3,  5, 1,
                             -3, -5, -5, 5,  -7, -1, 3,  7,  7,  -7, 1,  1,  -1, -3, -3, 2,  4, -1, -5, -2, 2, 5,
                             5,  3,  3,  -5, -2, 6,  0,  -7, -4, -6, -6, 4,  -8, 0,  7,  -4, 6, 7,  -7, -8};
        globals_ +=
            concat("const vec2 samplePositions[32] = ", literal(Type::array(Type::vector(Scalar::Float, 2), 32), table),
                   ";\n");
    }
    const Type number = Type::of(Scalar::Uint);
    const Code count = temporary(
        number, choose(ref, "0u", [&](auto each) { return concat("uint(textureSamples(", resourceName(each), "))"); }));
    return expand("(samplePositions[uint($0) < $1 ? min($1 + uint($0), 31u) : 0u] / 16.0)", number,
                  {Type::of(Scalar::Int), number}, {index, count});
}

Code Emitter::sample(const Expr& expr, const ObjectRef& ref) {
    const Type& texture = expr.operands[0]->type;
    const ObjectRef sampler = object(*expr.operands[1]);
    const Codes arguments = values(expr, 2);
    Sampling call{expr.name, *texture.object, stable(expr.operands[2]->type, arguments[0])};
    const bool gathers = expr.name.starts_with("Gather");
    for (std::size_t i = 1; i < arguments.size(); ++i) {
        const Expr& operand = *expr.operands[i + 2];
        const Constant* fixed = constantOf(operand);
        if (isFloating(operand.type.scalar)) {
            call.extras.push_back(stable(operand.type, arguments[i]));
        } else if (fixed != nullptr &&
                   std::ranges::all_of(*fixed, [](double each) { return each >= -8 && each <= 7; })) {
            call.offsets.push_back(arguments[i]);
        } else if (gathers) {
            // Only the low six bits count.
            call.offsets.push_back(
                temporary(operand.type, concat("bitfieldExtract(", temporary(operand.type, arguments[i]), ", 0, 6)")));
            call.fixedOffset = false;
        } else if (fixed != nullptr) {
            fail(operand.where, "a texel offset must be from -8 to 7");
        } else {
            call.offsets.push_back(stable(operand.type, arguments[i]));
            call.fixedOffset = false;
        }
    }
    if (!call.fixedOffset && declared_.insert("mipLevel").second) {
        globals_ += "float mipLevel;\n";
    }
    if (gathers && call.compares() && !isOneOf(expr.name, {"GatherCmp", "GatherCmpRed"})) {
        fail(expr.where, "'", expr.name, "' is not supported: a depth texture has only red");
    }
    const bool queriesLevel = expr.name.starts_with("Calculate");
    if (queriesLevel || isOneOf(expr.name, {"Sample", "SampleBias", "SampleCmp"})) {
        requireStage(ShaderStage::Pixel, expr.name);
        facts_.derivatives = true;
    }

    const bool single = queriesLevel || (call.compares() && !gathers);
    const Type raw = single ? Type::of(Scalar::Float) : Type::vector(texelScalar(texture), 4);
    const std::string prefix = typeName(raw).substr(0, isFloating(raw.scalar) ? 0 : 1);
    const Code code = choose(ref, zero(raw), [&](std::uint32_t image) {
        resources_.list[resources_.objects[image].resource].reflection.comparison |= call.compares();
        return choose(sampler, zero(raw), [&](std::uint32_t state) {
            const Code pair = concat(prefix, "sampler", texture.object->shape, call.compares() ? "Shadow(" : "(",
                                     resourceName(image), ", ", resourceName(state), ")");
            if (queriesLevel) {
                // GLSL's own clamped level is rounded when the sampler does not blend levels.
                const Code level = concat("textureQueryLod(", pair, ", ", call.position, ").y");
                return expr.name.ends_with("Unclamped")
                           ? level
                           : concat("clamp(", level, ", 0.0, float(textureQueryLevels(", pair, ") - 1))");
            }
            return gathers ? concat(typeName(raw), "(", call.gather(pair), ")") : call.filter(pair);
        });
    });
    return convertValue(temporary(raw, code), raw, expr.type);
}

Code Emitter::textureMethod(const Expr& expr) {
    const Type& texture = expr.operands[0]->type;
    const ObjectRef ref = object(*expr.operands[0]);
    if (!isOneOf(expr.name, {"Load", "Length", "GetDimensions", "GetSamplePosition"})) {
        return sample(expr, ref);
    }
    const Codes arguments = values(expr, 1, 1 + expr.indices[0]);
    if (expr.name == "GetDimensions" || expr.name == "Length") {
        return dimensions(expr, ref, arguments);
    }
    if (expr.name == "GetSamplePosition") {
        return samplePosition(ref, arguments[0]);
    }
    const ObjectClass& kind = *texture.object;
    const Type positionType = Type::vector(Scalar::Int, kind.coordinates());
    const Code given = temporary(expr.operands[1]->type, arguments[0]);
    const Code level = kind.writable           ? "0"
                       : kind.isMultisampled() ? stable(Type::of(Scalar::Int), arguments[1])
                                               : given + '.' + "xyzw"[kind.coordinates()];
    Code position = concat(typeName(positionType), "(", given, ")");
    if (arguments.size() > (kind.isMultisampled() ? 2U : 1U)) {
        position += concat(" + ", typeName(positionType), "(", arguments.back(), kind.isArray() ? ", 0)" : ")");
    }
    return fetch(ref, texture, temporary(positionType, position), level);
}

}  // namespace tern::compiler
