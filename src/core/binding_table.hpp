#pragma once

#include "core/commands.hpp"

#include <bit>

namespace tern::core {

constexpr std::uint64_t bit(std::uint32_t index) {
    return std::uint64_t{1} << index;
}

/// A mask of the lowest `count` bits.
constexpr std::uint64_t lowBits(std::size_t count) {
    return count < 64 ? (std::uint64_t{1} << count) - 1 : ~std::uint64_t{0};
}

template <class Visit>
void forEachBit(std::uint64_t mask, Visit visit) {
    for (; mask != 0; mask &= mask - 1) {
        visit(static_cast<std::uint32_t>(std::countr_zero(mask)));
    }
}

/// What each slot of the current program holds. The core lets no draw through until every slot has been set since the
/// program last changed, so the table needs no reset.
struct BindingTable {
    std::array<BufferSpan, maxConstantSlots> constants{};
    std::array<const BoundResource*, maxProgramResources> resources{};  ///< The slots after the constants.
    std::uint64_t changed = 0;

    void apply(const cmd::SetConstants& command) {
        constants[command.slot] = command.data;
        changed |= bit(command.slot);
    }

    void apply(const cmd::SetBindings& command) {
        const BindingsObject& bindings = *command.bindings;
        for (const BoundResource& resource : bindings.constants) {
            constants[resource.slot] = resource.buffer;
        }
        for (const BoundResource& resource : bindings.resources) {
            resources[resource.slot] = &resource;
        }
        changed |= bindings.slotMask;
    }

    std::uint64_t takeChanged(const ProgramObject& program) { return std::exchange(changed, 0) & program.slotMask; }
};

/// The vertex streams of an API that sets a stride along with its buffer. Each `bind` takes a stream, its span and its
/// stride.
struct StreamTable {
    std::array<BufferSpan, maxVertexStreams> spans{};
    std::array<std::uint32_t, maxVertexStreams> strides{};
    std::uint32_t stale = 0;

    void useLayout(const VertexLayoutInfo& layout) {
        forEachBit(layout.streamMask, [&](std::uint32_t stream) {
            const std::uint32_t stride = layout.streams[stream].stride;
            stale |= std::exchange(strides[stream], stride) != stride ? 1U << stream : 0;
        });
    }

    template <class Bind>
    void apply(const cmd::SetVertexBuffer& command, Bind bind) {
        spans[command.stream] = command.data;
        stale &= ~(1U << command.stream);
        bind(command.stream, command.data, strides[command.stream]);
    }

    template <class Bind>
    void bindStale(const VertexLayoutInfo& layout, Bind bind) {
        forEachBit(stale & layout.streamMask,
                   [&](std::uint32_t stream) { bind(stream, spans[stream], strides[stream]); });
        stale &= ~layout.streamMask;
    }
};

}  // namespace tern::core
