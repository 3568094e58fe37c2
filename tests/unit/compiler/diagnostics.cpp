#include "unit/compiler/fixtures.hpp"

namespace tern::test {
namespace {

TEST_CASE("an error names the user's file and line") {
    const ShaderDesc desc{.sources = {{"lib/light.hlsli", "/* one\ntwo */\nfloat f() {\n    return missing;\n}"}}};
    CHECK(errorOf("\n#include \"lib/light.hlsli\"", desc) == "lib/light.hlsli:4: error: unknown name 'missing'");
    CHECK(errorOf("#define BAD \\\n nothing\n\nfloat f() { return BAD; }") ==
          "test.hlsl:4: error: unknown name 'nothing'");
    CHECK(errorOf("#line 40 \"made.glue\"\n\nfloat x\n\nfloat y;") == "made.glue:41: error: expected ';' after 'x'");
    CHECK(errorOf("float4 main() : SV_Target { return 0; }") ==
          "test.hlsl:1: error: the pixel shader 'ps' is not defined; the functions include main");
}

TEST_CASE("mistakes and what Tern lacks are refused with a reason") {
    // The declarations are on line 1 and the statements on line 2.
    const auto [declarations, statements, line, reason] = GENERATE(table<std::string, std::string, int, std::string>({
        {"", "float3 v = float2(1, 2);", 2, "cannot convert float2 to float3"},
        {"", "float3 v = float3(1, 2);", 2, "takes 3 values, not 2"},
        {"", "float2 v = 0; v.z = 1;", 2, "no member 'z'"},
        {"", "float2 v = 0; v.xx = 1;", 2, "cannot be assigned"},
        {"", "float a; int b; float2(a, b) = x.xy;", 2, "cannot assign to int through float2"},
        {"", "float3 point;", 2, "'point' is a reserved word"},
        {"float Pass() { return 0; }", "", 1, "'Pass' is a reserved word"},
        {"struct S { float texture; };", "", 1, "'texture' is a reserved word"},
        {"cbuffer Buffer { float Texture, Sampler, Matrix, sample; };", "", 1, "'Buffer' is a reserved word"},
        {"cbuffer C { float Texture, Sampler, Matrix, sample, new; };", "", 1, "'new' is a reserved word"},
        {"", "vec3 v;", 2, "unknown type 'vec3'"},
        {"", "if (x.xy) return 0;", 2, "use any() or all()"},
        {"", "x.x & 1;", 2, "needs int or uint"},
        {"", "break;", 2, "outside any loop"},
        {"", "lerp(1, 2);", 2, "takes 3 arguments"},
        {"float v;", "float v = v + 1;", 2, "its own initializer"},
        {"", "float a; float a;", 2, "already defined"},
        {"", "float y = 1; static float z = y;", 2, "not from a local"},
        {"", "GroupMemoryBarrierWithGroupSync();", 2, "only in a compute shader"},
        {"float g;", "g = 1;", 2, "every global that is not static"},
        {"int n = 2; float a[n];", "", 1, "static const"},
        {"float f(float2 v) { return 0; }", "f(1, 2);", 2, "takes (float2), not (int, int)"},
        {"float f(int v) { return 0; } float f(uint v) { return 1; }", "f(x.x);", 2, "ambiguous"},
        {"float f(float v) { return f(v); }", "f(1);", 1, "calls itself"},
        {"float f();", "f();", 2, "never defined"},

        {"cbuffer C { float4 a : packoffset(c0); float b : packoffset(c0.y); };", "", 1, "overlap"},
        {"float a; float b = a;", "", 1, "not a constant"},
        {"float4 big[5000];", "return big[1];", 2, "larger than 65536"},
        {"Buffer<unorm float4> b;", "return b[0];", 2, "32-bit values alone"},
        {"AppendStructuredBuffer<float> b;", "b.Append(1);", 2, "no buffer counters"},
        {"RWStructuredBuffer<float> b;", "b.IncrementCounter();", 2, "no buffer counters"},
        {"Texture1D t;", "return t.mips[0][1];", 2, "use Load"},
        {"tbuffer T { float t; };", "return t;", 2, "tbuffer is not supported"},
        {"RWTexture2D<float4> t;", "return t[uint2(0, 0)];", 2, "holds one float, int or uint"},
        {"Texture2D t; SamplerState s;", "t.Sample(s, 0, int2(9, 0));", 2, "from -8 to 7"},
        {"Texture2D t; SamplerState s;", "t.SampleCmp(s, 0, 0);", 2, "SamplerComparisonState"},
        {"RWTexture2D<float> t;", "InterlockedExchange(t[x.xy], 1, x.x);", 2, "hold it as a uint"},
        {"interface I { float f(); };", "", 1, "class linkage"},
        {"", "double d = x.x;", 2, "double is not supported"},
        {"", "GetRenderTargetSampleCount();", 2, "pass it as a constant"},
        {"#error stop here", "", 1, "stop here"},
        {"#if 1", "", 1, "no #endif"},
        {"/* open", "", 1, "no end"},
        {"float caf\xc3\xa9;", "", 1, "not ASCII outside a comment"},
        {"float a\x1b;", "", 1, "control character 27"},
    }));
    CHECK_THAT(errorOf(declarations + "\nfloat4 ps(float4 x : X) : SV_Target { " + statements + " return 0; }"),
               StartsWith("test.hlsl:" + std::to_string(line) + ": error: ") && ContainsSubstring(reason));
}

TEST_CASE("what no entry point reaches may be unsupported") {
    const auto shader = compiled("ConsumeStructuredBuffer<float> b; Texture1D t; double twice(double x) { return "
                                 "b.Consume() + t[0].x; }\n"
                                 "float samples() { return GetRenderTargetSampleCount(); }\n"
                                 "float4 ps() : SV_Target { return 0; }");
    CHECK(resourceOf(shader.reflection, "t").stages == ShaderStage::None);
}

TEST_CASE("an effect's additions are passed over, with a warning for sampler state") {
    const auto shader =
        compiled("float tint : DIFFUSE < string UIName = \"a > b\"; > = 2;\n"
                 "SamplerState s { Filter = ANISOTROPIC; };\nBlendState off { BlendEnable[0] = FALSE; };\n"
                 "float4 ps() : SV_Target { return tint; }\n"
                 "technique11 T { pass P { SetPixelShader(CompileShader(ps_5_0, ps())); } }");
    REQUIRE(shader.warnings.size() == 1);
    CHECK_THAT(shader.warnings[0], StartsWith("test.hlsl:2: warning: the state of the sampler 's' is ignored"));
}

TEST_CASE("stages that do not fit together are refused") {
    const std::string vertex = "void vs(out float4 p : SV_Position, out float2 uv : TEXCOORD) { p = 0; uv = 0; }\n";
    const ShaderDesc both{.vertex = "vs", .pixel = "ps"};
    CHECK(errorOf(vertex + "float4 ps(float3 n : NORMAL) : SV_Target { return n.x; }", both) ==
          "test.hlsl:2: error: NORMAL0 is read here, but the vertex shader 'vs' writes only SV_POSITION0, TEXCOORD0");
    CHECK(errorOf(vertex + "float4 ps(int2 uv : TEXCOORD) : SV_Target { return uv.x; }", both) ==
          "test.hlsl:2: error: TEXCOORD0 is read here as int2, but written as float2 at test.hlsl:1");
    CHECK_THAT(errorOf("float4 vs() : PLACE { return 0; } void ps() {}", both),
               ContainsSubstring("must write SV_Position"));
    CHECK_THAT(errorOf("float4 ps() : TINT { return 0; }"), ContainsSubstring("has no output TINT0"));
    CHECK_THAT(errorOf("struct S { float a; }; void ps(S s) {}"), ContainsSubstring("'s.a' needs a semantic"));
    CHECK_THAT(errorOf("void cs() {}", {.compute = "cs"}), ContainsSubstring("needs a [numthreads]"));
    CHECK_THAT(errorOf("", {.pixel = "ps", .compute = "cs"}), ContainsSubstring("cannot share a program"));
    CHECK_THAT(
        errorOf("Texture2D t; SamplerState s; float4 vs() : SV_Position { return t.Sample(s, 0); }", {.vertex = "vs"}),
        ContainsSubstring("use SampleLevel"));
}

TEST_CASE("a source that is cut anywhere gets an ordinary error") {
    const std::string source =
        "#define N(x) (x)\nstruct S { float2 a[N(2)]; float f() { return a[0].x; } };\n"
        "cbuffer C : register(b0) { S s; }; Texture2D<float> t;\n"
        "float4 ps(uint i : I) : SV_Target { for (;;) switch (i) { case 1: return (float4)s.f() + t[i.xx]; } }";
    for (std::size_t size = 0; size < source.size(); ++size) {
        CHECK_THAT(errorOf(source.substr(0, size)), StartsWith("test.hlsl:") && !ContainsSubstring("internal"));
    }
    CHECK(errorOf(source) == "no error");
}

}  // namespace
}  // namespace tern::test
