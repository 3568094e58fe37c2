#include "descriptors.hpp"

#include <algorithm>

namespace tern::vulkan {

namespace {

// A pool has this many sets and this many of each type, so counting descriptors alone keeps it from running out.
constexpr std::uint32_t poolCapacity = 512;

/// The first slot of a set, and one past its last.
std::pair<std::uint32_t, std::uint32_t> slotsOf(const Program& program, std::uint32_t set) {
    return set == core::spirvConstantSet ? std::pair(0U, program.constantSlotCount)
                                         : std::pair(program.constantSlotCount, countOf(program.slots));
}

}  // namespace

Result<VkDescriptorPool> createDescriptorPool(const Device& device, std::uint32_t setCount,
                                              std::span<const VkDescriptorPoolSize> sizes) {
    const VkDescriptorPoolCreateInfo info{
        VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, setCount, countOf(sizes), sizes.data()};
    VkDescriptorPool pool = VK_NULL_HANDLE;
    TERN_TRY(make(device.vk.vkCreateDescriptorPool, device.handle, info, pool, "hold descriptors"));
    return pool;
}

DescriptorSets::~DescriptorSets() {
    for (VkDescriptorPool pool : pools_) {
        device_.vk.vkDestroyDescriptorPool(device_.handle, pool, nullptr);
    }
}

void DescriptorSets::reset() {
    for (VkDescriptorPool pool : std::span(pools_).first(usedPools_)) {
        device_.vk.vkResetDescriptorPool(device_.handle, pool, 0);
    }
    usedPools_ = 0;
    descriptorsLeft_ = 0;
    if (std::exchange(entryCount_, 0) > 0) {
        std::ranges::fill(entries_, Entry{});
    }
    keys_.clear();
}

Result<VkDescriptorSet> DescriptorSets::find(const Program& program, std::uint32_t set,
                                             const core::BindingTable& table) {
    const bool constants = set == core::spirvConstantSet;
    const auto [firstSlot, endSlot] = slotsOf(program, set);

    // A key starts with its layout, which fixes its length.
    std::array<const void*, maxProgramResources + 1> words;
    std::size_t length = 0;
    words[length++] = &program.setLayouts[set];
    for (std::uint32_t slot = firstSlot; slot < endSlot; ++slot) {
        words[length++] = constants ? static_cast<const void*>(table.constants[slot].buffer) : table.resources[slot];
    }
    const std::span<const void* const> key(words.data(), length);
    std::uint64_t hash = 0;
    for (const void* word : key) {
        hash = (hash + reinterpret_cast<std::uintptr_t>(word)) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32U;
    }

    if (entryCount_ * 2 >= entries_.size()) {
        growTable();
    }
    Entry& entry = entryFor(hash, key);
    if (entry.set == VK_NULL_HANDLE) {
        const auto allocated = allocate(program.setLayouts[set], endSlot - firstSlot);
        TERN_TRY(allocated);
        writeDescriptors(device_, *allocated, program, set, table);
        entry = {*allocated, hash, keys_.size()};
        keys_.insert(keys_.end(), key.begin(), key.end());
        ++entryCount_;
    }
    return entry.set;
}

DescriptorSets::Entry& DescriptorSets::entryFor(std::uint64_t hash, std::span<const void* const> key) {
    for (std::uint64_t at = hash;; ++at) {
        Entry& entry = entries_[at & (entries_.size() - 1)];
        if (entry.set == VK_NULL_HANDLE || (entry.hash == hash && !key.empty() && keys_[entry.keyStart] == key[0] &&
                                            std::equal(key.begin(), key.end(), &keys_[entry.keyStart]))) {
            return entry;
        }
    }
}

void DescriptorSets::growTable() {
    const auto old = std::exchange(entries_, std::vector<Entry>(std::max<std::size_t>(entries_.size() * 2, 64)));
    for (const Entry& entry : old) {
        if (entry.set != VK_NULL_HANDLE) {
            entryFor(entry.hash, {}) = entry;
        }
    }
}

Result<VkDescriptorSet> DescriptorSets::allocate(VkDescriptorSetLayout layout, std::uint32_t descriptorCount) {
    if (descriptorsLeft_ < descriptorCount) {
        if (usedPools_ == pools_.size()) {
            static constexpr std::array<VkDescriptorPoolSize, 5> sizes{{
                {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, poolCapacity},
                {VK_DESCRIPTOR_TYPE_SAMPLER, poolCapacity},
                {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, poolCapacity},
                {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, poolCapacity},
                {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, poolCapacity},
            }};
            const auto pool = createDescriptorPool(device_, poolCapacity, sizes);
            TERN_TRY(pool);
            pools_.push_back(*pool);
        }
        ++usedPools_;
        descriptorsLeft_ = poolCapacity;
    }
    descriptorsLeft_ -= descriptorCount;
    const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr,
                                           pools_[usedPools_ - 1], 1, &layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    TERN_TRY(check(device_.vk.vkAllocateDescriptorSets(device_.handle, &info, &set), "hold descriptors"));
    return set;
}

void writeDescriptors(const Device& device, VkDescriptorSet target, const Program& program, std::uint32_t set,
                      const core::BindingTable& table) {
    const auto [firstSlot, endSlot] = slotsOf(program, set);
    std::array<VkWriteDescriptorSet, maxProgramResources> writes;
    std::array<VkDescriptorBufferInfo, maxProgramResources> buffers;
    std::array<VkDescriptorImageInfo, maxProgramResources> images;
    for (std::uint32_t slot = firstSlot; slot < endSlot; ++slot) {
        const auto [resource, element, kind] = program.slots[slot];
        VkWriteDescriptorSet& write = writes[slot - firstSlot];
        write = structure<VkWriteDescriptorSet>(VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET);
        write.dstSet = target;
        write.dstBinding = resource;
        write.dstArrayElement = element;
        write.descriptorCount = 1;
        write.descriptorType = descriptorType(kind);
        if (kind == ResourceKind::ConstantBuffer) {
            buffers[slot] = {handleOf(table.constants[slot].buffer), 0, table.constants[slot].size};
            write.pBufferInfo = &buffers[slot];
        } else if (const core::BoundResource& bound = *table.resources[slot]; bound.sampler != nullptr) {
            images[slot] = {static_cast<const Sampler*>(bound.sampler)->handle, VK_NULL_HANDLE,
                            VK_IMAGE_LAYOUT_UNDEFINED};
            write.pImageInfo = &images[slot];
        } else if (bound.view != nullptr) {
            images[slot] = {VK_NULL_HANDLE, static_cast<const TextureView*>(bound.view)->handle,
                            static_cast<const Texture*>(bound.view->texture)->restingLayout};
            write.pImageInfo = &images[slot];
        } else {
            buffers[slot] = {handleOf(bound.buffer.buffer), bound.buffer.offset, bound.buffer.size};
            write.pBufferInfo = &buffers[slot];
        }
    }
    device.vk.vkUpdateDescriptorSets(device.handle, endSlot - firstSlot, writes.data(), 0, nullptr);
}

}  // namespace tern::vulkan
