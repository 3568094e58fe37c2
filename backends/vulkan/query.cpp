#include "objects.hpp"

namespace tern::vulkan {

Result<> Query::create() {
    const Api& vk = device_.vk;
    std::vector<QuerySlot>& free = device_.freeQueries[static_cast<std::size_t>(kind)];
    if (free.empty()) {
        auto info = structure<VkQueryPoolCreateInfo>(VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO);
        info.queryType = kind == core::QueryKind::Timestamp ? VK_QUERY_TYPE_TIMESTAMP : VK_QUERY_TYPE_OCCLUSION;
        info.queryCount = 64;
        VkQueryPool pool = VK_NULL_HANDLE;
        TERN_TRY(make(vk.vkCreateQueryPool, device_.handle, info, pool, "create a query"));
        device_.queryPools.push_back(pool);
        for (std::uint32_t index = 0; index < info.queryCount; ++index) {
            free.push_back({pool, index});
        }
    }
    slot = free.back();
    free.pop_back();
    vk.vkResetQueryPool(device_.handle, slot.pool, slot.index, 1);
    return {};
}

Query::~Query() {
    if (slot.pool != VK_NULL_HANDLE) {
        device_.freeQueries[static_cast<std::size_t>(kind)].push_back(slot);
    }
}

Result<std::uint64_t> Query::read() {
    std::uint64_t value = 0;
    TERN_TRY(check(device_.vk.vkGetQueryPoolResults(device_.handle, slot.pool, slot.index, 1, sizeof value, &value,
                                                    sizeof value, VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
                   "read a query"));
    const double period = device_.vulkanLimits.timestampPeriod;
    if (kind == core::QueryKind::Occlusion || period == 1) {
        return value;
    }
    return static_cast<std::uint64_t>(static_cast<double>(value) * period);
}

core::Created<core::QueryObject> Device::createQuery(core::QueryKind kind) {
    return core::createAs<core::QueryObject, Query>(*this, kind);
}

}  // namespace tern::vulkan
