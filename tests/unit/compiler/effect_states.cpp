#include "unit/compiler/effect_fixtures.hpp"

namespace tern::test {
namespace {

using enum BlendFactor;

auto partsOf(const BlendEquation& equation) {
    return std::tuple(equation.src, equation.dst, equation.op);
}

auto partsOf(const StencilFace& face) {
    return std::tuple(face.compare, face.pass, face.fail, face.depthFail);
}

auto partsOf(const Color& color) {
    return std::array{color.r, color.g, color.b, color.a};
}

auto filtersOf(const SamplerDesc& sampler) {
    return std::array{sampler.minFilter, sampler.magFilter, sampler.mipFilter};
}

TEST_CASE("state objects start from Direct3D 11's defaults, and last from pass to pass") {
    const EffectReflection effect = effectOf(R"(
        float4 fade; int mark;
        RasterizerState rasters[2] = {{ CullMode = none; }, { FillMode = 2; FrontCounterClockwise = TRUE; DepthBias = -5;
                                                              SlopeScaledDepthBias = 1.5; DepthClipEnable = false; }};
        BlendState glow { BlendEnable[1] = true; SrcBlend = Src_Alpha; DestBlend[1] = INV_BLEND_FACTOR;
                          BlendOpAlpha = Rev_Subtract; RenderTargetWriteMask[0] = 1 | 4; };
        DepthStencilState marking { DepthWriteMask = Zero; StencilEnable = 1; StencilReadMask = 0x0f;
                                    BackFaceStencilDepthFail = Incr; FrontFaceStencilFunc = Not_Equal; };
        technique11 {
            pass { SetRasterizerState(rasters[1]); }
            pass { SetBlendState(glow, float4(1, 2, 3, 4), 0xf); SetDepthStencilState(marking, 7); }
            pass { SetRasterizerState(NULL); SetBlendState(glow, fade, -1); SetDepthStencilState(marking, mark); }
        }
        technique11 { pass {} })");
    const std::vector<EffectPass>& passes = effect.techniques[0].passes;
    CHECK(!passes[0].states.blend);
    const EffectRasterState raster = passes[1].states.raster.value();
    CHECK(raster.cull == CullMode::Back);
    CHECK(raster.frontFace == Winding::CounterClockwise);
    CHECK((raster.wireframe && raster.depthClamp));
    CHECK(std::pair(raster.depthBias.constant, raster.depthBias.slope) == std::pair(-5, 1.5F));

    const EffectBlendState blend = passes[1].states.blend.value();
    CHECK(!blend.targets[0].blend);
    CHECK(blend.targets[0].writeMask == (ColorMask::Red | ColorMask::Blue));
    CHECK(blend.targets[1].writeMask == ColorMask::All);
    CHECK(partsOf(blend.targets[1].blend.value().color) == std::tuple(SrcAlpha, OneMinusConstant, BlendOp::Add));
    CHECK(partsOf(blend.targets[1].blend.value().alpha) == std::tuple(One, Zero, BlendOp::ReverseSubtract));
    CHECK(partsOf(blend.blendColor) == std::array{1.F, 2.F, 3.F, 4.F});
    CHECK(blend.sampleMask == 0xf);

    const EffectDepthStencilState depth = passes[1].states.depthStencil.value();
    CHECK((depth.depthTest && !depth.depthWrite && depth.depthCompare == CompareOp::Less));
    CHECK(depth.stencilReference == 7);
    CHECK(depth.stencil.value().readMask == 0x0f);
    CHECK(depth.stencil.value().front.compare == CompareOp::NotEqual);
    CHECK(depth.stencil.value().back.depthFail == StencilOp::IncrementWrap);

    CHECK(!passes[2].states.raster.value().wireframe);
    CHECK(passes[2].blendColorParameter == 0U);
    CHECK(passes[2].stencilReferenceParameter == 1U);
    CHECK(!effect.techniques[1].passes[0].states.raster);
}

TEST_CASE("render states start from Direct3D 9's defaults") {
    const EffectReflection effect = effectOf(R"(
        static const bool off = false;
        technique {
            pass { cullmode = cw; DepthBias = 0.25; ZWRITEENABLE = (off); AlphaBlendEnable = True; SrcBlend = DestColor;
                   ColorWriteEnable = Red | Alpha; BlendFactor = 0xff00ff00; StencilEnable = true; StencilZFail = DecrSat;
                   CCW_StencilPass = Invert; StencilRef = 3; Lighting = false; FogEnable = false; DitherEnable = true; }
            pass { SrcBlend = BothInvSrcAlpha; SeparateAlphaBlendEnable = true; BlendOpAlpha = Max;
                   TwoSidedStencilMode = true; ZEnable = 0; }
        })");
    const EffectStates& first = effect.techniques[0].passes[0].states;
    CHECK((first.raster.value().cull == CullMode::Front && first.raster.value().frontFace == Winding::Clockwise));
    CHECK(first.raster.value().depthOffset == 0.25F);
    const EffectBlendState blend = first.blend.value();
    CHECK(partsOf(blend.targets[0].blend.value().color) == std::tuple(DstColor, Zero, BlendOp::Add));
    CHECK(partsOf(blend.targets[1].blend.value().alpha) == std::tuple(DstAlpha, Zero, BlendOp::Add));
    CHECK(blend.targets[0].writeMask == (ColorMask::Red | ColorMask::Alpha));
    CHECK(blend.targets[1].writeMask == ColorMask::All);
    CHECK(partsOf(blend.blendColor) == std::array{0.F, 1.F, 0.F, 1.F});
    const EffectDepthStencilState depth = first.depthStencil.value();
    CHECK((depth.depthTest && !depth.depthWrite && depth.depthCompare == CompareOp::LessEqual));
    CHECK(depth.stencilReference == 3);
    CHECK(partsOf(depth.stencil.value().back) ==
          std::tuple(CompareOp::Always, StencilOp::Keep, StencilOp::Keep, StencilOp::DecrementClamp));

    const EffectStates& second = effect.techniques[0].passes[1].states;
    const Blend both = second.blend.value().targets[0].blend.value();
    CHECK(partsOf(both.color) == std::tuple(OneMinusSrcAlpha, SrcAlpha, BlendOp::Add));
    CHECK(partsOf(both.alpha) == std::tuple(One, Zero, BlendOp::Max));
    CHECK(!second.depthStencil.value().depthTest);
    CHECK(partsOf(second.depthStencil.value().stencil.value().back) ==
          std::tuple(CompareOp::Always, StencilOp::Invert, StencilOp::Keep, StencilOp::Keep));
}

TEST_CASE("a sampler has the defaults of its era") {
    const EffectReflection effect = effectOf(R"(
        SamplerState bare, Linear { Filter = MIN_POINT_MAG_MIP_LINEAR; AddressV = Border; BorderColor = float4(0, 0, 0, 9); };
        sampler sharp = sampler_state { Filter = Anisotropic; MinLOD = 1; MipLODBias = -1; };
        SamplerComparisonState shadow { Filter = COMPARISON_MIN_MAG_LINEAR_MIP_POINT; ComparisonFunc = LESS_EQUAL; };
        sampler2D old;
        sampler smooth = sampler_state { MinFilter = Anisotropic; MagFilter = Linear; MipFilter = Point; MaxAnisotropy = 4;
                                         AddressU = BORDER; BorderColor = 0x00ff0000; MaxMipLevel = 2; };
        sampler copy = smooth;
        technique10 {})");
    const auto stateOf = [&](std::string_view name) { return parameterOf(effect, name).samplers.at(0).state; };
    using enum Filter;
    CHECK(parameterOf(effect, "bare").samplers.empty());
    CHECK(filtersOf(stateOf("Linear")) == std::array{Nearest, Linear, Linear});
    CHECK(stateOf("Linear").addressU == AddressMode::Clamp);
    CHECK(partsOf(stateOf("Linear").borderColor) == std::array{0.F, 0.F, 0.F, 9.F});
    CHECK(std::tuple(stateOf("sharp").maxAnisotropy, stateOf("sharp").minLod, stateOf("sharp").lodBias) ==
          std::tuple(16U, 1.F, -1.F));
    CHECK(stateOf("shadow").compare == CompareOp::LessEqual);
    CHECK(filtersOf(stateOf("shadow")) == std::array{Linear, Linear, Nearest});

    CHECK(filtersOf(stateOf("old")) == std::array{Nearest, Nearest, Nearest});
    CHECK((stateOf("old").addressU == AddressMode::Repeat && stateOf("old").maxLod == 0));
    CHECK(std::pair(stateOf("copy").maxAnisotropy, stateOf("copy").minLod) == std::pair(4U, 2.F));
    CHECK(partsOf(stateOf("smooth").borderColor) == std::array{1.F, 0.F, 0.F, 0.F});
}

TEST_CASE("a Direct3D 9 pass sets samplers by their registers") {
    const EffectReflection effect = effectOf(R"(
        texture t;
        sampler unused, a = sampler_state { AddressU = Mirror; }, b : register(s0);
        sampler given = sampler_state { Texture = <t>; AddressU = Clamp; };
        float4 ps() : COLOR { return tex2D(a, 0) + tex2D(b, 0); }
        technique { pass { PixelShader = compile ps_2_0 ps(); MagFilter[1] = Linear; Sampler[0] = (given); MinFilter[5] = None; } })");
    const EffectPass& pass = effect.techniques[0].passes[0];
    const auto nameOf = [&](std::uint32_t resource) { return effect.resources.at(resource).name; };
    REQUIRE(pass.samplers.size() == 2);
    CHECK((nameOf(pass.samplers[0].resource) == "b" && pass.samplers[0].state.addressU == AddressMode::Clamp));
    CHECK((nameOf(pass.samplers[1].resource) == "a" && pass.samplers[1].state.addressU == AddressMode::Mirror));
    CHECK(pass.samplers[1].state.magFilter == Filter::Linear);
    REQUIRE(pass.textures.size() == 1);
    CHECK((nameOf(pass.textures[0].resource) == "b_Texture2D" && nameOf(pass.textures[0].source) == "t"));
}

TEST_CASE("a Direct3D 9 filter follows a plain parameter, and no other state of a sampler does") {
    const auto source = [](const std::string& states) {
        return "int other, quality = 1; float Linear;\nsampler s = sampler_state { " + states + " }; technique {}";
    };
    const CompiledShader shader = compiledEffect(source("MinFilter = <quality>; MagFilter = Linear;"));
    CHECK(shader.warnings.empty());
    const EffectFilters filters = parameterOf(shader.effect.value(), "s").samplers.at(0).filters.value();
    CHECK(filters.minFilter.parameter == 1U);
    CHECK((!filters.magFilter.parameter && filters.magFilter.constant == 2));
    for (const char* states : {"MinFilter = (quality + 1);", "MipMapLodBias = <quality>;", "AddressU = <quality>;"}) {
        CHECK_THAT(errorOf(tryEffect(source(states))),
                   StartsWith("test.fx:2: error:") && ContainsSubstring("'quality'"));
    }
}

TEST_CASE("a state that Tern cannot obey gets a warning, unless it asks for what Tern does") {
    const auto [name, usual] = GENERATE(table<std::string, int>({{"DitherEnable", 0},
                                                                 {"LastPixel", 1},
                                                                 {"Clipping", 1},
                                                                 {"AntialiasedLineEnable", 0},
                                                                 {"MultiSampleAntialias", 1}}));
    const auto warningsWith = [state = name](int value) {
        return compiledEffect("technique { pass {\n" + state + " = " + std::to_string(value) + "; } pass {} }")
            .warnings;
    };
    CHECK(warningsWith(usual).empty());
    const std::vector<std::string> warnings = warningsWith(1 - usual);
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0], StartsWith("test.fx:2: warning: " + name) && ContainsSubstring("is ignored"));
}

TEST_CASE("a vertex shader's layer gets a warning in an effect, and an error elsewhere") {
    const std::string source =
        "float4 vs(\nout uint layer : SV_RenderTargetArrayIndex) : SV_Position { layer = 1; return 0; }"
        "technique11 { pass { SetVertexShader(CompileShader(vs_5_0, vs())); } }";
    CHECK_THAT(compiledEffect(source).warnings.at(0),
               StartsWith("test.fx:2: warning: ") && ContainsSubstring("layer 0"));
    CHECK_THAT(errorOf(source, {.vertex = "vs"}), ContainsSubstring("only a geometry shader"));
}

TEST_CASE("the fixed functions add parameters only for what their pass leaves to the program") {
    const EffectReflection effect = effectOf(R"(
        float4x4 model; textureCUBE sky;
        technique { pass { WorldTransform[0] = <model>; ColorOp[0] = SelectArg1; Texture[1] = <sky>; ColorOp[1] = Add; } })");
    std::vector<std::string> names;
    std::ranges::transform(effect.parameters, std::back_inserter(names), &EffectParameter::name);
    CHECK(names == std::vector<std::string>{"model", "sky", "FixedView", "FixedProjection", "FixedStage0",
                                            "FixedStage1_CUBE", "FixedStage0_Texture2D",
                                            "FixedStage1_CUBE_TextureCube"});
    CHECK(parameterOf(effect, "FixedView").semantic == "VIEW");
    // The position and two sets of coordinates: these stages read no colour, and nothing is lit.
    CHECK(effect.programs.at(0).vertexInputs.size() == 3);
}

TEST_CASE("an effect's mistakes, and what Tern lacks, are refused with their line") {
    // The declarations are on line 1 and the pass's states on line 2.
    const auto [declarations, states, line, reason] = GENERATE(table<std::string, std::string, int, std::string>({
        {"", "Shiny = true;", 2, "'Shiny' is not a state that Tern supports in a pass"},
        {"", "CullMode[1] = None;", 2, "'CullMode[1]' is not a state"},
        {"", "CullMode = Sideways;", 2, "cannot be 'Sideways'; it takes NONE, CW, CCW"},
        {"", "ZFunc = 9;", 2, "cannot be '9'"},
        {"", "ZEnable = true", 2, "expected ';'"},
        {"", "ZEnable = ;", 2, "expected a value"},
        {"int mode;", "CullMode = <mode>;", 2, "depends on the parameter 'mode'"},
        {"", "FillMode = Point;", 2, "Topology::Points"},
        {"", "FogEnable = true;", 2, "work out the fog"},
        {"", "PointSpriteEnable = true;", 2, "a point is one pixel"},
        {"", "Wrap0 = U;", 2, "its seam"},
        {"", "Lighting = true;", 2, "the pass has no light"},
        {"", "VertexBlend = 1;", 2, "blend the vertices in a vertex shader"},
        {"", "TexCoordIndex[0] = SphereMap;", 2, "work out the coordinates"},
        {"float2 m;", "WorldTransform[0] = <m>;", 2, "takes a float4x4, not float2"},
        {"", "ColorOp[0] = Blur;", 2, "cannot be 'Blur'"},
        {"", "ColorArg1[0] = 9;", 2, "names no colour"},
        {"int mode;", "ColorOp[0] = <mode>;", 2, "depends on the parameter 'mode'"},
        {"int mode; sampler s = sampler_state { AddressU = <mode>; };", "", 1, "depends on the parameter 'mode'"},
        {"", "VertexShader = compile vs_1_1 vs(); ColorOp[0] = BumpEnvMap;", 2, "give the pass a pixel shader"},
        {"", "PixelShader = asm { ps_1_1 };", 2, "assembly"},
        {"", "PixelShader = compile vs_2_0 vs();", 2, "a vertex shader cannot be the pixel shader"},
        {"", "PixelShader = compile ps_6_0 vs();", 2, "not a shader profile"},
        {"", "PixelShader = compile ps_2_0 ps();", 2, "unknown function 'ps'"},
        {"", "VertexShader = compile vs_2_0 vs(1);", 2, "are (), but it is given (int)"},
        {"float x;", "VertexShader = x;", 2, "'x' is not a shader"},
        {"VertexShader none;", "VertexShader = none;", 2, "has no value"},
        {"VertexShader list[1] = {compile vs_2_0 vs()};", "VertexShader = list[1];", 2, "past the end"},
        {"int a, b; VertexShader list[1] = {NULL};", "VertexShader = list[a + b];", 2, "one scalar parameter"},
        {"GeometryShader so = ConstructGSWithSO(NULL, \"P\");", "SetGeometryShader(so);", 1, "no stream output"},
        {"[numthreads(1, 1, 1)] void cs() {}",
         "VertexShader = compile vs_5_0 vs(); ComputeShader = compile cs_5_0 cs();", 2, "split it"},
        {"", "SetRenderTargets(a, b);", 2, "tern::RenderPass"},
        {"BlendState b {};", "SetRasterizerState(b);", 2, "'b' is not a RasterizerState"},
        {"BlendState b {};", "SetBlendState(b);", 2, "expected ','"},
        {"BlendState b { SrcBlend = SRC1_COLOR; };", "SetBlendState(b, 0, -1);", 1, "dual-source"},
        {"RasterizerState r { Cull = None; };", "SetRasterizerState(r);", 1, "supports in a RasterizerState"},
        {"RasterizerState unused { Cull = None; };", "", 1, "'Cull' is not a state"},
        {"BlendState unused[2] = {{}, { BlendOp = Screen; }};", "", 1, "cannot be 'Screen'"},
        {"DepthStencilState unused { DepthFunc = 9; }; BlendState later { Blur = 1; };", "", 1, "cannot be '9'"},
        {"PixelShader unused { Blur = 1; };", "", 1, "supports in a PixelShader"},
        {"PixelShader unused[2] = {NULL, compile ps_2_0 ps()};", "", 1, "unknown function 'ps'"},
        {"GeometryShader unused = ConstructGSWithSO(NULL, \"P\");", "", 1, "no stream output"},
        {"sampler s = sampler_state { MinFilter = Linear; Blur = 1; };", "", 1, "a Direct3D 9 sampler"},
        {"sampler s = sampler_state { Texture = <missing>; };", "", 1, "unknown name 'missing'"},
        {"float t; sampler s = sampler_state { Texture = <t>; };", "", 1, "'t' is not a texture"},
        {"sampler s[2] = {sampler_state {}};", "", 1, "takes 2 values, not 1"},
        {"sampler s; float4 f() { return tex2Dlod(s); }", "", 1, "takes 2 arguments"},
        {"sampler s; float4 f() { return tex2Dlod(s, float2(0, 0)); }", "", 1, "cannot convert float2 to float4"},
        {"struct M { sampler s; } m; float4 f() { return tex2D(m.s, 0); }", "", 1, "in a struct"},
        {"float x; float y < float z = x; >;", "", 1, "the annotation 'z'"},
    }));
    CHECK_THAT(errorOf(tryEffect(std::string(vertex9) + declarations + "\ntechnique { pass { " + states + " } }")),
               StartsWith("test.fx:" + std::to_string(line) + ": error: ") && ContainsSubstring(reason));
}

TEST_CASE("an error in an adapted shader names the user's function") {
    CHECK(errorOf(tryEffect(
              "float4 vs(uniform float k) : SV_Position { return k; }\n"
              "float4 ps(float4 n : NORMAL) : SV_Target { return n; }\n"
              "technique10 { pass { VertexShader = compile vs_4_0 vs(1); PixelShader = compile ps_4_0 ps(); } }")) ==
          "test.fx:2: error: NORMAL0 is read here, but the vertex shader 'vs' writes only SV_POSITION0");
}

TEST_CASE("an effect that is cut anywhere gets an ordinary error") {
    const std::string source =
        "texture t < string n = \"a\"; >; sampler s[] = {sampler_state { Texture = <t>; }}; BlendState b { "
        "BlendEnable[0] = 1; };"
        "float4 ps(uniform sampler u) : COLOR { return tex2Dlod(u, 0); } PixelShader p = compile ps_3_0 ps(s[0]);"
        "fxgroup G { technique11 T < int i = 1; > { pass { SetBlendState(b, 0, -1); PixelShader = (p); } } }";
    for (std::size_t size = 0; size < source.size(); ++size) {
        CHECK_THAT(errorOf(tryEffect(source.substr(0, size))),
                   StartsWith("test.fx:") && !ContainsSubstring("internal"));
    }
    CHECK(errorOf(tryEffect(source)) == "no error");
}

}  // namespace
}  // namespace tern::test
