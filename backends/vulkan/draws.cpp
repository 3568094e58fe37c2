#include "encoder.hpp"

#include "core/inlining.hpp"

// The encoder's work for each draw and dispatch.
namespace tern::vulkan {

using core::spirvConstantSet;
using core::spirvResourceSet;

void Encoder::forgetProgram(VkPipelineBindPoint bindPoint) {
    bindPoint_ = bindPoint;
    program_ = nullptr;
    boundPipeline_ = VK_NULL_HANDLE;
}

// The pipeline is bound at the draw, when its variant is known.
TERN_INLINE void Encoder::usePipeline(const core::ProgramObject& program, const PipelineVariants& pipeline) {
    pipeline_ = &pipeline;
    settled_ = false;
    if (program_ == &program) {
        return;
    }
    program_ = &static_cast<const Program&>(program);
    variant_ = Pushed;
    sets_ = {};
    changedSets_ = {};
    wholeBindings_ = nullptr;
    if (program_->placeholder) {
        useConstants(program_->inlineSlot, {program_->placeholder.get(), 0, program_->pushRange.size});
    }
}

void Encoder::encode(const cmd::SetPipeline& command) {
    usePipeline(*command.pipeline->program, static_cast<const Pipeline&>(*command.pipeline));
}

void Encoder::encode(const cmd::SetComputePipeline& command) {
    usePipeline(*command.pipeline->program, static_cast<const ComputePipeline&>(*command.pipeline));
}

void Encoder::useConstants(std::uint32_t slot, const core::BufferSpan& data) {
    if (table_.constants[slot].buffer != data.buffer) {
        sets_[spirvConstantSet] = VK_NULL_HANDLE;
    }
    table_.constants[slot] = data;
    constantOffsets_[slot] = static_cast<std::uint32_t>(data.offset);
    changedSets_[spirvConstantSet] = true;
    settled_ = false;
}

TERN_INLINE void Encoder::pushConstants() const {
    const VkPushConstantRange& range = program_->pushRange;
    vk_.vkCmdPushConstants(commands, program_->layout, range.stageFlags, 0, range.size, pushedValues_);
}

void Encoder::encode(const cmd::SetConstants& command) {
    latestConstantSlot_ = command.slot;
    if (command.slot != program_->inlineSlot) {
        pushedValues_ = nullptr;
        return useConstants(command.slot, command.data);
    }
    if (std::exchange(variant_, Pushed) != Pushed) {
        settled_ = false;
    }
    pushedValues_ = command.data.buffer->mapped + command.data.offset;
    pushConstants();
}

TERN_INLINE void Encoder::bindSets(std::uint32_t first, std::uint32_t count) const {
    // Mesa allocates a copy of the offsets unless their pointer is null, even when there are none.
    const bool hasOffsets = first == spirvConstantSet;
    vk_.vkCmdBindDescriptorSets(commands, bindPoint_, program_->layout, first, count, &sets_[first],
                                hasOffsets ? program_->constantSlotCount : 0,
                                hasOffsets ? constantOffsets_.data() : nullptr);
}

TERN_NOINLINE void Encoder::addPartialBindings(const Bindings& bindings) {
    for (const core::BindingsObject* given : {std::exchange(wholeBindings_, nullptr), &bindings}) {
        for (std::size_t i = 0; given != nullptr && i < given->resources.size(); ++i) {
            table_.resources[given->resources[i].slot] = &given->resources[i];
        }
    }
    sets_[spirvResourceSet] = VK_NULL_HANDLE;
    changedSets_[spirvResourceSet] = true;
    settled_ = false;
}

void Encoder::encode(const cmd::SetBindings& command) {
    const auto& bindings = static_cast<const Bindings&>(*command.bindings);
    for (const core::BoundResource& constants : bindings.constants) {
        useConstants(constants.slot, constants.buffer);
        variant_ = constants.slot == program_->inlineSlot ? Buffered : variant_;
    }
    if (bindings.set == VK_NULL_HANDLE) {
        if (!bindings.resources.empty()) {
            addPartialBindings(bindings);
        }
    } else if (std::exchange(wholeBindings_, &bindings) != &bindings) {
        sets_[spirvResourceSet] = bindings.set;
        // Where a draw has other sets to bind, one call does for all.
        if (settled_) {
            return bindSets(spirvResourceSet, 1);
        }
        changedSets_[spirvResourceSet] = true;
    }
}

TERN_NOINLINE void Encoder::findSets() {
    for (const std::uint32_t set : {spirvConstantSet, spirvResourceSet}) {
        if (changedSets_[set] && sets_[set] == VK_NULL_HANDLE) {
            const auto found = descriptors_.find(*program_, set, table_);
            sets_[set] = failure_.keep(found) ? *found : VK_NULL_HANDLE;
        }
    }
}

/// Says whether the list is still sound.
TERN_INLINE bool Encoder::bindChanges() {
    const auto [constants, resources] = changedSets_;
    if ((constants && sets_[spirvConstantSet] == VK_NULL_HANDLE) ||
        (resources && sets_[spirvResourceSet] == VK_NULL_HANDLE)) {
        findSets();
    }
    if (!failure_.status().ok()) [[unlikely]] {
        return false;
    }
    if (VkPipeline wanted = pipeline_->handles[variant_]; std::exchange(boundPipeline_, wanted) != wanted) {
        vk_.vkCmdBindPipeline(commands, bindPoint_, wanted);
    }
    changedSets_ = {};
    if (constants) {
        bindSets(spirvConstantSet, resources ? 2 : 1);
    } else if (resources) {
        bindSets(spirvResourceSet, 1);
    }
    return true;
}

void Encoder::bindStream(std::uint32_t stream, const core::BufferSpan& data) {
    vk_.vkCmdBindVertexBuffers(commands, stream, 1, &static_cast<const Buffer*>(data.buffer)->handle, &data.offset);
}

void Encoder::encode(const cmd::SetVertexBuffer& command) {
    bindStream(command.stream, command.data);
}

void Encoder::encode(const cmd::SetIndexBuffer& command) {
    vk_.vkCmdBindIndexBuffer(commands, handleOf(command.data.buffer), command.data.offset,
                             command.indexSize == 2 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32);
}

TERN_NOINLINE void Encoder::bindBase(std::uint32_t baseVertex, std::uint32_t firstInstance) {
    if (boundBase_ != std::pair(baseVertex, firstInstance)) {
        if (const auto values = baseValues_.store(baseVertex, firstInstance); failure_.keep(values)) {
            bindStream(baseStream, *values);
            boundBase_ = {baseVertex, firstInstance};
        }
    }
}

TERN_INLINE bool Encoder::prepareDraw() {
    const bool writes = program_->writableMask != 0;
    if (lastDrawWrote_ || (writes && passHasDrawn_)) [[unlikely]] {
        breakPass();
    }
    passHasDrawn_ = true;
    lastDrawWrote_ = writes;
    const bool sound = bindChanges();
    settled_ = sound && !writes && program_->baseAttributes.empty();
    return sound;
}

TERN_INLINE void Encoder::issue(const cmd::Draw& command) const {
    vk_.vkCmdDraw(commands, command.vertexCount, command.instanceCount, command.firstVertex, command.firstInstance);
}

TERN_INLINE void Encoder::issue(const cmd::DrawIndexed& command) const {
    vk_.vkCmdDrawIndexed(commands, command.indexCount, command.instanceCount, command.firstIndex, command.baseVertex,
                         command.firstInstance);
}

template <class Command>
TERN_NOINLINE void Encoder::drawAfterChanges(const Command& command, std::uint32_t movedConstants) {
    if (movedConstants != 0 && pushedValues_ != nullptr) {
        pushConstants();
    } else if (movedConstants != 0) {
        constantOffsets_[latestConstantSlot_] = movedConstants;
        changedSets_[spirvConstantSet] = true;
    }
    if (!program_->baseAttributes.empty()) [[unlikely]] {
        if constexpr (std::is_same_v<Command, cmd::Draw>) {
            bindBase(command.firstVertex, command.firstInstance);
        } else {
            bindBase(static_cast<std::uint32_t>(command.baseVertex), command.firstInstance);
        }
    }
    if (prepareDraw()) {
        issue(command);
    }
}

template <class Command>
TERN_INLINE void Encoder::draw(const Command& command, std::uint32_t movedConstants) {
    if (!settled_) [[unlikely]] {
        return drawAfterChanges(command, movedConstants);
    }
    if (movedConstants != 0) [[likely]] {
        if (pushedValues_ != nullptr) {
            pushConstants();
        } else {
            constantOffsets_[latestConstantSlot_] = movedConstants;
            bindSets(spirvConstantSet, 1);
        }
    }
    issue(command);
}

void Encoder::encode(const cmd::Draw& command, std::uint32_t movedConstants) {
    draw(command, movedConstants);
}

void Encoder::encode(const cmd::DrawIndexed& command, std::uint32_t movedConstants) {
    draw(command, movedConstants);
}

void Encoder::encode(const cmd::DrawIndirect& command) {
    const core::BufferSpan& arguments = command.arguments;
    if (!program_->baseAttributes.empty()) {
        bindStream(baseStream, {arguments.buffer, command.baseOffset()});
        boundBase_.reset();
    }
    if (prepareDraw()) {
        const auto call = command.indexed ? vk_.vkCmdDrawIndexedIndirect : vk_.vkCmdDrawIndirect;
        call(commands, handleOf(arguments.buffer), arguments.offset, 1, static_cast<std::uint32_t>(arguments.size));
    }
}

void Encoder::encode(const cmd::Dispatch& command) {
    if (bindChanges()) {
        barriers_.beforeWork();
        vk_.vkCmdDispatch(commands, command.x, command.y, command.z);
        barriers_.afterWork();
    }
}

void Encoder::encode(const cmd::DispatchIndirect& command) {
    if (bindChanges()) {
        barriers_.beforeWork();
        vk_.vkCmdDispatchIndirect(commands, handleOf(command.arguments.buffer), command.arguments.offset);
        barriers_.afterWork();
    }
}

}  // namespace tern::vulkan
