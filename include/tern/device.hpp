#pragma once

#include <tern/adapter.hpp>
#include <tern/bindings.hpp>
#include <tern/buffer.hpp>
#include <tern/capabilities.hpp>
#include <tern/command_list.hpp>
#include <tern/handle.hpp>
#include <tern/pipeline.hpp>
#include <tern/program.hpp>
#include <tern/result.hpp>
#include <tern/sampler.hpp>
#include <tern/swap_chain.hpp>
#include <tern/texture.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace tern {

struct DeviceDesc {
    Backend backend = Backend::Default;
    std::uint32_t adapter = 0;  ///< An index into `listAdapters(backend)`.

    /// A window that the device will show frames in, if one is known. On Linux, OpenGL presents without a trip
    /// through main memory only to windows of this one's display, which must then outlive the device and its resources.
    NativeWindow window{};

    /// Checks each draw and dispatch for vertices past a buffer's end, and for resources that it both reads and writes.
    /// All other rules are always checked.
#ifdef NDEBUG
    bool validateDraws = false;
#else
    bool validateDraws = true;
#endif

    /// Turns on Vulkan's validation layer with its synchronisation checks, OpenGL's debug output, or Direct3D's debug
    /// layer, where installed. The environment variable `TERN_DEBUG=1` turns on both this and `validateDraws`.
    bool debugDriver = false;

    /// Receives the warnings and errors of `debugDriver`, on any thread, and must not call Tern. Without it, the
    /// first one comes back as a `Driver` error from the next submit, wait or present.
    std::function<void(std::string_view message)> onDriverMessage{};

    /// Turns on the cache of compiled shaders: what `exportShaderCache` gave in an earlier run, or no bytes in the
    /// first. A corrupt cache is ignored, as is whatever it holds of other shaders or another driver.
    std::optional<Bytes> shaderCache{};
};

/// Names one submitted command list. A default-constructed one has already finished.
class Submission {
private:
    friend struct detail::Access;
    const void* device_ = nullptr;
    std::uint64_t serial_ = 0;
};

/// One adapter through one backend. Any thread may call it; calls take turns.
class Device : public Handle {
public:
    Device() = default;

    static Result<Device> create(const DeviceDesc& desc = {});

    /// An empty handle gives defaults.
    [[nodiscard]] Backend backend() const;
    [[nodiscard]] const AdapterInfo& adapter() const;
    [[nodiscard]] const Features& features() const;
    [[nodiscard]] const Limits& limits() const;
    [[nodiscard]] FormatSupport formatSupport(Format format) const;

    Result<Buffer> createBuffer(const BufferDesc& desc) const;
    Result<Texture> createTexture(const TextureDesc& desc) const;
    Result<TextureView> createTextureView(const Texture& texture, const TextureViewDesc& desc) const;
    Result<Sampler> createSampler(const SamplerDesc& desc = {}) const;

    /// `bundle` is what `tern-shaderc` wrote. Without a name, the program takes its source file's.
    Result<Program> createProgram(Bytes bundle, std::string_view name = {}) const;
    Result<Pipeline> createPipeline(const PipelineDesc& desc) const;
    Result<ComputePipeline> createComputePipeline(const ComputePipelineDesc& desc) const;

    /// A resource that the program declares and does not use may be given or left out.
    Result<Bindings> createBindings(const Program& program, const std::vector<Binding>& bindings,
                                    std::string_view name = {}) const;
    Result<SwapChain> createSwapChain(const SwapChainDesc& desc) const;

    /// Both take effect after earlier submissions and before later ones. On OpenGL and Direct3D they save the copy
    /// that the forms in `CommandList` must keep until their list is submitted.
    Result<> updateBuffer(const Buffer& buffer, Bytes data, std::uint64_t offset = 0) const;
    Result<> updateTexture(const Texture& texture, Bytes data, const TextureRegion& region = {}) const;

    /// What the driver has compiled so far, for the next run's `DeviceDesc::shaderCache`.
    Result<std::vector<std::byte>> exportShaderCache() const;

    [[nodiscard]] CommandList record() const;

    /// Runs the list after all that were submitted before it, or returns its first mistake. It waits only when 16
    /// earlier submissions are still running.
    Result<Submission> submit(CommandList commands) const;

    /// Never waits for the GPU.
    Result<bool> isFinished(Submission submission) const;
    Result<> wait(Submission submission) const;

    /// Waits for every submission, and frees the resources that were dropped.
    Result<> waitIdle() const;

    /// Both wait for every submission. `CommandList` has forms that do not.
    Result<std::vector<std::byte>> readBuffer(const Buffer& buffer, const BufferRange& range = {}) const;
    Result<std::vector<std::byte>> readTexture(const Texture& texture, const TextureRegion& region = {},
                                               TextureAspect aspect = TextureAspect::ColorOrDepth) const;
};

}  // namespace tern
