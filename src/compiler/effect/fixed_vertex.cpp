#include "compiler/effect/fixed_functions.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

constexpr std::string_view identityMatrix = "float4x4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)";

/// Works in the camera's space, as Direct3D 9 does. Its names start with `tern_`, so that they hide no parameter.
class FixedVertexWriter {
public:
    explicit FixedVertexWriter(StateReader& reader) : reader_(reader) {}

    FixedShader write() {
        for (const std::string_view name : {"VertexBlend", "IndexedVertexBlendEnable"}) {
            const StateValue* value = reader_.find(name);
            reader_.require(value == nullptr || isOff(*value), name, "blend the vertices in a vertex shader");
        }
        std::string parameters = "float4 tern_position : POSITION, float3 tern_normal : NORMAL, "
                                 "float4 tern_color1 : COLOR0, float4 tern_color2 : COLOR1, "
                                 "out float4 tern_clip : POSITION, out float4 tern_diffuse : COLOR0, "
                                 "out float4 tern_specular : COLOR1";
        writeTransforms();
        writeColors();
        for (std::uint32_t stage = 0; stage < textureStages; ++stage) {
            parameters += concat(", float4 tern_in", stage, " : TEXCOORD", stage, ", out float4 tern_out", stage,
                                 " : TEXCOORD", stage);
            body_ += concat("tern_out", stage, " = ", coordinates(stage), "; ");
        }
        shader_.code = concat("(", parameters, ") { ", body_, "}");
        return std::move(shader_);
    }

private:
    /// The pass's matrix, or else a parameter.
    std::string transform(std::string_view kind) {
        const std::string state = concat(kind, "Transform");
        const std::string parameter = concat("Fixed", kind);
        if (reader_.find(state) == nullptr) {
            shader_.globals.push_back(
                concat("float4x4 ", parameter, " : ", upperCase(kind), " = ", identityMatrix, ";"));
        }
        return liveValue(reader_, state, "float4x4", parameter);
    }

    void writeTransforms() {
        const std::string world = transform("World");
        const std::string view = transform("View");
        const std::string projection = transform("Projection");
        // The cofactors over the determinant are the inverse transpose.
        body_ += concat(
            "float4x4 tern_view = ", view, "; float4x4 tern_worldView = mul(", world, ", tern_view); ",
            "float4 tern_at = mul(tern_position, tern_worldView); tern_clip = mul(tern_at, ", projection,
            "); float3x3 tern_m = (float3x3)tern_worldView; "
            "float3 tern_n = mul(tern_normal, float3x3(cross(tern_m[1], tern_m[2]), "
            "cross(tern_m[2], tern_m[0]), cross(tern_m[0], tern_m[1]))) / determinant(tern_m); if (",
            liveValue(reader_, "NormalizeNormals", "bool", "false"),
            ") tern_n = normalize(tern_n); float3 tern_toEye = ", liveValue(reader_, "LocalViewer", "bool", "true"),
            " ? -normalize(tern_at.xyz) : float3(0, 0, -1); ");
    }

    /// Direct3D prefers a vertex's colour where the mesh has one. That is not known here, so the pass's material wins.
    std::string material(std::string_view kind) {
        const std::string state = concat("Material", kind);
        const std::uint32_t fallback = kind == "Diffuse" && reader_.find(state) == nullptr ? 1 : 0;
        const std::uint32_t source =
            reader_.choice(concat(kind, "MaterialSource"), "MATERIAL=0 COLOR1 COLOR2", fallback);
        return source != 0 && reader_.flag("ColorVertex", true) ? concat("tern_color", source)
                                                                : liveValue(reader_, state, "float4", "((float4)0)");
    }

    void writeColors() {
        body_ += "tern_diffuse = tern_color1; tern_specular = tern_color2; ";
        const States lights = reader_.take("LightEnable");
        const StateValue* lighting = reader_.find("Lighting");
        if (lighting != nullptr ? isOff(*lighting) : lights.empty()) {
            return;
        }
        reader_.require(
            !lights.empty() || reader_.hasAny("Ambient MaterialEmissive"), "Lighting",
            "the pass has no light, and Tern's device has none; set LightEnable or give it a vertex shader");
        body_ += concat("if (", liveValue(reader_, "Lighting", "bool", "true"),
                        ") { float3 tern_ambient = ", liveValue(reader_, "Ambient", "float4", "((float4)0)"),
                        ".rgb, tern_lit = 0, tern_shine = 0; ");
        for (const State* light : lights) {
            if (!isOff(light->value)) {
                writeLight(light->index.value_or(0));
            }
        }
        const std::string diffuse = material("Diffuse");
        const std::string specular = material("Specular");
        const std::string ambient = material("Ambient");
        body_ += concat("tern_diffuse = float4(", material("Emissive"), ".rgb + ", ambient, ".rgb * tern_ambient + ",
                        diffuse, ".rgb * tern_lit, ", diffuse, ".a); tern_specular = float4(", specular,
                        ".rgb * tern_shine, ", specular, ".a); } ");
    }

    void writeLight(std::uint32_t light) {
        constexpr std::uint32_t spot = 2;
        constexpr std::uint32_t directional = 3;
        const auto number = [&](std::string_view name) { return liveValue(reader_, name, "float", "0.0", light); };
        const auto color = [&](std::string_view name, int fallback) {
            return liveValue(reader_, name, "float4", concat("((float4)", fallback, ")"), light) + ".rgb";
        };
        const std::uint32_t type = reader_.choice("LightType", "POINT=1 SPOT DIRECTIONAL", directional, light);
        body_ += concat("if (", liveValue(reader_, "LightEnable", "bool", "true", light),
                        ") { float3 tern_axis = -normalize(mul(",
                        liveValue(reader_, "LightDirection", "float3", "float3(0, 0, 1)", light),
                        ", (float3x3)tern_view)); float3 tern_l = tern_axis; float tern_k = 1; ");
        if (type != directional) {
            body_ += concat("tern_l = mul(float4(", liveValue(reader_, "LightPosition", "float3", "((float3)0)", light),
                            ", 1), tern_view).xyz - tern_at.xyz; float tern_d = length(tern_l); tern_l /= tern_d; "
                            "tern_k = tern_d > ",
                            number("LightRange"), " ? 0 : 1 / max(", number("LightAttenuation0"), " + tern_d * (",
                            number("LightAttenuation1"), " + tern_d * ", number("LightAttenuation2"), "), 1e-20); ");
        }
        if (type == spot) {
            body_ += concat("float tern_rho = dot(tern_axis, tern_l), tern_inner = cos(", number("LightTheta"),
                            " / 2), tern_outer = cos(", number("LightPhi"),
                            " / 2); tern_k *= tern_rho > tern_inner ? 1 : tern_rho <= tern_outer ? 0 : "
                            "pow(saturate((tern_rho - tern_outer) / max(tern_inner - tern_outer, 1e-20)), ",
                            number("LightFalloff"), "); ");
        }
        body_ += concat(
            "tern_ambient += tern_k * ", color("LightAmbient", 0),
            "; if (dot(tern_n, tern_l) > 0) { tern_lit += tern_k * dot(tern_n, tern_l) * ", color("LightDiffuse", 1),
            "; tern_shine += tern_k * pow(max(dot(tern_n, normalize(tern_l + tern_toEye)), 1e-20), ",
            liveValue(reader_, "MaterialPower", "float", "0.0"), ") * ", color("LightSpecular", 0), "; } } ");
    }

    std::string coordinates(std::uint32_t stage) {
        const std::uint32_t chosen = reader_.bits("TexCoordIndex",
                                                  "PASSTHRU=0 CAMERASPACENORMAL=0x10000 CAMERASPACEPOSITION=0x20000 "
                                                  "CAMERASPACEREFLECTIONVECTOR=0x30000 SPHEREMAP=0x40000",
                                                  stage, stage);
        const std::uint32_t set = chosen & 0xffff;
        const std::uint32_t generated = chosen >> 16;
        reader_.require(set < textureStages && generated <= 3, "TexCoordIndex",
                        "work out the coordinates in a vertex shader", stage);
        const bool transformed = CoordinateFlags::of(reader_, stage).count != 0;
        // A pair of coordinates is moved by the third row of its matrix.
        const std::array<std::string, 4> sources{
            transformed ? concat("float4(tern_in", set, ".xy, 1, 0)") : concat("tern_in", set), "float4(tern_n, 1)",
            "float4(tern_at.xyz, 1)", "float4(reflect(-tern_toEye, tern_n), 1)"};
        return transformed ? concat("mul(", sources[generated], ", ",
                                    liveValue(reader_, "TextureTransform", "float4x4", identityMatrix, stage), ")")
                           : sources[generated];
    }

    StateReader& reader_;
    FixedShader shader_;
    std::string body_;
};

}  // namespace

FixedShader writeFixedVertexShader(StateReader& reader) {
    return FixedVertexWriter(reader).write();
}

}  // namespace tern::compiler
