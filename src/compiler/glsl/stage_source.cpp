#include "compiler/glsl/stage_source.hpp"

#include "compiler/glsl/system_values.hpp"
#include "compiler/text.hpp"

namespace tern::compiler {
namespace {

using Code = Emitter::Code;

constexpr std::size_t maxDistances = 8;

constexpr std::string_view preamble = R"(#version 460
#extension GL_EXT_samplerless_texture_functions : require
#define lessThan1(a, b) ((a) < (b))
#define greaterThan1(a, b) ((a) > (b))
#define lessThanEqual1(a, b) ((a) <= (b))
#define greaterThanEqual1(a, b) ((a) >= (b))
#define equal1(a, b) ((a) == (b))
#define notEqual1(a, b) ((a) != (b))
#define not1(a) (!(a))
)";

Code component(const Code& vector, std::uint32_t size, std::uint32_t index) {
    return size == 1 ? vector : concat(vector, "[", index, "]");
}

/// Writes `main`, which moves values between GLSL's inputs and outputs and the user's entry point.
class StageWriter {
public:
    StageWriter(const Stage& stage, const Linkage& linkage, Resources& resources, Dialect dialect, StageFacts& facts)
        : stage_(stage), linkage_(linkage), dialect_(dialect), facts_(facts),
          emitter_(resources, stage.kind, dialect, facts) {}

    StageSource write() {
        declareLayout();
        declareVaryings();
        const std::string body = stage_.kind == ShaderStage::Hull ? hullBody() : plainBody();
        if (facts_.discards) {
            interface_ += emitter_.defersDiscard()
                              ? "bool discarded = false;\nvoid discardPixel() { discarded = true; }\n"
                              : "void discardPixel() { discard; }\n";
        }
        return {concat(preamble, emitter_.declarations(), interface_, emitter_.functions(), helpers_, "void main() {\n",
                       emitter_.initializeStatics(), body, emitter_.defersDiscard() ? "if (discarded) discard;\n" : "",
                       "}\n"),
                emitter_.usesPrecise(), clipDistances_};
    }

private:
    [[nodiscard]] bool is(ShaderStage kinds) const { return hasAny(stage_.kind, kinds); }

    [[nodiscard]] std::string tessellationLayout() const {
        const Stage* hull = linkage_.hull;
        const std::string partitioning = hull != nullptr ? hull->partitioning : "";
        const std::string primitive = hull != nullptr ? hull->primitive : "";
        // OpenGL's domain has its origin at the bottom, which turns each triangle around.
        const bool clockwise = (primitive == "triangle_cw") == (dialect_ == Dialect::Vulkan);
        return concat(stage_.domain == "tri"    ? "triangles"
                      : stage_.domain == "quad" ? "quads"
                                                : "isolines",
                      ", ", partitioning.starts_with("fractional") ? partitioning : "equal", "_spacing, ",
                      clockwise ? "cw" : "ccw", primitive == "point" ? ", point_mode" : "");
    }

    void declareLayout() {
        if (is(ShaderStage::Vertex) && dialect_ == Dialect::OpenGl &&
            stage_.systemInputs.find("SV_VERTEXID0") != nullptr) {
            interface_ +=
                concat("layout(set = ", baseVertexSet, ", binding = 0) uniform Draw { int baseVertex; } draw;\n");
        } else if (is(ShaderStage::Hull)) {
            interface_ += concat("layout(vertices = ", stage_.outputVertices, ") out;\n");
        } else if (is(ShaderStage::Domain)) {
            interface_ += concat("layout(", tessellationLayout(), ") in;\n");
        } else if (is(ShaderStage::Geometry)) {
            const bool adjacent = stage_.primitive.ends_with("adj");
            interface_ +=
                concat("layout(", stage_.primitive.substr(0, stage_.primitive.size() - (adjacent ? 3 : 0)),
                       adjacent ? "s_adjacency" : "s", ", invocations = ", stage_.instances, ") in;\nlayout(",
                       stage_.stream->type.object->shape, ", max_vertices = ", stage_.outputVertices, ") out;\n");
        } else if (is(ShaderStage::Pixel) && stage_.function->attribute("EARLYDEPTHSTENCIL") != nullptr) {
            interface_ += "layout(early_fragment_tests) in;\n";
        } else if (is(ShaderStage::Compute)) {
            interface_ += concat("layout(local_size_x = ", stage_.threads[0], ", local_size_y = ", stage_.threads[1],
                                 ", local_size_z = ", stage_.threads[2], ") in;\n");
        }
    }

    std::string typeOf(const Element& element) {
        return emitter_.typeName(Type::of(interfaceScalar(element), element.size()));
    }

    void declareVaryings() {
        for (std::size_t i = 0; i < linkage_.inputs.size(); ++i) {
            const auto& [element, perPatch] = linkage_.inputs[i];
            std::string qualifiers = perPatch ? "patch " : "";
            if (is(ShaderStage::Pixel)) {
                const Interpolation& mode = element.leaf.interpolation;
                qualifiers = mode.flat || !isFloating(element.scalar())
                                 ? "flat "
                                 : concat(mode.noPerspective ? "noperspective " : "", mode.sample     ? "sample "
                                                                                      : mode.centroid ? "centroid "
                                                                                                      : "");
                emitter_.noteInput(concat(variableOf(*element.leaf.root), element.leaf.glslPath, element.whole),
                                   concat("input", i));
            }
            const bool arrayed = !perPatch && !is(ShaderStage::Vertex | ShaderStage::Pixel);
            interface_ += concat("layout(location = ", i, ") ", qualifiers, "in ", typeOf(element), " input", i,
                                 arrayed ? "[];\n" : ";\n");
        }
        for (std::size_t i = 0; i < linkage_.outputs.size(); ++i) {
            const auto& [element, perPatch] = linkage_.outputs[i];
            interface_ += concat("layout(location = ", i, ") ", perPatch ? "patch out " : "out ", typeOf(element),
                                 " output", i, !perPatch && is(ShaderStage::Hull) ? "[];\n" : ";\n");
        }
    }

    static Code variableOf(const Variable& root) { return root.name.empty() ? "result" : Emitter::nameOf(root); }

    static Code partOf(const Element& element, std::uint32_t index, const Code& subscript = "") {
        return concat(variableOf(*element.leaf.root), subscript, element.leaf.glslPath, element.parts[index]);
    }

    /// Between stages only the bits move, so no conversion here needs Direct3D's clamping.
    Code as(Scalar scalar, const Code& code) { return concat(emitter_.typeName(Type::of(scalar)), "(", code, ")"); }

    std::string read(const Element& element, const Code& source, std::uint32_t size, const Code& subscript = "") {
        std::string text;
        for (std::uint32_t i = 0; i < std::min(size, element.size()); ++i) {
            text +=
                concat(partOf(element, i, subscript), " = ", as(element.scalar(), component(source, size, i)), ";\n");
        }
        return text;
    }

    /// The element as a vector of `size`, with zeros for what it lacks.
    Code vectorOf(const Element& element, Scalar scalar, std::uint32_t size) {
        Emitter::Codes parts;
        for (std::uint32_t i = 0; i < size; ++i) {
            parts.push_back(i < element.size() ? partOf(element, i) : "0");
        }
        return concat(emitter_.typeName(Type::of(scalar, size)), "(", join(parts), ")");
    }

    /// Direct3D's position has w itself, and stays at the pixel's centre when shading runs for each sample.
    [[nodiscard]] Code pixelPosition(const Element& element) const {
        const bool perSample =
            stage_.systemInputs.find("SV_SAMPLEINDEX0") != nullptr ||
            std::ranges::any_of(stage_.inputs.leaves, [](auto& leaf) { return leaf.interpolation.sample; });
        const Code place = element.leaf.interpolation.sample ? "floor(gl_FragCoord.xy) + gl_SamplePosition"
                           : perSample                       ? "floor(gl_FragCoord.xy) + 0.5"
                                                             : "gl_FragCoord.xy";
        return concat("vec4(", place, ", gl_FragCoord.z, 1.0 / gl_FragCoord.w)");
    }

    std::string readInput(const Element& element, bool perPatch) {
        if (isBuiltInInput(stage_.kind, element.leaf.semantic)) {
            return read(element, pixelPosition(element), 4);
        }
        const auto found = std::ranges::find_if(linkage_.inputs, [&](const Varying& each) {
            return each.perPatch == perPatch && each.element.name() == element.name();
        });
        const Code source = concat("input", found - linkage_.inputs.begin());
        if (perPatch || is(ShaderStage::Vertex | ShaderStage::Pixel)) {
            return read(element, source, found->element.size());
        }
        std::string text;
        for (std::uint32_t vertex = 0; vertex < stage_.inputVertices; ++vertex) {
            const Code subscript = concat("[", vertex, "]");
            text += read(element, source + subscript, found->element.size(), subscript);
        }
        return text;
    }

    std::string readInputs(const Variable& parameter) {
        std::string text;
        for (const Element& element : stage_.inputs.elements) {
            text += element.leaf.root == &parameter ? readInput(element, false) : "";
        }
        for (const Element& element : stage_.patchConstants.elements) {
            text += element.leaf.root == &parameter && is(ShaderStage::Domain) ? readInput(element, true) : "";
        }
        for (const Element& element : stage_.systemInputs.elements) {
            const SystemInput& input = *findSystemInput(stage_.kind, element.leaf.semantic);
            const bool differs = dialect_ == Dialect::OpenGl && !input.openGl.empty();
            text += element.leaf.root == &parameter
                        ? read(element, Code(differs ? input.openGl : input.glsl), input.size)
                        : "";
        }
        return text;
    }

    /// Declares and fills the arguments, and calls the function.
    std::string invoke(const Function& function) {
        const std::string name = emitter_.writeEntry(function);
        std::string text;
        Emitter::Codes arguments;
        for (const Variable* parameter : function.parameters) {
            if (isUniform(*parameter)) {
                continue;
            }
            const Code& argument = arguments.emplace_back(Emitter::nameOf(*parameter));
            text += concat(emitter_.typeName(parameter->type), " ", argument, " = ", emitter_.zero(parameter->type),
                           ";\n", readInputs(*parameter));
            if (is(ShaderStage::Hull) && parameter->type.is(ObjectKind::OutputPatch)) {
                // Worked out again, since outputs that the domain shader does not read are not kept.
                text += concat("for (int i = 0; i < ", stage_.outputVertices, "; ++i) ", argument,
                               "[i] = makeControlPoint(i);\n");
            }
        }
        const Type& result = function.result.type;
        return concat(text, result.isVoid() ? "" : emitter_.typeName(result) + " result = ", name, "(", join(arguments),
                      ");\n");
    }

    std::string writeVaryings(const Signature& outputs, bool perPatch) {
        std::string text;
        for (std::size_t i = 0; i < linkage_.outputs.size(); ++i) {
            const Element& wanted = linkage_.outputs[i].element;
            if (linkage_.outputs[i].perPatch == perPatch) {
                text += concat("output", i, !perPatch && is(ShaderStage::Hull) ? "[gl_InvocationID] = " : " = ",
                               vectorOf(*outputs.find(wanted.name()), interfaceScalar(wanted), wanted.size()), ";\n");
            }
        }
        return text;
    }

    std::string writeDistances(std::string_view semantic, std::string_view array, std::uint32_t& count) {
        std::string text;
        for (const Element& element : stage_.outputs.elements) {
            for (std::uint32_t i = 0; element.leaf.semantic == semantic && i < element.size(); ++i) {
                text += concat(array, "[", count++, "] = ", as(Scalar::Float, partOf(element, i)), ";\n");
            }
        }
        interface_ += count > 0 ? concat("out float ", array, "[", count, "];\n") : "";
        return text;
    }

    std::string writeRasterizerOutputs() {
        std::uint32_t cullDistances = 0;
        std::string text = writeDistances("SV_CLIPDISTANCE", "gl_ClipDistance", clipDistances_);
        text += writeDistances("SV_CULLDISTANCE", "gl_CullDistance", cullDistances);
        if (clipDistances_ + cullDistances > maxDistances) {
            fail(stage_.function->where, "a shader has at most ", maxDistances, " clip and cull distances together");
        }
        for (const Element& element : stage_.outputs.elements) {
            const std::string& semantic = element.leaf.semantic;
            const bool layer = semantic == "SV_RENDERTARGETARRAYINDEX";
            if (element.name() == "SV_POSITION0") {
                // The same position from the same arithmetic in any two programs, as a depth pre-pass needs.
                interface_ += "invariant gl_Position;\n";
                text += concat("gl_Position = ", vectorOf(element, Scalar::Float, 4), ";\n");
                // glClipControl would also put row 0 on top, but give a pixel on a level edge to the wrong triangle.
                text += dialect_ == Dialect::OpenGl ? "gl_Position.y = -gl_Position.y;\n" : "";
            } else if (is(ShaderStage::Geometry) && (layer || semantic == "SV_PRIMITIVEID")) {
                text += concat(layer ? "gl_Layer" : "gl_PrimitiveID", " = ", vectorOf(element, Scalar::Int, 1), ";\n");
            } else if (layer || semantic == "SV_VIEWPORTARRAYINDEX") {
                fail(element.leaf.where, layer ? "only a geometry shader can write SV_RenderTargetArrayIndex"
                                               : "SV_ViewportArrayIndex is not supported: a pass has one viewport");
            }
        }
        const bool points =
            is(ShaderStage::Vertex) || (is(ShaderStage::Geometry) && stage_.stream->type.object->shape == "points") ||
            (is(ShaderStage::Domain) && linkage_.hull != nullptr && linkage_.hull->primitive == "point");
        // OpenGL's points are one pixel unless a program asks otherwise.
        return text + (points && dialect_ != Dialect::OpenGl ? "gl_PointSize = 1.0;\n" : "");
    }

    std::string writePixelOutputs() {
        std::string text;
        for (const Element& element : stage_.outputs.elements) {
            const std::string& semantic = element.leaf.semantic;
            if (semantic == "SV_TARGET") {
                interface_ += concat("layout(location = ", element.index, ") out ", typeOf(element), " target",
                                     element.index, ";\n");
                text += concat("target", element.index, " = ",
                               vectorOf(element, interfaceScalar(element), element.size()), ";\n");
            } else if (semantic == "SV_COVERAGE") {
                text += concat("gl_SampleMask[0] = ", vectorOf(element, Scalar::Int, 1), ";\n");
            } else if (semantic == "SV_DEPTH") {
                text += concat("gl_FragDepth = ", vectorOf(element, Scalar::Float, 1), ";\n");
            } else {
                // Direct3D holds the depth to its promise.
                const bool greater = semantic == "SV_DEPTHGREATEREQUAL";
                interface_ += concat("layout(depth_", greater ? "greater" : "less", ") out float gl_FragDepth;\n");
                text += concat("gl_FragDepth = ", greater ? "max(" : "min(", vectorOf(element, Scalar::Float, 1),
                               ", gl_FragCoord.z);\n");
            }
        }
        return text;
    }

    std::string plainBody() {
        std::string body = invoke(*stage_.function);
        std::string outputs = writeVaryings(stage_.outputs, false);
        outputs += is(ShaderStage::Pixel)     ? writePixelOutputs()
                   : linkage_.feedsRasterizer ? writeRasterizerOutputs()
                                              : "";
        if (!is(ShaderStage::Geometry)) {
            return body + outputs;
        }
        // Vertices past the declared count are dropped on Direct3D, and undefined elsewhere.
        interface_ += concat("int verticesLeft = ", stage_.outputVertices, ";\nvoid appendVertex(",
                             emitter_.typeName(*stage_.stream->type.element), " ", variableOf(*stage_.stream),
                             ") {\nif (verticesLeft-- > 0) {\n", outputs, "EmitVertex();\n}\n}\n");
        return body;
    }

    std::string hullBody() {
        const Function& function = *stage_.function;
        const std::string point = invoke(function);
        if (!function.result.type.isVoid()) {
            helpers_ = concat(emitter_.typeName(function.result.type), " makeControlPoint(int controlPoint) {\n", point,
                              "return result;\n}\n");
        }
        std::string factors;
        const Attribute* limit = function.attribute("MAXTESSFACTOR");
        for (const Element& element : stage_.patchConstants.elements) {
            const bool outer = element.leaf.semantic == "SV_TESSFACTOR";
            if (outer || element.leaf.semantic == "SV_INSIDETESSFACTOR") {
                Code factor = vectorOf(element, Scalar::Float, 1);
                if (limit != nullptr && !limit->numbers.empty()) {
                    factor = concat("min(", factor, ", float(", limit->numbers[0], "))");
                }
                factors +=
                    concat(outer ? "gl_TessLevelOuter[" : "gl_TessLevelInner[", element.index, "] = ", factor, ";\n");
            }
        }
        return concat("int controlPoint = gl_InvocationID;\n{\n", point, writeVaryings(stage_.outputs, false),
                      "}\nif (gl_InvocationID == 0) {\n", invoke(*stage_.patchFunction), factors,
                      writeVaryings(stage_.patchConstants, true), "}\n");
    }

    const Stage& stage_;
    const Linkage& linkage_;
    Dialect dialect_;
    const StageFacts& facts_;
    Emitter emitter_;
    std::string interface_;
    std::string helpers_;
    std::uint32_t clipDistances_ = 0;
};

}  // namespace

bool isBuiltInInput(ShaderStage stage, std::string_view semantic) {
    return stage == ShaderStage::Pixel && semantic == "SV_POSITION";
}

StageSource writeStageSource(const Stage& stage, const Linkage& linkage, Resources& resources, Dialect dialect) {
    for (StageFacts facts;;) {
        const StageFacts before = facts;
        StageSource source = StageWriter(stage, linkage, resources, dialect, facts).write();
        if (facts == before) {
            return source;
        }
    }
}

}  // namespace tern::compiler
