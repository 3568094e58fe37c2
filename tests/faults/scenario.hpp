#pragma once

#include "conformance/fixture.hpp"

namespace tern::test {

/// A program's whole life in small steps, each of which can be taken again after it has failed.
class Scenario {
public:
    using Step = std::function<Result<>()>;

    /// The first step creates the device. The last ones check what the others computed.
    Scenario(const DeviceDesc& desc, const NativeWindow& window);
    Scenario(const Scenario&) = delete;
    Scenario& operator=(const Scenario&) = delete;

    Device device;
    std::vector<Step> steps;
    std::size_t computeProgramStep = 0;

private:
    template <class Create>
    void make(auto& handle, const Create& create);
    void submit(const std::function<void(CommandList&)>& record);
    void addResources();
    void addPrograms();
    void addWork();
    void addWindow(const NativeWindow& window);
    void addChecks();

    Buffer vertices_, words_, sums_;
    Texture image_, samples_, depth_, resolved_;
    TextureView smallest_;
    Sampler sampler_;
    Program paint_, copy_, add_;
    Pipeline painting_, copying_;
    ComputePipeline adding_;
    Bindings imageBound_, samplerBound_, buffersBound_;
    Query passed_, time_;
    Readback pixel_;
    SwapChain chain_;
};

}  // namespace tern::test
