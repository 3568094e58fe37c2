#pragma once

#include "instance.hpp"
#include "memory.hpp"

namespace tern::vulkan {

struct QuerySlot {
    VkQueryPool pool = VK_NULL_HANDLE;
    std::uint32_t index = 0;
};

class Device final : public core::BackendDevice {
public:
    explicit Device(const core::BackendOptions& options) : options_(options) {}
    ~Device() override;
    Result<> create();

    core::Created<core::BufferObject> createBuffer(core::BufferInfo info) override;
    core::Created<core::TextureObject> createTexture(core::TextureInfo info) override;
    core::Created<core::TextureViewObject> createTextureView(core::TextureViewInfo info) override;
    core::Created<core::SamplerObject> createSampler(core::SamplerInfo info) override;
    core::Created<core::ProgramObject> createProgram(core::ProgramInfo info) override;
    core::Created<core::PipelineObject> createPipeline(core::PipelineInfo info) override;
    core::Created<core::ComputePipelineObject> createComputePipeline(core::ComputePipelineInfo info) override;
    core::Created<core::BindingsObject> createBindings(core::BindingsInfo info) override;
    core::Created<core::QueryObject> createQuery(core::QueryKind kind) override;
    core::Created<core::ReadbackObject> createReadback(const core::ReadbackInfo& info) override;
    core::Created<core::SwapChainObject> createSwapChain(core::SwapChainInfo info) override;
    std::unique_ptr<core::Encoder> createEncoder() override;
    Result<> submit(core::Encoder& encoder, std::span<const core::BufferSpan> uploads, std::uint64_t serial) override;
    Result<std::uint64_t> waitFor(std::uint64_t serial) override;
    Result<> updateShaderCache() override;

    template <class VulkanHandle>
    void setName(VkObjectType type, VulkanHandle object, const std::string& name) const {
        nameObject(type, reinterpret_cast<std::uint64_t>(object), name);
    }

    Instance instance;
    Api& vk = instance.vk;
    Adapter physical;
    VkDevice handle = VK_NULL_HANDLE;
    VkQueue queue = VK_NULL_HANDLE;
    VkPipelineCache pipelineCache = VK_NULL_HANDLE;  ///< Null without a shader cache.
    std::optional<MemoryAllocator> memory;
    VkPhysicalDeviceLimits vulkanLimits{};
    bool hasDrawParameters = false;
    bool hasBresenhamLines = false;
    bool hasSwapChains = false;

    std::mutex attachmentViewMutex;
    std::vector<VkQueryPool> queryPools;
    std::array<std::vector<QuerySlot>, 2> freeQueries;  ///< By kind.

    void waitUntilIdle() const;

private:
    Result<> createLogicalDevice();
    [[nodiscard]] core::ShaderCache::Key pipelineCacheKey() const;
    Result<> createPipelineCache();
    Result<> readCapabilities(const VkPhysicalDeviceFeatures& enabled);
    void nameObject(VkObjectType type, std::uint64_t object, const std::string& name) const;

    core::BackendOptions options_;
    VkSemaphore timeline_ = VK_NULL_HANDLE;
    bool hasCustomBorders_ = false;
};

}  // namespace tern::vulkan
