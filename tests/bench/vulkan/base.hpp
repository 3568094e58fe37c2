#pragma once

#include "contender.hpp"

#include <tern/texture.hpp>

#include <vulkan/vulkan_core.h>

#include <array>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace tern::bench::vulkan {

// A frame's calls go straight to the driver, past the loader's trampolines.
// clang-format off
#define TERN_BENCH_FRAME_CALLS(X) \
    X(vkResetCommandPool) X(vkBeginCommandBuffer) X(vkEndCommandBuffer) X(vkQueueSubmit) X(vkWaitForFences) \
    X(vkResetFences) X(vkCmdPipelineBarrier2) X(vkCmdBeginRendering) X(vkCmdEndRendering) X(vkCmdSetViewport) \
    X(vkCmdBindPipeline) X(vkCmdBindDescriptorSets) X(vkCmdPushConstants) X(vkCmdBindVertexBuffers) \
    X(vkCmdBindIndexBuffer) X(vkCmdDraw) X(vkCmdDrawIndexed) X(vkCmdCopyBuffer) X(vkCmdCopyBufferToImage)
// clang-format on

struct FrameCalls {
#define TERN_BENCH_MEMBER(name) PFN_##name name = nullptr;  // NOLINT(bugprone-macro-parentheses)
    TERN_BENCH_FRAME_CALLS(TERN_BENCH_MEMBER)
#undef TERN_BENCH_MEMBER
};

void check(VkResult result, const char* action);

template <class T>
T typed(VkStructureType type) {
    T value{};
    value.sType = type;
    return value;
}

struct Image {
    VkImage handle = VK_NULL_HANDLE;
    VkImageView view = VK_NULL_HANDLE;
    VkImageAspectFlags aspect = 0;
};

struct HostBuffer {
    VkBuffer handle = VK_NULL_HANDLE;
    std::byte* mapped = nullptr;
};

/// How one command uses an image.
struct Use {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
    VkImageLayout layout;
};

/// For contents that are not needed. The last frame's fence has already ordered their use.
inline constexpr Use discarded{VK_PIPELINE_STAGE_2_NONE, VK_ACCESS_2_NONE, VK_IMAGE_LAYOUT_UNDEFINED};
inline constexpr Use asColor{VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
                             VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT,
                             VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
inline constexpr Use asDepth{VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT,
                             VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT |
                                 VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
                             VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
inline constexpr Use asTexture{VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT, VK_ACCESS_2_SHADER_READ_BIT,
                               VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
inline constexpr Use copiedTo{VK_PIPELINE_STAGE_2_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT,
                              VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};

VkImageMemoryBarrier2 transition(const Image& image, const Use& from, const Use& to);

/// With `VK_ATTACHMENT_LOAD_OP_CLEAR` and `VK_ATTACHMENT_STORE_OP_STORE`.
VkRenderingAttachmentInfo attachment(const Image& image, const Use& use, VkClearValue clear);

struct PipelineRecipe {
    std::string vertexShader;
    std::string fragmentShader{};  ///< Without one there is no colour target.
    VkPipelineLayout layout = VK_NULL_HANDLE;
    std::uint32_t vertexStride = 0;
    std::vector<VkVertexInputAttributeDescription> attributes{};
    VkPrimitiveTopology topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    VkCullModeFlags cull = VK_CULL_MODE_NONE;
    VkExtent2D extent{};
    bool dynamicViewport = false;
    VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
    VkCompareOp depthCompare = VK_COMPARE_OP_ALWAYS;  ///< Always means that there is no depth target.
    bool writesDepth = false;
    float slopeBias = 0;
    bool additive = false;
    bool writesAlpha = true;
};

/// A negative height turns clip +Y upward.
constexpr VkViewport upwardViewport(float top, float width, float height) {
    return {0, top + height, width, -height, 0, 1};
}

/// A device with a target, and what the scenes need to set themselves up. It destroys all that it makes.
class Base : public Contender {
public:
    Base(const Setup& setup, VkExtent2D size);

    void finish() final;
    std::vector<std::byte> picture() final;

protected:
    /// There is a list for each thread. The first `listCount` of them make a frame.
    VkCommandBuffer beginList(std::size_t index) const;
    void endList(std::size_t index) const;
    void barrier(VkCommandBuffer commands, std::span<const VkImageMemoryBarrier2> images,
                 const VkMemoryBarrier2* memory = nullptr) const;
    void beginRendering(VkCommandBuffer commands, VkExtent2D size, const VkRenderingAttachmentInfo* color,
                        const VkRenderingAttachmentInfo* depth = nullptr) const;

    HostBuffer createHostBuffer(std::size_t size, VkBufferUsageFlags usage);
    VkBuffer createBuffer(Bytes data, VkBufferUsageFlags usage);

    /// One that has data ends up `asTexture`.
    Image createImage(const TextureDesc& desc);

    /// `info` may leave out its type.
    VkSampler createSampler(VkSamplerCreateInfo info);

    /// Numbers the bindings in order.
    VkDescriptorSetLayout createSetLayout(std::vector<VkDescriptorSetLayoutBinding> bindings);
    VkPipelineLayout createLayout(const std::vector<VkDescriptorSetLayout>& sets, std::uint32_t pushedBytes = 0);
    VkDescriptorSet createSet(VkDescriptorSetLayout layout);
    void describe(VkDescriptorSet set, std::uint32_t binding, const Image& image, VkSampler sampler) const;
    void describe(VkDescriptorSet set, VkDescriptorType type, VkBuffer buffer, std::size_t range) const;
    VkPipeline createPipeline(const PipelineRecipe& recipe);

    FrameCalls vk;
    VkExtent2D extent;
    Image target;  ///< A frame leaves it `asColor`.
    std::size_t listCount = 1;

private:
    /// Runs its steps from last to first, also when a constructor throws.
    struct Cleanup {
        ~Cleanup();
        std::vector<std::function<void()>> steps;
    };

    /// Calls a `vkCreate` function, and arranges for the matching `vkDestroy`.
    template <class Info, class Object>
    Object create(VkResult (*make)(VkDevice, const Info*, const VkAllocationCallbacks*, Object*), const Info& info,
                  void (*destroy)(VkDevice, Object, const VkAllocationCallbacks*)) {
        Object object = VK_NULL_HANDLE;
        check(make(device_, &info, nullptr, &object), "create an object");
        cleanup_.steps.emplace_back([=, this] { destroy(device_, object, nullptr); });
        return object;
    }

    void createInstance(bool debug);
    void createDevice();
    VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags properties);
    HostBuffer createBufferIn(VkMemoryPropertyFlags properties, std::size_t size, VkBufferUsageFlags usage);
    VkBuffer stage(Bytes data);
    VkShaderModule loadShader(const std::string& name);
    void submitAndWait(std::size_t count) const;
    void runNow(const std::function<void(VkCommandBuffer)>& record) const;

    std::string firstMessage_;
    VkInstance instance_ = VK_NULL_HANDLE;
    VkPhysicalDevice adapter_ = VK_NULL_HANDLE;
    VkDevice device_ = VK_NULL_HANDLE;
    VkQueue queue_ = VK_NULL_HANDLE;
    VkFence fence_ = VK_NULL_HANDLE;
    VkDescriptorPool descriptorPool_ = VK_NULL_HANDLE;
    std::array<VkCommandPool, 2> pools_{};
    std::array<VkCommandBuffer, 2> lists_{};
    Cleanup cleanup_;
};

}  // namespace tern::bench::vulkan
