#include "probe.hpp"
#include "support/gpu.hpp"

#ifdef TERN_HAS_OPENGL
#include <tern/native/opengl.hpp>
#endif

namespace tern::test {

namespace {

std::unique_ptr<Probe> probe(const Device& device) {
    Probe::groups.clear();
    switch (device.backend()) {
#ifdef TERN_HAS_VULKAN
    case Backend::Vulkan:
        return probeVulkan(device);
#endif
#ifdef TERN_HAS_OPENGL
    case Backend::OpenGL:
        return probeOpenGL(device);
#endif
#ifdef TERN_HAS_D3D11
    case Backend::D3D11:
        return probeD3D11(device);
#endif
    default:
        throw std::runtime_error("this backend has no probe");
    }
}

Device ownDevice() {
    return Device::create(checkedDeviceDesc()).value();
}

Texture smallTarget(const Device& device, std::string_view name = {}) {
    return device.createTexture({.width = 1, .height = 1, .usage = TextureUsage::RenderTarget, .name = name}).value();
}

void checkLost(const detail::ResultBase& result) {
    REQUIRE_FALSE(result.ok());
    CHECK(result.error().code == ErrorCode::DeviceLost);
    CHECK(result.error().message == "the device was lost; drop it and its resources, and create a new one");
}

}  // namespace

GPU_TEST("A lost device gives one clear error, tears down cleanly, and a new device works") {
    const bool metWhileWaiting = GENERATE(false, true);
    {
        const Device doomed = ownDevice();
        const auto driver = probe(doomed);
        const Texture target = smallTarget(doomed);
        CommandList running = doomed.record();
        const Readback readback = running.readTexture(target);
        const Submission submission = doomed.submit(std::move(running)).value();
        CommandList open = doomed.record();
        const RenderPass pass = open.beginRenderPass({.color = {{target}}});

        driver->loseDevice();
        if (metWhileWaiting) {
            checkLost(doomed.wait(submission));
        }
        checkLost(doomed.submit(doomed.record()));
        checkLost(doomed.createBuffer({.size = 4}));
        checkLost(doomed.createSampler());
        checkLost(doomed.isFinished(submission));
        checkLost(doomed.readTexture(target));
        checkLost(readback.get());
        checkLost(doomed.waitIdle());
    }
    const Device next = ownDevice();
    const Texture target = smallTarget(next);
    CommandList commands = next.record();
    commands.beginRenderPass({.color = {{target, Clear{1, 0, 0, 1}}}}).end();
    next.submit(std::move(commands)).value();
    CHECK(valuesOf<std::uint32_t>(next.readTexture(target).value()) == std::vector{0xff0000ffU});
}

GPU_TEST("Names and debug groups reach the driver") {
    const Device own = ownDevice();
    const auto driver = probe(own);
    const Texture target = smallTarget(own, "albedo");
    CHECK(driver->nameOf(target) == "albedo");
    CHECK(driver->nameOf(own.createBuffer({.size = 4, .name = "vertices"}).value()) == "vertices");
    CHECK(driver->nameOf(own.createSampler({.name = "trilinear"}).value()) == "trilinear");

    CommandList commands = own.record();
    commands.pushDebugGroup("frame");
    {
        RenderPass pass = commands.beginRenderPass({.color = {{target}}, .name = "opaque"});
        pass.pushDebugGroup("floor");
        pass.popDebugGroup();
    }
    commands.beginComputePass("blur").end();
    commands.popDebugGroup();
    own.submit(std::move(commands)).value();
    CHECK(Probe::groups == "frame(opaque(floor())blur())");
}

GPU_TEST("Tern sees what is written through the native objects") {
    const Device own = ownDevice();
    const Buffer buffer = own.createBuffer({.data = std::array{1U, 2U, 3U}}).value();
    probe(own)->fill(buffer, 7);
    CHECK(valuesOf<std::uint32_t>(own.readBuffer(buffer).value()) == std::vector{7U, 7U, 7U});
}

#ifdef TERN_HAS_OPENGL
GPU_TEST("Native objects are refused for an empty handle and on another backend") {
    CHECK(native::openGLBuffer({}).error().message == "the buffer handle is empty");
    const auto name = native::openGLBuffer(device.createBuffer({.size = 4}).value());
    REQUIRE(name.ok() == (device.backend() == Backend::OpenGL));
    if (!name) {
        CHECK(name.error().message ==
              "the device runs on " + std::string(backendName(device.backend())) + ", not opengl");
    }
}
#endif

// Every other test's silence is worth only as much as this one shows.
GPU_TEST("The debug layer is on, and its complaints reach the callback or else the next call") {
    if (underWine() && device.backend() == Backend::D3D11) {
        WARN("SKIPPED: Wine has no Direct3D debug layer");
        return;
    }
    CHECK((device.features().debugDriver || underWine()));
    std::string heard;
    {
        const Device own = Device::create({.debugDriver = true,
                                           .onDriverMessage = [&](std::string_view message) { heard += message; }})
                               .value();
        const std::string word = probe(own)->provokeDebugLayer();
        CHECK(own.waitIdle().ok());
        CHECK_THAT(heard, ContainsSubstring(word));
    }
    const Device own = Device::create({.debugDriver = true}).value();
    const std::string word = probe(own)->provokeDebugLayer();
    const auto submitted = own.submit(own.record());
    REQUIRE_FALSE(submitted.ok());
    CHECK(submitted.error().code == ErrorCode::Driver);
    CHECK_THAT(submitted.error().message, ContainsSubstring(word));
    CHECK(own.waitIdle().ok());
}

}  // namespace tern::test
