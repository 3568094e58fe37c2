#include "encoder.hpp"

#include <cstring>

namespace tern::vulkan {

Encoder::~Encoder() {
    vk_.vkDestroyCommandPool(device_.handle, pool_, nullptr);
}

Result<> Encoder::begin() {
    if (pool_ == VK_NULL_HANDLE) {
        const VkCommandPoolCreateInfo info{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                           VK_COMMAND_POOL_CREATE_TRANSIENT_BIT, device_.physical.queueFamily};
        TERN_TRY(make(vk_.vkCreateCommandPool, device_.handle, info, pool_, "begin a command list"));
    }
    if (commands == VK_NULL_HANDLE) {
        const VkCommandBufferAllocateInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool_,
                                               VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
        TERN_TRY(check(vk_.vkAllocateCommandBuffers(device_.handle, &info, &commands), "begin a command list"));
    }
    TERN_TRY(check(vk_.vkResetCommandPool(device_.handle, pool_, 0), "begin a command list"));
    failure_ = {};
    barriers_.reset();
    descriptors_.reset();
    baseValues_.reset();
    boundBase_.reset();
    readsBack_ = false;
    windowImage = {};
    const VkCommandBufferBeginInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr,
                                        VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, nullptr};
    return check(vk_.vkBeginCommandBuffer(commands, &info), "begin a command list");
}

Result<> Encoder::end() {
    TERN_TRY(failure_.status());
    if (readsBack_) {
        barriers_.showToHost();
    }
    return check(vk_.vkEndCommandBuffer(commands), "record the command list");
}

VkImageView Encoder::viewOf(const cmd::Surface& surface) {
    const auto view = static_cast<Texture*>(surface.texture)->attachmentView(surface.mip, surface.slice);
    return failure_.keep(view) ? *view : VK_NULL_HANDLE;
}

void Encoder::encode(const cmd::BeginRenderPass& command) {
    const auto attach = [&](const cmd::Surface& surface, VkImageLayout layout, bool clear) {
        auto info = structure<VkRenderingAttachmentInfo>(VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO);
        info.imageView = viewOf(surface);
        barriers_.borrow(*surface.texture, surface.mip, surface.slice, layout);
        info.imageLayout = layout;
        info.loadOp = clear ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD;
        info.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
        return info;
    };
    rendering_ = structure<VkRenderingInfo>(VK_STRUCTURE_TYPE_RENDERING_INFO);
    rendering_.renderArea.extent = {command.width, command.height};
    rendering_.layerCount = 1;
    resolves_ = {};
    rendering_.pColorAttachments = colorAttachments_.data();
    for (const cmd::ColorSurface& color : command.colors()) {
        VkRenderingAttachmentInfo& info = colorAttachments_[rendering_.colorAttachmentCount++];
        info = attach(color.surface, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, color.clear);
        const bool floats = formatInfo(color.surface.texture->format).scalarType == ScalarType::Float;
        std::memcpy(&info.clearValue.color,
                    floats ? static_cast<const void*>(&color.clearFloats) : &color.clearIntegers,
                    sizeof info.clearValue.color);
        if (color.resolve.texture != nullptr) {
            resolves_.push_back(color);
        }
    }
    if (command.depth.texture != nullptr) {
        constexpr VkImageLayout layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
        const VkClearDepthStencilValue clear{command.clearDepth.value_or(0), command.clearStencil.value_or(0)};
        depthAttachment_ = attach(command.depth, layout, command.clearDepth.has_value());
        depthAttachment_.clearValue.depthStencil = clear;
        rendering_.pDepthAttachment = &depthAttachment_;
        if (formatInfo(command.depth.texture->format).stencil) {
            stencilAttachment_ = attach(command.depth, layout, command.clearStencil.has_value());
            stencilAttachment_.clearValue.depthStencil = clear;
            rendering_.pStencilAttachment = &stencilAttachment_;
        }
    }
    forgetProgram(VK_PIPELINE_BIND_POINT_GRAPHICS);
    barriers_.beforeWork();
    beginRendering();
}

void Encoder::beginRendering() {
    vk_.vkCmdBeginRendering(commands, &rendering_);
    passHasDrawn_ = lastDrawWrote_ = false;
}

// No barrier may stand inside dynamic rendering, so the pass stops and goes on from what it has drawn.
void Encoder::breakPass() {
    vk_.vkCmdEndRendering(commands);
    barriers_.orderMemory();
    for (VkRenderingAttachmentInfo& color : colorAttachments_) {
        color.loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
    }
    depthAttachment_.loadOp = stencilAttachment_.loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
    beginRendering();
}

void Encoder::encode(const cmd::EndRenderPass& /*command*/) {
    vk_.vkCmdEndRendering(commands);
    barriers_.afterWork();
    for (const cmd::ColorSurface& color : resolves_) {
        resolve(color.surface, color.resolve);
    }
}

void Encoder::encode(const cmd::BeginComputePass& /*command*/) {
    forgetProgram(VK_PIPELINE_BIND_POINT_COMPUTE);
}

void Encoder::encode(const cmd::EndComputePass& /*command*/) {}

void Encoder::encode(const cmd::SetViewport& command) {
    // A negative height turns clip +Y upward.
    const VkViewport viewport{command.x,       command.y + command.height, command.width,
                              -command.height, command.minDepth,           command.maxDepth};
    vk_.vkCmdSetViewport(commands, 0, 1, &viewport);
}

void Encoder::encode(const cmd::SetScissor& command) {
    const VkRect2D scissor{{command.x, command.y}, {command.width, command.height}};
    vk_.vkCmdSetScissor(commands, 0, 1, &scissor);
}

void Encoder::encode(const cmd::SetBlendColor& command) {
    const std::array color{command.r, command.g, command.b, command.a};
    vk_.vkCmdSetBlendConstants(commands, color.data());
}

void Encoder::encode(const cmd::SetStencilReference& command) {
    vk_.vkCmdSetStencilReference(commands, VK_STENCIL_FACE_FRONT_AND_BACK, command.reference);
}

void Encoder::encode(const cmd::WriteTimestamp& command) {
    const QuerySlot& slot = static_cast<const Query*>(command.query)->slot;
    vk_.vkCmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, slot.pool, slot.index);
}

void Encoder::encode(const cmd::BeginOcclusionQuery& command) {
    // The break that the next draw would make must not fall inside the query.
    if (lastDrawWrote_) {
        breakPass();
    }
    const QuerySlot& slot = static_cast<const Query*>(command.query)->slot;
    vk_.vkCmdBeginQuery(commands, slot.pool, slot.index, VK_QUERY_CONTROL_PRECISE_BIT);
}

void Encoder::encode(const cmd::EndOcclusionQuery& command) {
    const QuerySlot& slot = static_cast<const Query*>(command.query)->slot;
    vk_.vkCmdEndQuery(commands, slot.pool, slot.index);
}

void Encoder::encode(const cmd::PushDebugGroup& command) {
    if (vk_.vkCmdBeginDebugUtilsLabelEXT != nullptr) {
        const VkDebugUtilsLabelEXT label{VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, nullptr, command.name, {}};
        vk_.vkCmdBeginDebugUtilsLabelEXT(commands, &label);
    }
}

void Encoder::encode(const cmd::PopDebugGroup& /*command*/) {
    if (vk_.vkCmdBeginDebugUtilsLabelEXT != nullptr) {
        vk_.vkCmdEndDebugUtilsLabelEXT(commands);
    }
}

}  // namespace tern::vulkan
