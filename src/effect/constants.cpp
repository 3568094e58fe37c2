#include "effect/constants.hpp"

#include "core/recorder.hpp"

namespace tern::effect {

Constants::Constants(const ShaderResource& resource) : bytes_(resource.defaults) {
    bytes_.resize(resource.kind == ResourceKind::ConstantBuffer ? resource.size : 0);
}

// `Pass::setConstants` would copy them again for each pass and each change of program.
Result<> Constants::bind(core::Recorder& recorder, std::uint32_t resource) {
    const std::uint32_t slot = recorder.pass.program->firstSlots[resource];
    if (copy_.buffer == nullptr || listOfCopy_ != recorder.number() || !recorder.reuseConstants(slot, copy_)) {
        recorder.setConstants(slot, static_cast<std::uint32_t>(bytes_.size()), bytes_);
        TERN_TRY(recorder.status());
        copy_ = recorder.pass.latestConstants.data;
        listOfCopy_ = recorder.number();
    }
    return {};
}

}  // namespace tern::effect
