#include "normal_map/courtyard.hpp"

#include "scenery/images.hpp"
#include "scenery/surfaces.hpp"

#include <tern/assets/shapes.hpp>

#include <glm/ext/matrix_transform.hpp>

#include <array>

namespace tern::examples {
namespace {

using glm::vec2;
using glm::vec3;

struct Ball {
    Surface surface;
    vec2 place;
    float radius;
    vec2 repeats;
    float tilt;
};

// These are the model's first parts.
const std::array<Ball, 3> balls{{
    {Surface::GlazedScales, {0.35F, 0.2F}, 0.95F, {3, 1.5F}, 0.25F},
    {Surface::HammeredCopper, {-1.45F, 1.0F}, 0.62F, {3, 1.5F}, 0.35F},
    {Surface::CarvedMarble, {1.45F, 1.9F}, 0.48F, {2, 1}, -0.4F},
}};

constexpr float floorSize = 400;
constexpr float rowOffset = 3.3F;
constexpr float columnSpacing = 3.4F;
constexpr int columnsPerRow = 8;
constexpr float plinthWidth = 1.3F;
constexpr float shaftHeight = 3.3F;

vec2 columnPlace(int index) {
    return {index < columnsPerRow ? -rowOffset : rowOffset,
            -0.9F - columnSpacing * static_cast<float>(index % columnsPerRow)};
}

std::uint32_t addMaterial(assets::Model& model, Surface surface, vec2 repeats) {
    assets::Material material = makeSurface(surface, model);
    for (auto* texture : {&material.baseColorTexture, &material.normalTexture, &material.metallicRoughnessTexture}) {
        (*texture)->uvTransform = {{repeats.x, 0}, {0, repeats.y}, {0, 0}};
    }
    model.materials.push_back(std::move(material));
    return static_cast<std::uint32_t>(model.materials.size() - 1);
}

std::uint32_t addMesh(assets::Model& model, assets::Mesh mesh) {
    model.meshes.push_back(std::move(mesh));
    return static_cast<std::uint32_t>(model.meshes.size() - 1);
}

/// Gives every face the same number of texels to the metre.
assets::Mesh makeBlock(vec3 size) {
    assets::Mesh block = assets::makeBox({size}).value();
    for (std::size_t i = 0; i < block.uvs.size(); ++i) {
        block.uvs[i] = {glm::dot(block.positions[i], vec3(block.tangents[i])),
                        -glm::dot(block.positions[i], assets::binormal(block.normals[i], block.tangents[i]))};
    }
    return block;
}

assets::Mesh makeDrum(float radius, float height) {
    assets::Mesh drum = assets::makeCylinder({.radius = radius, .height = height}).value();
    for (std::size_t i = 0; i < drum.uvs.size(); ++i) {
        drum.uvs[i] *= drum.normals[i].y == 0 ? vec2(4, height) : vec2(2 * radius);
    }
    return drum;
}

/// How much of the sky each point of the floor sees.
assets::MaterialTexture addFloorOcclusion(assets::Model& model) {
    constexpr std::uint32_t size = 512;
    constexpr float span = 40;
    const vec2 corner(-20, -32);
    std::vector<glm::vec4> texels;
    for (std::uint32_t y = 0; y < size; ++y) {
        for (std::uint32_t x = 0; x < size; ++x) {
            const vec2 point = corner + (vec2(x, y) + 0.5F) * (span / size);
            float open = 1;
            for (const Ball& ball : balls) {
                const float nearness = ball.radius / glm::length(vec3(point - ball.place, ball.radius));
                open *= 1 - nearness * nearness * nearness;
            }
            for (int column = 0; column < 2 * columnsPerRow; ++column) {
                const float gap = glm::length(glm::max(glm::abs(point - columnPlace(column)) - plinthWidth / 2, 0.0F));
                open *= 1 - 0.65F / (1 + 14 * gap * gap);
            }
            texels.emplace_back(open);
        }
    }
    assets::MaterialTexture texture =
        addTexture(makeImage(texels, size, Format::R8Unorm), assets::ImageContent::Data, model);
    texture.sampler.addressU = texture.sampler.addressV = AddressMode::Clamp;
    texture.uvTransform = {{floorSize / span, 0}, {0, floorSize / span}, (-floorSize / 2 - corner) / span};
    return texture;
}

void addColonnades(assets::Model& model) {
    const std::uint32_t brick = addMaterial(model, Surface::Bricks, {2, 2.2F});
    const std::uint32_t stone = addMaterial(model, Surface::Sandstone, {0.75F, 0.75F});
    const auto place = [&](std::uint32_t mesh, std::uint32_t material, vec2 at, float y) {
        model.parts.push_back({mesh, material, glm::translate(glm::mat4(1), vec3(at.x, y, at.y))});
    };

    struct Course {
        std::uint32_t mesh;
        std::uint32_t material;
        float height;
    };
    const std::uint32_t collar = addMesh(model, makeDrum(0.57F, 0.14F));
    const std::array<Course, 5> courses{{
        {addMesh(model, makeBlock({plinthWidth, 0.3F, plinthWidth})), stone, 0.3F},
        {collar, stone, 0.14F},
        {addMesh(model, assets::makeCylinder({.radius = 0.47F, .height = shaftHeight, .caps = false}).value()), brick,
         shaftHeight},
        {collar, stone, 0.14F},
        {addMesh(model, makeBlock({1.2F, 0.2F, 1.2F})), stone, 0.2F},
    }};
    const std::uint32_t lintel = addMesh(model, makeBlock({0.9F, 0.55F, columnSpacing - 0.02F}));
    for (int column = 0; column < 2 * columnsPerRow; ++column) {
        float y = 0;
        for (const Course& course : courses) {
            place(course.mesh, course.material, columnPlace(column), y + course.height / 2);
            y += course.height;
        }
        if (column % columnsPerRow != 0) {
            place(lintel, stone, columnPlace(column) + vec2(0, columnSpacing / 2), y + 0.275F);
        }
    }
}

}  // namespace

assets::Model makeCourtyard(assets::NormalMapY normalMapY) {
    assets::Model model;
    const std::uint32_t sphere = addMesh(model, assets::makeSphere({.radius = 1, .segments = 96, .rings = 48}).value());
    for (const Ball& ball : balls) {
        model.parts.push_back({sphere, addMaterial(model, ball.surface, ball.repeats)});
    }
    animateCourtyard(model.parts, 0);
    addColonnades(model);

    const std::uint32_t paving = addMaterial(model, Surface::Flagstones, vec2(floorSize / 4.4F));
    model.materials[paving].occlusionTexture = addFloorOcclusion(model);
    model.parts.push_back({addMesh(model, assets::makePlane({vec2(floorSize), 100, 100}).value()), paving});

    // The maps are Y-up, so this shows what taking them for Y-down looks like.
    for (assets::Mesh& mesh : model.meshes) {
        for (glm::vec4& tangent : mesh.tangents) {
            tangent.w *= normalMapY == assets::NormalMapY::Down ? -1 : 1;
        }
    }
    return model;
}

void animateCourtyard(std::span<assets::ModelPart> parts, float seconds) {
    for (std::size_t i = 0; i < balls.size(); ++i) {
        const Ball& ball = balls[i];
        glm::mat4 transform = glm::translate(glm::mat4(1), vec3(ball.place.x, ball.radius, ball.place.y));
        transform = glm::rotate(transform, ball.tilt, glm::normalize(vec3(-0.3F, 0, 1)));
        transform = glm::rotate(transform, seconds * 0.2F / ball.radius, vec3(0, 1, 0));
        parts[i].transform = glm::scale(transform, vec3(ball.radius));
    }
}

assets::Bounds courtyardBounds() {
    return {{-4, 0, -26}, {4, 4.7F, 3}};
}

OrbitCamera courtyardCamera() {
    return {.target = {0, 1.1F, 0}, .distance = 6.9F, .yaw = 0.2F, .pitch = 0.13F, .fieldOfView = 0.66F};
}

}  // namespace tern::examples
