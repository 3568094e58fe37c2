#pragma once

#include "api.hpp"

#include <list>
#include <map>
#include <mutex>
#include <set>

namespace tern::vulkan {

/// The free parts of one block of memory.
class FreeRanges {
public:
    explicit FreeRanges(VkDeviceSize size) { insert(0, size); }

    /// Takes the smallest range that fits, and gives the offset.
    std::optional<VkDeviceSize> take(VkDeviceSize size, VkDeviceSize alignment);
    void giveBack(VkDeviceSize offset, VkDeviceSize size);

private:
    void insert(VkDeviceSize offset, VkDeviceSize size);
    void erase(VkDeviceSize offset, VkDeviceSize size);

    std::map<VkDeviceSize, VkDeviceSize> sizeByOffset_;
    std::set<std::pair<VkDeviceSize, VkDeviceSize>> sizesAndOffsets_;
};

enum class MemoryUse : std::uint8_t { Image, Buffer, Upload, Readback };

struct MemoryBlock {
    VkDeviceMemory memory;
    std::uint32_t type;
    MemoryUse use;  ///< Images and buffers never share a block, so `bufferImageGranularity` does not apply.
    bool dedicated;
    std::byte* mapped;
    FreeRanges free;
    VkDeviceSize usedBytes = 0;
};

struct Allocation {
    MemoryBlock* block = nullptr;
    VkDeviceSize offset = 0;
    VkDeviceSize size = 0;
};

/// Shares out a few large device allocations. Any thread may call it.
class MemoryAllocator {
public:
    MemoryAllocator(const Api& api, VkPhysicalDevice adapter, VkDevice device);
    MemoryAllocator(const MemoryAllocator&) = delete;
    MemoryAllocator& operator=(const MemoryAllocator&) = delete;
    ~MemoryAllocator();

    Result<Allocation> allocate(const VkMemoryRequirements& requirements, MemoryUse use);
    void free(const Allocation& allocation);

private:
    Result<Allocation> allocateFrom(std::uint32_t type, const VkMemoryRequirements& requirements, MemoryUse use);

    const Api& vk_;
    VkDevice device_;
    VkPhysicalDeviceMemoryProperties properties_{};
    std::mutex mutex_;
    std::list<MemoryBlock> blocks_;
};

}  // namespace tern::vulkan
