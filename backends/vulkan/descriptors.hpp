#pragma once

#include "objects.hpp"

#include "core/binding_table.hpp"

namespace tern::vulkan {

Result<VkDescriptorPool> createDescriptorPool(const Device& device, std::uint32_t setCount,
                                              std::span<const VkDescriptorPoolSize> sizes);

/// Fills `target` as the program's set number `set`. It holds each constant buffer from its start: binding it gives the
/// offsets.
void writeDescriptors(const Device& device, VkDescriptorSet target, const Program& program, std::uint32_t set,
                      const core::BindingTable& table);

/// The descriptor sets of one command list that no `Bindings` has ready. A set is written once for each combination
/// that the list uses; nothing that the list points to is destroyed before it ends, so addresses tell combinations
/// apart.
class DescriptorSets {
public:
    explicit DescriptorSets(Device& device) : device_(device) {}
    DescriptorSets(const DescriptorSets&) = delete;
    DescriptorSets& operator=(const DescriptorSets&) = delete;
    ~DescriptorSets();

    void reset();

    Result<VkDescriptorSet> find(const Program& program, std::uint32_t set, const core::BindingTable& table);

private:
    struct Entry {
        VkDescriptorSet set = VK_NULL_HANDLE;
        std::uint64_t hash = 0;
        std::size_t keyStart = 0;
    };

    Entry& entryFor(std::uint64_t hash, std::span<const void* const> key);
    void growTable();
    Result<VkDescriptorSet> allocate(VkDescriptorSetLayout layout, std::uint32_t descriptorCount);

    Device& device_;
    std::vector<VkDescriptorPool> pools_;
    std::size_t usedPools_ = 0;
    std::uint32_t descriptorsLeft_ = 0;
    std::vector<Entry> entries_;  // Open addressing, at most half full.
    std::size_t entryCount_ = 0;
    std::vector<const void*> keys_;
};

}  // namespace tern::vulkan
