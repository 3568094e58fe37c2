#include "core/recorder.hpp"

namespace tern::core {

namespace {

// A multiple of every texel and block size.
constexpr std::uint32_t dataAlignment = 16;

// OpenGL promises a stack of 64 with its own default group on it, and a pass's name takes one more.
constexpr std::uint32_t maxDebugGroups = 62;

}  // namespace

Recorder::Recorder(DeviceObject& owner)
    : device(owner), validateDraws(owner.validateDraws), geometry(owner, UploadKind::Geometry, dataAlignment),
      staging(owner, UploadKind::Staging, dataAlignment),
      constants_(owner, UploadKind::Constants, owner.backend->constantAlignment),
      encoder_(owner.backend->createEncoder()) {}

void Recorder::begin(std::uint64_t number) {
    number_ = number;
    check("record", encoder_->begin());
}

Result<> Recorder::finish() {
    if (isReadyFor("submit") && debugGroups_ > 0) {
        fail("submit", invalid("a debug group is still open; call popDebugGroup"));
    }
    return status();
}

std::span<const BufferSpan> Recorder::uploads() {
    uploads_.clear();
    for (const UploadArena* arena : {&constants_, &geometry, &staging}) {
        arena->listWritten(uploads_);
    }
    return uploads_;
}

void Recorder::submitted(std::uint64_t serial) {
    for (const Ref<Pending>& result : pending_) {
        result->serial = serial;
    }
    pending_.clear();
}

void Recorder::reset() {
    detachPass();
    mistake_.reset();
    debugGroups_ = 0;
    usedTexts_ = 0;
    zeros_ = {};
    pending_.clear();
    for (UploadArena* arena : {&constants_, &geometry, &staging}) {
        arena->reset();
    }
}

void Recorder::fail(std::string_view call, const Error& error) {
    if (!mistake_) {
        const bool named = openPass_ != nullptr && *pass.name != '\0';
        mistake_ = about(named ? concat(call, " in ", label("pass", pass.name)) : std::string(call), error);
    }
    detachPass();
}

bool Recorder::isReadyFor(std::string_view call) {
    if (openPass_ != nullptr) {
        fail(call, invalid("a pass is still open; let it go out of scope, or call its end, first"));
    }
    return !failed();
}

void Recorder::detachPass() {
    if (openPass_ != nullptr) {
        claim(std::exchange(Access::run(*openPass_), {}));
        Access::setRecorder(*std::exchange(openPass_, nullptr), nullptr);
    }
}

void Recorder::openPass(Pass& handle, std::string_view name, bool compute) {
    pass = {.compute = compute, .name = keepText(name), .outerDebugGroups = debugGroups_};
    openPass_ = &handle;
    Access::setRecorder(handle, this);
    if (*pass.name != '\0') {
        encode(cmd::PushDebugGroup{pass.name});
    }
}

void Recorder::endPass() {
    if (pass.occlusionQuery != nullptr) {
        return fail("end", invalid("an occlusion query is still open; call endOcclusionQuery before the pass ends"));
    }
    if (debugGroups_ > pass.outerDebugGroups) {
        return fail("end", invalid("a debug group is still open; call popDebugGroup before the pass ends"));
    }
    if (pass.compute) {
        encode(cmd::EndComputePass{});
    } else {
        encode(cmd::EndRenderPass{});
    }
    if (*pass.name != '\0') {
        encode(cmd::PopDebugGroup{});
    }
    detachPass();
}

const char* Recorder::keepText(std::string_view text) {
    if (usedTexts_ == texts_.size()) {
        texts_.emplace_back();
    }
    return texts_[usedTexts_++].assign(text).c_str();
}

void Recorder::pushDebugGroup(std::string_view name) {
    if (debugGroups_ == maxDebugGroups) {
        return fail("pushDebugGroup", invalid("debug groups nest at most ", maxDebugGroups, " deep"));
    }
    ++debugGroups_;
    encode(cmd::PushDebugGroup{keepText(name)});
}

void Recorder::popDebugGroup() {
    if (debugGroups_ == (openPass_ != nullptr ? pass.outerDebugGroups : 0)) {
        return fail("popDebugGroup", invalid("no debug group is open here"));
    }
    --debugGroups_;
    encode(cmd::PopDebugGroup{});
}

Query Recorder::writeTimestamp() {
    auto query = device.features().timestamps ? makeQuery(QueryKind::Timestamp)
                                              : unsupported("this device lacks Features::timestamps");
    if (!check("writeTimestamp", query)) {
        return {};
    }
    encode(cmd::WriteTimestamp{unwrap(*query)});
    return *std::move(query);
}

Result<Query> Recorder::makeQuery(QueryKind kind) {
    auto query = device.run([&] { return device.adopt<Query>(device.backend->createQuery(kind)); });
    if (query) {
        pending_.emplace_back(*unwrap(*query));
    }
    return query;
}

Result<Readback> Recorder::makeReadback(const ReadbackInfo& info) {
    auto readback = device.run([&] { return device.adopt<Readback>(device.backend->createReadback(info)); });
    if (readback) {
        pending_.emplace_back(*unwrap(*readback));
    }
    return readback;
}

}  // namespace tern::core
