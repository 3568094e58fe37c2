#include "unit/compiler/fixtures.hpp"

namespace tern::test {
namespace {

using Offsets = std::vector<std::uint32_t>;

Offsets offsetsOf(const std::string& declarations, std::string_view name) {
    const auto shader = compiled(declarations + "\nfloat4 ps() : SV_Target { return 0; }");
    const ShaderResource& buffer = resourceOf(shader.reflection, name);
    Offsets offsets;
    for (const ShaderVariable& member : buffer.members) {
        offsets.push_back(member.offset);
    }
    offsets.push_back(buffer.size + buffer.stride);
    return offsets;
}

// The last number of each list is the size. All are what Microsoft's compiler reports.
TEST_CASE("layouts are Direct3D's") {
    CHECK(offsetsOf("cbuffer C { float a; float1x3 b; float c; float3x1 d; float e; row_major float3x1 f; float1x1 g; "
                    "float h[1]; };",
                    "C") == Offsets{0, 16, 52, 64, 76, 80, 116, 128, 144});
    CHECK(offsetsOf("struct E {}; cbuffer C { float a; E e; float b; min16float c; };", "C") == Offsets{0, 4, 16, 32});
    CHECK(offsetsOf("cbuffer C { float4 a : packoffset(c2); float2 b : packoffset(c0.z); };", "C") ==
          Offsets{32, 8, 48});
    CHECK(offsetsOf("float a; static float b; const float c = 1; float d : register(c9);", "$Globals") ==
          Offsets{148, 152, 144, 160});
    CHECK(offsetsOf("StructuredBuffer<float3> b;", "b") == Offsets{0, 12});
    CHECK(offsetsOf("struct S { float3 a, b; float2 c; }; StructuredBuffer<S> b;", "b") == Offsets{0, 12, 24, 32});
}

TEST_CASE("a matrix takes the order that holds where its type is named") {
    const auto shader =
        compiled("typedef float2x3 Early;\n#pragma pack_matrix(row_major)\ntypedef float2x3 Late;\n"
                 "Early a; float2x3 b; StructuredBuffer<float2x3> c; StructuredBuffer<Late> d;\nvoid ps() {}");
    CHECK(!resourceOf(shader.reflection, "$Globals").members[0].rowMajor);
    CHECK(resourceOf(shader.reflection, "$Globals").members[1].rowMajor);
    CHECK(!resourceOf(shader.reflection, "c").members[0].rowMajor);
    CHECK(resourceOf(shader.reflection, "d").members[0].rowMajor);
}

const std::string scene = R"(
    cbuffer Frame { float4 shift; };
    cbuffer Spare { float spare; };
    struct Layer { Texture2D image; float weight; };
    Layer layers[2];
    Texture2D passed, switchedOff, wasted;
    TextureCubeArray<float> shadows;
    SamplerState a, b;
    SamplerComparisonState compare;
    RWTexture2D<uint> counts;
    RWTexture3D<float4> written;
    static const bool on = false;
    float4 get(Texture2D image, float2 uv) { return image.Sample(a, uv) + image.Sample(b, uv); }
    void vs(float4 unread : COLOR, float2x2 turn : TURN, int3 cell : cell7, float2 lost : LOST, uint id : SV_VertexID,
            out float4 position : SV_Position, out float2 uv : UV, out float4 extra : EXTRA, out float3 clips : SV_ClipDistance) {
        position = shift + cell.x + id;
        uv = turn._12_22;
        extra = wasted.Load(lost.xyy);
        clips = 1;
    }
    void ps(float2 uv : UV, float4 extra : EXTRA, out uint2 second : SV_Target3, out float4 first : SV_Target0) {
        first = get(passed, uv) + layers[1].image[uv] + shift + shadows.SampleCmp(compare, 1, 0);
        first += on ? get(switchedOff, uv) : 0;
        InterlockedAdd(counts[uv], 1);
        written[uv.xyy] = 1;
        second = 1;
    })";

TEST_CASE("the reflection says what is used, and by which stages") {
    const ProgramReflection reflection = compiled(scene, {.vertex = "vs", .pixel = "ps"}).reflection;
    CHECK(resourceOf(reflection, "Frame").stages == (ShaderStage::Vertex | ShaderStage::Pixel));
    for (const char* name : {"passed", "layers[1].image", "a", "compare"}) {
        CHECK(resourceOf(reflection, name).stages == ShaderStage::Pixel);
    }
    for (const char* name : {"Spare", "$Globals", "switchedOff", "wasted", "layers[0].image"}) {
        CHECK(resourceOf(reflection, name).stages == ShaderStage::None);
    }
    CHECK(resourceOf(reflection, "shadows").textureType == TextureType::TextureCubeArray);
    CHECK(resourceOf(reflection, "shadows").comparison);
    CHECK(resourceOf(reflection, "counts").readsTexels);
    CHECK(!resourceOf(reflection, "written").readsTexels);
    CHECK(reflection.vertexInputs ==
          std::vector<VertexInput>{{"TURN", 1, ScalarType::Float, 2}, {"CELL", 7, ScalarType::Int, 3}});
    CHECK(reflection.pixelOutputs == std::vector<PixelOutput>{{0, ScalarType::Float, 4}, {3, ScalarType::Uint, 2}});
    CHECK(reflection.clipDistanceCount == 3);
}

TEST_CASE("OpenGL gets a unit for each pairing of texture and sampler") {
    const core::ProgramCode program = programOf(compiled(scene, {.vertex = "vs", .pixel = "ps"}));
    std::vector<std::string> units;
    for (const core::GlslTextureUnit& unit : program.glslTextureUnits) {
        const auto& resources = program.reflection.resources;
        units.push_back(resources[unit.texture].name + "+" +
                        (unit.sampler == unit.noSampler ? "" : resources[unit.sampler].name));
    }
    CHECK_THAT(units, UnorderedEquals<std::string>({"passed+a", "passed+b", "layers[1].image+", "shadows+compare"}));
    CHECK(program.glslReadsBaseVertex);
}

TEST_CASE("Direct3D gets the user's own entry points where they already match") {
    const std::string source = "struct V { float4 p : SV_Position; float2 a : A; float b : B; };\n"
                               "V vs(V v) { return v; }\nfloat4 same(V v) : SV_Target { return v.a.x + v.b; }\n"
                               "float4 other(float b : B, float2 a : A) : SV_Target { return a.x + b; }";
    CHECK(programOf(compiled(source, {.vertex = "vs", .pixel = "same"})).stages[0].hlslEntry == "vs");
    CHECK(programOf(compiled(source, {.vertex = "vs", .pixel = "other"})).stages[0].hlslEntry != "vs");
}

TEST_CASE("precise reaches the GLSL") {
    const std::string body = " float r = v.x * v.y + v.z; return r; }";
    const std::string head = "float4 ps(float3 v : V) : SV_Target { ";
    CHECK_THAT(programOf(compiled(head + "precise" + body)).stages[0].glsl, ContainsSubstring("precise"));
    CHECK_THAT(programOf(compiled(head + body)).stages[0].glsl, !ContainsSubstring("precise"));
}

}  // namespace
}  // namespace tern::test
