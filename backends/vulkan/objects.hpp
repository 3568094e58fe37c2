#pragma once

#include "device.hpp"

namespace tern::vulkan {

class Buffer final : public core::BufferObject {
public:
    Buffer(Device& device, core::BufferInfo info) : Described(std::move(info)), device_(device) {}
    ~Buffer() override;
    Result<> create();
    Result<> createIn(MemoryUse use, VkBufferUsageFlags flags);

    VkBuffer handle = VK_NULL_HANDLE;

private:
    Device& device_;
    Allocation memory_;
};

class Texture final : public core::TextureObject {
public:
    Texture(Device& device, core::TextureInfo info) : TextureObject(std::move(info)), device_(device) {}
    ~Texture() override;
    Result<> create();

    /// Made on first use, on any thread.
    Result<VkImageView> attachmentView(std::uint32_t mip, std::uint32_t slice);

    VkImage handle = VK_NULL_HANDLE;

    /// The layout of every image between commands. A command that needs another moves its images there and back, so
    /// no list needs to know what another did.
    VkImageLayout restingLayout = VK_IMAGE_LAYOUT_GENERAL;

private:
    Device& device_;
    Allocation memory_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, VkImageView> attachmentViews_;
};

class TextureView final : public core::TextureViewObject {
public:
    TextureView(Device& device, core::TextureViewInfo info) : Described(std::move(info)), device_(device) {}
    ~TextureView() override;
    Result<> create();

    VkImageView handle = VK_NULL_HANDLE;

private:
    Device& device_;
};

class Sampler final : public core::SamplerObject {
public:
    Sampler(Device& device, core::SamplerInfo info) : Described(std::move(info)), device_(device) {}
    ~Sampler() override;
    Result<> create();

    VkSampler handle = VK_NULL_HANDLE;

private:
    Device& device_;
};

VkDescriptorType descriptorType(ResourceKind kind);

class Program final : public core::ProgramObject {
public:
    Program(Device& device, core::ProgramInfo info) : Described(std::move(info)), device_(device) {}
    ~Program() override;
    Result<> create();

    std::vector<VkPipelineShaderStageCreateInfo> stages;
    std::array<VkDescriptorSetLayout, 2> setLayouts{};
    VkPipelineLayout layout = VK_NULL_HANDLE;

    /// The attributes that stand in for BaseVertex and BaseInstance on a driver without them.
    std::vector<VkVertexInputAttributeDescription> baseAttributes;

private:
    Result<> createStage(const core::StageCode& stage);
    Result<> createLayout();

    Device& device_;
};

class Pipeline final : public core::PipelineObject {
public:
    Pipeline(Device& device, core::PipelineInfo info) : Described(std::move(info)), device_(device) {}
    ~Pipeline() override;
    Result<> create();

    VkPipeline handle = VK_NULL_HANDLE;

private:
    Device& device_;
};

class ComputePipeline final : public core::ComputePipelineObject {
public:
    ComputePipeline(Device& device, core::ComputePipelineInfo info) : Described(std::move(info)), device_(device) {}
    ~ComputePipeline() override;
    Result<> create();

    VkPipeline handle = VK_NULL_HANDLE;

private:
    Device& device_;
};

class Query final : public core::QueryObject {
public:
    Query(Device& device, core::QueryKind queryKind) : QueryObject(queryKind), device_(device) {}
    ~Query() override;
    Result<> create();
    Result<std::uint64_t> read() override;

    QuerySlot slot;

private:
    Device& device_;
};

class Readback final : public core::ReadbackObject {
public:
    Readback(Device& device, const core::ReadbackInfo& info)
        : ReadbackObject(info), buffer(device, {.size = info.size}) {}
    Result<> create();
    Result<> read(std::span<std::byte> bytes) override;

    Buffer buffer;
};

inline VkBuffer handleOf(const core::BufferObject* buffer) {
    return static_cast<const Buffer*>(buffer)->handle;
}

}  // namespace tern::vulkan
