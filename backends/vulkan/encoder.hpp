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
class alignas(64) Encoder final : public core::Encoder {
public:
    explicit Encoder(Device& device)
        : device_(device), vk_(device.vk), barriers_(device.vk, commands), descriptors_(device), baseValues_(device) {}
    ~Encoder() override;

    Result<> begin() override;
    Result<> end();

#define TERN_DECLARE_ENCODE(Name) void encode(const cmd::Name& command) override;
    TERN_COMMANDS(TERN_DECLARE_ENCODE)
#undef TERN_DECLARE_ENCODE
    void encode(const cmd::Draw& command, std::uint32_t movedConstants) override;
    void encode(const cmd::DrawIndexed& command, std::uint32_t movedConstants) override;

    void copyToWindow(const core::TextureObject& frame, const WindowImage& image);

    VkCommandBuffer commands = VK_NULL_HANDLE;
    WindowImage windowImage;

private:
    VkImageView viewOf(const cmd::Surface& surface);
    void beginRendering();
    void breakPass();
    void resolve(const cmd::Surface& source, const cmd::Surface& destination);

    void forgetProgram(VkPipelineBindPoint bindPoint);
    void usePipeline(const core::ProgramObject& program, const PipelineVariants& pipeline);
    void useConstants(std::uint32_t slot, const core::BufferSpan& data);
    void addPartialBindings(const Bindings& bindings);
    void pushConstants() const;
    void bindSets(std::uint32_t first, std::uint32_t count) const;
    void findSets();
    bool bindChanges();
    void bindStream(std::uint32_t stream, const core::BufferSpan& data);
    void bindBase(std::uint32_t baseVertex, std::uint32_t firstInstance);
    bool prepareDraw();
    void issue(const cmd::Draw& command) const;
    void issue(const cmd::DrawIndexed& command) const;
    template <class Command>
    void draw(const Command& command, std::uint32_t movedConstants);
    template <class Command>
    void drawAfterChanges(const Command& command, std::uint32_t movedConstants);

    Device& device_;
    const Api& vk_;
    VkCommandPool pool_ = VK_NULL_HANDLE;
    core::FirstFailure failure_;
    Barriers barriers_;
    bool readsBack_ = false;

    core::BindingTable table_;
    DescriptorSets descriptors_;
    VkPipelineBindPoint bindPoint_ = VK_PIPELINE_BIND_POINT_GRAPHICS;
    const Program* program_ = nullptr;
    const PipelineVariants* pipeline_ = nullptr;
    Variant variant_ = Pushed;
    VkPipeline boundPipeline_ = VK_NULL_HANDLE;
    bool settled_ = false;  // The next draw needs nothing but its moved constants.
    std::uint32_t latestConstantSlot_ = 0;
    const std::byte* pushedValues_ = nullptr;  // Null unless the latest constants are pushed.
    std::array<std::uint32_t, core::maxConstantSlots> constantOffsets_{};
    std::array<VkDescriptorSet, 2> sets_{};  // Null where `descriptors_` has yet to find it.
    std::array<bool, 2> changedSets_{};
    const Bindings* wholeBindings_ = nullptr;  // Those whose own set is in `sets_`. They are not in `table_`.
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
