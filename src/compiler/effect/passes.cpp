#include "compiler/effect/passes.hpp"

#include "compiler/effect/fixed_functions.hpp"
#include "compiler/effect/states.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

constexpr std::uint32_t maxProgramsInPass = 256;
constexpr std::uint32_t samplerRegisters = 16;

constexpr std::pair<std::string_view, ShaderStage> shaderStates[] = {
    {"VertexShader", ShaderStage::Vertex}, {"HullShader", ShaderStage::Hull},
    {"DomainShader", ShaderStage::Domain}, {"GeometryShader", ShaderStage::Geometry},
    {"PixelShader", ShaderStage::Pixel},   {"ComputeShader", ShaderStage::Compute}};

// They do nothing while another state is off that Tern refuses to turn on, or outside Direct3D's debug runtime.
constexpr std::string_view idleStates = "DebugMonitorToken FogColor FogDensity FogStart FogEnd FogTableMode "
                                        "PointScale_A PointScale_B PointScale_C PointSize_Min PointSize_Max";

std::string_view objectName(const Expr& expr) {
    return expr.type.isObject() ? expr.type.object->name : std::string_view();
}

class PassPlanner {
public:
    PassPlanner(const PassSyntax& pass, const States& states, bool direct3D9, const EffectSyntax& effect,
                const CodeOf& codeOf, Adapters& adapters, std::vector<std::string>& warnings)
        : pass_(pass), reader_(states), own_(statesOf(pass.states)), direct3D9_(direct3D9), effect_(effect),
          codeOf_(codeOf), adapters_(adapters), warnings_(warnings),
          plan_{.pass = {.name = pass.name, .annotations = pass.annotations}, .where = pass.where} {}

    PassPlan plan() {
        readStateObjects();
        readRenderStates(reader_, plan_.pass.states);
        readReferences();
        readSamplerStates();
        readPixelStates();
        planPrograms();
        checkFixedFunctions();
        reader_.finish("a pass");
        return std::move(plan_);
    }

private:
    /// The states of the object that `SetBlendState` or one of its kind is given; nothing if the pass has no such call.
    std::optional<States> stateObject(std::string_view type) {
        const StateValue* value = reader_.find(type);
        if (value == nullptr) {
            return std::nullopt;
        }
        if (isNull(*value)) {
            return States();
        }
        const Expr& expr = *expressionOf(*value);
        const Variable* variable = namedVariable(expr);
        if (variable == nullptr || objectName(expr) != type) {
            fail(value->where, "'", spell(value->tokens), "' is not a ", type);
        }
        const std::optional<std::uint32_t> element = elementOf(expr);
        if (!element) {
            fail(value->where, "this index is past the end of '", variable->name, "'");
        }
        return declaredStates(effect_, *variable, *element);
    }

    void readStateObjects() {
        EffectStates& states = plan_.pass.states;
        if (const auto object = stateObject("RasterizerState")) {
            states.raster = readRasterizerState(*object, warnings_);
        }
        if (const auto object = stateObject("BlendState")) {
            states.blend = readBlendState(*object);
        }
        if (const auto object = stateObject("DepthStencilState")) {
            states.depthStencil = readDepthStencilState(*object);
        }
    }

    /// The values that go with a state object, which may be parameters.
    void readReferences() {
        EffectStates& states = plan_.pass.states;
        if (states.blend) {
            plan_.blendColorParameter = plainParameter(reader_.find("AB_BlendFactor"), 4);
            if (plan_.blendColorParameter == nullptr) {
                states.blend->blendColor = reader_.color("AB_BlendFactor", states.blend->blendColor, false);
            }
            states.blend->sampleMask = reader_.bits("AB_SampleMask", "FALSE=0", states.blend->sampleMask);
        }
        if (states.depthStencil) {
            const std::string_view name = reader_.hasAny("StencilRef") ? "StencilRef" : "DS_StencilRef";
            plan_.stencilReferenceParameter = plainParameter(reader_.find(name), 1);
            if (plan_.stencilReferenceParameter == nullptr) {
                states.depthStencil->stencilReference =
                    static_cast<std::uint8_t>(reader_.bits(name, "FALSE=0 TRUE", 0));
            }
        }
    }

    void readSamplerStates() {
        for (const State* state : reader_.take(concat(samplerStateNames, " Texture Sampler"))) {
            if (state->index.value_or(0) >= samplerRegisters) {
                fail(state->value.where, "a pass can set the states of samplers 0 to ", samplerRegisters - 1, " alone");
            }
            plan_.samplerStates[state->index.value_or(0)].push_back(state);
        }
    }

    /// The code of a state that is compiled into the pixel shader, and so may depend on parameters.
    std::string liveCode(std::string_view name) {
        const StateValue* value = reader_.find(name);
        std::set<const Variable*> parameters;
        if (value != nullptr && value->expr) {
            findParameters(*value->expr, parameters);
        }
        return value == nullptr || parameters.empty() ? concat(reader_.bits(name, "FALSE=0 TRUE", 0))
                                                      : concat("(", spellApart(value->tokens), ")");
    }

    void readPixelStates() {
        constexpr std::array<std::string_view, 8> operators{"", "<", "==", "<=", ">", "!=", ">=", ""};
        const CompareOp compare = readCompare(reader_, "AlphaFunc", CompareOp::Always);
        const std::string enabled = liveCode("AlphaTestEnable");
        const std::string reference = liveCode("AlphaRef");
        if (enabled != "0" && compare != CompareOp::Always) {
            pixel_.alphaTest = concat("!", enabled,
                                      compare == CompareOp::Never
                                          ? ""
                                          : concat(" || tern_alpha ", operators[static_cast<std::size_t>(compare)],
                                                   " ((int)", reference, " & 255)"));
        }
        pixel_.flatColors = reader_.choice("ShadeMode", "FLAT=1 GOURAUD PHONG", 2) == 1;
        pixel_.encodesSrgb = reader_.flag("SRGBWriteEnable", false);
        pixel_.whiteByDefault = pass_.fixedShaders.contains(ShaderStage::Pixel);
    }

    /// Follows a shader state to its function. Gives null for NULL, and nothing where an index is out of range.
    [[nodiscard]] std::optional<const ShaderCall*> shaderOf(const StateValue& value, ShaderStage stage,
                                                            Assumption assumption) {
        const NestingGuard guard(depth_, value.where);
        if (value.shader) {
            if (value.shader->stage != stage) {
                fail(value.where, "a ", stageName(value.shader->stage), " shader cannot be the ", stageName(stage),
                     " shader");
            }
            return &*value.shader;
        }
        if (isNull(value)) {
            return nullptr;
        }
        const Expr& expr = *expressionOf(value);
        const Variable* variable = namedVariable(expr);
        if (variable == nullptr || !objectName(expr).ends_with("Shader")) {
            fail(value.where, "'", spell(value.tokens), "' is not a shader");
        }
        const std::optional<std::uint32_t> element = elementOf(expr, assumption);
        if (!element) {
            return std::nullopt;
        }
        const auto found = effect_.initializers.find(variable);
        if (found == effect_.initializers.end() || !found->second[*element].value) {
            fail(value.where, "the shader '", variable->name, "' has no value, and a program cannot give it one");
        }
        return shaderOf(*found->second[*element].value, stage, {});
    }

    void findProgramParameter() {
        for (const auto& [name, stage] : shaderStates) {
            const StateValue* value = reader_.find(name);
            std::set<const Variable*> parameters;
            if (value == nullptr) {
                continue;
            }
            for (const Expr* expr = value->expr.get(); expr != nullptr && expr->kind == Expr::Kind::Index;
                 expr = expr->operands[0].get()) {
                findParameters(*expr->operands[1], parameters);
            }
            for (const Variable* parameter : parameters) {
                if (!parameter->type.isSingle() ||
                    (plan_.programParameter != nullptr && plan_.programParameter != parameter)) {
                    fail(value->where, "a pass's shaders can be chosen by one scalar parameter and no more");
                }
                plan_.programParameter = parameter;
            }
        }
    }

    /// The shaders when the parameter that chooses them has this value; nothing if it is out of range.
    std::optional<std::vector<StageCall>> stagesFor(std::uint32_t choice) {
        std::vector<StageCall> calls;
        for (const auto& [name, stage] : shaderStates) {
            const StateValue* value = reader_.find(name);
            const auto shader = value != nullptr
                                    ? shaderOf(*value, stage, {plan_.programParameter, static_cast<double>(choice)})
                                    : std::optional<const ShaderCall*>(nullptr);
            if (!shader) {
                return std::nullopt;
            }
            const auto fixed = pass_.fixedShaders.find(stage);
            if (const ShaderCall* call = fixed != pass_.fixedShaders.end() ? &fixed->second : *shader) {
                std::vector<std::string> arguments;
                std::ranges::transform(call->arguments, std::back_inserter(arguments), codeOf_);
                calls.push_back(
                    {stage, call->function, call->where, call->model, call->overloaded, std::move(arguments)});
            }
        }
        if (calls.size() > 1 && calls.back().stage == ShaderStage::Compute) {
            // One of the two kinds is left from an earlier pass.
            const bool computes = own_.hasAny("ComputeShader");
            if (computes && own_.hasAny(concat(stageName(calls[0].stage), "Shader"))) {
                fail(plan_.where, "a pass cannot have a compute shader and other stages; split it in two");
            }
            std::erase_if(calls,
                          [&](const StageCall& call) { return (call.stage == ShaderStage::Compute) != computes; });
        }
        return calls;
    }

    std::vector<EntryPoint> entriesOf(const std::vector<StageCall>& calls) {
        for (const StageCall& call : calls) {
            stages_ |= call.stage;
            pixelModel_ = call.stage == ShaderStage::Pixel ? call.model : pixelModel_;
        }
        std::vector<EntryPoint> entries = adapters_.adapt(calls, direct3D9_, pixel_);
        if (calls.size() == 1 && calls[0].stage == ShaderStage::Pixel) {
            entries.insert(entries.begin(), {ShaderStage::Vertex, adapters_.passThrough(calls[0])});
        } else if (calls.size() == 1 && calls[0].stage == ShaderStage::Vertex && calls[0].model < 4) {
            entries.push_back({ShaderStage::Pixel, adapters_.diffuseColor(calls[0], pixel_)});
        }
        return entries;
    }

    void planPrograms() {
        findProgramParameter();
        const Variable* parameter = plan_.programParameter;
        const std::uint32_t most = parameter == nullptr                     ? 1
                                   : parameter->type.scalar == Scalar::Bool ? 2
                                                                            : maxProgramsInPass;
        for (std::uint32_t choice = 0; choice < most; ++choice) {
            const auto calls = stagesFor(choice);
            if (!calls && !plan_.programs.empty()) {
                return;
            }
            if (calls && calls->empty()) {
                if (parameter == nullptr) {
                    return;
                }
                fail(plan_.where, "with '", parameter->name, "' at ", choice, " the pass has no shader");
            }
            if (calls) {
                // An index such as `count - 1` starts below the array, where it takes the first shaders.
                plan_.programs.resize(choice + 1, entriesOf(*calls));
            }
        }
        if (plan_.programs.empty()) {
            fail(plan_.where, "the index of a shader in this pass is past the end of its array");
        }
    }

    void refuseFixedFunction(std::string_view names, ShaderStage stage) {
        for (const State* state : reader_.take(names)) {
            if (!hasAny(stages_, stage) && !isOff(state->value)) {
                fail(state->value.where, "'", state->name,
                     "' is a state of Direct3D 9's fixed functions, which this pass cannot use; give it a ",
                     stageName(stage), " shader");
            }
        }
    }

    void checkFixedFunctions() {
        refuseFixedFunction(fixedVertexStates, ShaderStage::Vertex);
        refuseFixedFunction(fixedPixelStates, ShaderStage::Pixel);
        reader_.take(idleStates);
        reader_.ignore("DitherEnable", false, "colours are rounded", warnings_);
        reader_.ignore("LastPixel", true, "lines end as in Direct3D 11", warnings_);
        reader_.ignore("Clipping", true, "primitives are always clipped", warnings_);
        reader_.ignore("AntialiasedLineEnable", false, "only a multisampled target smooths lines", warnings_);
        reader_.ignore("MultiSampleAntialias", true, "a multisampled target always smooths edges", warnings_);
        reader_.require(pixelModel_ >= 3 || !reader_.flag("FogEnable", false), "FogEnable",
                        "work out the fog in the pixel shader");
        for (const std::string_view name : {"PointSpriteEnable", "PointScaleEnable"}) {
            reader_.require(!reader_.flag(name, false), name, "a point is one pixel; draw quads");
        }
        reader_.require(reader_.number("PointSize", 1) == 1, "PointSize", "a point is one pixel; draw quads");
        reader_.require(!reader_.flag("ClipPlaneEnable", false), "ClipPlaneEnable", "write SV_ClipDistance");
        for (std::uint32_t i = 0; i < samplerRegisters; ++i) {
            const std::string name = concat("Wrap", i);
            reader_.require(reader_.bits(name, "U=1 V W=4 COORD0=1 COORD1 COORD2=4 COORD3=8", 0) == 0, name,
                            "split the mesh at its seam");
        }
    }

    const PassSyntax& pass_;
    StateReader reader_;
    StateReader own_;  ///< Without what the pass inherits.
    bool direct3D9_;
    const EffectSyntax& effect_;
    const CodeOf& codeOf_;
    Adapters& adapters_;
    std::vector<std::string>& warnings_;
    PassPlan plan_;
    PixelStates pixel_;
    ShaderStage stages_ = ShaderStage::None;  ///< Those that have a shader, the file's or a fixed one.
    int pixelModel_ = 0;
    int depth_ = 0;
};

}  // namespace

std::optional<std::uint32_t> elementOf(const Expr& expr, Assumption assumption) {
    if (expr.kind != Expr::Kind::Index) {
        return 0;
    }
    const std::optional<Constant> index = evaluate(expr.operands[1], assumption);
    if (!index && assumption.variable == nullptr) {
        fail(expr.where, "this index must be a constant");
    }
    const std::uint32_t length = expr.operands[0]->type.length;
    const std::optional<std::uint32_t> outer = elementOf(*expr.operands[0], assumption);
    if (!index || !outer || index->front() < 0 || index->front() >= length) {
        return std::nullopt;
    }
    return *outer * length + static_cast<std::uint32_t>(index->front());
}

States declaredStates(const EffectSyntax& effect, const Variable& variable, std::uint32_t element) {
    const auto found = effect.initializers.find(&variable);
    if (found == effect.initializers.end()) {
        return {};
    }
    const ObjectInitializer& initializer = found->second[element];
    if (initializer.value) {
        fail(initializer.value->where, "'", variable.name, "' takes a block of states");
    }
    return statesOf(initializer.states);
}

std::vector<PassPlan> planPasses(const TechniqueSyntax& technique, const EffectSyntax& effect, const CodeOf& codeOf,
                                 Adapters& adapters, std::vector<std::string>& warnings) {
    std::vector<PassPlan> plans;
    States states;
    for (const PassSyntax& pass : technique.passes) {
        inherit(states, pass);
        plans.push_back(
            PassPlanner(pass, states, technique.style == EffectStyle::Direct3D9, effect, codeOf, adapters, warnings)
                .plan());
    }
    return plans;
}

}  // namespace tern::compiler
