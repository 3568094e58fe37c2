#include "effect/device_objects.hpp"

#include "core/errors.hpp"
#include "core/objects.hpp"
#include "core/program.hpp"

#include <algorithm>

namespace tern::effect {
namespace {

constexpr std::string_view standInName = "unset parameter";

/// Only what was made is kept, so that a failure is tried again.
template <class Map, class Make>
Result<typename Map::mapped_type> findOrMake(Map& map, const typename Map::key_type& key, Make make) {
    if (const auto found = map.find(key); found != map.end()) {
        return found->second;
    }
    auto made = make();
    TERN_TRY(made);
    return map.emplace(key, *std::move(made)).first->second;
}

Format standInFormat(const ShaderResource& resource) {
    if (resource.comparison) {
        return Format::D16Unorm;
    }
    return resource.scalarType == ScalarType::Float ? Format::RGBA8Unorm
           : resource.scalarType == ScalarType::Int ? Format::RGBA8Sint
                                                    : Format::RGBA8Uint;
}

Result<Held> makeStandIn(const Device& device, const ShaderResource& resource, bool opaque) {
    if (resource.kind == ResourceKind::Buffer) {
        auto buffer = device.createBuffer({.usage = BufferUsage::ShaderRead,
                                           .size = resource.stride > 0 ? resource.stride : 16,
                                           .stride = resource.stride,
                                           .name = standInName});
        TERN_TRY(buffer);
        return Held{.buffer = *std::move(buffer)};
    }
    static constexpr std::array<std::uint8_t, 24> opaqueFaces{0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255,
                                                              0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255};
    auto texture = device.createTexture({
        .type = resource.textureType,
        .format = standInFormat(resource),
        .width = 1,
        .height = 1,
        .sampleCount = resource.multisampled ? 4U : 1U,
        .usage = TextureUsage::ShaderRead | (resource.multisampled ? TextureUsage::RenderTarget : TextureUsage::None),
        .data = opaque ? Bytes(opaqueFaces.data(), core::isCube(resource.textureType) ? 24 : 4) : Bytes(),
        .name = standInName,
    });
    TERN_TRY(texture);
    return Held{.texture = *std::move(texture)};
}

}  // namespace

Result<Program> DeviceObjects::program(const core::ProgramCode& code, const std::string& name) {
    const std::scoped_lock lock(mutex_);
    return findOrMake(programs_, &code, [&] { return core::createProgram(device_, code, name); });
}

Result<Sampler> DeviceObjects::sampler(SamplerDesc state, const ShaderResource& resource) {
    const Limits& limits = device_.limits();
    state.maxAnisotropy = std::clamp(state.maxAnisotropy, 1U, limits.maxAnisotropy);
    state.lodBias = std::clamp(state.lodBias, -limits.maxLodBias, limits.maxLodBias);
    state.compare = resource.comparison ? std::optional(state.compare.value_or(CompareOp::Never)) : std::nullopt;
    state.name = resource.name;

    const SamplerKey key{{state.minFilter, state.magFilter, state.mipFilter},
                         {state.addressU, state.addressV, state.addressW},
                         {state.borderColor.r, state.borderColor.g, state.borderColor.b, state.borderColor.a},
                         state.maxAnisotropy,
                         {state.lodBias, state.minLod, state.maxLod},
                         state.compare};
    const std::scoped_lock lock(mutex_);
    return findOrMake(samplers_, key, [&] { return device_.createSampler(state); });
}

Held DeviceObjects::standIn(const ShaderResource& resource, EffectStyle style) {
    if (resource.kind != ResourceKind::Texture && resource.kind != ResourceKind::Buffer) {
        return {};
    }
    const Format format = standInFormat(resource);
    const bool opaque = style == EffectStyle::Direct3D9 && format == Format::RGBA8Unorm && !resource.multisampled;
    const StandInKey key{resource.kind, resource.stride, resource.textureType, format, resource.multisampled, opaque};
    const std::scoped_lock lock(mutex_);
    const Result<Held> held = findOrMake(standIns_, key, [&] { return makeStandIn(device_, resource, opaque); });
    return held ? *held : Held();
}

}  // namespace tern::effect
