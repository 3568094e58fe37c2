#pragma once

#include "core/binding_table.hpp"
#include "core/device.hpp"
#include "core/inlining.hpp"
#include "core/upload_arena.hpp"

#include <deque>
#include <thread>

namespace tern::core {

/// Zeros are copied from one band of staging, of at most this size.
inline constexpr std::uint64_t zeroBandBytes = 1U << 20U;

/// What has been set in the open pass. Commands are built here, so that handing one on is the last step of its call.
struct PassState {
    const ProgramObject* program = nullptr;
    cmd::SetPipeline latestPipeline{};
    cmd::SetBindings latestBindings{};
    cmd::SetConstants latestConstants{};  ///< The pass's `ConstantsRun` goes on from these.
    std::uint64_t latestConstantsBit = 0;
    std::uint64_t missingSlots = 0;
    std::uint32_t missingNeeds = closerLook;  ///< Of the pipeline's `drawNeeds`.
    std::uint32_t unsetStreams = ~0U;
    std::array<cmd::SetVertexBuffer, maxVertexStreams> streams{};
    std::uint64_t indexCount = 0;
    cmd::SetIndexBuffer indices{};
    QueryObject* occlusionQuery = nullptr;
    cmd::BeginRenderPass surfaces{};  ///< None in a compute pass.
    TargetLayout targets{};
    bool compute = false;
    const char* name = "";
    std::uint32_t outerDebugGroups = 0;

    [[nodiscard]] const PipelineObject* pipeline() const { return latestPipeline.pipeline; }
};

/// The state behind one command list and its passes. It keeps the first mistake, and cuts off the open pass so that
/// later calls need not ask whether there was one. It shares no cache line with another thread's.
class alignas(64) Recorder {
public:
    explicit Recorder(DeviceObject& owner);

    // The queue's calls, in order.
    void begin(std::uint64_t number);
    Result<> finish();
    std::span<const BufferSpan> uploads();
    void submitted(std::uint64_t serial);
    void reset();

    [[nodiscard]] std::uint64_t number() const { return number_; }
    [[nodiscard]] bool failed() const { return mistake_.has_value(); }
    Result<> status() const { return mistake_ ? *mistake_ : Result<>(); }
    [[nodiscard]] Encoder& encoder() const { return *encoder_; }

    template <class Command>
    void encode(const Command& command) {
        encoder_->encode(command);
    }

    template <class Command>
    void encodeDraw(const Command& command, detail::ConstantsRun& run) {
        encoder_->encode(command, std::exchange(run.moved, 0));
    }

    /// Keeps `error` as the mistake of the user's call named `call`.
    void fail(std::string_view call, const Error& error);

    /// Calls `fail` unless `result` is a success, and says whether it is.
    bool check(std::string_view call, const detail::ResultBase& result) {
        if (!result.ok()) {
            fail(call, result.error());
        }
        return result.ok();
    }

    /// Whether the list itself can take the call, which it cannot while a pass is open.
    bool isReadyFor(std::string_view call);

    void openPass(Pass& handle, std::string_view name, bool compute);
    void movePass(Pass& handle) { openPass_ = &handle; }
    void endPass();

    /// Makes `program` the pass's, and forgets the bindings of another.
    void useProgram(const ProgramObject& program, detail::ConstantsRun& run) {
        if (pass.program != &program) {
            pass.program = &program;
            pass.missingSlots = program.slotMask;
            run.stop();
        }
    }

    /// `data` may be shorter than the constant buffer's `size`. The pass may add more values to it under `runKey`.
    void setConstants(std::uint32_t slot, std::uint32_t size, Bytes data, std::uint64_t runKey = 0);

    /// The same, inlined for the one caller that comes with each draw.
    TERN_INLINE void setConstants(detail::ConstantsRun& run, std::uint32_t slot, std::uint32_t size, Bytes data,
                                  std::uint64_t runKey) {
        claim(run);
        BufferSpan& room = pass.latestConstants.data;
        if (run.moved != 0) [[unlikely]] {
            return setConstants(slot, size, data, runKey);
        }
        if (slot == pass.program->inlineSlot) {
            room = {&inlineBuffer_, maxInlineBytes, size};
            run = {runKey, inlineValues_.data(), maxInlineBytes, 0, maxInlineBytes + 1};
        } else if (constants_.hasRoomFor(size)) [[likely]] {
            room = constants_.take(size);
            const auto next = static_cast<std::uint32_t>(constants_.used());
            const std::uint32_t step = next - static_cast<std::uint32_t>(room.offset);
            run = {runKey, room.buffer->mapped, next, step, static_cast<std::uint32_t>(room.buffer->size) - step + 1};
        } else {
            return setConstants(slot, size, data, runKey);
        }
        pass.latestConstants.slot = slot;
        pass.latestConstantsBit = bit(slot);
        pass.missingSlots &= ~bit(slot);
        std::memcpy(run.memory + room.offset, data.data(), data.size());
        encode(pass.latestConstants);
    }

    /// Sets a slot to what an earlier `setConstants` of this list left in `pass.latestConstants.data`, without a copy.
    /// Says whether it could, which it cannot for inline values.
    bool reuseConstants(std::uint32_t slot, const BufferSpan& stored);

    /// Tells the backend of the run's latest value, as a command must that does not carry it.
    void flushRun() {
        if (Access::run(*openPass_).moved != 0) [[unlikely]] {
            encodeMovedConstants();
        }
    }

    /// Copies `data` to an upload buffer.
    Result<BufferSpan> upload(UploadArena& arena, Bytes data) const;

    /// At least `size` bytes of staging that hold zeros.
    Result<BufferSpan> zeros(std::uint64_t size);

    void pushDebugGroup(std::string_view name);
    void popDebugGroup();
    Query writeTimestamp();
    Result<Query> makeQuery(QueryKind kind);
    Result<Readback> makeReadback(const ReadbackInfo& info);

    DeviceObject& device;
    const bool validateDraws;
    std::thread::id thread;  ///< The last to open it.
    UploadArena geometry;
    UploadArena staging;
    PassState pass;
    BindingTable bound;  ///< Kept only for `validateDraws`, and without the constants.

private:
    const char* keepText(std::string_view text);
    void detachPass();
    void encodeMovedConstants();

    /// Tells the arena of the room that a run has taken.
    void claim(const detail::ConstantsRun& run) {
        if (run.step != 0) {
            constants_.skipTo(run.next);
        }
    }

    UploadArena constants_;
    std::unique_ptr<Encoder> encoder_;
    std::uint64_t number_ = 0;
    std::optional<Error> mistake_;
    Pass* openPass_ = nullptr;
    std::uint32_t debugGroups_ = 0;
    BufferSpan zeros_;
    std::vector<Ref<Pending>> pending_;
    std::vector<BufferSpan> uploads_;
    std::deque<std::string> texts_;
    std::size_t usedTexts_ = 0;

    // A run's offset is never 0, so the values lie in the second half.
    std::array<std::byte, 2 * maxInlineBytes> inlineValues_{};
    BufferObject inlineBuffer_{BufferInfo{.mapped = inlineValues_.data()}};
};

/// Has `work` check and record one call outside a pass, if the list can take it.
template <class Work>
void recordCall(Recorder* recorder, std::string_view call, Work work) {
    if (recorder != nullptr && recorder->isReadyFor(call)) {
        recorder->check(call, Result<>(work(*recorder)));
    }
}

}  // namespace tern::core
