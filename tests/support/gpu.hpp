#pragma once

#include "support/catch.hpp"
#include "support/pixels.hpp"

#include <tern/tern.hpp>

#include <cstring>
#include <functional>
#include <string_view>
#include <vector>

/// Like TEST_CASE, with the members of `GpuTest` in scope.
#define GPU_TEST(...) TEST_CASE_METHOD(::tern::test::GpuTest, __VA_ARGS__)

namespace tern::test {

/// The backend that TERN_BACKEND names, with every check on. Its driver messages fail the running GPU test.
DeviceDesc checkedDeviceDesc();

/// The process's one device. Where it cannot start, the test fails.
const Device& sharedDevice();

bool underWine();

/// Returns `present`. When that is false it says that the test is skipped, or fails it on a driver that is known to
/// have everything.
bool supports(bool present, std::string_view feature);

template <class T>
std::vector<T> valuesOf(const std::vector<std::byte>& bytes) {
    REQUIRE(bytes.size() % sizeof(T) == 0);
    std::vector<T> values(bytes.size() / sizeof(T));
    if (!bytes.empty()) {
        std::memcpy(static_cast<void*>(values.data()), bytes.data(), bytes.size());
    }
    return values;
}

/// Fails its test if the driver says anything. Each helper throws, and so fails the test, on an error.
class GpuTest {
public:
    GpuTest() = default;
    GpuTest(const GpuTest&) = delete;
    GpuTest& operator=(const GpuTest&) = delete;
    ~GpuTest();

    /// Can be drawn to and, unless it is multisampled depth, read by shaders.
    [[nodiscard]] Texture makeTarget(std::uint32_t width, std::uint32_t height, Format format = Format::RGBA8Unorm,
                                     std::uint32_t sampleCount = 1) const;

    /// Each records one list and submits it.
    void run(const std::function<void(CommandList&)>& record) const;
    void render(const RenderPassDesc& desc, const std::function<void(RenderPass&)>& record) const;
    void render(const Texture& target, const std::function<void(RenderPass&)>& record) const;
    void compute(const std::function<void(ComputePass&)>& record) const;

    template <class T>
    [[nodiscard]] std::vector<T> read(const Buffer& buffer, const BufferRange& range = {}) const {
        return valuesOf<T>(device.readBuffer(buffer, range).value());
    }

    template <class T = Rgba>
    [[nodiscard]] std::vector<T> read(const Texture& texture, const TextureRegion& region = {},
                                      TextureAspect aspect = TextureAspect::ColorOrDepth) const {
        return valuesOf<T>(device.readTexture(texture, region, aspect).value());
    }

    /// One image of an RGBA8 texture.
    [[nodiscard]] Sketch sketch(const Texture& texture, std::uint32_t mip = 0, std::uint32_t layer = 0) const;

    Device device = sharedDevice();
};

}  // namespace tern::test
