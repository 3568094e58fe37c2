#include "core/bundle_check.hpp"

#include <tern/capabilities.hpp>

#include <algorithm>
#include <bit>

namespace tern::core {
namespace {

constexpr std::uint32_t spirvMagic = 0x07230203;
constexpr std::size_t spirvHeaderWords = 5;
constexpr std::uint32_t maxArrayElements = 128;
constexpr std::uint32_t maxConstantBytes = 65536;
constexpr std::uint32_t maxPatchVertices = 32;
constexpr std::uint32_t maxClipDistances = 8;

bool isComponentCount(std::uint32_t count) {
    return count >= 1 && count <= 4;
}

std::uint32_t slots(const ShaderResource& resource) {
    return std::max(resource.elementCount, 1U);
}

bool fitWithin(const std::vector<ShaderVariable>& variables, std::uint32_t size) {
    return std::ranges::all_of(variables, [&](const ShaderVariable& variable) {
        return variable.scalarType <= ScalarType::Bool && isComponentCount(variable.rows) &&
               isComponentCount(variable.columns) && std::uint64_t{variable.offset} + variable.size <= size &&
               fitWithin(variable.members, variable.size);
    });
}

bool stagesAreSound(const ProgramCode& program) {
    unsigned seen = 0;
    for (const StageCode& code : program.stages) {
        const auto bit = static_cast<unsigned>(code.stage);
        if (!std::has_single_bit(bit) || bit <= seen || code.stage > ShaderStage::Compute ||
            (code.stage == ShaderStage::Compute && seen != 0) || code.spirv.size() < spirvHeaderWords ||
            code.spirv[0] != spirvMagic) {
            return false;
        }
        seen |= bit;
    }
    return seen != 0 && seen == static_cast<unsigned>(program.reflection.stages);
}

bool glslBindingsAreSound(const ProgramCode& program) {
    const auto& resources = program.reflection.resources;
    const auto names = [&](std::uint32_t index, std::uint32_t element, ResourceKind kind) {
        return index < resources.size() && resources[index].kind == kind && element < slots(resources[index]);
    };
    const auto isPairing = [&](const GlslTextureUnit& unit) {
        return names(unit.texture, unit.textureElement, ResourceKind::Texture) &&
               (unit.sampler == GlslTextureUnit::noSampler ||
                names(unit.sampler, unit.samplerElement, ResourceKind::Sampler));
    };
    return program.glslBindings.size() == resources.size() &&
           std::ranges::all_of(program.glslBindings, [](auto binding) { return binding < maxProgramResources; }) &&
           std::ranges::all_of(program.glslTextureUnits, isPairing);
}

bool interfaceIsSound(const ProgramReflection& reflection) {
    const auto isVector = [](const auto& value) {
        return value.scalarType <= ScalarType::Bool && isComponentCount(value.componentCount);
    };
    return reflection.primitiveVertexCount <= maxPatchVertices && reflection.clipDistanceCount <= maxClipDistances &&
           std::ranges::all_of(reflection.vertexInputs, isVector) &&
           std::ranges::all_of(reflection.pixelOutputs, [&](const PixelOutput& output) {
               return isVector(output) && output.target < maxColorTargets;
           });
}

}  // namespace

bool isSoundResource(const ShaderResource& resource, ShaderStage stages) {
    const bool constants = resource.kind == ResourceKind::ConstantBuffer;
    return resource.kind <= ResourceKind::WritableBuffer && resource.textureType <= TextureType::Texture3D &&
           resource.scalarType <= ScalarType::Bool && (resource.stages | stages) == stages &&
           resource.elementCount <= maxArrayElements && resource.size % 16 == 0 && resource.size <= maxConstantBytes &&
           (resource.defaults.empty() || resource.defaults.size() == resource.size) &&
           fitWithin(resource.members, constants ? resource.size : resource.stride);
}

std::string_view findBundleFault(const ProgramCode& program) {
    const ProgramReflection& reflection = program.reflection;
    if (!stagesAreSound(program)) {
        return "its stages are not a pipeline";
    }
    if (!std::ranges::all_of(reflection.resources,
                             [&](const auto& each) { return isSoundResource(each, reflection.stages); })) {
        return "a resource is out of range";
    }
    if (!glslBindingsAreSound(program)) {
        return "an OpenGL binding is out of range";
    }
    if (!interfaceIsSound(reflection)) {
        return "an input or output is out of range";
    }
    return {};
}

}  // namespace tern::core
