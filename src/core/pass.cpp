#include "core/draw_rules.hpp"
#include "core/recorder.hpp"

// What both kinds of pass do, and the compute pass's own calls.
namespace tern {

using namespace core;

namespace {

Error wrongConstants(const ProgramObject& program, const ConstantsName& name, Bytes data) {
    std::string names;
    for (const ShaderResource& resource : program.code.reflection.resources) {
        if (resource.kind != ResourceKind::ConstantBuffer) {
            continue;
        }
        if (resource.name == name.text()) {
            return invalid("constant buffer \"", name.text(), "\" of ", label(program), " takes ", resource.size,
                           " bytes, but ", data.data() != nullptr ? data.size() : 0, " were given");
        }
        appendListed(names, resource.name);
    }
    return invalid(label(program), " has no constant buffer \"", name.text(), "\"; it has ",
                   names.empty() ? "none" : names);
}

TERN_NOINLINE void refuseConstants(Recorder& recorder, const ConstantsName& name, Bytes data) {
    const ProgramObject* program = recorder.pass.program;
    recorder.fail("setConstants", program == nullptr ? noPipeline() : wrongConstants(*program, name, data));
}

Error wrongBindings(const Recorder& recorder, const BindingsObject* bindings) {
    if (bindings == nullptr || bindings->owner != &recorder.device) {
        return notOurs(bindings);
    }
    if (recorder.pass.program == nullptr) {
        return noPipeline();
    }
    return invalid(label(*bindings), " were made for ", label(*bindings->program), ", but the pipeline has another, ",
                   label(*recorder.pass.program));
}

TERN_NOINLINE void refuseBindings(Recorder& recorder, const BindingsObject* bindings) {
    recorder.fail("setBindings", wrongBindings(recorder, bindings));
}

TERN_NOINLINE void encodeAndNoteBindings(Recorder& recorder) {
    recorder.bound.apply(recorder.pass.latestBindings);
    recorder.encode(recorder.pass.latestBindings);
}

}  // namespace

Pass::Pass(Pass&& other) noexcept {
    *this = std::move(other);
}

Pass& Pass::operator=(Pass&& other) noexcept {
    if (this != &other) {
        end();
        recorder_ = std::exchange(other.recorder_, nullptr);
        run_ = std::exchange(other.run_, {});
        if (Recorder* recorder = Access::recorder(*this)) {
            recorder->movePass(*this);
        }
    }
    return *this;
}

void Pass::end() {
    if (Recorder* recorder = Access::recorder(*this)) {
        recorder->endPass();
    }
}

void Pass::setBindings(const Bindings& bindings) {
    if (recorder_ == nullptr) {
        return;
    }
    Recorder& recorder = *Access::recorder(*this);
    const BindingsObject* object = unwrap(bindings);
    if (object == nullptr || object->program != recorder.pass.program) [[unlikely]] {
        return refuseBindings(recorder, object);
    }
    recorder.pass.missingSlots &= ~object->slotMask;
    recorder.pass.latestBindings = {object};
    if ((object->slotMask & recorder.pass.latestConstantsBit) != 0) [[unlikely]] {
        run_.stop();
    }
    if (recorder.validateDraws) [[unlikely]] {
        return encodeAndNoteBindings(recorder);
    }
    recorder.encode(recorder.pass.latestBindings);
}

void Pass::setConstants(const ConstantsName& name, Bytes data) {
    if (run_.takes(name, data.size()) && data.data() != nullptr) {
        std::memcpy(run_.advance(), data.data(), data.size());
        return;
    }
    Recorder* recorder = Access::recorder(*this);
    if (recorder == nullptr) {
        return;
    }
    if (const ProgramObject* program = recorder->pass.program; program != nullptr && data.data() != nullptr) {
        for (const ConstantsEntry& entry : program->constants) {
            if (entry.nameHash == Access::hash(name) && data.size() >= entry.unpaddedSize &&
                data.size() <= entry.size) {
                if (entry.slot != noSlot) {
                    recorder->setConstants(run_, entry.slot, entry.size, data,
                                           detail::ConstantsRun::keyOf(name, data.size()));
                }
                return;
            }
        }
    }
    refuseConstants(*recorder, name, data);
}

void Pass::pushDebugGroup(std::string_view name) {
    if (Recorder* recorder = Access::recorder(*this)) {
        recorder->pushDebugGroup(name);
    }
}

void Pass::popDebugGroup() {
    if (Recorder* recorder = Access::recorder(*this)) {
        recorder->popDebugGroup();
    }
}

Query Pass::writeTimestamp() {
    Recorder* recorder = Access::recorder(*this);
    return recorder != nullptr ? recorder->writeTimestamp() : Query();
}

ComputePass CommandList::beginComputePass(std::string_view name) {
    ComputePass pass;
    if (Recorder* recorder = Access::recorder(*this); recorder != nullptr && recorder->isReadyFor("beginComputePass")) {
        recorder->openPass(pass, name, true);
        recorder->encode(cmd::BeginComputePass{});
    }
    return pass;
}

void ComputePass::setPipeline(const ComputePipeline& pipeline) {
    if (Recorder* recorder = Access::recorder(*this)) {
        const ComputePipelineObject* object = unwrap(pipeline);
        if (!belongsTo(object, recorder->device)) {
            return recorder->fail("setPipeline", notOurs(object));
        }
        recorder->useProgram(*object->program, Access::run(*this));
        recorder->encode(cmd::SetComputePipeline{object});
    }
}

void ComputePass::dispatch(const Dispatch& groups) {
    Recorder* recorder = Access::recorder(*this);
    if (recorder == nullptr || !recorder->check("dispatch", checkProgramState(*recorder))) {
        return;
    }
    if (groups.x > maxThreadGroups || groups.y > maxThreadGroups || groups.z > maxThreadGroups) {
        return recorder->fail("dispatch",
                              invalid(groups.x, "x", groups.y, "x", groups.z,
                                      " thread groups are too many; each axis takes at most ", maxThreadGroups));
    }
    if (groups.x > 0 && groups.y > 0 && groups.z > 0) {
        recorder->flushRun();
        recorder->encode(groups);
    }
}

void ComputePass::dispatchIndirect(const Buffer& arguments, std::uint64_t offset) {
    Recorder* recorder = Access::recorder(*this);
    if (recorder == nullptr || !recorder->check("dispatchIndirect", checkProgramState(*recorder))) {
        return;
    }
    const auto span = indirectArguments(*recorder, arguments, offset, sizeof(Dispatch));
    if (recorder->check("dispatchIndirect", span)) {
        recorder->flushRun();
        recorder->encode(cmd::DispatchIndirect{*span});
    }
}

}  // namespace tern
