#include "compiler/link/program.hpp"

#include "compiler/glsl/stage_source.hpp"
#include "compiler/hlsl/preprocessor.hpp"
#include "compiler/link/wrappers.hpp"
#include "compiler/spirv/from_glsl.hpp"
#include "compiler/spirv/module.hpp"
#include "compiler/spirv/to_opengl.hpp"
#include "compiler/text.hpp"

#include <tern/capabilities.hpp>

namespace tern::compiler {
namespace {

constexpr std::size_t maxVaryings = 32;

std::string describeType(Scalar scalar, std::uint32_t size) {
    return Type::of(scalar, size).name();
}

class ProgramBuilder {
public:
    ProgramBuilder(const Module& module, const std::vector<EntryPoint>& entryPoints, Location file, SpirvCache& cache)
        : cache_(cache) {
        for (const UniformBlock& block : module.blocks) {
            resources_.add(block);
        }
        for (const EntryPoint& entry : entryPoints) {
            stages_.push_back(findStage(module, entry.stage, entry.name, file));
            program_.reflection.stages |= entry.stage;
            program_.stages.push_back({.stage = entry.stage});
        }
        openGlSpirv_.resize(stages_.size());
        checkPipeline();
        addUniformParameters();
    }

    core::ProgramCode build(std::span<const Token> tokens) {
        // A writable texture's format depends on whether any stage reads it, so all are looked at first.
        for (const Stage& stage : stages_) {
            writeStageSource(stage, linkageOf(stage, {}), resources_, Dialect::Vulkan);
        }
        // From the last stage to the first, so that each writes only what the next one reads.
        std::vector<Varying> read;
        for (std::size_t i = stages_.size(); i-- > 0;) {
            checkLink(stages_[i], read);
            read = translate(i, linkageOf(stages_[i], read));
        }
        std::set<std::string> attributes;
        if (stages_[0].kind == ShaderStage::Vertex) {
            for (const Varying& input : read) {
                reflectVertexInput(input);
                attributes.insert(input.element.name());
            }
        }
        reflectStages();
        reflectResources();

        program_.hlsl = printSource(tokens);
        const std::vector<std::string> entries = wrapEntryPoints(stages_, attributes, program_.hlsl);
        for (std::size_t i = 0; i < stages_.size(); ++i) {
            program_.stages[i].hlslEntry = entries[i];
            program_.stages[i].glsl = toOpenGl(openGlSpirv_[i], resources_, program_, stages_[i].function->where);
        }
        return std::move(program_);
    }

private:
    [[nodiscard]] const Stage* find(ShaderStage kinds) const {
        const Stage* last = nullptr;
        for (const Stage& stage : stages_) {
            last = hasAny(stage.kind, kinds) ? &stage : last;
        }
        return last;
    }

    [[nodiscard]] const Stage* lastBeforeRasterizer() const {
        return find(ShaderStage::Vertex | ShaderStage::Domain | ShaderStage::Geometry);
    }

    void checkPipeline() const {
        const Stage* hull = find(ShaderStage::Hull);
        const Stage* domain = find(ShaderStage::Domain);
        if (stages_.size() > 1 && (hull == nullptr) != (domain == nullptr)) {
            fail((hull != nullptr ? hull : domain)->function->where,
                 "tessellation needs both a hull and a domain shader");
        }
        if (hull != nullptr && domain != nullptr &&
            (hull->domain != domain->domain ||
             (domain->inputVertices != 0 && domain->inputVertices != hull->outputVertices))) {
            fail(domain->function->where, "the domain shader must take what the hull shader gives: the domain \"",
                 hull->domain, "\" with ", hull->outputVertices, " control points");
        }
        const Stage* last = lastBeforeRasterizer();
        if (last != nullptr && find(ShaderStage::Pixel) != nullptr && last->outputs.find("SV_POSITION0") == nullptr) {
            fail(last->function->where, "the ", stageName(last->kind), " shader '", userName(*last),
                 "' must write SV_Position");
        }
    }

    void addUniformParameters() {
        bool taken = false;
        for (const Stage& stage : stages_) {
            UniformBlock block{"$Params", stage.function->where};
            bool hasNumbers = false;
            for (const Variable* parameter : stage.function->parameters) {
                if (!isUniform(*parameter)) {
                    continue;
                }
                block.variables.push_back(parameter);
                hasNumbers = hasNumbers || parameter->type.objects() < parameter->type.components();
                if (hasNumbers && taken) {
                    fail(parameter->where, "only one stage may have uniform parameters; make '", parameter->name,
                         "' a global");
                }
            }
            taken = taken || hasNumbers;
            resources_.add(block);
        }
    }

    [[nodiscard]] Linkage linkageOf(const Stage& stage, const std::vector<Varying>& outputs) const {
        Linkage linkage{
            .outputs = outputs, .hull = find(ShaderStage::Hull), .feedsRasterizer = &stage == lastBeforeRasterizer()};
        const auto add = [&](const Signature& signature, bool perPatch) {
            for (const Element& element : signature.elements) {
                if (isBuiltInInput(stage.kind, element.leaf.semantic)) {
                    continue;
                }
                const auto same = std::ranges::find_if(linkage.inputs, [&](const Varying& each) {
                    return each.perPatch == perPatch && each.element.name() == element.name();
                });
                if (same == linkage.inputs.end()) {
                    linkage.inputs.push_back({element, perPatch});
                } else if (same->element.size() < element.size()) {
                    same->element = element;
                }
            }
        };
        add(stage.inputs, false);
        if (stage.kind == ShaderStage::Domain) {
            add(stage.patchConstants, true);
        }
        return linkage;
    }

    static void checkLink(const Stage& stage, const std::vector<Varying>& read) {
        for (const Varying& varying : read) {
            const Element& input = varying.element;
            const Signature& outputs = varying.perPatch ? stage.patchConstants : stage.outputs;
            const Element* output = outputs.find(input.name());
            if (output == nullptr) {
                std::vector<std::string> names;
                names.reserve(outputs.elements.size());
                for (const Element& each : outputs.elements) {
                    names.push_back(each.name());
                }
                fail(input.leaf.where, input.name(), " is read here, but the ", stageName(stage.kind), " shader '",
                     userName(stage), "' writes ", names.empty() ? "nothing" : "only ", join(names));
            }
            if (isFloating(output->scalar()) != isFloating(input.scalar())) {
                fail(input.leaf.where, input.name(), " is read here as ", describeType(input.scalar(), input.size()),
                     ", but written as ", describeType(output->scalar(), output->size()), " at ",
                     describe(output->leaf.where));
            }
        }
    }

    /// Returns the inputs that the stage reads, which take the locations from 0 in this order.
    std::vector<Varying> translate(std::size_t index, const Linkage& linkage) {
        const Stage& stage = stages_[index];
        const auto compile = [&](const StageSource& source) {
            return cache_.compile(source.text, stage.kind, source.precise, stage.function->where);
        };
        const StageSource source = writeStageSource(stage, linkage, resources_, Dialect::Vulkan);
        Spirv& spirv = program_.stages[index].spirv = compile(source);
        const std::vector<std::uint32_t> live = inputLocations(spirv);
        renumberInputs(spirv, live);
        for (const std::uint32_t resource : bindingsOf(spirv)) {
            resources_.list[resource].reflection.stages |= stage.kind;
        }

        const StageSource other = writeStageSource(stage, linkage, resources_, Dialect::OpenGl);
        openGlSpirv_[index] = other.text == source.text ? spirv : compile(other);
        if (other.text != source.text) {
            renumberInputs(openGlSpirv_[index], live);
        }
        if (linkage.feedsRasterizer) {
            program_.reflection.clipDistanceCount = source.clipDistances;
        }

        std::vector<Varying> read;
        read.reserve(live.size());
        for (const std::uint32_t location : live) {
            read.push_back(linkage.inputs[location]);
        }
        const std::size_t most = stage.kind == ShaderStage::Vertex ? maxVertexAttributes : maxVaryings;
        if (read.size() > most) {
            fail(stage.function->where, "'", userName(stage), "' reads ", read.size(), " inputs, and the limit is ",
                 most);
        }
        return read;
    }

    void reflectVertexInput(const Varying& input) {
        const Element& element = input.element;
        program_.reflection.vertexInputs.push_back(
            {element.leaf.semantic, element.index, reflect(interfaceScalar(element)), element.size()});
    }

    void reflectStages() {
        ProgramReflection& reflection = program_.reflection;
        for (const Stage& stage : stages_) {
            if (reflection.primitiveVertexCount == 0 && hasAny(stage.kind, ShaderStage::Hull | ShaderStage::Geometry)) {
                reflection.primitiveVertexCount = stage.inputVertices != 0 ? stage.inputVertices : stage.outputVertices;
            }
            for (const Element& output : stage.outputs.elements) {
                if (stage.kind == ShaderStage::Pixel && output.leaf.semantic == "SV_TARGET") {
                    reflection.pixelOutputs.push_back({output.index, reflect(interfaceScalar(output)), output.size()});
                }
            }
        }
        std::ranges::sort(reflection.pixelOutputs, {}, &PixelOutput::target);
        reflection.threadGroupSize = stages_[0].threads;
    }

    void reflectResources() {
        std::map<ResourceKind, std::uint32_t> nextBinding;
        std::uint32_t used = 0;
        for (const Resource& resource : resources_.list) {
            const ShaderResource& reflected = program_.reflection.resources.emplace_back(resource.reflection);
            const std::uint32_t count =
                reflected.stages == ShaderStage::None ? 0 : std::max(reflected.elementCount, 1U);
            const bool hasUnit = reflected.kind == ResourceKind::Texture || reflected.kind == ResourceKind::Sampler;
            std::uint32_t& next =
                nextBinding[reflected.kind == ResourceKind::WritableBuffer ? ResourceKind::Buffer : reflected.kind];
            program_.glslBindings.push_back(count == 0 || hasUnit ? 0 : next);
            next += count;
            used += count;
            if (used > maxProgramResources) {
                fail(resource.where, "with '", reflected.name, "' the program uses more than ", maxProgramResources,
                     " resources");
            }
        }
    }

    SpirvCache& cache_;
    Resources resources_;
    std::vector<Stage> stages_;
    std::vector<Spirv> openGlSpirv_;
    core::ProgramCode program_;
};

}  // namespace

core::ProgramCode buildProgram(const Module& module, std::span<const Token> tokens,
                               const std::vector<EntryPoint>& entryPoints, Location file, SpirvCache& cache) {
    return ProgramBuilder(module, entryPoints, file, cache).build(tokens);
}

}  // namespace tern::compiler
