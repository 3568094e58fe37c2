#include "compiler/effect/fixed_functions.hpp"
#include "compiler/text.hpp"

#include <utility>

namespace tern::compiler {
namespace {

/// In Direct3D's order, which counts from 1. `$0` to `$2` are the arguments, and `$D`, `$C`, `$T` and `$F` the diffuse,
/// current, texture and factor colours. Tern lacks those with no code.
constexpr std::pair<std::string_view, std::string_view> stageOperations[] = {
    {"DISABLE", "$C"},
    {"SELECTARG1", "$1"},
    {"SELECTARG2", "$2"},
    {"MODULATE", "$1 * $2"},
    {"MODULATE2X", "2 * $1 * $2"},
    {"MODULATE4X", "4 * $1 * $2"},
    {"ADD", "$1 + $2"},
    {"ADDSIGNED", "$1 + $2 - 0.5"},
    {"ADDSIGNED2X", "2 * ($1 + $2 - 0.5)"},
    {"SUBTRACT", "$1 - $2"},
    {"ADDSMOOTH", "$1 + $2 - $1 * $2"},
    {"BLENDDIFFUSEALPHA", "lerp($2, $1, $D.a)"},
    {"BLENDTEXTUREALPHA", "lerp($2, $1, $T.a)"},
    {"BLENDFACTORALPHA", "lerp($2, $1, $F.a)"},
    {"BLENDTEXTUREALPHAPM", "$1 + $2 * (1 - $T.a)"},
    {"BLENDCURRENTALPHA", "lerp($2, $1, $C.a)"},
    {"PREMODULATE", ""},
    {"MODULATEALPHA_ADDCOLOR", "$1 + $1.a * $2"},
    {"MODULATECOLOR_ADDALPHA", "$1 * $2 + $1.a"},
    {"MODULATEINVALPHA_ADDCOLOR", "$1 + (1 - $1.a) * $2"},
    {"MODULATEINVCOLOR_ADDALPHA", "(1 - $1) * $2 + $1.a"},
    {"BUMPENVMAP", ""},
    {"BUMPENVMAPLUMINANCE", ""},
    {"DOTPRODUCT3", "(float4)(4 * dot($1.rgb - 0.5, $2.rgb - 0.5))"},
    {"MULTIPLYADD", "$0 + $1 * $2"},
    {"LERP", "lerp($2, $1, $0)"},
};

class FixedPixelWriter {
public:
    explicit FixedPixelWriter(StateReader& reader) : reader_(reader) {}

    FixedShader write() {
        std::string body = "float4 tern_current = tern_diffuse, tern_temp = 0; ";
        inputs_.insert("float4 tern_diffuse : COLOR0");
        for (; stage_ < textureStages && writeStage(body); ++stage_) {
        }
        const StateValue* specular = reader_.find("SpecularEnable");
        if (specular != nullptr && !isOff(*specular)) {
            body += concat("if (", liveValue(reader_, "SpecularEnable", "bool", ""),
                           ") tern_current.rgb = saturate(tern_current.rgb + ", source(Specular), ".rgb); ");
        }
        shader_.code = concat("(", join({inputs_.begin(), inputs_.end()}), ", out float4 tern_color : COLOR) { ", body,
                              "tern_color = tern_current; }");
        return std::move(shader_);
    }

private:
    // Direct3D's numbers.
    enum Source : std::uint8_t { Diffuse, Current, Texel, Factor, Specular, Temporary, StageConstant };
    enum Operation : std::uint8_t { Disable = 1, SelectFirst = 2, Modulate = 4, DotProduct = 24 };

    /// A state of this stage. One without an index is the first stage's.
    const StateValue* own(std::string_view name) {
        const StateValue* found = nullptr;
        for (const State* state : reader_.take(name)) {
            found = state->index.value_or(0) == stage_ ? &state->value : found;
        }
        return found;
    }

    std::uint32_t readSource(std::string_view name, Source fallback) {
        const std::uint32_t chosen =
            own(name) == nullptr
                ? std::uint32_t{fallback}
                : reader_.bits(name,
                               "DIFFUSE=0 CURRENT TEXTURE TFACTOR SPECULAR TEMP CONSTANT COMPLEMENT=16 "
                               "ALPHAREPLICATE=32",
                               0, stage_);
        reader_.require((chosen & ~48U) <= StageConstant, name, "it names no colour", stage_);
        return chosen;
    }

    std::string source(std::uint32_t which) {
        switch (which) {
        case Diffuse:
            return "tern_diffuse";
        case Current:
            return "tern_current";
        case Texel:
            readsTexture_ = true;
            return "tern_texel";
        case Factor:
            return liveValue(reader_, "TextureFactor", "float4", "((float4)1)");
        case Specular:
            inputs_.insert("float4 tern_specular : COLOR1");
            return "tern_specular";
        case Temporary:
            return "tern_temp";
        default:
            return liveValue(reader_, "Constant", "float4", "((float4)1)", stage_);
        }
    }

    std::string argument(std::string_view channel, char number) {
        const std::uint32_t chosen = readSource(concat(channel, "Arg", number - '0'), number == '1' ? Texel : Current);
        return concat("(", (chosen & 16) != 0 ? "1 - " : "", source(chosen & 15), (chosen & 32) != 0 ? ".aaaa" : "",
                      ")");
    }

    std::uint32_t readOperation(std::string_view channel, Operation ofFirstStage) {
        const std::string name = concat(channel, "Op");
        if (own(name) == nullptr) {
            return stage_ == 0 ? ofFirstStage : Disable;
        }
        std::string choices;
        for (const auto& [operation, code] : stageOperations) {
            choices += concat(operation, choices.empty() ? "=1 " : " ");
        }
        const std::uint32_t chosen = reader_.choice(name, choices, Disable, stage_);
        reader_.require(!stageOperations[chosen - 1].second.empty(), name, "give the pass a pixel shader", stage_);
        return chosen;
    }

    std::string operationCode(std::string_view channel, std::uint32_t operation) {
        const std::string_view pattern = stageOperations[operation - 1].second;
        std::string code;
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            if (pattern[i] != '$') {
                code += pattern[i];
            } else if (isDigit(pattern[++i])) {
                code += argument(channel, pattern[i]);
            } else {
                code += source(static_cast<std::uint32_t>(std::string_view("DCTF").find(pattern[i])));
            }
        }
        return code;
    }

    /// Reads the stage's register, which the pass's `Texture`, `Sampler` and sampler states then fill.
    std::string sampleCode(const StateValue* given) {
        const std::string type =
            given != nullptr && given->expr && given->expr->type.isObject() ? upperCase(given->expr->type.name()) : "";
        const std::string_view shape = type.find("CUBE") != std::string::npos ? "CUBE"
                                       : type.find("3D") != std::string::npos ? "3D"
                                                                              : "2D";
        const std::string sampler = concat("FixedStage", stage_, shape == "2D" ? "" : concat("_", shape));
        shader_.globals.push_back(concat("sampler ", sampler, " : register(s", stage_, ");"));
        const std::string place = concat("tern_place", stage_);
        inputs_.insert(concat("float4 ", place, " : TEXCOORD", stage_));
        const CoordinateFlags flags = CoordinateFlags::of(reader_, stage_);
        return concat("tex", shape, "(", sampler, ", ", place, shape == "2D" ? ".xy" : ".xyz",
                      flags.projected ? concat(" / ", place, "[", (flags.count + 3) % 4, "]") : "", ")");
    }

    /// Returns whether the cascade goes on. It ends at a stage whose colour needs a texture that is not there.
    bool writeStage(std::string& body) {
        const StateValue* given = own("Texture") != nullptr ? own("Texture") : own("Sampler");
        // A pass that sets up a stage and names no texture expects the program to set one.
        const bool hasTexture = given != nullptr ? !isNull(*given) : own("ColorOp ColorArg1 ColorArg2") != nullptr;
        const std::uint32_t operation = readOperation("Color", Modulate);
        readsTexture_ = false;
        const std::string color = operationCode("Color", operation);
        if (operation == Disable || (readsTexture_ && !hasTexture)) {
            return false;
        }
        const bool colorReadsTexture = std::exchange(readsTexture_, false);
        std::string alpha =
            operation == DotProduct ? color : operationCode("Alpha", readOperation("Alpha", SelectFirst));
        if (readsTexture_ && (!hasTexture || (given == nullptr && !colorReadsTexture && own("AlphaOp") == nullptr))) {
            alpha = source(Current);
            readsTexture_ = false;
        }
        const std::uint32_t result = readSource("ResultArg", Current);
        reader_.require(result == Current || result == Temporary, "ResultArg", "it takes CURRENT or TEMP", stage_);
        body += concat(
            "{ ", colorReadsTexture || readsTexture_ ? concat("float4 tern_texel = ", sampleCode(given), "; ") : "",
            source(result), " = saturate(float4((", color, ").rgb, (", alpha, ").a)); } ");
        return true;
    }

    StateReader& reader_;
    FixedShader shader_;
    std::set<std::string> inputs_;
    std::uint32_t stage_ = 0;
    bool readsTexture_ = false;
};

}  // namespace

FixedShader writeFixedPixelShader(StateReader& reader) {
    return FixedPixelWriter(reader).write();
}

}  // namespace tern::compiler
