#include "effect/constants.hpp"

#include "core/recorder.hpp"

namespace tern::effect {

Constants::Constants(const ShaderResource& resource) : bytes_(resource.defaults) {
    bytes_.resize(resource.kind == ResourceKind::ConstantBuffer ? resource.size : 0);
}

// `Pass::setConstants` would copy them again for each pass and each change of program.
Result<> Constants::bind(core::Recorder& recorder, std::uint32_t resource) {
    if (copy_.buffer == nullptr || listOfCopy_ != recorder.number()) {
        const auto copy = recorder.upload(recorder.constants, bytes_);
        TERN_TRY(copy);
        copy_ = *copy;
        listOfCopy_ = recorder.number();
    }
    const std::uint32_t slot = recorder.pass.program->firstSlots[resource];
    recorder.pass.setSlots |= core::bit(slot);
    recorder.encode(core::cmd::SetConstants{slot, copy_});
    return {};
}

}  // namespace tern::effect
