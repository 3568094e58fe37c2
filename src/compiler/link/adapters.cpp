#include "compiler/link/adapters.hpp"

#include "compiler/glsl/system_values.hpp"
#include "compiler/hlsl/rewrites.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {

namespace {

constexpr std::string_view layerSemantic = "SV_RENDERTARGETARRAYINDEX";

std::string argumentName(std::size_t index) {
    return concat("tern_argument", index);
}

std::vector<Leaf> inputLeaves(const Function& function) {
    std::vector<Leaf> leaves;
    for (const Variable* parameter : function.parameters) {
        if (parameter->in && !isUniform(*parameter)) {
            std::ranges::copy(leavesOf(*parameter, parameter->type), std::back_inserter(leaves));
        }
    }
    return leaves;
}

std::vector<Leaf> outputLeaves(const Function& function) {
    std::vector<Leaf> leaves = leavesOf(function.result, function.result.type);
    for (const Variable* parameter : function.parameters) {
        if (const bool stream = parameter->type.is(ObjectKind::Stream); stream || parameter->out) {
            std::ranges::copy(leavesOf(*parameter, stream ? *parameter->type.element : parameter->type),
                              std::back_inserter(leaves));
        }
    }
    return leaves;
}

/// Direct3D 9 asks for centroid sampling in the semantic, as in `TEXCOORD1_centroid`.
bool takeCentroidSuffix(Leaf& leaf) {
    constexpr std::string_view suffix = "_CENTROID";
    if (!leaf.semantic.ends_with(suffix)) {
        return false;
    }
    setSemantic(leaf, leaf.semantic.substr(0, leaf.semantic.size() - suffix.size()));
    leaf.interpolation.centroid = true;
    return true;
}

/// Before Shader Model 4, only floats pass between stages.
bool makeFloating(Leaf& leaf, int model) {
    const bool changes = model < 4 && leaf.type.isNumeric() && !isFloating(leaf.type.scalar);
    leaf.type = changes ? leaf.type.with(Scalar::Float) : leaf.type;
    return changes;
}

/// A parameter as it was written, under a name that cannot hide a global from the uniform arguments.
std::string renamed(const Variable& parameter, const std::string& name) {
    std::string text;
    for (const Token& token : parameter.tokens) {
        text += (&token == parameter.nameToken ? name : token.text) + " ";
    }
    return text;
}

/// The parts of an adapter that has a parameter for each input of the user's function, and returns all its outputs.
/// With `out` parameters in their place, Microsoft's compiler fails on some shaders that discard.
class LeafAdapter {
public:
    explicit LeafAdapter(const StageCall& call) : call_(call) {}

    /// Takes the input `own`, and gives the user's leaf `value`, in which `$` stands for it.
    void input(const Leaf& user, const Leaf& own, std::string value = "$") {
        const std::string name = "tern_in_" + own.name();
        const auto same = std::ranges::find(inputs_, own.name(), &Leaf::name);
        if (same == inputs_.end()) {
            inputs_.push_back(own);
        } else if (same->type.components() < own.type.components()) {
            *same = own;
        }
        before_ += concat(placeOf(user), " = (", user.type.name(), ")", value.replace(value.find('$'), 1, name), "; ");
    }

    void constant(const Leaf& user, std::string_view value) { before_ += concat(placeOf(user), " = ", value, "; "); }

    void output(const Leaf& user, const Leaf& own, std::string_view function = "") {
        const std::string name = "tern_" + own.name();
        outputs_ += declareLeaf(own, name) + "; ";
        after_ += concat("tern_out.", name, " = ", function, "(", placeOf(user), "); ");
    }

    void append(const std::string& code) { after_ += code; }

    /// The members of the struct that it returns.
    [[nodiscard]] const std::string& outputs() const { return outputs_; }

    /// Everything after the adapter's name. `returned` is that struct, or `void`.
    [[nodiscard]] std::string text(const std::string& returned) const {
        const Function& function = *call_.function;
        std::vector<std::string> parameters;
        // Direct3D wants the values that the pipeline makes after all others.
        for (const bool system : {false, true}) {
            for (const Leaf& leaf : inputs_) {
                if ((findSystemInput(call_.stage, leaf.semantic) != nullptr) == system) {
                    parameters.push_back(declareLeaf(leaf, "tern_in_" + leaf.name()));
                }
            }
        }
        std::vector<std::string> arguments;
        std::string locals;
        std::size_t uniforms = 0;
        for (const Variable* parameter : function.parameters) {
            if (!isUniform(*parameter)) {
                arguments.push_back(argumentName(arguments.size()));
                locals += concat(parameter->type.name(arguments.back()), " = (", parameter->type.name(), ")0; ");
            } else if (call_.arguments) {
                arguments.push_back((*call_.arguments)[uniforms++]);
            } else {
                parameters.push_back(spellApart(parameter->tokens));
                arguments.push_back(parameter->name);
            }
        }
        const Type& result = function.result.type;
        return concat("(", join(parameters), ") { ", locals, before_,
                      result.isVoid() ? "" : result.name("tern_result") + " = ", function.name, "(", join(arguments),
                      "); ", outputs_.empty() ? "" : concat(returned, " tern_out; ", after_, "return tern_out; "), "}");
    }

private:
    [[nodiscard]] std::string placeOf(const Leaf& leaf) const {
        const std::vector<Variable*>& parameters = call_.function->parameters;
        const auto index = static_cast<std::size_t>(std::ranges::find(parameters, leaf.root) - parameters.begin());
        return concat(index == parameters.size() ? "tern_result" : argumentName(index), leaf.hlslPath);
    }

    const StageCall& call_;
    std::vector<Leaf> inputs_;
    std::string outputs_;
    std::string before_;
    std::string after_;
};

/// Everything after the name of an adapter that keeps the user's own parameters, and adds the uniform arguments.
std::string forwarding(const StageCall& call) {
    const Function& function = *call.function;
    std::vector<std::string> parameters;
    std::vector<std::string> arguments;
    std::size_t uniforms = 0;
    for (const Variable* parameter : function.parameters) {
        if (isUniform(*parameter)) {
            arguments.push_back((*call.arguments)[uniforms++]);
        } else {
            arguments.push_back(argumentName(arguments.size()));
            parameters.push_back(renamed(*parameter, arguments.back()));
        }
    }
    const Variable& result = function.result;
    return concat("(", join(parameters), ")", result.semantic.empty() ? "" : " : " + result.semantic, " { ",
                  result.type.isVoid() ? "" : "return ", function.name, "(", join(arguments), "); }");
}

/// Returns whether the vertex shader needs the adapter.
bool adaptVertex(const StageCall& call, const RasterizerFeed& feed, LeafAdapter& adapter) {
    bool needed = feed.renamesPosition || feed.dropsLayer;
    for (const Leaf& leaf : inputLeaves(*call.function)) {
        adapter.input(leaf, leaf);
    }
    for (const Leaf& leaf : outputLeaves(*call.function)) {
        if (feed.dropsLayer && leaf.semantic == layerSemantic) {
            continue;
        }
        Leaf own = leaf;
        needed = takeCentroidSuffix(own) || needed;
        needed = makeFloating(own, call.model) || needed;
        own.semantic = feed.renamesPosition && own.name() == "POSITION0" ? "SV_POSITION" : own.semantic;
        const bool clamps = call.model < 3 && own.semantic == "COLOR";
        adapter.output(leaf, own, clamps ? "saturate" : "");
        needed = needed || clamps;
    }
    return needed;
}

/// What the states do to the value of a target, which `color` names.
std::string finishColor(const std::string& color, std::uint32_t components, bool first, const PixelStates& states) {
    std::string code;
    if (first && !states.alphaTest.empty()) {
        code = concat("float tern_alpha = floor(saturate(", components == 4 ? color + ".a" : "1",
                      ") * 255 + 0.5); if (!(", states.alphaTest, ")) discard; ");
    }
    if (states.encodesSrgb) {
        const std::string rgb = concat(color, ".", std::string_view("rgb").substr(0, components));
        code += concat(rgb, " = ", rgb, " > 0.0031308 ? 1.055 * pow(saturate(", rgb, "), 1 / 2.4) - 0.055 : 12.92 * ",
                       rgb, "; ");
    }
    return code;
}

/// Returns whether the pixel shader's outputs need the adapter.
bool adaptPixelOutputs(const StageCall& call, const PixelStates& states, LeafAdapter& adapter) {
    bool needed = false;
    for (const Leaf& leaf : outputLeaves(*call.function)) {
        Leaf own = leaf;
        if (own.semantic == "COLOR" || own.semantic == "DEPTH") {
            own.semantic = own.semantic == "COLOR" ? "SV_TARGET" : "SV_DEPTH";
            makeFloating(own, call.model);
            needed = true;
        }
        adapter.output(leaf, own);
        for (std::uint32_t i = 0; own.semantic == "SV_TARGET" && i < std::max(own.type.length, 1U); ++i) {
            const std::string code =
                finishColor(concat("tern_out.tern_", own.name(), own.type.isArray() ? concat("[", i, "]") : ""),
                            own.type.innermost().columns, own.index + i == 0, states);
            adapter.append(code);
            needed = needed || !code.empty();
        }
    }
    return needed;
}

/// Returns whether the pixel shader's inputs need the adapter.
bool adaptPixelInputs(const StageCall& call, const RasterizerFeed& feed, const PixelStates& states,
                      LeafAdapter& adapter, std::vector<std::string>& warnings) {
    const Leaf position{.type = Type::of(Scalar::Float, 4), .semantic = "SV_POSITION"};
    bool needed = false;
    for (const Leaf& leaf : inputLeaves(*call.function)) {
        Leaf own = leaf;
        needed = takeCentroidSuffix(own) || needed;
        const bool written = feed.outputs.find(own.name()) != nullptr;
        if (own.semantic == "SV_POSITION") {
            adapter.input(leaf, {.type = position.type, .semantic = own.semantic, .interpolation = own.interpolation});
            continue;
        }
        if (own.name() == "POSITION0" && (feed.renamesPosition || (feed.direct3D9 && !written))) {
            adapter.input(leaf, position);
        } else if (own.name() == "VPOS0" && !written) {
            // Direct3D 9's pixels have their centres at whole numbers.
            adapter.input(leaf, position, "($ - float4(0.5, 0.5, 0, 0))");
        } else if (own.name() == "VFACE0" && !written) {
            adapter.input(leaf, {.type = Type::of(Scalar::Bool), .semantic = "SV_ISFRONTFACE"},
                          own.type.scalar == Scalar::Bool ? "$" : "($ ? 1.0 : -1.0)");
        } else if (feed.dropsLayer && own.semantic == layerSemantic) {
            adapter.constant(leaf, "0");
        } else if (!written && states.whiteByDefault && own.name() == "COLOR0") {
            adapter.constant(leaf, "1");
        } else if (!written && feed.function != nullptr && feed.direct3D9 && !own.semantic.starts_with("SV_")) {
            warnOnce(warnings, leaf.where,
                     concat("'", feed.function->name, "' does not write ", own.name(), ", so it is zero here"));
        } else {
            const bool flat = states.flatColors && own.semantic == "COLOR";
            own.interpolation = flat ? Interpolation{.flat = true} : own.interpolation;
            needed = makeFloating(own, call.model) || flat || needed;
            adapter.input(leaf, own);
            continue;
        }
        needed = true;
    }
    return needed;
}

}  // namespace

std::vector<EntryPoint> Adapters::adapt(const std::vector<StageCall>& calls, bool direct3D9,
                                        const PixelStates& states) {
    RasterizerFeed feed{.direct3D9 = direct3D9};
    std::vector<EntryPoint> entries;
    for (std::size_t i = 0; i < calls.size(); ++i) {
        const bool last =
            calls[i].stage < ShaderStage::Pixel && (i + 1 == calls.size() || calls[i + 1].stage == ShaderStage::Pixel);
        entries.push_back({calls[i].stage, adaptStage(calls[i], last, feed, states)});
    }
    return entries;
}

std::string Adapters::adaptStage(const StageCall& call, bool lastBeforeRasterizer, RasterizerFeed& feed,
                                 const PixelStates& states) {
    const Function& function = *call.function;
    if (!function.body) {
        fail(call.where, "'", function.name, "' is declared but never defined");
    }
    if (lastBeforeRasterizer) {
        feed.function = &function;
        for (Leaf leaf : outputLeaves(function)) {
            takeCentroidSuffix(leaf);
            feed.outputs.add(leaf);
        }
        feed.renamesPosition = call.stage == ShaderStage::Vertex && feed.outputs.find("POSITION0") != nullptr &&
                               feed.outputs.find("SV_POSITION0") == nullptr;
        feed.direct3D9 = feed.direct3D9 || feed.renamesPosition;
        if (const Element* size = feed.outputs.find("PSIZE0"); size != nullptr && feed.direct3D9) {
            warnOnce(warnings_, size->leaf.where, "PSIZE does not size a point: each is one pixel");
        }
        // An effect's stages often share one struct, of which only its geometry shader needs this.
        const Element* layer = feed.outputs.find(concat(layerSemantic, 0));
        if (layer != nullptr && call.stage == ShaderStage::Vertex && call.arguments) {
            feed.dropsLayer = true;
            warnOnce(warnings_, layer->leaf.where,
                     "SV_RenderTargetArrayIndex is ignored in a pass with no geometry shader, which draws to layer 0");
        }
    }

    LeafAdapter adapter(call);
    bool byLeaf = call.stage == ShaderStage::Vertex && adaptVertex(call, feed, adapter);
    if (call.stage == ShaderStage::Pixel) {
        byLeaf = adaptPixelInputs(call, feed, states, adapter, warnings_);
        byLeaf = adaptPixelOutputs(call, states, adapter) || byLeaf;
    }
    const bool fixesUniforms = call.arguments && !call.arguments->empty();
    if (!byLeaf && !fixesUniforms && !call.overloaded) {
        return function.name;
    }
    const Token beside{.where = call.where, .rowMajor = function.bodyTokens[0].rowMajor};
    const std::string returned = !byLeaf ? function.result.type.name()
                                 : adapter.outputs().empty()
                                     ? "void"
                                     : add("outputs", "struct", concat("{ ", adapter.outputs(), "};"), beside);
    return add(function.name.substr(function.name.rfind(':') + 1), spellApart(function.attributeTokens) + returned,
               byLeaf ? adapter.text(returned) : forwarding(call), beside);
}

std::string Adapters::add(const std::string& stem, const std::string& head, const std::string& rest,
                          const Token& beside) {
    const auto [entry, isNew] = names_.try_emplace(head + rest, concat(stem, adapterMark, names_.size()));
    if (isNew) {
        appendCode(code_, concat(head, " ", entry->second, rest), beside);
    }
    return entry->second;
}

std::string Adapters::passThrough(const StageCall& pixel) {
    Signature handed;
    std::vector<std::string> parameters{"float4 position : POSITION", "out float4 tern_position : SV_Position"};
    for (Leaf leaf : inputLeaves(*pixel.function)) {
        takeCentroidSuffix(leaf);
        makeFloating(leaf, pixel.model);
        if (!leaf.semantic.starts_with("SV_") && !isOneOf(leaf.name(), {"POSITION0", "VPOS0", "VFACE0"}) &&
            handed.find(leaf.name()) == nullptr) {
            handed.add(leaf);
            parameters.push_back("inout " + declareLeaf(leaf, "tern_" + leaf.name()));
        }
    }
    return add("passThrough", "void", concat("(", join(parameters), ") { tern_position = position; }"),
               {.where = pixel.where});
}

std::string Adapters::diffuseColor(const StageCall& vertex, const PixelStates& states) {
    const std::vector<Leaf> outputs = outputLeaves(*vertex.function);
    const bool colored = std::ranges::count(outputs, "COLOR0", &Leaf::name) > 0;
    return add("diffuseColor", "float4",
               concat("(",
                      colored ? concat(states.flatColors ? "nointerpolation " : "", "float4 tern_color : COLOR") : "",
                      ") : SV_Target { ", colored ? "" : "float4 tern_color = 1; ",
                      finishColor("tern_color", 4, true, states), "return tern_color; }"),
               {.where = vertex.where});
}

void Adapters::appendTo(Tokens& tokens) const {
    tokens.insert(tokens.end() - 1, code_.begin(), code_.end());
}

}  // namespace tern::compiler
