#include "support/gpu.hpp"

#include "../../backends/vulkan/device.hpp"
#include "core/native_access.hpp"

#include <random>

namespace tern::test {

namespace {

PFN_vkAllocateMemory realAllocate = nullptr;
int allocations = 0;

VKAPI_ATTR VkResult VKAPI_CALL countAllocation(VkDevice device, const VkMemoryAllocateInfo* info,
                                               const VkAllocationCallbacks* callbacks, VkDeviceMemory* memory) {
    ++allocations;
    return realAllocate(device, info, callbacks, memory);
}

struct Pair {
    Buffer buffer;
    Texture texture;
};

Pair makePair(const Device& device, std::uint32_t number) {
    const std::vector words(std::size_t{16} << (number % 5), number);
    return {device.createBuffer({.usage = BufferUsage::Vertex, .data = words}).value(),
            device.createTexture({.width = 4, .height = 4U << (number % 5), .data = words}).value()};
}

}  // namespace

GPU_TEST("50,000 small resources take under 100 allocations, and freed space is used again", "[vulkan]") {
    constexpr std::uint32_t pairCount = 25'000;
    const Device own = Device::create(checkedDeviceDesc()).value();
    vulkan::Api& vk = core::backendDevice<vulkan::Device>(own, Backend::Vulkan).value()->vk;
    realAllocate = std::exchange(vk.vkAllocateMemory, countAllocation);

    std::vector<Pair> pairs;
    pairs.reserve(pairCount);
    for (std::uint32_t number = 0; number < pairCount; ++number) {
        pairs.push_back(makePair(own, number));
    }
    WARN("50,000 resources took " << allocations << " device allocations");
    CHECK(allocations > 0);
    CHECK(allocations < 100);

    // Each round makes 15 MB anew, so three of them would outgrow the blocks if no gap were filled.
    const int before = allocations;
    for (std::uint32_t round = 0; round < 3; ++round) {
        for (std::uint32_t number = round % 2; number < pairCount; number += 2) {
            pairs[number] = {};
        }
        own.waitIdle().value();
        for (std::uint32_t number = round % 2; number < pairCount; number += 2) {
            pairs[number] = makePair(own, number);
        }
    }
    CHECK(allocations == before);

    for (std::uint32_t number = 0; number < pairCount; number += 101) {
        const std::vector words(std::size_t{16} << (number % 5), number);
        REQUIRE(valuesOf<std::uint32_t>(own.readBuffer(pairs[number].buffer).value()) == words);
        REQUIRE(valuesOf<std::uint32_t>(own.readTexture(pairs[number].texture).value()) == words);
    }
}

TEST_CASE("Free ranges never overlap, keep their alignment, and join again", "[vulkan]") {
    constexpr VkDeviceSize size = 1 << 16;
    vulkan::FreeRanges free(size);
    std::vector<bool> used(size);
    std::vector<std::pair<VkDeviceSize, VkDeviceSize>> taken;
    std::mt19937 random(1);
    for (int step = 0; step < 5000; ++step) {
        const VkDeviceSize length = 1 + random() % 900;
        const VkDeviceSize alignment = VkDeviceSize{1} << (random() % 9);
        if (const auto offset = free.take(length, alignment)) {
            REQUIRE(*offset % alignment == 0);
            REQUIRE(*offset + length <= size);
            const auto start = used.begin() + static_cast<std::ptrdiff_t>(*offset);
            REQUIRE(std::count(start, start + static_cast<std::ptrdiff_t>(length), true) == 0);
            std::fill_n(start, length, true);
            taken.emplace_back(*offset, length);
        } else {
            std::swap(taken[random() % taken.size()], taken.back());
            free.giveBack(taken.back().first, taken.back().second);
            std::fill_n(used.begin() + static_cast<std::ptrdiff_t>(taken.back().first), taken.back().second, false);
            taken.pop_back();
        }
    }
    for (const auto& [offset, length] : taken) {
        free.giveBack(offset, length);
    }
    CHECK(free.take(size, size) == 0);
}

}  // namespace tern::test
