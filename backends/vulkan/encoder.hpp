#pragma once

#include "barriers.hpp"
#include "base_attributes.hpp"
#include "descriptors.hpp"

namespace tern::vulkan {

namespace cmd = core::cmd;

/// An image of a swap chain, with the semaphores that a list which draws it waits for and signals.
struct WindowImage {
    VkImage image = VK_NULL_HANDLE;
    VkExtent2D size{};
    VkSemaphore acquired = VK_NULL_HANDLE;
    VkSemaphore drawn = VK_NULL_HANDLE;
};

/// Records straight into a command buffer of its own pool.
class Encoder final : public core::Encoder {
public:
    explicit Encoder(Device& device)
        : device_(device), vk_(device.vk), barriers_(device.vk, commands), descriptors_(device), baseValues_(device) {}
    ~Encoder() override;

    Result<> begin() override;
    Result<> end();

#define TERN_DECLARE_ENCODE(Name) void encode(const cmd::Name& command) override;
    TERN_COMMANDS(TERN_DECLARE_ENCODE)
#undef TERN_DECLARE_ENCODE

    void copyToWindow(const core::TextureObject& frame, const WindowImage& image);

    VkCommandBuffer commands = VK_NULL_HANDLE;
    WindowImage windowImage;

private:
    /// Keeps the first failure for `end`, and says whether `result` is a success.
    bool keep(const detail::ResultBase& result);

    VkImageView viewOf(const cmd::Surface& surface);
    void beginRendering();
    void breakPass();
    void resolve(const cmd::Surface& source, const cmd::Surface& destination);
    void useProgram(const core::ProgramObject& program, VkPipelineBindPoint bindPoint);
    bool bindChangedSets();
    bool prepareDraw(std::uint32_t baseVertex, std::uint32_t firstInstance);
    bool prepareDraw();
    void bindStream(std::uint32_t stream, const core::BufferSpan& data);

    Device& device_;
    const Api& vk_;
    VkCommandPool pool_ = VK_NULL_HANDLE;
    std::optional<Error> failure_;
    Barriers barriers_;
    bool readsBack_ = false;

    core::BindingTable table_;
    DescriptorSets descriptors_;
    const Program* program_ = nullptr;
    VkPipelineBindPoint bindPoint_ = VK_PIPELINE_BIND_POINT_GRAPHICS;
    VkDescriptorSet constantSet_ = VK_NULL_HANDLE;
    std::array<const core::BufferObject*, core::maxConstantSlots> constantSetBuffers_{};
    BaseValues baseValues_;
    std::optional<std::pair<std::uint32_t, std::uint32_t>> boundBase_;

    VkRenderingInfo rendering_{};
    std::array<VkRenderingAttachmentInfo, maxColorTargets> colorAttachments_{};
    VkRenderingAttachmentInfo depthAttachment_{};
    VkRenderingAttachmentInfo stencilAttachment_{};
    FixedList<cmd::ColorSurface, maxColorTargets> resolves_;
    bool passHasDrawn_ = false;
    bool lastDrawWrote_ = false;
};

}  // namespace tern::vulkan
