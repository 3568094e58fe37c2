#pragma once

#include <tern/flags.hpp>
#include <tern/format.hpp>
#include <tern/texture.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace tern {

/// One stage, or a set of them.
enum class ShaderStage : std::uint8_t {
    None = 0,
    Vertex = 1,
    Hull = 2,
    Domain = 4,
    Geometry = 8,
    Pixel = 16,
    Compute = 32,
};

template <>
inline constexpr bool detail::isFlags<ShaderStage> = true;

enum class ResourceKind : std::uint8_t { ConstantBuffer, Sampler, Texture, WritableTexture, Buffer, WritableBuffer };

/// A variable in a constant buffer, or in the element of a structured buffer, laid out as on Direct3D.
struct ShaderVariable {
    std::string name{};
    std::uint32_t offset = 0;  ///< In bytes, from the start of the enclosing buffer or struct.
    std::uint32_t size = 0;    ///< Without the padding after the last element.
    ScalarType scalarType = ScalarType::Float;
    std::uint32_t rows = 1;  ///< `float3` has 1 row and 3 columns.
    std::uint32_t columns = 1;
    bool matrix = false;
    bool rowMajor = false;
    std::uint32_t elementCount = 0;  ///< 0 unless it is an array.
    std::uint32_t elementStride = 0;
    std::vector<ShaderVariable> members{};  ///< Of a struct.
    std::string structName{};

    bool operator==(const ShaderVariable&) const = default;
};

struct ShaderResource {
    std::string name{};  ///< Loose globals are in a constant buffer named `$Globals`.
    ResourceKind kind = ResourceKind::ConstantBuffer;
    std::uint32_t elementCount = 0;          ///< 0 unless it is an array, whose elements are bound as `name[i]`.
    ShaderStage stages = ShaderStage::None;  ///< The stages that use it; none when it is only declared.

    std::uint32_t size = 0;    ///< Of a constant buffer: a multiple of 16.
    std::uint32_t stride = 0;  ///< Of a structured buffer; 0 for a raw one.
    std::vector<ShaderVariable> members{};
    /// The `size` bytes that a constant buffer holds until it is given others; empty without initial values.
    std::vector<std::byte> defaults{};
    std::string structName{};  ///< Of a structured buffer's element, if that is a struct.

    TextureType textureType = TextureType::Texture2D;
    ScalarType scalarType = ScalarType::Float;  ///< Of a texture's texels.
    bool multisampled = false;
    bool comparison = false;   ///< A comparison sampler, or a texture that is sampled with one.
    bool readsTexels = false;  ///< A writable texture that is also read, which takes an R32 format.

    bool operator==(const ShaderResource&) const = default;
};

/// An attribute that the vertex shader reads. A matrix is one input for each of its semantic indices.
struct VertexInput {
    std::string semantic{};  ///< In upper case, without the index.
    std::uint32_t semanticIndex = 0;
    ScalarType scalarType = ScalarType::Float;
    std::uint32_t componentCount = 4;

    bool operator==(const VertexInput&) const = default;
};

struct PixelOutput {
    std::uint32_t target = 0;
    ScalarType scalarType = ScalarType::Float;
    std::uint32_t componentCount = 4;

    bool operator==(const PixelOutput&) const = default;
};

/// What a program's shaders declare.
struct ProgramReflection {
    ShaderStage stages = ShaderStage::None;
    std::vector<ShaderResource> resources{};
    std::vector<VertexInput> vertexInputs{};
    std::vector<PixelOutput> pixelOutputs{};
    /// The vertices in a primitive that the hull shader, or else the geometry shader, takes; 0 with neither.
    std::uint32_t primitiveVertexCount = 0;
    std::array<std::uint32_t, 3> threadGroupSize{};
    std::uint32_t clipDistanceCount = 0;  ///< How many `SV_ClipDistance` values reach the rasterizer.

    bool operator==(const ProgramReflection&) const = default;
};

}  // namespace tern
