#pragma once

#include "effect_viewer/assignments.hpp"

#include <tern/assets/model.hpp>
#include <tern/effect.hpp>

#include <set>
#include <span>

namespace tern::examples {

/// The colour and normal maps of a model's materials: white and flat where one has none.
struct MaterialMaps {
    struct Pair {
        Texture color;
        Texture normal;
    };

    MaterialMaps(const Device& device, const assets::Model& model);

    Texture flatNormal;
    std::vector<Pair> materials;
};

/// Gives an effect its textures: from the flags, from the files that it names, or from the model.
class Textures {
public:
    /// `used` indexes the effect's resources, and `folder` holds the effect's file. Throws on failure.
    Textures(const Device& device, Effect& effect, const std::set<std::uint32_t>& used,
             std::span<const TextureFile> given, const std::filesystem::path& folder,
             std::vector<std::string>& warnings);

    void feed(Effect& effect, const MaterialMaps& maps, std::uint32_t material, bool flat) const;

    std::optional<assets::Image> normalMap;  ///< The effect's own, if it has one.

private:
    struct Map {
        EffectParameterRef handle;
        bool isNormal = false;
        Texture own{};
    };

    std::vector<Map> maps_;
};

}  // namespace tern::examples
