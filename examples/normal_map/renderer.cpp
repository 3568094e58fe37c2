#include "normal_map/renderer.hpp"

#include "cutout.tern.hpp"
#include "cutout_flat.tern.hpp"
#include "outdoors.tern.hpp"
#include "outdoors_flat.tern.hpp"
#include "shadow.tern.hpp"
#include "sky.tern.hpp"
#include "solid.tern.hpp"
#include "solid_flat.tern.hpp"
#include "vectors.tern.hpp"
#include "vectors_flat.tern.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

namespace tern::examples {
namespace {

// Every variant declares the same constants.
using PerFrame = outdoors::PerFrame;
using PerPart = outdoors::PerPart;

constexpr Format depthFormat = Format::D32Float;
constexpr std::uint32_t shadowSize = 2048;

/// Vector views take one sample, since the average of two vectors at an edge is neither.
constexpr std::uint32_t litSamples = 4;

bool isLit(View view) {
    return view == View::Lit || view == View::Flat;
}

PerFrame frameConstants(const Lighting& lighting, const Viewpoint& viewpoint, View view) {
    PerFrame frame{
        .viewProjection = viewpoint.viewProjection,
        .inverseViewProjection = glm::inverse(viewpoint.viewProjection),
        .eye = viewpoint.eye,
        .skyAmbient = lighting.skyAmbient,
        .groundAmbient = lighting.groundAmbient,
        .roughestMip = static_cast<float>(lighting.sky.mipCount - 1),
        .shadowTexel = 1.0F / shadowSize,
        .shadowOffset = 0.035F,
        .shownVector = isLit(view) ? 0 : static_cast<std::uint32_t>(view) - static_cast<std::uint32_t>(View::Normal),
    };
    for (std::size_t i = 0; i < lighting.lights.size(); ++i) {
        frame.toLight[i] = glm::vec4(lighting.lights[i].toLight, 0);
        frame.lightColor[i] = glm::vec4(lighting.lights[i].color, 0);
    }
    if (lighting.outdoors) {
        frame.shadowProjection = lightProjection(lighting.lights[0].toLight, lighting.outdoors->shadowBounds);
        frame.fogStart = lighting.outdoors->fogStart;
        frame.fogDensity = lighting.outdoors->fogDensity;
    }
    return frame;
}

PerPart partConstants(const GpuModel::Material& gpuMaterial, const glm::mat4& world) {
    const assets::Material& material = gpuMaterial.description;
    PerPart part{
        .world = world,
        .baseColor = material.baseColor,
        .emissive = material.emissive,
        .alphaCutoff = material.alphaMode == assets::AlphaMode::Mask ? material.alphaCutoff : -1,
        .metallic = material.metallic,
        .roughness = material.roughness,
        .normalScale = material.normalScale,
        .occlusionStrength = material.occlusionStrength,
        .normalIsSigned = gpuMaterial.normalEncoding.isSigned,
        .normalHasTwoChannels = gpuMaterial.normalEncoding.twoChannel,
        .isBlended = material.alphaMode == assets::AlphaMode::Blend,
        .isUnlit = material.unlit,
    };
    for (std::size_t slot = 0; slot < textureSlots.size(); ++slot) {
        const assets::MaterialTexture texture = (material.*textureSlots[slot]).value_or(assets::MaterialTexture());
        const glm::mat2x3 rows = glm::transpose(texture.uvTransform);
        part.uvRows[slot * 2] = glm::vec4(rows[0], texture.uvSet);
        part.uvRows[slot * 2 + 1] = glm::vec4(rows[1], 0);
    }
    return part;
}

}  // namespace

Renderer::Renderer(Device device, const assets::Model& model, Lighting lighting)
    : device_(std::move(device)), model_(device_, model), parts_(model.parts), lighting_(std::move(lighting)) {
    surroundings_ = {{"environment", device_.createTexture(lighting_.sky.textureDesc("sky")).value()},
                     {"environmentSampler", device_.createSampler().value()}};
    if (lighting_.outdoors) {
        shadowMap_ = device_
                         .createTexture({.format = depthFormat,
                                         .width = shadowSize,
                                         .height = shadowSize,
                                         .usage = TextureUsage::RenderTarget | TextureUsage::ShaderRead,
                                         .name = "shadow map"})
                         .value();
        const SamplerDesc comparison{.addressU = AddressMode::Border,
                                     .addressV = AddressMode::Border,
                                     .borderColor = {1, 1, 1, 1},
                                     .compare = CompareOp::LessEqual};
        surroundings_.emplace_back("shadowMap", shadowMap_);
        surroundings_.emplace_back("shadowSampler", device_.createSampler(comparison).value());
    }
}

Bytes Renderer::bundleFor(const assets::ModelPart& part, View view) const {
    const assets::Material& material = model_.materials[part.material].description;
    const bool mapped = material.normalTexture && view != View::Flat;
    if (!isLit(view)) {
        return mapped ? vectors::bundle : vectors_flat::bundle;
    }
    if (lighting_.outdoors) {
        return mapped ? outdoors::bundle : outdoors_flat::bundle;
    }
    if (material.alphaMode == assets::AlphaMode::Mask) {
        return mapped ? cutout::bundle : cutout_flat::bundle;
    }
    return mapped ? solid::bundle : solid_flat::bundle;
}

Renderer::PipelineKey Renderer::keyFor(const assets::ModelPart& part, View view) const {
    const assets::Material& material = model_.materials[part.material].description;
    return {bundleFor(part, view).data(), material.doubleSided, assets::isMirroring(part.transform),
            isLit(view) && material.alphaMode == assets::AlphaMode::Blend};
}

void Renderer::preparePart(const MakeProgram& makeProgram, const assets::ModelPart& part, View view) {
    const PipelineKey key = keyFor(part, view);
    const auto [bundle, doubleSided, mirrored, blended] = key;
    const auto [entry, isNew] = variants_.try_emplace(bundle);
    Variant& variant = entry->second;
    if (isNew) {
        variant.program = makeProgram(bundleFor(part, view));
        variant.surroundings = device_.createBindings(variant.program, surroundings_).value();
    }
    if (!variant.materials.contains(part.material)) {
        variant.materials[part.material] =
            device_.createBindings(variant.program, model_.materials[part.material].resources).value();
    }
    if (!pipelines_.contains(key)) {
        const PipelineDesc desc{
            .program = variant.program,
            .vertexLayout = GpuModel::vertexLayout(),
            .raster = {.cull = doubleSided ? CullMode::None : CullMode::Back,
                       .frontFace = mirrored ? Winding::Clockwise : Winding::CounterClockwise},
            .colorTargets = {{.format = targetFormat, .blend = blended ? std::optional(alphaBlend) : std::nullopt}},
            .depth = {.format = depthFormat, .write = !blended},
            .sampleCount = isLit(view) ? litSamples : 1,
            .name = "material",
        };
        pipelines_[key] = device_.createPipeline(desc).value();
    }
}

void Renderer::createPipelines(const MakeProgram& makeProgram, std::initializer_list<View> views) {
    variants_.clear();
    pipelines_.clear();
    for (const assets::ModelPart& part : parts_) {
        for (const View view : views) {
            preparePart(makeProgram, part, view);
        }
    }
    if (!lighting_.outdoors) {
        return;
    }
    const PipelineDesc shadowDesc{
        .program = makeProgram(shadow::bundle),
        .vertexLayout = GpuModel::vertexLayout(),
        .raster = {.cull = CullMode::Back},
        .depth = {.format = depthFormat, .bias = {.slope = 1.5F}},
        .name = "shadow",
    };
    const PipelineDesc skyDesc{
        .program = makeProgram(sky::bundle),
        .colorTargets = {{targetFormat}},
        .depth = {.format = depthFormat, .compare = CompareOp::LessEqual, .write = false},
        .sampleCount = litSamples,
        .name = "sky",
    };
    shadowPipeline_ = device_.createPipeline(shadowDesc).value();
    skyPipeline_ = device_.createPipeline(skyDesc).value();
    skyBindings_ = device_.createBindings(skyDesc.program, surroundings_).value();
}

void Renderer::resize(std::uint32_t width, std::uint32_t height) {
    const auto attachment = [&](Format format, std::uint32_t samples) {
        const TextureDesc desc{.format = format,
                               .width = width,
                               .height = height,
                               .sampleCount = samples,
                               .usage = TextureUsage::RenderTarget};
        return device_.createTexture(desc).value();
    };
    litColor_ = attachment(targetFormat, litSamples);
    litDepth_ = attachment(depthFormat, litSamples);
    vectorDepth_ = attachment(depthFormat, 1);
}

/// Opaque parts in their own order, then blended ones from far to near.
std::vector<const assets::ModelPart*> Renderer::drawOrder(std::span<const assets::ModelPart> parts,
                                                          const Viewpoint& viewpoint) const {
    std::vector<const assets::ModelPart*> order;
    for (const assets::ModelPart& part : parts) {
        order.push_back(&part);
    }
    std::ranges::sort(order, {}, [&](const assets::ModelPart* part) {
        const bool blended = model_.materials[part->material].description.alphaMode == assets::AlphaMode::Blend;
        const float depth =
            (viewpoint.viewProjection * part->transform * glm::vec4(model_.meshes[part->mesh].center, 1)).z;
        return std::tuple(blended, blended && !std::isnan(depth) ? -depth : 0, part);
    });
    return order;
}

void Renderer::drawMesh(RenderPass& pass, const assets::ModelPart& part) const {
    const GpuModel::Mesh& mesh = model_.meshes[part.mesh];
    pass.setConstants(partConstants(model_.materials[part.material], part.transform));
    pass.setVertexBuffer(0, mesh.vertices);
    pass.setIndexBuffer(mesh.indices);
    pass.drawIndexed({.indexCount = mesh.indexCount});
}

void Renderer::draw(CommandList& commands, const Texture& target, std::span<const assets::ModelPart> parts,
                    const Viewpoint& viewpoint, View view) const {
    const PerFrame frame = frameConstants(lighting_, viewpoint, view);
    const bool outdoors = lighting_.outdoors && isLit(view);
    if (outdoors) {
        RenderPass pass = commands.beginRenderPass({.depth = {shadowMap_}, .name = "shadow"});
        pass.setPipeline(shadowPipeline_);
        pass.setConstants(frame);
        for (const assets::ModelPart& part : parts) {
            drawMesh(pass, part);
        }
    }

    const ColorAttachment lit{.texture = litColor_, .clear = Clear{0.2F, 0.2F, 0.2F, 1}, .resolve = target};
    const ColorAttachment unlit{.texture = target, .clear = Clear{0, 0, 0, 1}};
    RenderPass pass = commands.beginRenderPass(
        {.color = {isLit(view) ? lit : unlit}, .depth = {isLit(view) ? litDepth_ : vectorDepth_}, .name = "model"});
    for (const assets::ModelPart* part : drawOrder(parts, viewpoint)) {
        const Variant& variant = variants_.at(bundleFor(*part, view).data());
        pass.setPipeline(pipelines_.at(keyFor(*part, view)));
        pass.setBindings(variant.surroundings);
        pass.setBindings(variant.materials.at(part->material));
        pass.setConstants(frame);
        drawMesh(pass, *part);
    }
    if (outdoors) {
        pass.setPipeline(skyPipeline_);
        pass.setBindings(skyBindings_);
        pass.setConstants(frame);
        pass.draw({.vertexCount = 3});
    }
}

}  // namespace tern::examples
