#include "compiler/link/wrappers.hpp"

#include "compiler/hlsl/preprocessor.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

/// The signatures that a wrapper has in place of the user's.
struct Wrapping {
    std::optional<Signature> inputs;
    std::optional<Signature> outputs;
    const Stage* hull = nullptr;  ///< For a domain shader that takes other patches than this stage gives.
};

Interpolation modeOf(const Leaf& leaf) {
    return isFloating(leaf.type.innermost().scalar) ? leaf.interpolation : Interpolation{.flat = true};
}

bool sameLeaf(const Leaf& a, const Leaf& b) {
    return a.name() == b.name() && a.type == b.type &&
           a.type.innermost().isRowMajor() == b.type.innermost().isRowMajor() && modeOf(a) == modeOf(b);
}

/// Registers are given out in order, so a consumer may leave out the end of what it is given.
bool startsWith(const Signature& given, const Signature& taken) {
    return taken.leaves.size() <= given.leaves.size() &&
           std::equal(taken.leaves.begin(), taken.leaves.end(), given.leaves.begin(), sameLeaf);
}

void addMissing(Signature& signature, const Signature& more) {
    for (const Leaf& leaf : more.leaves) {
        if (signature.find(leaf.name()) == nullptr) {
            signature.add(leaf);
        }
    }
}

/// A signature for the stage before `consumer`: what that one takes, then what the rasterizer does.
Signature outputsFor(const Stage& producer, const Stage& consumer) {
    Signature signature;
    addMissing(signature, consumer.inputs);
    for (const Leaf& leaf : producer.outputs.leaves) {
        if (consumer.kind == ShaderStage::Pixel && leaf.semantic.starts_with("SV_") &&
            signature.find(leaf.name()) == nullptr) {
            signature.add(leaf);
        }
    }
    return signature;
}

/// A geometry shader's stream cannot be wrapped, so the pixel shader takes it as it is.
Signature inputsFrom(const Stage& geometry, const Stage& pixel) {
    Signature signature;
    for (Leaf leaf : geometry.outputs.leaves) {
        if (const Element* taken = pixel.inputs.find(leaf.name());
            taken != nullptr && modeOf(taken->leaf) != modeOf(leaf)) {
            // Only values that are interpolated alike share a register.
            if (leaf.type.innermost().columns < 4) {
                fail(taken->leaf.where, leaf.name(), " is interpolated differently at ", describe(leaf.where),
                     "; give both the same modifiers");
            }
            leaf.interpolation = taken->leaf.interpolation;
        }
        signature.add(leaf);
    }
    return signature;
}

std::string fieldName(const Leaf& leaf) {
    return "tern_" + leaf.name();
}

std::string structOf(const std::string& name, const Signature& signature) {
    std::string text = concat("struct ", name, " {\n");
    for (const Leaf& leaf : signature.leaves) {
        text += concat("    ", declareLeaf(leaf, fieldName(leaf)), ";\n");
    }
    return text + "};\n";
}

std::string localName(const Variable& root) {
    return root.name.empty() ? "tern_result" : concat("tern_argument", root.id);
}

std::string zeroed(const Type& type, const std::string& name) {
    return concat("    ", type.name(name), " = (", type.name(), ")0;\n");
}

enum class Direction : std::uint8_t { ToUser, FromUser };

/// Copies, scalar by scalar, between the user's variables and the wrapper's struct `holder`.
std::string copies(const Signature& user, const Signature& own, const std::string& holder, Direction direction,
                   const std::string& subscript = "") {
    std::string text;
    for (const Element& element : user.elements) {
        const Element* match = own.find(element.name());
        for (std::uint32_t i = 0; match != nullptr && i < std::min(element.size(), match->size()); ++i) {
            const std::string theirs =
                concat(localName(*element.leaf.root), subscript, element.leaf.hlslPath, element.parts[i]);
            const std::string ours = concat(holder, subscript, ".", fieldName(match->leaf), match->parts[i]);
            const bool toUser = direction == Direction::ToUser;
            text += concat("    ", toUser ? theirs : ours, " = ", toUser ? ours : theirs, ";\n");
        }
    }
    return text;
}

/// An OutputPatch cannot be filled by hand, so the wrapper calls a copy of the function that takes an array.
std::string copyTakingArray(const Function& function, const std::string& name) {
    std::vector<std::string> parameters;
    parameters.reserve(function.parameters.size());
    for (const Variable* parameter : function.parameters) {
        parameters.push_back(concat(parameter->out ? "inout " : "", parameter->type.name(parameter->name)));
    }
    return concat(function.result.type.name(name), "(", join(parameters), ")", printSource(function.bodyTokens));
}

std::string wrap(const Stage& stage, const Wrapping& wrapping, const std::string& name) {
    const Function& function = *stage.function;
    const bool isDomain = stage.kind == ShaderStage::Domain;
    const Signature& loose = isDomain ? stage.patchConstants : stage.inputs;
    const Signature& outputs = wrapping.outputs ? *wrapping.outputs : stage.outputs;
    Signature inputs = wrapping.inputs ? *wrapping.inputs : loose;
    addMissing(inputs, stage.systemInputs);

    std::string text = concat("#line 1 \"", name, "\"\n");
    std::string callee = function.name;
    std::vector<std::string> parameters;
    std::vector<std::string> arguments;
    std::string body;
    if (!inputs.leaves.empty()) {
        text += structOf(name + "_in", inputs);
        parameters.push_back(name + "_in tern_in");
    }
    for (const Variable* parameter : function.parameters) {
        const bool patch = isPerVertex(stage, *parameter);
        if (isUniform(*parameter) || (patch && wrapping.hull == nullptr)) {
            parameters.push_back(spell(parameter->tokens));
            arguments.push_back(parameter->name);
            continue;
        }
        body += zeroed(parameter->type, arguments.emplace_back(localName(*parameter)));
        if (patch) {
            callee = name + "_body";
            text += structOf(name + "_point", wrapping.hull->outputs) + copyTakingArray(function, callee);
            parameters.push_back(concat("const OutputPatch<", name, "_point, ", stage.inputVertices, "> tern_patch"));
            for (std::uint32_t i = 0; i < stage.inputVertices; ++i) {
                body +=
                    copies(stage.inputs, wrapping.hull->outputs, "tern_patch", Direction::ToUser, concat("[", i, "]"));
            }
        }
    }
    body += copies(loose, inputs, "tern_in", Direction::ToUser);
    body += copies(stage.systemInputs, inputs, "tern_in", Direction::ToUser);
    const Type& result = function.result.type;
    body +=
        concat("    ", result.isVoid() ? "" : result.name("tern_result") + " = ", callee, "(", join(arguments), ");\n");
    const std::string resultName = outputs.leaves.empty() ? "void" : name + "_out";
    if (!outputs.leaves.empty()) {
        text += structOf(resultName, outputs);
        body += concat("    ", resultName, " tern_out = (", resultName, ")0;\n",
                       copies(stage.outputs, outputs, "tern_out", Direction::FromUser), "    return tern_out;\n");
    }
    // Uniform parameters keep the matrix order that they were declared under.
    text += concat("#pragma pack_matrix(", function.bodyTokens[0].rowMajor ? "row" : "column", "_major)\n");
    return concat(text, spell(function.attributeTokens), "\n", resultName, " ", name, "(", join(parameters), ") {\n",
                  body, "}\n");
}

void link(const Stage& producer, Wrapping& before, const Stage& consumer, Wrapping& after) {
    if (producer.kind == ShaderStage::Hull) {
        const auto same = [](const Signature& a, const Signature& b) { return startsWith(a, b) && startsWith(b, a); };
        if (!same(producer.patchConstants, consumer.patchConstants)) {
            after.inputs = producer.patchConstants;
        }
        after.hull = same(producer.outputs, consumer.inputs) ? nullptr : &producer;
        return;
    }
    Signature taken;
    addMissing(taken, consumer.inputs);
    // A geometry shader's SV_PrimitiveID is an ordinary output, which has to be found in its register.
    const bool passesId = producer.kind == ShaderStage::Geometry &&
                          producer.outputs.find("SV_PRIMITIVEID0") != nullptr &&
                          consumer.systemInputs.find("SV_PRIMITIVEID0") != nullptr;
    if (startsWith(producer.outputs, taken) && !passesId) {
        return;
    }
    if (producer.kind == ShaderStage::Geometry) {
        after.inputs = inputsFrom(producer, consumer);
    } else {
        before.outputs = outputsFor(producer, consumer);
    }
}

}  // namespace

std::vector<std::string> wrapEntryPoints(const std::vector<Stage>& stages, const std::set<std::string>& attributesRead,
                                         std::string& hlsl) {
    std::vector<Wrapping> wrappings(stages.size());
    if (stages[0].kind == ShaderStage::Vertex && attributesRead.size() < stages[0].inputs.elements.size()) {
        Signature& inputs = wrappings[0].inputs.emplace();
        for (const Element& element : stages[0].inputs.elements) {
            if (attributesRead.contains(element.name()) && inputs.find(element.name()) == nullptr) {
                inputs.add({.type = Type::of(element.scalar(), element.size()),
                            .semantic = element.leaf.semantic,
                            .index = element.index});
            }
        }
    }
    for (std::size_t i = 1; i < stages.size(); ++i) {
        link(stages[i - 1], wrappings[i - 1], stages[i], wrappings[i]);
    }
    std::vector<std::string> entries;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        const Wrapping& wrapping = wrappings[i];
        if (!wrapping.inputs && !wrapping.outputs && wrapping.hull == nullptr) {
            entries.push_back(stages[i].function->name);
            continue;
        }

        hlsl += wrap(stages[i], wrapping, entries.emplace_back(concat("tern_", stageName(stages[i].kind))));
    }
    return entries;
}

}  // namespace tern::compiler
