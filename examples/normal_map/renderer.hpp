#pragma once

#include "common/model_flags.hpp"
#include "normal_map/gpu_model.hpp"
#include "normal_map/lighting.hpp"

#include <functional>
#include <map>
#include <span>
#include <tuple>

namespace tern::examples {

/// Draws one model with shaders/normal_map.hlsl. Like `Result::value()`, it fails by throwing.
class Renderer {
public:
    /// The shader encodes lit colours itself, so that vectors can be written as they are.
    static constexpr Format targetFormat = Format::RGBA8Unorm;

    using MakeProgram = std::function<Program(Bytes bundle)>;

    Renderer(Device device, const assets::Model& model, Lighting lighting);

    /// The pipelines of `Normal` serve every view after it too.
    void createPipelines(const MakeProgram& makeProgram,
                         std::initializer_list<View> views = {View::Lit, View::Flat, View::Normal});
    void resize(std::uint32_t width, std::uint32_t height);

    /// `parts` are the model's, and may have moved.
    void draw(CommandList& commands, const Texture& target, std::span<const assets::ModelPart> parts,
              const Viewpoint& viewpoint, View view) const;

private:
    /// One compiled variant of the material, and the bindings that belong to it.
    struct Variant {
        Program program;
        Bindings surroundings;
        std::map<std::uint32_t, Bindings> materials;
    };

    /// The variant's bundle, then whether the part is double-sided, mirrored and blended.
    using PipelineKey = std::tuple<const std::byte*, bool, bool, bool>;

    [[nodiscard]] Bytes bundleFor(const assets::ModelPart& part, View view) const;
    [[nodiscard]] PipelineKey keyFor(const assets::ModelPart& part, View view) const;
    void preparePart(const MakeProgram& makeProgram, const assets::ModelPart& part, View view);
    [[nodiscard]] std::vector<const assets::ModelPart*> drawOrder(std::span<const assets::ModelPart> parts,
                                                                  const Viewpoint& viewpoint) const;
    void drawMesh(RenderPass& pass, const assets::ModelPart& part) const;

    Device device_;
    GpuModel model_;
    std::vector<assets::ModelPart> parts_;
    Lighting lighting_;
    std::vector<Binding> surroundings_;
    Texture shadowMap_;

    std::map<const std::byte*, Variant> variants_;
    std::map<PipelineKey, Pipeline> pipelines_;
    Pipeline shadowPipeline_;
    Pipeline skyPipeline_;
    Bindings skyBindings_;

    Texture litColor_;
    Texture litDepth_;
    Texture vectorDepth_;
};

}  // namespace tern::examples
