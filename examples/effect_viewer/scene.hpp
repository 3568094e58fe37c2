#pragma once

#include "effect_viewer/geometry.hpp"
#include "effect_viewer/semantics.hpp"
#include "effect_viewer/textures.hpp"

namespace tern::examples {

/// What the flags ask of an effect.
struct Choices {
    std::string technique{};
    std::vector<Numbers> numbers{};
    std::vector<TextureFile> textures{};
    std::filesystem::path folder{};  ///< Of the effect's file.
};

/// One technique of one version of an effect, ready to draw. It fails by throwing.
class Scene {
public:
    static constexpr Format targetFormat = Format::RGBA8Unorm;

    Scene(Device device, Effect effect, const Choices& choices);

    /// The world matrix of `situation` is replaced by each part's.
    void draw(CommandList& commands, const Texture& target, Geometry& geometry, const MaterialMaps& maps,
              Situation situation, bool flat);

    [[nodiscard]] bool shows(const Effect& effect) const { return &effect.reflection() == &effect_.reflection(); }
    [[nodiscard]] const std::optional<assets::Image>& normalMap() const { return textures_->normalMap; }

    std::vector<std::string> warnings;

private:
    struct Step {
        EffectPipeline pipeline;
        std::vector<Format> colorFormats;
        std::uint32_t primitiveVertexCount = 0;
        bool readsVertices = false;
    };

    Step makeStep(const EffectPass& pass, EffectPipelineDesc desc, std::set<std::uint32_t>& used) const;
    const Texture& attachment(const Texture& target, Format format, std::size_t position);

    Device device_;
    Effect effect_;
    Format depthFormat_;
    std::vector<Step> steps_;
    std::optional<Semantics> semantics_;
    std::optional<Textures> textures_;
    std::map<std::pair<Format, std::size_t>, Texture> attachments_;
};

}  // namespace tern::examples
