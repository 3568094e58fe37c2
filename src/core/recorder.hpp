#pragma once

#include "core/binding_table.hpp"
#include "core/device.hpp"
#include "core/upload_arena.hpp"

#include <deque>

namespace tern::core {

/// What has been set in the open pass.
struct PassState {
    const ProgramObject* program = nullptr;
    const PipelineObject* pipeline = nullptr;
    std::uint64_t setSlots = 0;
    std::uint32_t setStreams = 0;
    std::array<BufferSpan, maxVertexStreams> streams{};
    cmd::SetIndexBuffer indices{};
    QueryObject* occlusionQuery = nullptr;
    cmd::BeginRenderPass surfaces{};  ///< None in a compute pass.
    TargetLayout targets{};
    bool compute = false;
    const char* name = "";
    std::uint32_t outerDebugGroups = 0;
};

/// The state behind one command list and its passes. It keeps the first mistake, and cuts off the open pass so that
/// later calls need not ask whether there was one.
class Recorder {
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
    void useProgram(const ProgramObject& program) {
        if (std::exchange(pass.program, &program) != &program) {
            pass.setSlots = 0;
        }
    }

    /// `data` may be shorter than the constant buffer's `size`.
    void setConstants(std::uint32_t slot, std::uint32_t size, Bytes data);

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
    UploadArena constants;
    UploadArena geometry;
    UploadArena staging;
    PassState pass;
    BindingTable bound;  ///< Kept only for `validateDraws`, and without the constants.

private:
    const char* keepText(std::string_view text);
    void detachPass();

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
};

}  // namespace tern::core
