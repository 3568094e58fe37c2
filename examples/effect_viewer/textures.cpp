#include "effect_viewer/textures.hpp"

#include "assets/find_file.hpp"
#include "common/upload_image.hpp"
#include "effect_viewer/words.hpp"

#include <tern/assets/mips.hpp>

#include <map>
#include <stdexcept>

namespace tern::examples {
namespace {

/// Direct3D's loaders read a grey file as grey, and not as red.
assets::Image spreadGrey(const assets::Image& grey) {
    const std::size_t channelBytes = formatInfo(grey.format).blockBytes;
    assets::Image image =
        assets::convertImage(grey, channelBytes == 1 ? Format::RGBA8Unorm : Format::RGBA16Unorm).value();
    for (std::size_t at = 0; at < image.data.size(); ++at) {
        if (const std::size_t channel = at / channelBytes % 4; channel == 1 || channel == 2) {
            image.data[at] = image.data[at - channelBytes];
        }
    }
    return image;
}

/// With its values as stored, and all its mips.
assets::Image loadFile(const std::filesystem::path& path) {
    assets::Image image = assets::loadImage(path, assets::ImageContent::Data).value();
    if (image.format == Format::R8Unorm || image.format == Format::R16Unorm) {
        image = spreadGrey(image);
    }
    if (image.mipCount == 1) {
        // A format that cannot be averaged keeps its one level.
        if (auto chain = assets::generateMips(image, assets::ImageContent::Data)) {
            return *std::move(chain);
        }
    }
    return image;
}

/// The target encodes nothing, so a model's colours are not decoded either.
assets::Image asStored(assets::Image image) {
    if (const FormatInfo& info = formatInfo(image.format); info.srgb) {
        const std::string plain = std::string(info.name.substr(0, info.name.rfind("Srgb"))) + "Unorm";
        image.format = *std::ranges::find(allFormats(), plain, [](Format each) { return formatInfo(each).name; });
    }
    return image;
}

/// The file that a texture's annotation names, or nothing.
std::filesystem::path findResource(const EffectParameter& parameter, const std::filesystem::path& folder) {
    const EffectAnnotation* annotation = findAnnotation(parameter.annotations, "ResourceName");
    if (annotation == nullptr || annotation->strings.empty() || annotation->strings[0].empty()) {
        return {};
    }
    const std::optional<std::filesystem::path> path = assets::findFile(folder, annotation->strings[0]);
    if (!path) {
        throw std::runtime_error("\"" + annotation->strings[0] + "\", the ResourceName of \"" + parameter.name +
                                 "\", is not beside the effect; put it there, or give --texture " + parameter.name +
                                 "=FILE");
    }
    return *path;
}

/// With a sampler's name replaced by that of its texture.
std::map<std::string, std::filesystem::path> byTexture(std::span<const TextureFile> given,
                                                       const EffectReflection& effect) {
    std::map<std::string, std::filesystem::path> files;
    for (const auto& [name, path] : given) {
        const auto named = std::ranges::find(effect.parameters, name, &EffectParameter::name);
        const bool forwards =
            named != effect.parameters.end() && named->samplers.size() == 1 && !named->samplers[0].texture.empty();
        files[forwards ? named->samplers[0].texture : name] = path;
    }
    return files;
}

std::string unsetWarning(const std::string& name) {
    return "\"" + name + "\" has no texture, and samples as black; give --texture " + name + "=FILE";
}

bool takesMaterialMap(const ShaderResource& resource) {
    return resource.textureType == TextureType::Texture2D && resource.scalarType == ScalarType::Float &&
           resource.elementCount == 0 && !resource.multisampled;
}

}  // namespace

MaterialMaps::MaterialMaps(const Device& device, const assets::Model& model) {
    const auto plain = [&](std::array<std::uint8_t, 4> texel) {
        return device.createTexture({.width = 1, .height = 1, .data = texel}).value();
    };
    const Texture white = plain({255, 255, 255, 255});
    flatNormal = plain({128, 128, 255, 255});
    std::vector<Texture> textures(model.images.size());
    const auto textureOr = [&](const std::optional<assets::MaterialTexture>& map, const Texture& otherwise) {
        if (map && !textures[map->image]) {
            textures[map->image] = uploadImage(device, asStored(model.images[map->image]), "model image");
        }
        return map ? textures[map->image] : otherwise;
    };
    for (const assets::Material& material : model.materials) {
        materials.push_back(
            {textureOr(material.baseColorTexture, white), textureOr(material.normalTexture, flatNormal)});
    }
}

Textures::Textures(const Device& device, Effect& effect, const std::set<std::uint32_t>& used,
                   std::span<const TextureFile> given, const std::filesystem::path& folder,
                   std::vector<std::string>& warnings) {
    const EffectReflection& reflection = effect.reflection();
    std::map<std::string, std::pair<assets::Image, Texture>> loaded;
    const auto load = [&](const std::string& name, const std::filesystem::path& path) {
        const EffectParameterRef handle = effect.findParameter(name).value();
        auto& [image, texture] = loaded[name];
        image = loadFile(path);
        texture = uploadImage(device, image, toUtf8(path.filename()));
        effect.set(handle, texture).value();
    };
    for (const auto& [name, path] : byTexture(given, reflection)) {
        load(name, path);
    }

    for (const EffectParameter& parameter : reflection.parameters) {
        if (parameter.kind != EffectParameterKind::Resource || !used.contains(parameter.resource) ||
            reflection.resources[parameter.resource].kind != ResourceKind::Texture) {
            continue;
        }
        const ShaderResource& resource = reflection.resources[parameter.resource];
        const std::string name = resource.elementCount > 0 ? parameter.name + "[0]" : parameter.name;
        if (const auto path = loaded.contains(name) ? "" : findResource(parameter, folder); !path.empty()) {
            load(name, path);
        }
        const auto own = loaded.find(name);
        const std::string words = folded(parameter.name + ' ' + parameter.semantic);
        const bool isNormal = holdsAny(words, {"NORMAL", "BUMP"});
        if (takesMaterialMap(resource) && (isNormal || holdsAny(words, {"DIFFUSE", "ALBEDO", "COLOR"}))) {
            maps_.push_back(
                {effect.findParameter(name).value(), isNormal, own != loaded.end() ? own->second.second : Texture()});
            if (isNormal && own != loaded.end() && !normalMap) {
                normalMap = std::move(own->second.first);
            }
        } else if (own == loaded.end()) {
            warnings.push_back(unsetWarning(name));
        }
    }
}

void Textures::feed(Effect& effect, const MaterialMaps& maps, std::uint32_t material, bool flat) const {
    for (const Map& map : maps_) {
        const Texture& ofModel = map.isNormal ? maps.materials[material].normal : maps.materials[material].color;
        effect.set(map.handle, map.isNormal && flat ? maps.flatNormal : map.own ? map.own : ofModel).value();
    }
}

}  // namespace tern::examples
