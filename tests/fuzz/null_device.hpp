#pragma once

#include "core/command_stream.hpp"
#include "core/device.hpp"

namespace tern::fuzz {

/// Has no driver, and makes only what a bundle leads to. So the core's own use of a bundle is what runs.
class NullDevice final : public core::BackendDevice {
public:
    static Device make() {
        auto backend = std::make_unique<NullDevice>();
        backend->features = {true, true, true, true, true, true};
        backend->limits = {.maxConstantBufferSize = all,
                           .maxAnisotropy = 16,
                           .maxLodBias = 15,
                           .maxThreadsPerGroup = all,
                           .maxConstantBuffers = all,
                           .maxTextures = all,
                           .maxSamplers = all,
                           .maxShaderBuffers = all,
                           .maxWritableResources = all};
        backend->formats.fill({true, true, true, true, true, true, 1});
        return core::Access::wrap<Device>(new core::DeviceObject(nullptr, nullptr, std::move(backend), true));
    }

#define TERN_MAKES(Name)                                                                                               \
    core::Created<core::Name##Object> create##Name(core::Name##Info info) override {                                   \
        return std::make_unique<core::Name##Object>(std::move(info));                                                  \
    }
#define TERN_REFUSES(Name, Argument)                                                                                   \
    core::Created<core::Name##Object> create##Name(Argument) override { return core::outOfMemory("make it"); }
    TERN_MAKES(Sampler)
    TERN_MAKES(Program)
    TERN_MAKES(Pipeline)
    TERN_MAKES(ComputePipeline)
    TERN_MAKES(Bindings)
    TERN_REFUSES(Buffer, core::BufferInfo)
    TERN_REFUSES(Texture, core::TextureInfo)
    TERN_REFUSES(TextureView, core::TextureViewInfo)
    TERN_REFUSES(Query, core::QueryKind)
    TERN_REFUSES(Readback, const core::ReadbackInfo&)
    TERN_REFUSES(SwapChain, core::SwapChainInfo)
#undef TERN_MAKES
#undef TERN_REFUSES

    std::unique_ptr<core::Encoder> createEncoder() override { return std::make_unique<core::CommandStream>(); }
    Result<> submit(core::Encoder&, std::span<const core::BufferSpan>, std::uint64_t) override { return {}; }
    Result<std::uint64_t> waitFor(std::uint64_t serial) override { return serial; }
};

}  // namespace tern::fuzz
