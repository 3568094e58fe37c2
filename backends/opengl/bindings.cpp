#include "objects.hpp"

namespace tern::opengl {

Bindings::Bindings(StateGroups& groups, core::BindingsInfo info) : Described(std::move(info)) {
    std::vector<UnitBinding> samplerUnits;
    for (const core::BoundResource& resource : resources) {
        const ResourceKind resourceKind = program->slots[resource.slot].kind;
        for (const GLuint unit : static_cast<const Program*>(program)->units[resource.slot]) {
            if (resourceKind == ResourceKind::Texture) {
                textures.push_back({unit, static_cast<const TextureView*>(resource.view)->handle});
            } else if (resourceKind == ResourceKind::Sampler) {
                samplerUnits.push_back({unit, static_cast<const Sampler*>(resource.sampler)->handle});
            } else {
                others.push_back({unit, &resource});
            }
        }
    }
    samplers = groups.samplers.intern(std::move(samplerUnits));
    onlyTexturesAndSamplers = constants.empty() && others.empty();
}

core::Created<core::BindingsObject> Device::createBindings(core::BindingsInfo info) {
    return std::make_unique<Bindings>(stateGroups_, std::move(info));
}

}  // namespace tern::opengl
