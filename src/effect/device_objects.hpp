#pragma once

#include "core/bundle_effect.hpp"
#include "effect/held.hpp"

#include <tern/device.hpp>

#include <map>
#include <mutex>
#include <tuple>

namespace tern::effect {

/// What an effect's pipelines share, each made when it is first asked for. Any thread may ask.
class DeviceObjects {
public:
    explicit DeviceObjects(Device device) : device_(std::move(device)) {}

    Result<Program> program(const core::ProgramCode& code, const std::string& name);
    Result<Sampler> sampler(SamplerDesc state, const ShaderResource& resource);

    /// Reads as nothing bound does on Direct3D. It is empty where no such thing can be made.
    Held standIn(const ShaderResource& resource, EffectStyle style);

private:
    using SamplerKey = std::tuple<std::array<Filter, 3>, std::array<AddressMode, 3>, std::array<float, 4>,
                                  std::uint32_t, std::array<float, 3>, std::optional<CompareOp>>;
    using StandInKey = std::tuple<ResourceKind, std::uint32_t, TextureType, Format, bool, bool>;

    Device device_;
    std::mutex mutex_;
    std::map<const core::ProgramCode*, Program> programs_;
    std::map<SamplerKey, Sampler> samplers_;
    std::map<StandInKey, Held> standIns_;
};

}  // namespace tern::effect
