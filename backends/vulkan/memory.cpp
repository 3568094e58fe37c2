#include "memory.hpp"

#include <algorithm>

namespace tern::vulkan {

namespace {

// Sizes are rounded up to this, which spares most allocations any padding.
constexpr VkDeviceSize granule = 256;
constexpr VkDeviceSize firstBlockSize = 8U << 20U;
constexpr VkDeviceSize largestBlockSize = 128U << 20U;

bool isHostVisible(MemoryUse use) {
    return use == MemoryUse::Upload || use == MemoryUse::Readback;
}

}  // namespace

std::optional<VkDeviceSize> FreeRanges::take(VkDeviceSize size, VkDeviceSize alignment) {
    // The second is large enough wherever it starts.
    for (const VkDeviceSize wanted : {size, size + alignment}) {
        const auto found = sizesAndOffsets_.lower_bound({wanted, 0});
        if (found == sizesAndOffsets_.end()) {
            break;
        }
        const auto [rangeSize, start] = *found;
        const VkDeviceSize offset = core::alignUp(start, alignment);
        if (offset + size <= start + rangeSize) {
            erase(start, rangeSize);
            insert(start, offset - start);
            insert(offset + size, start + rangeSize - offset - size);
            return offset;
        }
    }
    return std::nullopt;
}

void FreeRanges::giveBack(VkDeviceSize offset, VkDeviceSize size) {
    if (const auto next = sizeByOffset_.find(offset + size); next != sizeByOffset_.end()) {
        size += next->second;
        erase(next->first, next->second);
    }
    if (const auto next = sizeByOffset_.lower_bound(offset); next != sizeByOffset_.begin()) {
        if (const auto [start, length] = *std::prev(next); start + length == offset) {
            erase(start, length);
            offset = start;
            size += length;
        }
    }
    insert(offset, size);
}

void FreeRanges::insert(VkDeviceSize offset, VkDeviceSize size) {
    if (size > 0) {
        sizeByOffset_.emplace(offset, size);
        sizesAndOffsets_.emplace(size, offset);
    }
}

void FreeRanges::erase(VkDeviceSize offset, VkDeviceSize size) {
    sizeByOffset_.erase(offset);
    sizesAndOffsets_.erase({size, offset});
}

MemoryAllocator::MemoryAllocator(const Api& api, VkPhysicalDevice adapter, VkDevice device)
    : vk_(api), device_(device) {
    vk_.vkGetPhysicalDeviceMemoryProperties(adapter, &properties_);
}

MemoryAllocator::~MemoryAllocator() {
    for (const MemoryBlock& block : blocks_) {
        vk_.vkFreeMemory(device_, block.memory, nullptr);
    }
}

Result<Allocation> MemoryAllocator::allocate(const VkMemoryRequirements& requirements, MemoryUse use) {
    const VkMemoryPropertyFlags needed =
        isHostVisible(use) ? VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT : 0;
    const VkMemoryPropertyFlags preferred = use == MemoryUse::Upload     ? 0
                                            : use == MemoryUse::Readback ? VK_MEMORY_PROPERTY_HOST_CACHED_BIT
                                                                         : VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    // Types with other flags need features that are not enabled.
    constexpr VkMemoryPropertyFlags ordinary =
        VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT | VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT |
        VK_MEMORY_PROPERTY_HOST_COHERENT_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    const std::scoped_lock lock(mutex_);
    Result<Allocation> result = core::outOfMemory("allocate it");
    for (const bool best : {true, false}) {
        for (std::uint32_t type = 0; type < properties_.memoryTypeCount; ++type) {
            const VkMemoryPropertyFlags flags = properties_.memoryTypes[type].propertyFlags;
            if ((requirements.memoryTypeBits & (1U << type)) != 0 && (flags & needed) == needed &&
                (flags & ~ordinary) == 0 && ((flags & preferred) == preferred) == best) {
                result = allocateFrom(type, requirements, use);
                if (result || result.error().code != ErrorCode::OutOfMemory) {
                    return result;
                }
            }
        }
    }
    return result;
}

Result<Allocation> MemoryAllocator::allocateFrom(std::uint32_t type, const VkMemoryRequirements& requirements,
                                                 MemoryUse use) {
    const VkDeviceSize size = core::alignUp(requirements.size, granule);
    const VkDeviceSize heapSize = properties_.memoryHeaps[properties_.memoryTypes[type].heapIndex].size;
    const auto takeFrom = [&](MemoryBlock& block) -> std::optional<Allocation> {
        const auto offset = block.free.take(size, requirements.alignment);
        block.usedBytes += offset ? size : 0;
        return offset ? std::optional(Allocation{&block, *offset, size}) : std::nullopt;
    };
    VkDeviceSize blockSize = firstBlockSize;
    for (MemoryBlock& block : blocks_) {
        if (block.type == type && block.use == use && !block.dedicated) {
            if (const auto allocation = takeFrom(block)) {
                return *allocation;
            }
            blockSize = std::min({blockSize * 2, largestBlockSize, std::max(heapSize / 8, firstBlockSize)});
        }
    }
    if (size > heapSize) {
        return core::outOfMemory("allocate it");
    }

    const bool dedicated = size > blockSize / 2;
    auto info = structure<VkMemoryAllocateInfo>(VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO);
    info.allocationSize = dedicated ? size : blockSize;
    info.memoryTypeIndex = type;
    VkDeviceMemory memory = VK_NULL_HANDLE;
    TERN_TRY(make(vk_.vkAllocateMemory, device_, info, memory, "allocate it"));
    void* mapped = nullptr;
    if (isHostVisible(use)) {
        if (Result<> done = check(vk_.vkMapMemory(device_, memory, 0, VK_WHOLE_SIZE, 0, &mapped), "map it"); !done) {
            vk_.vkFreeMemory(device_, memory, nullptr);
            return done.error();
        }
    }
    blocks_.push_back({memory, type, use, dedicated, static_cast<std::byte*>(mapped), FreeRanges(info.allocationSize)});
    return *takeFrom(blocks_.back());
}

void MemoryAllocator::free(const Allocation& allocation) {
    if (allocation.block == nullptr) {
        return;
    }
    const std::scoped_lock lock(mutex_);
    MemoryBlock& block = *allocation.block;
    block.free.giveBack(allocation.offset, allocation.size);
    block.usedBytes -= allocation.size;
    // One empty block stays, so that a resource made and dropped each frame does not allocate each frame.
    const auto isSpare = [&](const MemoryBlock& other) {
        return &other != &block && other.type == block.type && other.use == block.use && other.usedBytes == 0;
    };
    if (block.usedBytes == 0 && (block.dedicated || std::ranges::any_of(blocks_, isSpare))) {
        vk_.vkFreeMemory(device_, block.memory, nullptr);
        blocks_.remove_if([&](const MemoryBlock& other) { return &other == &block; });
    }
}

}  // namespace tern::vulkan
