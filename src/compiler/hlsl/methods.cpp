#include "compiler/hlsl/expressions.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

/// One way to call a method.
struct Form {
    std::vector<Type> inputs{};
    std::size_t outputs = 0;  ///< Each receives a uint.
    Type result{};
};

using Forms = std::vector<Form>;

Type uints(std::uint32_t count = 1) {
    return Type::of(Scalar::Uint, count);
}

Type samplerType(bool comparison) {
    return {.kind = Type::Kind::Object,
            .object = findObjectClass(comparison ? "SamplerComparisonState" : "SamplerState")};
}

/// The form alone, and with each count of offsets after its inputs.
Forms withOffsets(const Form& form, const ObjectClass& texture, std::initializer_list<std::size_t> counts) {
    Forms forms{form};
    if (!texture.isCube() && !texture.writable) {
        for (const std::size_t count : counts) {
            std::vector<Type>& inputs = forms.emplace_back(form).inputs;
            inputs.insert(inputs.end(), count, Type::of(Scalar::Int, texture.axes()));
        }
    }
    return forms;
}

Forms samplingForms(const Type& type, std::string_view name) {
    const ObjectClass& texture = *type.object;
    const Type number = Type::of(Scalar::Float);
    const Type direction = Type::of(Scalar::Float, texture.axes());
    const bool compares = name.find("Cmp") != std::string_view::npos;
    if (texture.shape == "3D" && (compares || name.starts_with("Gather"))) {
        return {};
    }
    Form form{{samplerType(compares), Type::of(Scalar::Float, texture.coordinates())}, 0, *type.element};
    if (name == "CalculateLevelOfDetail" || name == "CalculateLevelOfDetailUnclamped") {
        return {{{samplerType(false), direction}, 0, number}};
    }
    if (compares || name == "SampleBias" || name == "SampleLevel") {
        form.inputs.push_back(number);
    } else if (name == "SampleGrad") {
        form.inputs.insert(form.inputs.end(), 2, direction);
    }
    if (name.starts_with("Gather") && isOneOf(name.substr(compares ? 9 : 6), {"", "Red", "Green", "Blue", "Alpha"})) {
        form.result = Type::vector(type.element->scalar, 4);
        return withOffsets(form, texture, {1, 4});
    }
    if (!isOneOf(name, {"Sample", "SampleBias", "SampleLevel", "SampleGrad", "SampleCmp", "SampleCmpLevelZero"}) ||
        !isFloating(type.element->scalar)) {
        return {};
    }
    form.result = compares ? number : form.result;
    return withOffsets(form, texture, {1});
}

Forms textureForms(const Type& type, std::string_view name) {
    const ObjectClass& texture = *type.object;
    const bool hasMips = !texture.writable && !texture.isMultisampled();
    const std::uint32_t sizes = texture.coordinates() - (texture.isCube() ? 1 : 0);
    if (name == "Length") {
        return {{{}, 0, uints(sizes)}};
    }
    if (name == "GetDimensions") {
        Forms forms{{{}, sizes + (texture.isMultisampled() ? 1 : 0)}};
        if (hasMips) {
            forms.push_back({{uints()}, sizes + 1});
        }
        return forms;
    }
    if (name == "Load" && !texture.isCube()) {
        Form form{{Type::of(Scalar::Int, texture.coordinates() + (hasMips ? 1 : 0))}, 0, *type.element};
        if (texture.isMultisampled()) {
            form.inputs.push_back(Type::of(Scalar::Int));
        }
        return withOffsets(form, texture, {1});
    }
    if (name == "GetSamplePosition" && texture.isMultisampled()) {
        return {{{Type::of(Scalar::Int)}, 0, Type::of(Scalar::Float, 2)}};
    }
    return hasMips ? samplingForms(type, name) : Forms();
}

Forms rawBufferForms(const Type& type, std::string_view name) {
    const std::uint32_t words = name.back() >= '2' && name.back() <= '4' ? name.back() - '0' : 1;
    const std::string_view stem = name.substr(0, name.size() - (words > 1 ? 1 : 0));
    if (stem == "Load") {
        return {{{uints()}, 0, uints(words)}};
    }
    if (stem == "Store" && type.object->writable) {
        return {{{uints(), uints(words)}}};
    }
    if (name.starts_with("Interlocked") && isIntrinsic(name) && type.object->writable) {
        const std::vector<Type> inputs(name.starts_with("InterlockedCompare") ? 3 : 2, uints());
        return {{inputs, 0}, {inputs, 1}};
    }
    return name == "GetDimensions" ? Forms{{{}, 1}} : Forms();
}

bool holdsMatrix(const Type& type) {
    const Type& inner = type.innermost();
    return inner.isMatrix() ||
           (inner.isStruct() && std::ranges::any_of(inner.structure->fields, holdsMatrix, &Field::type));
}

Forms formsOf(const Type& type, std::string_view name) {
    switch (type.object->kind) {
    case ObjectKind::Texture:
        return textureForms(type, name);
    case ObjectKind::RawBuffer:
        return rawBufferForms(type, name);
    case ObjectKind::StructuredBuffer:
        return name == "GetDimensions" ? Forms{{{}, 2}} : name == "Length" ? Forms{{{}, 0, uints()}} : Forms();
    case ObjectKind::Stream:
        return name == "Append" ? Forms{{{*type.element}}} : name == "RestartStrip" ? Forms(1) : Forms();
    default:
        return {};
    }
}

}  // namespace

ExprPtr makeMethod(const ExprPtr& object, const std::string& name, const Exprs& arguments, Location where) {
    const Type& type = object->type;
    Expr call = makeNode(Expr::Kind::Method, name, {object}, where);
    if (type.is(ObjectKind::Unsupported)) {
        const bool givesElement =
            type.element && name != "Length" && !name.starts_with("SampleCmp") && !name.starts_with("Calculate");
        return makeRefusal(givesElement ? *type.element : uints(), whyUnsupported(type), where);
    }
    if (type.object->writable && (name == "IncrementCounter" || name == "DecrementCounter")) {
        return makeRefusal(
            uints(), concat("'", name, "' is not supported: Tern has no buffer counters; use InterlockedAdd"), where);
    }
    if (type.is(ObjectKind::StructuredBuffer) && name == "Load" && arguments.size() == 1) {
        Expr element = *makeIndex(object, arguments[0], where);
        element.name = holdsMatrix(element.type) ? "Load" : "";
        return finish(std::move(element));
    }
    std::vector<std::string> counts;
    for (const Form& form : formsOf(type, name)) {
        counts.push_back(concat(form.inputs.size() + form.outputs));
        if (form.inputs.size() + form.outputs != arguments.size()) {
            continue;
        }
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            const bool isInput = i < form.inputs.size();
            // A raw buffer's minimum and maximum are signed when the value is.
            const bool isSigned =
                i == 1 && name.starts_with("InterlockedM") && storage(arguments[i]->type.scalar) == Scalar::Int;
            call.operands.push_back(isInput ? convert(arguments[i], isSigned ? Type::of(Scalar::Int) : form.inputs[i])
                                            : outputArgument(arguments[i], uints()));
        }
        call.type = form.result;
        call.indices = {static_cast<std::uint32_t>(form.inputs.size())};
        call.hasEffects = form.result.isVoid();
        return finish(std::move(call));
    }
    if (counts.empty()) {
        fail(where, type.name(), " has no method '", name, "'");
    }
    fail(where, "'", name, "' of ", type.name(), " takes ", join(counts, " or "), " arguments, not ", arguments.size());
}

}  // namespace tern::compiler
