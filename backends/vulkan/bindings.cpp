#include "descriptors.hpp"

namespace tern::vulkan {

// Pools double in size, up to a point, and all their sets are allocated at once.
Result<VkDescriptorSet> Program::takeSet() {
    if (freeSets_.empty()) {
        const std::uint32_t count = 4U << std::min(countOf(pools_), 8U);
        std::vector<VkDescriptorPoolSize> sizes;
        for (const core::Slot& slot : std::span(slots).subspan(constantSlotCount)) {
            sizes.push_back({descriptorType(slot.kind), count});
        }
        const auto pool = createDescriptorPool(device_, count, sizes);
        TERN_TRY(pool);
        pools_.push_back(*pool);
        const std::vector<VkDescriptorSetLayout> layouts(count, setLayouts[core::spirvResourceSet]);
        const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, *pool, count,
                                               layouts.data()};
        std::vector<VkDescriptorSet> sets(count);
        TERN_TRY(check(device_.vk.vkAllocateDescriptorSets(device_.handle, &info, sets.data()), "hold descriptors"));
        freeSets_ = std::move(sets);
    }
    VkDescriptorSet set = freeSets_.back();
    freeSets_.pop_back();
    return set;
}

Result<> Bindings::create() {
    Program& shaders = changeable(*program);
    if (shaders.inlineSlot != core::noSlot && (slotMask & core::bit(shaders.inlineSlot)) != 0) {
        TERN_TRY(shaders.needBufferedVariant());
    }
    if (!resources.empty() && resources.size() == shaders.slots.size() - shaders.constantSlotCount) {
        const auto taken = shaders.takeSet();
        TERN_TRY(taken);
        set = *taken;
        core::BindingTable table;
        table.apply(core::cmd::SetBindings{this});
        writeDescriptors(device_, set, shaders, core::spirvResourceSet, table);
    }
    return {};
}

Bindings::~Bindings() {
    if (set != VK_NULL_HANDLE) {
        changeable(*program).giveBack(set);
    }
}

core::Created<core::BindingsObject> Device::createBindings(core::BindingsInfo info) {
    return core::createAs<core::BindingsObject, Bindings>(*this, std::move(info));
}

}  // namespace tern::vulkan
