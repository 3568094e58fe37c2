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

/// How a pipeline reads its program's `inlineSlot`: as push constants, or from a buffer that bindings give. The second
/// is built only once bindings do so. A program with no such slot has the first alone.
enum Variant : std::uint8_t { Pushed, Buffered };

class PipelineVariants;

class Program final : public core::ProgramObject {
public:
    Program(Device& device, core::ProgramInfo info) : Described(std::move(info)), device_(device) {}
    ~Program() override;
    Result<> create();

    /// Builds that variant of each pipeline that the program has now, and will have.
    Result<> needBufferedVariant();

    /// A set of all its resources but the constant buffers. One that is given back is used again.
    Result<VkDescriptorSet> takeSet();
    void giveBack(VkDescriptorSet set) { freeSets_.push_back(set); }

    std::array<std::vector<VkPipelineShaderStageCreateInfo>, 2> stages;  ///< By variant.
    std::array<VkDescriptorSetLayout, 2> setLayouts{};
    VkPipelineLayout layout = VK_NULL_HANDLE;
    VkPushConstantRange pushRange{};
    bool hasBufferedVariant = false;
    std::vector<PipelineVariants*> pipelines;

    /// Fills the descriptor of pushed constants, where other constant buffers need their set.
    std::unique_ptr<Buffer> placeholder;

    /// The attributes that stand in for BaseVertex and BaseInstance on a driver without them.
    std::vector<VkVertexInputAttributeDescription> baseAttributes;

private:
    using Modules = std::vector<std::vector<std::uint32_t>>;

    [[nodiscard]] Modules plainModules() const;
    Modules chooseInlineSlot();
    Result<> createStages(Variant variant, Modules modules);
    Result<> createLayout();

    Device& device_;
    std::vector<VkDescriptorPool> pools_;
    std::vector<VkDescriptorSet> freeSets_;
};

/// What both kinds of pipeline are made of.
class PipelineVariants {
public:
    PipelineVariants(Device& device, const core::ProgramObject& program);
    PipelineVariants(const PipelineVariants&) = delete;
    PipelineVariants& operator=(const PipelineVariants&) = delete;

    Result<> create();
    virtual Result<> build(Variant variant) = 0;

    std::array<VkPipeline, 2> handles{};  ///< By variant.

protected:
    ~PipelineVariants();

    Device& device_;
    Program& shaders_;
};

class Pipeline final : public core::PipelineObject, public PipelineVariants {
public:
    Pipeline(Device& device, core::PipelineInfo info)
        : Described(std::move(info)), PipelineVariants(device, *program) {}
    Result<> build(Variant variant) override;
};

class ComputePipeline final : public core::ComputePipelineObject, public PipelineVariants {
public:
    ComputePipeline(Device& device, core::ComputePipelineInfo info)
        : Described(std::move(info)), PipelineVariants(device, *program) {}
    Result<> build(Variant variant) override;
};

class Bindings final : public core::BindingsObject {
public:
    Bindings(Device& device, core::BindingsInfo info) : Described(std::move(info)), device_(device) {}
    ~Bindings() override;
    Result<> create();

    /// Null unless they hold all of the program's resources, constant buffers aside. A draw then shows which go
    /// together.
    VkDescriptorSet set = VK_NULL_HANDLE;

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

/// In the device's turn, a program changes with what is made from it.
inline Program& changeable(const core::ProgramObject& program) {
    return const_cast<Program&>(static_cast<const Program&>(program));
}

inline VkBuffer handleOf(const core::BufferObject* buffer) {
    return static_cast<const Buffer*>(buffer)->handle;
}

}  // namespace tern::vulkan
