#include "unit/compiler/effect_fixtures.hpp"

#include "generated_effect.tern.hpp"
#include "generated_entries.tern.hpp"

namespace tern::test {
namespace {

using Numbers = std::vector<double>;
using Strings = std::vector<std::string>;
using Indices = std::vector<std::uint32_t>;

TEST_CASE("an effect's parameters have their semantics, annotations and defaults") {
    const EffectReflection effect = effectOf(R"(
        string title < bool shown = true; > = ("Wet " "\"stone\"");
        float3 tint : Diffuse2 < string UIName = title, UIWidget = "a\\b"; float2 range = {0, 1 + 1}; >= {1, 0.5, 0};
        static float hidden = 1;
        shared cbuffer Frame < int rate = 60; > { int2 cells[2] = {1, 2, 3, -4}; float last = (1, 2); };
        TextureCube sky < string names[] = {"day", "night"}; >;
        BlendState unlisted {};
        technique11 Empty {})");
    Strings names;
    std::ranges::transform(effect.parameters, std::back_inserter(names), &EffectParameter::name);
    CHECK(names == Strings{"title", "tint", "cells", "last", "sky", "Frame"});
    CHECK(effect.parameters[0].strings == Strings{"Wet \"stone\""});
    CHECK(effect.parameters[0].annotations.at(0).scalarType == ScalarType::Bool);

    const EffectParameter& tint = effect.parameters[1];
    CHECK(tint.semantic == "Diffuse2");
    CHECK(effect.defaultValue(tint) == Numbers{1, 0.5, 0});
    REQUIRE(tint.annotations.size() == 3);
    CHECK(tint.annotations[0].strings == Strings{"Wet \"stone\""});
    CHECK(tint.annotations[1].strings == Strings{"a\\b"});
    CHECK(tint.annotations[2].numbers == Numbers{0, 2});

    CHECK(effect.defaultValue(effect.parameters[2]) == Numbers{1, 2, 3, -4});
    CHECK(effect.defaultValue(effect.parameters[3]) == Numbers{2});
    CHECK(effect.resources[effect.parameters[2].resource].name == "Frame");
    CHECK(effect.parameters[4].annotations.at(0).strings == Strings{"day", "night"});
    CHECK(effect.parameters[5].annotations.at(0).numbers == Numbers{60});
}

TEST_CASE("techniques keep their names, groups, styles and annotations") {
    const EffectReflection effect = effectOf(R"(
        TECHNIQUE Old < int lod = 1; > { PASS First < string script = "x"; > {} pass {} }
        technique10 {};
        fxgroup Water < int lod = 2; > { technique11 Deep < float depth = 9; > {} })");
    REQUIRE(effect.techniques.size() == 3);
    CHECK(effect.techniques[0].style == EffectStyle::Direct3D9);
    CHECK(effect.techniques[0].passes.at(0).name == "First");
    CHECK(effect.techniques[0].passes.at(0).annotations.at(0).name == "script");
    CHECK(effect.techniques[0].passes.at(1).programs.empty());
    CHECK(effect.techniques[1].style == EffectStyle::Direct3D10);
    CHECK(effect.techniques[2].name == "Water|Deep");
    CHECK(findAnnotation(effect.techniques[2].annotations, "lod")->numbers == Numbers{2});
    CHECK(effect.programs.empty());
}

TEST_CASE("uniform arguments are compiled in, and equal passes share a program") {
    const CompiledShader shader = compiledEffect(std::string(vertex11) + R"(
        Texture2D a, b; SamplerState s; float4 tint;
        float4 other() { return 12345; }
        float4 ps(float4 tint : SV_Position, uniform bool textured, Texture2D map, uniform float4 by = 2) : SV_Target {
            if (textured) return map.Sample(s, tint.xy) * by;
            return by;
        }
        VertexShader shared_ = CompileShader(vs_4_0, vs());
        technique11 T {
            pass { SetVertexShader(shared_); SetPixelShader(CompileShader(ps_5_0, ps(true, a))); }
            pass { SetPixelShader(CompileShader(ps_5_0, ps(false, a, tint))); }
            pass { SetPixelShader(CompileShader(ps_5_0, ps(true, b))); }
            pass { SetVertexShader(CompileShader(vs_5_0, vs())); PixelShader = compile ps_4_0 ps( true,a ); }
            pass { SetPixelShader(NULL); }
        })");
    const EffectReflection& effect = *shader.effect;
    REQUIRE(effect.programs.size() == 4);
    CHECK(usedBy(effect, 0) == Strings{"a", "s"});
    CHECK(usedBy(effect, 1) == Strings{"$Globals"});
    CHECK(usedBy(effect, 2) == Strings{"b", "s"});
    CHECK(effect.techniques[0].passes[3].programs == Indices{0});
    CHECK(effect.programs[3].stages == ShaderStage::Vertex);
    CHECK_THAT(core::readEffectBundle(shader.bundle).value().programs[0].hlsl,
               ContainsSubstring("map . Sample") && !ContainsSubstring("12345") && !ContainsSubstring("technique11"));
}

TEST_CASE("every stage takes uniform arguments") {
    const EffectReflection effect = effectOf(R"(
        struct V { float4 p : SV_Position; };
        struct Factors { float edges[2] : SV_TessFactor; };
        RWStructuredBuffer<float> results;
        V vs(uniform float k) { return (V)k; }
        Factors factors() { return (Factors)1; }
        [domain("isoline")] [partitioning("integer")] [outputtopology("line")] [outputcontrolpoints(1)]
        [patchconstantfunc("factors")]
        V hs(InputPatch<V, 1> patch, uniform int i) { return patch[i]; }
        [domain("isoline")] V ds(Factors f, const OutputPatch<V, 1> patch, uniform int i) { return patch[i]; }
        [maxvertexcount(1)] void gs(line V ends[2], uniform int i, inout PointStream<V> s) { s.Append(ends[i]); }
        float4 ps(uniform float k) : SV_Target { return k; }
        [numthreads(3, 2, 1)] void cs(uint i : SV_GroupIndex, uniform float k) { results[i] = k; }
        technique11 T {
            pass {
                SetVertexShader(CompileShader(vs_5_0, vs(1))); SetHullShader(CompileShader(hs_5_0, hs(0)));
                SetDomainShader(CompileShader(ds_5_0, ds(0))); SetGeometryShader(CompileShader(gs_5_0, gs(1)));
                SetPixelShader(CompileShader(ps_5_0, ps(1)));
            }
            pass { SetComputeShader(CompileShader(cs_5_0, cs(1))); }
            pass { SetGeometryShader(0); }
        })");
    using enum ShaderStage;
    REQUIRE(effect.programs.size() == 3);
    CHECK(effect.programs[0].stages == (Vertex | Hull | Domain | Geometry | Pixel));
    CHECK(effect.programs[1].stages == Compute);
    CHECK(effect.programs[1].threadGroupSize == std::array<std::uint32_t, 3>{3, 2, 1});
    CHECK(effect.programs[2].stages == (Vertex | Hull | Domain | Pixel));
}

TEST_CASE("a parameter can choose among an array of shaders") {
    const EffectReflection effect = effectOf(std::string(vertex9) + R"(
        int mode; bool shiny; int table[4] = {1, 1, 0, 2};
        float4 ps(uniform float k) : COLOR { return k; }
        PixelShader shaders[] = {compile ps_2_0 ps(0), compile ps_2_0 ps(1), compile ps_2_0 ps(2)};
        technique T {
            pass { VertexShader = compile vs_2_0 vs(); PixelShader = (shaders[mode]); }
            pass { PixelShader = <shaders[table[mode]]>; }
            pass { PixelShader = shaders[shiny ? 2 : 0]; }
            pass { PixelShader = shaders[1]; }
        })");
    const std::vector<EffectPass>& passes = effect.techniques[0].passes;
    CHECK(passes[0].programs == Indices{0, 1, 2});
    CHECK(passes[1].programs == Indices{1, 1, 0, 2});
    CHECK(passes[1].programParameter == 0U);
    CHECK(passes[2].programs == Indices{0, 2});
    CHECK(passes[2].programParameter == 1U);
    CHECK(passes[3].programs == Indices{1});
    CHECK(!passes[3].programParameter);
}

TEST_CASE("a Direct3D 9 sampler gives its texture a type, or gets a texture of its own") {
    const CompiledShader shader = compiledEffect(R"(
        texture sky, Texture, idle;
        texture2D fog;
        sampler around = sampler_state { Texture = <sky>; };
        sampler flat = sampler_state { Texture = <Texture>; };
        sampler3D deep = sampler_state { Texture = <fog>; };
        sampler bare : register(s3);
        sampler again = sampler_state { Texture = <sky>; };
        float4 look(sampler s, float3 to) { return texCUBE(s, to); }
        float4 ps(float3 t : TEXCOORD) : COLOR { return look(around, t) + tex2D(flat, t) + tex1D(bare, t.x) + tex2D(again, t); }
        technique { pass { PixelShader = compile ps_2_0 ps(); } })");
    const EffectReflection& effect = *shader.effect;
    CHECK(resourceOf(shader.reflection, "sky").textureType == TextureType::TextureCube);
    CHECK(resourceOf(shader.reflection, "Texture").textureType == TextureType::Texture2D);
    CHECK(resourceOf(shader.reflection, "fog").textureType == TextureType::Texture3D);
    CHECK(parameterOf(effect, "around").samplers.at(0).texture == "sky");
    CHECK(parameterOf(effect, "bare").samplers.at(0).texture == "bare_Texture2D");
    CHECK(usedBy(effect, 0) ==
          Strings{"sky", "Texture", "around", "flat", "bare", "bare_Texture2D", "again", "again_Texture2D"});
    REQUIRE(shader.warnings.size() == 1);
    CHECK_THAT(shader.warnings[0], ContainsSubstring("test.fx:8: warning: 'sky' is read as a TextureCube elsewhere"));
}

TEST_CASE("a Direct3D 9 pass without one of its shaders gets a plain one") {
    const CompiledShader shader = compiledEffect(std::string(vertex9) + R"(
        float4 ps(float2 uv : TEXCOORD2, float2 pixel : VPOS) : COLOR1 { return uv.x + pixel.y; }
        technique Pixels { pass { PixelShader = compile ps_3_0 ps(); } }
        technique Vertices { pass { VertexShader = compile vs_1_1 vs(); PixelShader = NULL; } }
        technique Unwritten { pass { VertexShader = compile vs_3_0 vs(); PixelShader = compile ps_3_0 ps(); } })");
    const std::vector<ProgramReflection>& programs = shader.effect->programs;
    CHECK(programs.at(0).vertexInputs ==
          std::vector<VertexInput>{{"POSITION", 0}, {"TEXCOORD", 2, ScalarType::Float, 2}});
    CHECK(programs.at(0).pixelOutputs == std::vector<PixelOutput>{{1}});
    CHECK(programs.at(1).pixelOutputs == std::vector<PixelOutput>{{0}});
    CHECK(shader.warnings == Strings{"test.fx:2: warning: 'vs' does not write TEXCOORD2, so it is zero here"});
}

TEST_CASE("a Direct3D 9 effect also compiles with its entry points named") {
    const CompiledShader shader = compiled(std::string(vertex9) + R"(
        texture t; sampler s = sampler_state { Texture = <t>; Unknown = 1; };
        float4 ps(uniform sampler2D given, out float z : DEPTH) : COLOR { z = 1; return tex2D(s, 0) + tex2D(given, 0); }
        technique { pass { PixelShader = asm { ps_1_1 }; } })",
                                           {.vertex = "vs", .pixel = "ps"});
    CHECK(!shader.effect);
    for (const char* name : {"t", "s", "given", "given_Texture2D"}) {
        CHECK(resourceOf(shader.reflection, name).stages == ShaderStage::Pixel);
    }
}

TEST_CASE("the JSON lists an effect's techniques, parameters and programs") {
    std::string json = reflectionJson(compiledEffect(std::string(vertex11) + R"(
        float2 size : Viewport < string note = "caf)"
                                                                             "\xe9"
                                                                             R"("; bool on = true; > = {0.1, 2};
        float4 ps() : SV_Target { return size.x; }
        technique11 Main < int lod = 3; > {
            pass P0 { SetVertexShader(CompileShader(vs_5_0, vs())); SetPixelShader(CompileShader(ps_5_0, ps())); }
        })"));
    std::erase_if(json, [](char letter) { return letter == ' ' || letter == '\n' || letter == '"'; });
    CHECK_THAT(json, ContainsSubstring("techniques:[{name:Main,annotations:[{name:lod,type:int,value:3}],"
                                       "passes:[{name:P0,annotations:[],programs:[0]}]}]"));
    CHECK_THAT(json, ContainsSubstring("parameters:[{name:size,semantic:Viewport,annotations:[{name:note,type:string,"
                                       "value:caf\xc3\xa9},{name:on,type:bool,value:true}],type:float2,"
                                       "constantBuffer:$Globals,default:[0.1,2.0]}]"));
    CHECK_THAT(json, ContainsSubstring("constantBuffers:[{name:$Globals,stages:[pixel]") &&
                         ContainsSubstring("resources:[$Globals]"));
}

TEST_CASE("tern_add_shaders with no stage gives an effect and its structs") {
    CHECK(core::readEffectBundle(generated_effect::bundle).value().reflection.techniques.at(0).name == "Plain");
    CHECK(generated_effect::Globals{}.gloss == 8);
    CHECK(core::readBundle(generated_entries::bundle).value().programs.at(0).stages.size() == 2);
}

}  // namespace
}  // namespace tern::test
