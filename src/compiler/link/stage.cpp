#include "compiler/link/stage.hpp"

#include "compiler/glsl/system_values.hpp"
#include "compiler/text.hpp"

#include <tern/capabilities.hpp>

#include <charconv>

namespace tern::compiler {
namespace {

constexpr std::size_t maxElements = 128;

Interpolation combine(Interpolation outer, Interpolation inner) {
    return outer == Interpolation{} ? inner : outer;
}

std::vector<Element> elementsOf(const Leaf& leaf) {
    const Type& type = leaf.type.innermost();
    std::vector<std::string> prefixes{""};
    for (const Type* array = &leaf.type; array->isArray(); array = array->element.get()) {
        std::vector<std::string> longer;
        longer.reserve(prefixes.size() * array->length);
        for (std::size_t i = 0; i < prefixes.size() * array->length; ++i) {
            longer.push_back(concat(prefixes[i / array->length], "[", i % array->length, "]"));
        }
        prefixes = std::move(longer);
    }
    // As in memory, a matrix is its columns unless it is row-major.
    const bool byColumn = type.isMatrix() && !type.isRowMajor();
    std::vector<Element> elements;
    for (const std::string& prefix : prefixes) {
        for (std::uint32_t line = 0; line < (byColumn ? type.columns : type.rows); ++line) {
            Element element{leaf, leaf.index + static_cast<std::uint32_t>(elements.size()), prefix};
            for (std::uint32_t i = 0; i < (byColumn ? type.rows : type.columns); ++i) {
                element.parts.push_back(concat(prefix, type.isMatrix() ? concat("[", byColumn ? i : line, "]") : "",
                                               type.columns > 1 ? concat("[", byColumn ? line : i, "]") : ""));
            }
            elements.push_back(std::move(element));
        }
    }
    return elements;
}

/// Returns how many semantic indices the value takes. A struct's own semantic overrides those of its fields.
std::uint32_t collectLeaves(const Leaf& leaf, std::vector<Leaf>& leaves) {
    const Type type = leaf.type;
    const std::string shown =
        leaf.root->name.empty() ? "the result" + leaf.hlslPath : concat("'", leaf.root->name, leaf.hlslPath, "'");
    if (type.objects() > 0 || type.components() > maxElements * 4) {
        fail(leaf.where, shown, " cannot pass between stages: it is ", type.name());
    }
    if (!type.innermost().isStruct()) {
        if (leaf.semantic.empty()) {
            fail(leaf.where, shown, " needs a semantic");
        }
        leaves.push_back(leaf);
        return static_cast<std::uint32_t>(elementsOf(leaf).size());
    }
    std::uint32_t taken = 0;
    for (std::size_t i = 0; i < (type.isArray() ? type.length : type.structure->fields.size()); ++i) {
        Leaf inner = leaf;
        inner.index += taken;
        if (type.isArray()) {
            inner.type = *type.element;
            inner.hlslPath += concat("[", i, "]");
            inner.glslPath += concat("[", i, "]");
        } else {
            const Field& field = type.structure->fields[i];
            inner.type = field.type;
            inner.hlslPath += "." + field.name;
            inner.glslPath += concat(".m", i);
            inner.where = field.where;
            inner.interpolation = combine(leaf.interpolation, field.interpolation);
            if (leaf.semantic.empty()) {
                setSemantic(inner, field.semantic);
            }
        }
        taken += collectLeaves(inner, leaves);
    }
    return taken;
}

void addOutputs(Signature& outputs, const Variable& root, const Type& type) {
    for (const Leaf& leaf : leavesOf(root, type)) {
        for (const Element& element : elementsOf(leaf)) {
            if (outputs.find(element.name()) != nullptr) {
                fail(leaf.where, "two outputs have the semantic ", element.name());
            }
        }
        outputs.add(leaf);
    }
}

void addInputs(Stage& stage, const Variable& parameter) {
    if (isPerVertex(stage, parameter)) {
        if (stage.kind == ShaderStage::Hull && parameter.type.is(ObjectKind::OutputPatch)) {
            return;
        }
        if (stage.inputVertices != 0 && stage.inputVertices != parameter.type.length) {
            fail(parameter.where, "the inputs disagree on the number of vertices");
        }
        stage.inputVertices = parameter.type.length;
        stage.primitive = parameter.primitive.empty() ? stage.primitive : parameter.primitive;
        for (const Leaf& leaf : leavesOf(parameter, *parameter.type.element)) {
            stage.inputs.add(leaf);
        }
        return;
    }
    for (const Leaf& leaf : leavesOf(parameter, parameter.type)) {
        if (findSystemInput(stage.kind, leaf.semantic) != nullptr) {
            stage.systemInputs.add(leaf);
        } else if (stage.kind == ShaderStage::Domain) {
            stage.patchConstants.add(leaf);
        } else if (hasAny(stage.kind, ShaderStage::Vertex | ShaderStage::Pixel) &&
                   leaf.semantic != "SV_INNERCOVERAGE") {
            stage.inputs.add(leaf);
        } else {
            fail(leaf.where, "a ", stageName(stage.kind), " shader has no input ", leaf.semantic);
        }
    }
}

void addSignatures(Stage& stage, const Function& function, Signature& outputs) {
    addOutputs(outputs, function.result, function.result.type);
    for (const Variable* parameter : function.parameters) {
        if (parameter->type.is(ObjectKind::Stream)) {
            if (stage.stream != nullptr || stage.kind != ShaderStage::Geometry) {
                fail(parameter->where, "only a geometry shader has a stream, and only one: Tern has no stream output");
            }
            stage.stream = parameter;
            addOutputs(outputs, *parameter, *parameter->type.element);
        } else if (!isUniform(*parameter)) {
            if (parameter->in) {
                addInputs(stage, *parameter);
            }
            if (parameter->out) {
                addOutputs(outputs, *parameter, parameter->type);
            }
        }
    }
}

const Attribute& requireAttribute(const Stage& stage, std::string_view name) {
    const Attribute* attribute = stage.function->attribute(upperCase(name));
    if (attribute == nullptr) {
        fail(stage.function->where, "the ", stageName(stage.kind), " shader '", userName(stage), "' needs a [", name,
             "] attribute");
    }
    return *attribute;
}

std::uint32_t numberAttribute(const Stage& stage, std::string_view name, std::uint32_t most, std::size_t at = 0) {
    const Attribute& attribute = requireAttribute(stage, name);
    if (at >= attribute.numbers.size() || !(attribute.numbers[at] >= 1 && attribute.numbers[at] <= most)) {
        fail(attribute.where, "argument ", at + 1, " of [", name, "] must be a constant from 1 to ", most);
    }
    return static_cast<std::uint32_t>(attribute.numbers[at]);
}

std::string wordAttribute(const Stage& stage, std::string_view name, const std::vector<std::string>& choices) {
    const Attribute& attribute = requireAttribute(stage, name);
    for (const std::string& choice : choices) {
        if (!attribute.strings.empty() && upperCase(attribute.strings[0]) == upperCase(choice)) {
            return choice;
        }
    }
    fail(attribute.where, "[", name, "] takes one of ", join(choices));
}

void readHull(Stage& stage, const Module& module) {
    stage.partitioning = wordAttribute(stage, "partitioning", {"integer", "fractional_even", "fractional_odd", "pow2"});
    stage.primitive = wordAttribute(stage, "outputtopology", {"point", "line", "triangle_cw", "triangle_ccw"});
    const Attribute& named = requireAttribute(stage, "patchconstantfunc");
    stage.patchFunction = &findFunction(module, join(named.strings), "patch constant function", named.where);
    addSignatures(stage, *stage.patchFunction, stage.patchConstants);
    stage.outputVertices = numberAttribute(stage, "outputcontrolpoints", 32);
    const std::uint32_t edges = stage.domain == "tri" ? 3 : stage.domain == "quad" ? 4 : 2;
    if (stage.patchConstants.find(concat("SV_TESSFACTOR", edges - 1)) == nullptr ||
        stage.patchConstants.find(concat("SV_TESSFACTOR", edges)) != nullptr ||
        (edges > 2 && stage.patchConstants.find(concat("SV_INSIDETESSFACTOR", edges - 3)) == nullptr) ||
        stage.patchConstants.find(concat("SV_INSIDETESSFACTOR", edges - 2)) != nullptr) {
        fail(stage.patchFunction->where, "the domain \"", stage.domain, "\" takes ", edges, " SV_TessFactor and ",
             edges - 2, " SV_InsideTessFactor values");
    }
    for (const Variable* parameter : stage.patchFunction->parameters) {
        if (parameter->type.is(ObjectKind::OutputPatch) &&
            parameter->type != Type::array(stage.function->result.type, stage.outputVertices)) {
            fail(parameter->where,
                 "the OutputPatch must hold what the hull shader returns, once for each control point");
        }
    }
}

void readGeometry(Stage& stage) {
    const std::string& primitive = stage.primitive;
    const std::uint32_t corners = primitive.starts_with("tri") ? 3 : primitive.starts_with("line") ? 2 : 1;
    if (stage.stream == nullptr || primitive.empty() ||
        stage.inputVertices != corners * (primitive.ends_with("adj") ? 2 : 1)) {
        fail(stage.function->where,
             "a geometry shader takes a stream, and an array with one element for each vertex of "
             "a point, line, triangle, lineadj or triangleadj");
    }
    stage.outputVertices = numberAttribute(stage, "maxvertexcount", 1024);
    stage.instances = stage.function->attribute("INSTANCE") != nullptr ? numberAttribute(stage, "instance", 32) : 1;
}

void readCompute(Stage& stage) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
        stage.threads[axis] = numberAttribute(stage, "numthreads", axis == 2 ? 64 : 1024, axis);
    }
    if (stage.threads[0] * stage.threads[1] * stage.threads[2] > 1024) {
        fail(stage.function->where, "a group has at most 1024 threads");
    }
}

void checkOutput(const Stage& stage, const Element& output) {
    const std::string& semantic = output.leaf.semantic;
    const bool allowed =
        stage.kind == ShaderStage::Pixel
            ? (semantic == "SV_TARGET" && output.index < maxColorTargets) ||
                  isOneOf(semantic, {"SV_DEPTH", "SV_DEPTHGREATEREQUAL", "SV_DEPTHLESSEQUAL", "SV_COVERAGE"})
            : stage.kind != ShaderStage::Compute;
    if (!allowed) {
        fail(output.leaf.where, "a ", stageName(stage.kind), " shader has no output ", output.name());
    }
}

}  // namespace

const Element* Signature::find(std::string_view name) const {
    const auto found = std::ranges::find(elements, name, &Element::name);
    return found == elements.end() ? nullptr : &*found;
}

void Signature::add(const Leaf& leaf) {
    leaves.push_back(leaf);
    const std::vector<Element> added = elementsOf(leaf);
    elements.insert(elements.end(), added.begin(), added.end());
    if (elements.size() > maxElements) {
        fail(leaf.where, "a stage has more than ", maxElements, " inputs or outputs");
    }
}

void setSemantic(Leaf& leaf, const std::string& semantic) {
    const std::size_t digits = semantic.find_last_not_of("0123456789") + 1;
    leaf.semantic = upperCase(semantic.substr(0, digits));
    leaf.index = 0;
    std::from_chars(semantic.data() + digits, semantic.data() + semantic.size(), leaf.index);
}

std::string declareLeaf(const Leaf& leaf, const std::string& name) {
    const Interpolation& mode = leaf.interpolation;
    const Type& inner = leaf.type.innermost();
    return concat(mode.flat ? "nointerpolation " : "", mode.noPerspective ? "noperspective " : "",
                  mode.centroid ? "centroid " : "", mode.sample ? "sample " : "",
                  !inner.isMatrix()    ? ""
                  : inner.isRowMajor() ? "row_major "
                                       : "column_major ",
                  leaf.type.name(name), " : ", leaf.name());
}

std::vector<Leaf> leavesOf(const Variable& root, const Type& type) {
    Leaf leaf{.root = &root, .type = type, .interpolation = root.interpolation, .where = root.where};
    setSemantic(leaf, root.semantic);
    std::vector<Leaf> leaves;
    if (!type.isVoid()) {
        collectLeaves(leaf, leaves);
    }
    return leaves;
}

const Function& findFunction(const Module& module, const std::string& name, std::string_view role, Location where) {
    const Function* found = nullptr;
    std::vector<std::string> names;
    for (const Function& function : module.functions) {
        if (function.body && !function.isMethod) {
            found = function.name == name ? &function : found;
            names.push_back(function.name);
        }
    }
    if (found == nullptr) {
        constexpr std::ptrdiff_t shown = 12;
        names.erase(names.begin(), names.end() - std::min(shown, std::ssize(names)));
        fail(where, "the ", role, " '", name, "' is not defined", names.empty() ? "" : "; the functions include ",
             join(names));
    }
    return *found;
}

bool isPerVertex(const Stage& stage, const Variable& parameter) {
    return parameter.type.isArray() && (parameter.type.object != nullptr || stage.kind == ShaderStage::Geometry);
}

std::string_view stageName(ShaderStage stage) {
    switch (stage) {
    case ShaderStage::Vertex:
        return "vertex";
    case ShaderStage::Hull:
        return "hull";
    case ShaderStage::Domain:
        return "domain";
    case ShaderStage::Geometry:
        return "geometry";
    case ShaderStage::Pixel:
        return "pixel";
    default:
        return "compute";
    }
}

Stage findStage(const Module& module, ShaderStage kind, const std::string& entry, Location file) {
    Stage stage;
    stage.kind = kind;
    stage.function = &findFunction(module, entry, concat(stageName(kind), " shader"), file);
    addSignatures(stage, *stage.function, stage.outputs);
    for (const Element& output : stage.outputs.elements) {
        checkOutput(stage, output);
    }
    if (hasAny(kind, ShaderStage::Hull | ShaderStage::Domain)) {
        stage.domain = wordAttribute(stage, "domain", {"tri", "quad", "isoline"});
    }
    if (kind == ShaderStage::Hull) {
        readHull(stage, module);
    } else if (kind == ShaderStage::Geometry) {
        readGeometry(stage);
    } else if (kind == ShaderStage::Compute) {
        readCompute(stage);
    }
    return stage;
}

}  // namespace tern::compiler
