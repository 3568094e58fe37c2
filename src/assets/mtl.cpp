#include "assets/find_file.hpp"
#include "assets/model_builder.hpp"
#include "assets/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

// Under a name of its own, so that a program can link its own copy beside Tern's.
#define tinyobj tern_tinyobj
#define TINYOBJLOADER_IMPLEMENTATION
#include <tiny_obj_loader.h>

namespace tern::assets {
namespace {

/// Appends `count` numbers. The first must be there, and `fill` stands in for the rest, or the first if it is empty.
Result<> copyNumbers(StatementReader& reader, int count, std::string_view fill, bool endsStatement, std::string& text) {
    const std::string_view first = reader.peek();
    for (int i = 0; i < count; ++i) {
        const std::string_view word = reader.peek();
        if (i > 0 && (endsStatement ? word.empty() : !parseFloat(word))) {
            text += core::concat(" ", fill.empty() ? first : fill);
            continue;
        }
        const auto number = reader.number();
        TERN_TRY(number);
        if (!std::isfinite(*number)) {
            return reader.error(quote(word), " is NaN or infinite");
        }
        text += core::concat(" ", word);
    }
    return {};
}

/// Options may come before or after the file's name.
Result<> copyTexture(StatementReader& reader, std::string& text) {
    constexpr std::string_view wordOptions = " -blendu -blendv -cc -clamp -boost -texres -imfchan -type -colorspace ";
    std::string_view name;
    while (!reader.rest().empty()) {
        const std::string option = foldCase(reader.peek());
        if (option == "-o" || option == "-s" || option == "-t" || option == "-mm" || option == "-bm") {
            reader.word();
            text += " " + option;
            TERN_TRY(copyNumbers(reader, option == "-bm" ? 1 : (option == "-mm" ? 2 : 3),
                                 option == "-s" || option == "-mm" ? "1" : "0", false, text));
        } else if (option.starts_with('-') && wordOptions.find(" " + option + " ") != std::string_view::npos) {
            reader.word();
            const std::string value = foldCase(reader.word());
            text += option == "-clamp" ? " -clamp " + value : "";
        } else {
            const std::string_view part = option.empty() ? reader.rest() : reader.word();
            name = std::string_view(&(name.empty() ? part : name).front(), &part.back() + 1);
            if (option.empty()) {
                break;
            }
        }
    }
    text += core::concat(" ", name);
    return {};
}

/// Rewrites MTL text in the one spelling that tinyobjloader reads rightly, and refuses the numbers it would take for 0.
Result<std::string> canonicalMtl(std::string_view source) {
    struct Statement {
        std::string_view keyword;
        std::string_view canonical;
        int numbers;  // 0 for a texture.
    };
    constexpr auto known = std::to_array<Statement>({
        {"kd", "Kd", 3},
        {"ke", "Ke", 3},
        {"ns", "Ns", 1},
        {"d", "d", 1},
        {"tr", "Tr", 1},
        {"pr", "Pr", 1},
        {"pm", "Pm", 1},
        {"map_kd", "map_Kd", 0},
        {"map_ke", "map_Ke", 0},
        {"map_d", "map_d", 0},
        {"bump", "bump", 0},
        {"map_bump", "bump", 0},
        {"norm", "norm", 0},
        {"map_norm", "norm", 0},
        {"map_normal", "norm", 0},
        {"map_kn", "norm", 0},
    });
    std::string text;
    for (StatementReader reader(source); reader.next();) {
        if (reader.keyword() == "newmtl") {
            // Negative values mark what the file leaves unsaid.
            text += core::concat("newmtl ", reader.rest(), "\nKd 0.8 0.8 0.8\nKe -1 -1 -1\nNs -1\nPr -1\n");
        }
        const auto statement = std::ranges::find(known, reader.keyword(), &Statement::keyword);
        if (statement == known.end() || reader.peek() == "spectral") {
            continue;
        }
        if (reader.peek() == "-halo" || (statement->numbers > 0 && reader.peek() == "xyz")) {
            reader.word();
        }
        text += statement->canonical;
        TERN_TRY(statement->numbers == 0 ? copyTexture(reader, text)
                                         : copyNumbers(reader, statement->numbers, {}, true, text));
        text += '\n';
    }
    return text;
}

Result<> readTexture(const std::string& name, const tinyobj::texture_option_t& options, TextureRole role,
                     const std::filesystem::path& folder, ModelBuilder& builder,
                     std::optional<MaterialTexture>& texture) {
    if (name.empty()) {
        return {};
    }
    auto path = findFile(folder, name);
    path = path ? path : findFile(builder.folder(), name);
    const Result<std::uint32_t> image = path ? builder.addImage(*path, role) : builder.addStandIn(name, role);
    TERN_TRY(image);
    texture = MaterialTexture{.image = *image};
    if (options.clamp) {
        texture->sampler.addressU = texture->sampler.addressV = AddressMode::Clamp;
    }
    // MTL's v runs up from the bottom of the image.
    texture->uvTransform = {{options.scale[0], 0},
                            {0, options.scale[1]},
                            {options.origin_offset[0], 1 - options.scale[1] - options.origin_offset[1]}};
    return {};
}

Result<Material> convertMaterial(const tinyobj::material_t& source, const std::filesystem::path& folder,
                                 ModelBuilder& builder) {
    Material material{.name = source.name};
    // Exporters write a colour beside its texture that is meant to be replaced: 0.8 from Blender, black from Maya.
    const bool textured = !source.diffuse_texname.empty();
    const glm::vec3 diffuse =
        textured ? glm::vec3(1) : glm::vec3(source.diffuse[0], source.diffuse[1], source.diffuse[2]);
    material.baseColor = {diffuse, std::clamp(source.dissolve, 0.0F, 1.0F)};
    if (!source.emissive_texname.empty()) {
        material.emissive = glm::vec3(1);
    } else if (source.emission[0] >= 0) {
        material.emissive = {source.emission[0], source.emission[1], source.emission[2]};
    }
    material.metallic = source.metallic;
    if (source.roughness >= 0) {
        material.roughness = source.roughness;
    } else if (source.shininess >= 0) {
        material.roughness = std::pow(2 / (source.shininess + 2), 0.25F);
    }
    if (source.dissolve < 1) {
        material.alphaMode = AlphaMode::Blend;
    } else if (!source.alpha_texname.empty()) {
        material.alphaMode = AlphaMode::Mask;
    }

    const bool hasNorm = !source.normal_texname.empty();
    const tinyobj::texture_option_t& normalOptions = hasNorm ? source.normal_texopt : source.bump_texopt;
    material.normalScale = normalOptions.bump_multiplier;
    const bool alphaInColor = source.alpha_texname == source.diffuse_texname;
    TERN_TRY(readTexture(source.diffuse_texname, source.diffuse_texopt,
                         alphaInColor ? TextureRole::ColorAndOpacity : TextureRole::Color, folder, builder,
                         material.baseColorTexture));
    TERN_TRY(readTexture(hasNorm ? source.normal_texname : source.bump_texname, normalOptions,
                         hasNorm ? TextureRole::Normal : TextureRole::Bump, folder, builder, material.normalTexture));
    TERN_TRY(readTexture(source.emissive_texname, source.emissive_texopt, TextureRole::Emissive, folder, builder,
                         material.emissiveTexture));
    if (!alphaInColor) {
        TERN_TRY(readTexture(source.alpha_texname, source.alpha_texopt, TextureRole::Opacity, folder, builder,
                             material.opacityTexture));
    }
    return material;
}

}  // namespace

Result<> readMtl(std::string_view text, const std::filesystem::path& folder, const std::set<std::string>& wanted,
                 ModelBuilder& builder, std::vector<Material>& materials) {
    auto canonical = canonicalMtl(text);
    TERN_TRY(canonical);
    std::istringstream stream(*std::move(canonical));
    std::map<std::string, int> indexByName;
    std::vector<tinyobj::material_t> sources;
    std::string ignored;
    tinyobj::LoadMtl(&indexByName, &sources, &stream, &ignored, &ignored);
    for (const tinyobj::material_t& source : sources) {
        if (!source.name.empty() && wanted.contains(source.name)) {
            auto material = convertMaterial(source, folder, builder);
            TERN_TRY(material);
            materials.push_back(*std::move(material));
        }
    }
    return {};
}

}  // namespace tern::assets
