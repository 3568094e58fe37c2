#include "objects.hpp"

namespace tern::vulkan {

Result<> Buffer::create() {
    constexpr VkBufferUsageFlags geometry = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
    switch (upload) {
    case core::UploadKind::Constants:
        return createIn(MemoryUse::Upload, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    case core::UploadKind::Geometry:
        return createIn(MemoryUse::Upload, geometry);
    case core::UploadKind::Staging:
        return createIn(MemoryUse::Upload, VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
    case core::UploadKind::None:
        break;
    }
    VkBufferUsageFlags flags = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    const auto add = [&](BufferUsage wanted, VkBufferUsageFlags more) { flags |= hasAny(usage, wanted) ? more : 0; };
    add(BufferUsage::Vertex | BufferUsage::Index16 | BufferUsage::Index32, geometry);
    add(BufferUsage::Constant, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    add(BufferUsage::ShaderRead | BufferUsage::ShaderWrite, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    // Arguments may also feed the base attributes.
    add(BufferUsage::Indirect, VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    return createIn(MemoryUse::Buffer, flags);
}

Result<> Buffer::createIn(MemoryUse use, VkBufferUsageFlags flags) {
    const Api& vk = device_.vk;
    auto info = structure<VkBufferCreateInfo>(VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO);
    info.size = size;
    info.usage = flags;
    TERN_TRY(make(vk.vkCreateBuffer, device_.handle, info, handle, "create a buffer"));
    device_.setName(VK_OBJECT_TYPE_BUFFER, handle, name);

    VkMemoryRequirements requirements{};
    vk.vkGetBufferMemoryRequirements(device_.handle, handle, &requirements);
    const auto allocation = device_.memory->allocate(requirements, use);
    TERN_TRY(allocation);
    memory_ = *allocation;
    if (memory_.block->mapped != nullptr) {
        mapped = memory_.block->mapped + memory_.offset;
    }
    return check(vk.vkBindBufferMemory(device_.handle, handle, memory_.block->memory, memory_.offset), "bind memory");
}

Buffer::~Buffer() {
    device_.vk.vkDestroyBuffer(device_.handle, handle, nullptr);
    device_.memory->free(memory_);
}

core::Created<core::BufferObject> Device::createBuffer(core::BufferInfo info) {
    return core::createAs<core::BufferObject, Buffer>(*this, std::move(info));
}

}  // namespace tern::vulkan
