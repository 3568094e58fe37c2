#pragma once

#include "effect/device_objects.hpp"
#include "effect/names.hpp"

#include <memory>

namespace tern::effect {

/// All that an effect shares with its clones, handles and pipelines.
class Definition {
public:
    Definition(const Device& owner, core::EffectBundle read);

    [[nodiscard]] const EffectReflection& reflection() const { return bundle.reflection; }

    /// Each element of each resource has a slot, counted from 0.
    [[nodiscard]] std::uint32_t slot(std::uint32_t resource, std::uint32_t element) const {
        return resources_[resource].firstSlot + element;
    }
    [[nodiscard]] std::uint32_t slotCount() const { return slotCount_; }

    /// A sampler's state block, or Direct3D's default.
    [[nodiscard]] const EffectSampler& sampler(std::uint32_t resource, std::uint32_t element) const;

    /// As the programs that use it declare it. A Direct3D 9 `texture` has no type but the one that they give it.
    [[nodiscard]] const std::vector<const ShaderResource*>& uses(std::uint32_t resource) const {
        return resources_[resource].uses;
    }

    /// Puts the effect's name in front.
    [[nodiscard]] Error about(const Error& error) const;

    const Device device;
    const core::EffectBundle bundle;
    const Names names;
    mutable DeviceObjects objects;

private:
    struct Resource {
        std::uint32_t firstSlot = 0;
        std::span<const EffectSampler> samplers{};
        std::vector<const ShaderResource*> uses{};  // One of each texture type.
    };

    std::vector<Resource> resources_;
    std::uint32_t slotCount_ = 0;
};

/// What an `EffectParameterRef` points to.
struct Place {
    std::shared_ptr<const Definition> definition;
    std::string name;
    Location location;
};

}  // namespace tern::effect
