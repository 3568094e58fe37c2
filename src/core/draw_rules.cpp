#include "core/draw_rules.hpp"

namespace tern::core {

namespace {

std::string slotName(const ProgramObject& program, std::uint32_t slot) {
    const ShaderResource& resource = program.resourceIn(slot);
    return resource.elementCount == 0 ? concat("\"", resource.name, "\"")
                                      : concat("\"", resource.name, "[", program.slots[slot].element, "]\"");
}

Result<> checkSlotsAreSet(Recorder& recorder) {
    const ProgramObject& program = *recorder.pass.program;
    std::string missing;
    forEachBit(recorder.pass.missingSlots, [&](std::uint32_t slot) {
        const ShaderResource& resource = program.resourceIn(slot);
        if (!recorder.failed() && slot < program.constantSlotCount && resource.defaults.size() == resource.size) {
            recorder.setConstants(slot, resource.size, resource.defaults);
        } else {
            appendListed(missing, slotName(program, slot));
        }
    });
    TERN_TRY(recorder.status());
    if (!missing.empty()) {
        return invalid(label(program), " uses ", missing,
                       ", but nothing is bound there; call setBindings or setConstants after setPipeline");
    }
    return {};
}

/// The images of a texture that a binding or an attachment touches.
struct Images {
    const TextureObject* texture;
    std::uint32_t firstMip;
    std::uint32_t mipCount;
    std::uint32_t firstLayer;
    std::uint32_t layerCount;

    [[nodiscard]] bool overlaps(const Images& other) const {
        return texture == other.texture && firstMip < other.firstMip + other.mipCount &&
               other.firstMip < firstMip + mipCount && firstLayer < other.firstLayer + other.layerCount &&
               other.firstLayer < firstLayer + layerCount;
    }
};

Images imagesOf(const TextureViewObject& view, bool written) {
    return {view.texture, view.firstMip, written ? 1 : view.mipCount, view.firstLayer, view.layerCount};
}

bool isAttached(const cmd::BeginRenderPass& pass, const Images& images) {
    const auto touches = [&](const cmd::Surface& surface) {
        return surface.texture == images.texture &&
               images.overlaps({surface.texture, surface.mip, 1, images.texture->isVolume() ? 0 : surface.slice, 1});
    };
    for (const cmd::ColorSurface& color : pass.colors()) {
        if (touches(color.surface) || touches(color.resolve)) {
            return true;
        }
    }
    return touches(pass.depth);
}

Result<> checkNotWritten(const Recorder& recorder, const BufferObject* buffer, std::string_view use) {
    const ProgramObject& program = *recorder.pass.program;
    Result<> result;
    forEachBit(recorder.validateDraws ? program.writableMask : 0, [&](std::uint32_t slot) {
        if (recorder.bound.resources[slot]->buffer.buffer == buffer) {
            result = invalid(label(*buffer), " is both written as ", slotName(program, slot), " and read as ", use);
        }
    });
    return result;
}

Result<> checkHazards(const Recorder& recorder) {
    const ProgramObject& program = *recorder.pass.program;
    const auto isWritten = [&](std::uint32_t slot) { return (program.writableMask & bit(slot)) != 0; };
    const auto slotCount = static_cast<std::uint32_t>(program.slots.size());
    for (std::uint32_t slot = program.constantSlotCount; slot < slotCount; ++slot) {
        const BoundResource& resource = *recorder.bound.resources[slot];
        const TextureViewObject* view = resource.view;
        if (view != nullptr && isAttached(recorder.pass.surfaces, imagesOf(*view, isWritten(slot)))) {
            return invalid(label(*view->texture), " is both bound as ", slotName(program, slot),
                           " and drawn to; draw to another texture, or bind a view of other mips or layers");
        }
        for (std::uint32_t other = program.constantSlotCount; isWritten(slot) && other < slotCount; ++other) {
            const BoundResource& second = *recorder.bound.resources[other];
            const bool shared =
                view != nullptr
                    ? second.view != nullptr && imagesOf(*view, true).overlaps(imagesOf(*second.view, isWritten(other)))
                    : second.buffer.buffer == resource.buffer.buffer;
            if (shared && other != slot) {
                return invalid(view != nullptr ? label(*view->texture) : label(*resource.buffer.buffer),
                               " is both written as ", slotName(program, slot), " and bound as ",
                               slotName(program, other));
            }
        }
    }
    return {};
}

Result<> checkDrawState(Recorder& recorder, bool indexed) {
    TERN_TRY(checkProgramState(recorder));
    const PassState& pass = recorder.pass;
    for (std::uint32_t stream = 0; stream < maxVertexStreams; ++stream) {
        if ((pass.pipeline()->vertices.streamMask & bit(stream)) == 0) {
            continue;
        }
        if (pass.streams[stream].data.buffer == nullptr) {
            return invalid(label(*pass.pipeline()), " reads vertex stream ", stream,
                           ", which is not set; call setVertexBuffer or setVertexData");
        }
        TERN_TRY(checkNotWritten(recorder, pass.streams[stream].data.buffer, "vertices"));
    }
    if (indexed) {
        if (pass.indices.data.buffer == nullptr) {
            return invalid("no indices are set; call setIndexBuffer or setIndexData");
        }
        TERN_TRY(checkNotWritten(recorder, pass.indices.data.buffer, "indices"));
    }
    // Vulkan breaks the pass after such a draw, which a query cannot span.
    if (pass.program->writableMask != 0 && pass.occlusionQuery != nullptr) {
        return invalid(label(*pass.program), " writes to a resource, which no draw in an occlusion query may do");
    }
    return {};
}

Result<> checkElements(const Recorder& recorder, bool instances, std::uint32_t first, std::uint32_t count) {
    const char* elements = instances ? " instances" : " vertices";
    if (!fits(first, count, ~std::uint32_t{0})) {
        return invalid(count, elements, " from number ", first, " overflow 32 bits");
    }
    const VertexLayoutInfo& layout = recorder.pass.pipeline()->vertices;
    for (std::uint32_t stream = 0; recorder.validateDraws && count > 0 && stream < maxVertexStreams; ++stream) {
        const StreamInfo& info = layout.streams[stream];
        if ((layout.streamMask & bit(stream)) == 0 || info.perInstance != instances) {
            continue;
        }
        const std::uint64_t size = recorder.pass.streams[stream].data.size;
        const std::uint64_t held = size < info.bytesRead ? 0 : (size - info.bytesRead) / info.stride + 1;
        if (!fits(first, count, held)) {
            return invalid(count, elements, " from number ", first, " reach past the end of vertex stream ", stream,
                           ", which holds ", held);
        }
    }
    return {};
}

}  // namespace

Error noPipeline() {
    return invalid("no pipeline is set; call setPipeline first");
}

Result<> checkDraw(Recorder& recorder, const Draw& draw) {
    TERN_TRY(checkDrawState(recorder, false));
    TERN_TRY(checkElements(recorder, false, draw.firstVertex, draw.vertexCount));
    return checkElements(recorder, true, draw.firstInstance, draw.instanceCount);
}

Result<> checkDraw(Recorder& recorder, const DrawIndexed& draw) {
    TERN_TRY(checkDrawState(recorder, true));
    const PassState& pass = recorder.pass;
    if (!indicesFit(pass, draw)) {
        return invalid(draw.indexCount, " indices from number ", draw.firstIndex,
                       " reach past the end of the index buffer, which holds ", pass.indexCount);
    }
    return checkElements(recorder, true, draw.firstInstance, draw.instanceCount);
}

Result<> checkIndirectDraw(Recorder& recorder, bool indexed) {
    TERN_TRY(checkDrawState(recorder, indexed));
    // OpenGL has no offset for an index buffer, other than the first index in the arguments.
    if (indexed && recorder.pass.indices.data.buffer->upload != UploadKind::None) {
        return invalid("an indirect draw cannot take its indices from setIndexData; call setIndexBuffer");
    }
    return {};
}

Result<> checkProgramState(Recorder& recorder) {
    if (recorder.pass.program == nullptr) {
        return noPipeline();
    }
    TERN_TRY(checkSlotsAreSet(recorder));
    return recorder.validateDraws ? checkHazards(recorder) : Result<>();
}

Result<BufferSpan> indirectArguments(const Recorder& recorder, const Buffer& buffer, std::uint64_t offset,
                                     std::uint64_t size) {
    BufferObject* object = unwrap(buffer);
    TERN_TRY(checkOwned(object, recorder.device));
    if (!hasAny(object->usage, BufferUsage::Indirect)) {
        return lacksUsage(*object, "Indirect");
    }
    if (offset % 4 != 0) {
        return invalid("offset ", offset, " is not a multiple of 4");
    }
    TERN_TRY(checkNotWritten(recorder, object, "indirect arguments"));
    return resolveRange(*object, {offset, size});
}

}  // namespace tern::core
