#include "core/draw_rules.hpp"
#include "core/recorder.hpp"

#include <algorithm>

namespace tern {

using namespace core;

namespace {

std::string described(const TargetLayout& layout) {
    std::string colors;
    for (const Format format : std::span(layout.color).first(layout.colorCount)) {
        appendListed(colors, nameOf(format));
    }
    return concat("colour {", colors, "}, depth ", nameOf(layout.depth), " and sample count ", layout.sampleCount);
}

Error noSuchStream(std::uint32_t stream) {
    return invalid("there is no stream ", stream, "; streams run from 0 to ", maxVertexStreams - 1);
}

Error badVertexBuffer(const Recorder& recorder, std::uint32_t stream, BufferObject* buffer, std::uint64_t offset) {
    if (!belongsTo(buffer, recorder.device)) {
        return notOurs(buffer);
    }
    if (!hasAny(buffer->usage, BufferUsage::Vertex)) {
        return lacksUsage(*buffer, "Vertex");
    }
    if (stream >= maxVertexStreams) {
        return noSuchStream(stream);
    }
    return offset >= buffer->size ? resolveRange(*buffer, {offset}).error()
                                  : invalid("offset ", offset, " is not a multiple of 4");
}

TERN_NOINLINE void refuseVertexBuffer(Recorder& recorder, std::uint32_t stream, BufferObject* buffer,
                                      std::uint64_t offset) {
    recorder.fail("setVertexBuffer", badVertexBuffer(recorder, stream, buffer, offset));
}

TERN_NOINLINE void refuseIndexBuffer(Recorder& recorder, const BufferObject* buffer) {
    recorder.fail("setIndexBuffer",
                  belongsTo(buffer, recorder.device) ? lacksUsage(*buffer, "Index16 or Index32") : notOurs(buffer));
}

TERN_NOINLINE void refusePipeline(Recorder& recorder, const PipelineObject* pipeline) {
    recorder.fail("setPipeline", belongsTo(pipeline, recorder.device)
                                     ? invalid(label(*pipeline), " was made for ", described(pipeline->targets),
                                               ", but the pass has ", described(recorder.pass.targets))
                                     : notOurs(pipeline));
}

TERN_INLINE void setStream(Recorder& recorder, std::uint32_t stream, const BufferSpan& data) {
    PassState& pass = recorder.pass;
    pass.streams[stream] = {stream, data};
    pass.unsetStreams &= ~(1U << stream);
    pass.missingNeeds &= pass.unsetStreams;
    recorder.encode(pass.streams[stream]);
}

void setIndices(Recorder& recorder, const BufferSpan& data, std::uint32_t indexSize) {
    recorder.pass.indices = {data, indexSize};
    recorder.pass.indexCount = data.size >> (indexSize == 2 ? 1U : 2U);
    recorder.encode(recorder.pass.indices);
}

// An empty batch is common in transient geometry. It binds a few bytes, of which no draw may read any.
Result<BufferSpan> uploadGeometry(Recorder& recorder, Bytes data) {
    static constexpr std::uint32_t filler = 0;
    auto span = recorder.upload(recorder.geometry, data.empty() ? Bytes::of(filler) : data);
    if (span) {
        span->size = data.size();
    }
    return span;
}

void uploadIndices(Recorder* recorder, Bytes indices, std::uint32_t indexSize) {
    if (recorder != nullptr) {
        if (const auto span = uploadGeometry(*recorder, indices); recorder->check("setIndexData", span)) {
            setIndices(*recorder, *span, indexSize);
        }
    }
}

Result<> checkViewport(const Viewport& viewport, std::uint32_t maxSize) {
    const auto most = static_cast<float>(maxSize);
    // Written so that NaN fails.
    const auto spanFits = [&](float start, float size) {
        return size > 0 && size <= most && start >= -most && start + size < 2 * most;
    };
    if (!spanFits(viewport.x, viewport.width) || !spanFits(viewport.y, viewport.height)) {
        return invalid("a viewport of ", viewport.width, "x", viewport.height, " at (", viewport.x, ", ", viewport.y,
                       ") is empty, or larger or further out than the device's maxTextureSize");
    }
    if (!(viewport.minDepth >= 0 && viewport.minDepth <= viewport.maxDepth && viewport.maxDepth <= 1)) {
        return invalid("the depth range ", viewport.minDepth, " to ", viewport.maxDepth,
                       " does not run upward within 0 to 1");
    }
    return {};
}

/// Whether neither range is empty or near the end of 32 bits.
constexpr bool areOrdinary(std::uint32_t first, std::uint32_t count, std::uint32_t otherFirst,
                           std::uint32_t otherCount) {
    return ((first | (count - 1) | otherFirst | (otherCount - 1)) >> 31U) == 0;
}

bool isOrdinary(const PassState& /*pass*/, const Draw& draw) {
    return areOrdinary(draw.firstVertex, draw.vertexCount, draw.firstInstance, draw.instanceCount);
}

bool isOrdinary(const PassState& pass, const DrawIndexed& draw) {
    return areOrdinary(0, draw.indexCount, draw.firstInstance, draw.instanceCount) && indicesFit(pass, draw);
}

TERN_NOINLINE void drawAfterChecks(RenderPass& pass, const Draw& draw) {
    Recorder& recorder = *Access::recorder(pass);
    if (recorder.check("draw", checkDraw(recorder, draw)) && draw.vertexCount > 0 && draw.instanceCount > 0) {
        recorder.encodeDraw(draw, Access::run(pass));
    }
}

TERN_NOINLINE void drawAfterChecks(RenderPass& pass, const DrawIndexed& draw) {
    Recorder& recorder = *Access::recorder(pass);
    if (recorder.check("drawIndexed", checkDraw(recorder, draw)) && draw.indexCount > 0 && draw.instanceCount > 0) {
        recorder.encodeDraw(draw, Access::run(pass));
    }
}

template <class Arguments>
TERN_INLINE void recordDraw(RenderPass& pass, const Arguments& draw) {
    Recorder* recorder = Access::recorder(pass);
    if (recorder == nullptr) [[unlikely]] {
        return;
    }
    const PassState& state = recorder->pass;
    if ((state.missingSlots | state.missingNeeds) == 0 && isOrdinary(state, draw)) [[likely]] {
        recorder->encodeDraw(draw, Access::run(pass));
    } else {
        drawAfterChecks(pass, draw);
    }
}

void recordIndirect(Recorder* recorder, const Buffer& arguments, std::uint64_t offset, bool indexed) {
    const char* call = indexed ? "drawIndexedIndirect" : "drawIndirect";
    if (recorder == nullptr || !recorder->check(call, checkIndirectDraw(*recorder, indexed))) {
        return;
    }
    const auto span = indirectArguments(*recorder, arguments, offset, indexed ? sizeof(DrawIndexed) : sizeof(Draw));
    if (recorder->check(call, span)) {
        recorder->flushRun();
        recorder->encode(cmd::DrawIndirect{*span, indexed});
    }
}

}  // namespace

void RenderPass::setPipeline(const Pipeline& pipeline) {
    Recorder* recorder = Access::recorder(*this);
    if (recorder == nullptr) {
        return;
    }
    const PipelineObject* object = unwrap(pipeline);
    if (!belongsTo(object, recorder->device) || object->targets != recorder->pass.targets) [[unlikely]] {
        return refusePipeline(*recorder, object);
    }
    PassState& pass = recorder->pass;
    if (pass.pipeline() == object) {
        return;
    }
    pass.latestPipeline = {object};
    pass.missingNeeds = object->drawNeeds & pass.unsetStreams;
    recorder->useProgram(*object->program, Access::run(*this));
    recorder->encode(pass.latestPipeline);
}

void RenderPass::setVertexBuffer(std::uint32_t stream, const Buffer& buffer, std::uint64_t offset) {
    if (Recorder* recorder = Access::recorder(*this)) {
        BufferObject* object = unwrap(buffer);
        if (!belongsTo(object, recorder->device) || !hasAny(object->usage, BufferUsage::Vertex) ||
            stream >= maxVertexStreams || offset >= object->size || offset % 4 != 0) [[unlikely]] {
            return refuseVertexBuffer(*recorder, stream, object, offset);
        }
        if (const BufferSpan& set = recorder->pass.streams[stream].data; set.buffer != object || set.offset != offset) {
            setStream(*recorder, stream, {object, offset, object->size - offset});
        }
    }
}

void RenderPass::setIndexBuffer(const Buffer& buffer) {
    if (Recorder* recorder = Access::recorder(*this)) {
        BufferObject* object = unwrap(buffer);
        if (!belongsTo(object, recorder->device) || !hasAny(object->usage, BufferUsage::Index16 | BufferUsage::Index32))
            [[unlikely]] {
            return refuseIndexBuffer(*recorder, object);
        }
        if (recorder->pass.indices.data.buffer != object) {
            setIndices(*recorder, {object, 0, object->size}, hasAny(object->usage, BufferUsage::Index16) ? 2 : 4);
        }
    }
}

void RenderPass::setVertexData(std::uint32_t stream, Bytes vertices) {
    if (Recorder* recorder = Access::recorder(*this)) {
        const auto span = stream < maxVertexStreams ? uploadGeometry(*recorder, vertices) : noSuchStream(stream);
        if (recorder->check("setVertexData", span)) {
            setStream(*recorder, stream, *span);
        }
    }
}

void RenderPass::setIndexData(std::span<const std::uint16_t> indices) {
    uploadIndices(Access::recorder(*this), indices, 2);
}

void RenderPass::setIndexData(std::span<const std::uint32_t> indices) {
    uploadIndices(Access::recorder(*this), indices, 4);
}

void RenderPass::setViewport(const Viewport& viewport) {
    Recorder* recorder = Access::recorder(*this);
    if (recorder != nullptr &&
        recorder->check("setViewport", checkViewport(viewport, recorder->device.limits().maxTextureSize))) {
        recorder->encode(viewport);
    }
}

void RenderPass::setScissor(const Scissor& scissor) {
    if (Recorder* recorder = Access::recorder(*this)) {
        const auto within = [](std::int64_t edge, std::uint32_t size) {
            return static_cast<std::int32_t>(std::clamp<std::int64_t>(edge, 0, size));
        };
        const cmd::BeginRenderPass& target = recorder->pass.surfaces;
        const std::int32_t left = within(scissor.x, target.width);
        const std::int32_t top = within(scissor.y, target.height);
        const std::int32_t right = within(std::int64_t{scissor.x} + scissor.width, target.width);
        const std::int32_t bottom = within(std::int64_t{scissor.y} + scissor.height, target.height);
        recorder->encode(
            Scissor{left, top, static_cast<std::uint32_t>(right - left), static_cast<std::uint32_t>(bottom - top)});
    }
}

void RenderPass::setBlendColor(const Color& color) {
    if (Recorder* recorder = Access::recorder(*this)) {
        recorder->encode(color);
    }
}

void RenderPass::setStencilReference(std::uint8_t reference) {
    if (Recorder* recorder = Access::recorder(*this)) {
        recorder->encode(cmd::SetStencilReference{reference});
    }
}

void RenderPass::draw(const Draw& arguments) {
    recordDraw(*this, arguments);
}

void RenderPass::drawIndexed(const DrawIndexed& arguments) {
    recordDraw(*this, arguments);
}

void RenderPass::drawIndirect(const Buffer& arguments, std::uint64_t offset) {
    recordIndirect(Access::recorder(*this), arguments, offset, false);
}

void RenderPass::drawIndexedIndirect(const Buffer& arguments, std::uint64_t offset) {
    recordIndirect(Access::recorder(*this), arguments, offset, true);
}

Query RenderPass::beginOcclusionQuery() {
    Recorder* recorder = Access::recorder(*this);
    if (recorder == nullptr) {
        return {};
    }
    auto query = recorder->pass.occlusionQuery == nullptr
                     ? recorder->makeQuery(QueryKind::Occlusion)
                     : invalid("an occlusion query is already open, and queries do not nest");
    if (!recorder->check("beginOcclusionQuery", query)) {
        return {};
    }
    recorder->pass.occlusionQuery = unwrap(*query);
    recorder->encode(cmd::BeginOcclusionQuery{unwrap(*query)});
    return *std::move(query);
}

void RenderPass::endOcclusionQuery() {
    if (Recorder* recorder = Access::recorder(*this)) {
        if (recorder->pass.occlusionQuery == nullptr) {
            return recorder->fail("endOcclusionQuery", invalid("no occlusion query is open"));
        }
        recorder->encode(cmd::EndOcclusionQuery{std::exchange(recorder->pass.occlusionQuery, nullptr)});
    }
}

}  // namespace tern
