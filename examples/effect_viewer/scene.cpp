#include "effect_viewer/scene.hpp"

#include <algorithm>
#include <stdexcept>

namespace tern::examples {
namespace {

/// The picture, and then somewhere for each further output to go.
std::vector<Format> colorFormatsFor(std::span<const ProgramReflection* const> programs) {
    std::vector<Format> formats{Scene::targetFormat};
    for (const ProgramReflection* program : programs) {
        for (const PixelOutput& output : program->pixelOutputs) {
            formats.resize(std::max<std::size_t>(formats.size(), output.target + 1), Scene::targetFormat);
            if (output.target > 0 && output.scalarType != ScalarType::Float) {
                formats[output.target] = output.scalarType == ScalarType::Int ? Format::RGBA8Sint : Format::RGBA8Uint;
            }
        }
    }
    return formats;
}

}  // namespace

Scene::Scene(Device device, Effect effect, const Choices& choices)
    : device_(std::move(device)), effect_(std::move(effect)),
      depthFormat_(device_.formatSupport(Format::D24UnormS8Uint).renderTarget ? Format::D24UnormS8Uint
                                                                              : Format::D32FloatS8Uint) {
    const EffectTechnique& technique = *effect_.findTechnique(choices.technique).value();
    for (const auto& [name, numbers] : choices.numbers) {
        effect_.set(name, numbers).value();
    }
    std::set<std::uint32_t> used;
    for (const EffectPass& pass : technique.passes) {
        const std::string position = std::to_string(steps_.size());
        steps_.push_back(makeStep(pass, {.technique = choices.technique, .passes = {position}}, used));
    }
    if (steps_.empty()) {
        throw std::runtime_error("technique \"" + technique.name + "\" has no pass to draw");
    }
    semantics_.emplace(effect_, choices.numbers, warnings);
    textures_.emplace(device_, effect_, used, choices.textures, choices.folder, warnings);
}

Scene::Step Scene::makeStep(const EffectPass& pass, EffectPipelineDesc desc, std::set<std::uint32_t>& used) const {
    std::vector<const ProgramReflection*> programs;
    for (const std::uint32_t index : pass.programs) {
        const ProgramReflection& program = effect_.reflection().programs[index];
        if (program.stages == ShaderStage::Compute) {
            throw std::runtime_error(
                "pass \"" + pass.name +
                "\" has a compute shader, and the viewer only draws; pick another with --technique");
        }
        programs.push_back(&program);
        for (std::uint32_t resource = 0; resource < program.resources.size(); ++resource) {
            const auto taken = std::ranges::find(pass.textures, resource, &EffectPassTexture::resource);
            if (program.resources[resource].stages != ShaderStage::None) {
                used.insert(taken != pass.textures.end() ? taken->source : resource);
            }
        }
    }
    Geometry::describe(programs, desc);
    desc.colorFormats = colorFormatsFor(programs);
    desc.depthFormat = depthFormat_;
    EffectPipeline pipeline = effect_.createPipeline(desc).value();
    return {std::move(pipeline), desc.colorFormats, programs.front()->primitiveVertexCount, !desc.vertexLayout.empty()};
}

const Texture& Scene::attachment(const Texture& target, Format format, std::size_t position) {
    Texture& texture = attachments_[{format, position}];
    if (texture.width() != target.width() || texture.height() != target.height()) {
        const TextureDesc desc{
            .format = format, .width = target.width(), .height = target.height(), .usage = TextureUsage::RenderTarget};
        texture = device_.createTexture(desc).value();
    }
    return texture;
}

void Scene::draw(CommandList& commands, const Texture& target, Geometry& geometry, const MaterialMaps& maps,
                 Situation situation, bool flat) {
    for (const Step& step : steps_) {
        RenderPassDesc desc{.color = {{target, Clear{0, 0, 0, 1}}}, .depth = {attachment(target, depthFormat_, 0)}};
        if (&step != &steps_.front()) {
            desc.color[0].clear = keep;
            desc.depth.clearDepth = keep;
            desc.depth.clearStencil = keep;
        }
        for (std::size_t position = 1; position < step.colorFormats.size(); ++position) {
            desc.color.push_back({attachment(target, step.colorFormats[position], position)});
        }
        RenderPass pass = commands.beginRenderPass(desc);
        for (const Geometry::Part& part : geometry.parts) {
            situation.world = part.world;
            semantics_->feed(effect_, situation);
            textures_->feed(effect_, maps, part.material, flat);
            effect_.apply(pass, step.pipeline);
            if (!step.readsVertices) {
                // Such a shader makes its own shape from SV_VertexID, most often one triangle over the whole target.
                pass.draw({.vertexCount = step.primitiveVertexCount > 0 ? step.primitiveVertexCount : 3});
                break;
            }
            geometry.draw(pass, part, step.primitiveVertexCount);
        }
    }
}

}  // namespace tern::examples
