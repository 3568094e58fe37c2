#pragma once

#include <tern/assets/model.hpp>
#include <tern/effect.hpp>

#include <map>
#include <span>

namespace tern::examples {

/// A model's parts, wound clockwise as Direct3D expects, with every attribute that a shader may ask for.
class Geometry {
public:
    struct Part {
        glm::mat4 world{1};  ///< It never mirrors, since an effect cannot change its culling to match.
        std::uint32_t material = 0;
        std::size_t mesh = 0;
    };

    Geometry(Device device, const assets::Model& model);

    /// Fills in the vertices of `desc` for a pass with these programs. Throws if it takes primitives that a mesh cannot
    /// give.
    static void describe(std::span<const ProgramReflection* const> programs, EffectPipelineDesc& desc);

    /// `primitiveVertexCount` is as in the program's reflection.
    void draw(RenderPass& pass, const Part& part, std::uint32_t primitiveVertexCount);

    std::vector<Part> parts;

private:
    struct Mesh {
        Buffer vertices;
        std::uint32_t vertexCount = 0;
        std::vector<std::uint32_t> triangles;
        std::map<std::uint32_t, Buffer> indices{};  // By the vertices in a primitive.
    };

    Device device_;
    std::vector<Mesh> meshes_;
    Buffer constants_;
};

}  // namespace tern::examples
