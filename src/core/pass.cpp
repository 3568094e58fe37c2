#include "core/draw_rules.hpp"
#include "core/recorder.hpp"

// What both kinds of pass do, and the compute pass's own calls.
namespace tern {

using namespace core;

namespace {

Error noSuchConstants(const ProgramObject& program, std::string_view name) {
    std::string names;
    for (const ShaderResource& resource : program.code.reflection.resources) {
        if (resource.kind == ResourceKind::ConstantBuffer) {
            appendListed(names, resource.name);
        }
    }
    return invalid(label(program), " has no constant buffer \"", name, "\"; it has ", names.empty() ? "none" : names);
}

Error wrongConstantsSize(const ProgramObject& program, const ConstantsEntry& entry, std::string_view name, Bytes data) {
    return invalid("constant buffer \"", name, "\" of ", label(program), " takes ", entry.size, " bytes, but ",
                   data.data() != nullptr ? data.size() : 0, " were given");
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

}  // namespace

Pass::Pass(Pass&& other) noexcept {
    *this = std::move(other);
}

Pass& Pass::operator=(Pass&& other) noexcept {
    if (this != &other) {
        end();
        recorder_ = std::exchange(other.recorder_, nullptr);
        if (recorder_ != nullptr) {
            recorder_->movePass(*this);
        }
    }
    return *this;
}

void Pass::end() {
    if (recorder_ != nullptr) {
        recorder_->endPass();
    }
}

void Pass::setBindings(const Bindings& bindings) {
    if (recorder_ == nullptr) {
        return;
    }
    Recorder& recorder = *recorder_;
    const BindingsObject* object = unwrap(bindings);
    if (object == nullptr || object->program != recorder.pass.program) [[unlikely]] {
        return recorder.fail("setBindings", wrongBindings(recorder, object));
    }
    recorder.pass.setSlots |= object->slotMask;
    if (recorder.validateDraws) {
        recorder.bound.apply(cmd::SetBindings{object});
    }
    recorder.encode(cmd::SetBindings{object});
}

void Pass::setConstants(const ConstantsName& name, Bytes data) {
    if (recorder_ == nullptr) {
        return;
    }
    const ProgramObject* program = recorder_->pass.program;
    if (program == nullptr) [[unlikely]] {
        return recorder_->fail("setConstants", noPipeline());
    }
    for (const ConstantsEntry& entry : program->constants) {
        if (entry.nameHash != name.hash()) {
            continue;
        }
        if (data.size() < entry.unpaddedSize || data.size() > entry.size || data.data() == nullptr) [[unlikely]] {
            recorder_->fail("setConstants", wrongConstantsSize(*program, entry, name.text(), data));
        } else if (entry.slot != noSlot) {
            recorder_->setConstants(entry.slot, entry.size, data);
        }
        return;
    }
    recorder_->fail("setConstants", noSuchConstants(*program, name.text()));
}

void Pass::pushDebugGroup(std::string_view name) {
    if (recorder_ != nullptr) {
        recorder_->pushDebugGroup(name);
    }
}

void Pass::popDebugGroup() {
    if (recorder_ != nullptr) {
        recorder_->popDebugGroup();
    }
}

Query Pass::writeTimestamp() {
    return recorder_ != nullptr ? recorder_->writeTimestamp() : Query();
}

ComputePass CommandList::beginComputePass(std::string_view name) {
    ComputePass pass;
    if (recorder_ != nullptr && recorder_->isReadyFor("beginComputePass")) {
        recorder_->openPass(pass, name, true);
        recorder_->encode(cmd::BeginComputePass{});
    }
    return pass;
}

void ComputePass::setPipeline(const ComputePipeline& pipeline) {
    if (Recorder* recorder = Access::recorder(*this)) {
        const ComputePipelineObject* object = unwrap(pipeline);
        if (!belongsTo(object, recorder->device)) {
            return recorder->fail("setPipeline", notOurs(object));
        }
        recorder->useProgram(*object->program);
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
        recorder->encode(cmd::DispatchIndirect{*span});
    }
}

}  // namespace tern
