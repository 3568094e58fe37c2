#include "support/gpu.hpp"

#include "support/teardown.hpp"

#include <iostream>
#include <mutex>
#include <optional>
#include <string>

#ifdef _WIN32
#include <windows.h>
#endif

namespace tern::test {
namespace {

std::mutex messageMutex;
std::vector<std::string> messages;
std::optional<Result<Device>> shared;

std::vector<std::string> takeMessages() {
    const std::scoped_lock lock(messageMutex);
    return std::exchange(messages, {});
}

// Leaked objects are reported only when the device goes.
bool dropSharedDevice() {
    shared.reset();
    const std::vector<std::string> last = takeMessages();
    for (const std::string& message : last) {
        std::cerr << "driver message at teardown: " << message << '\n';
    }
    return last.empty();
}

}  // namespace

DeviceDesc checkedDeviceDesc() {
    return {.validateDraws = true, .debugDriver = true, .onDriverMessage = [](std::string_view message) {
                const std::scoped_lock lock(messageMutex);
                messages.emplace_back(message);
            }};
}

const Device& sharedDevice() {
    if (!shared) {
        shared = Device::create(checkedDeviceDesc());
        setTeardown(dropSharedDevice);
        if (shared->ok()) {
            const AdapterInfo& adapter = shared->value().adapter();
            std::cout << "device: " << adapter.name << " through " << backendName(adapter.backend) << '\n';
        }
    }
    return shared->value();
}

bool underWine() {
#ifdef _WIN32
    return GetProcAddress(GetModuleHandleA("ntdll.dll"), "wine_get_version") != nullptr;
#else
    return false;
#endif
}

bool supports(bool present, std::string_view feature) {
    if (present) {
        return true;
    }
    const std::string& adapter = sharedDevice().adapter().name;
    if (underWine() || adapter.find("llvmpipe") != std::string::npos) {
        FAIL_CHECK(adapter << " has " << feature << ", but Tern does not offer it");
    } else {
        WARN("SKIPPED: " << adapter << " lacks " << feature);
    }
    return false;
}

GpuTest::~GpuTest() {
    if (const Result<> idle = device.waitIdle(); !idle) {
        FAIL_CHECK(idle.error().message);
    }
    const std::vector<std::string> said = takeMessages();
    if (!said.empty()) {
        FAIL_CHECK(said.size() << " driver messages, of which the first is: " << said.front());
    }
}

Texture GpuTest::makeTarget(std::uint32_t width, std::uint32_t height, Format format, std::uint32_t sampleCount) const {
    const bool readable = sampleCount == 1 || !formatInfo(format).depth;
    const TextureUsage usage = TextureUsage::RenderTarget | (readable ? TextureUsage::ShaderRead : TextureUsage::None);
    return device
        .createTexture({.format = format,
                        .width = width,
                        .height = height,
                        .sampleCount = sampleCount,
                        .usage = usage,
                        .name = "target"})
        .value();
}

void GpuTest::run(const std::function<void(CommandList&)>& record) const {
    CommandList commands = device.record();
    record(commands);
    device.submit(std::move(commands)).value();
}

void GpuTest::render(const RenderPassDesc& desc, const std::function<void(RenderPass&)>& record) const {
    run([&](CommandList& commands) {
        RenderPass pass = commands.beginRenderPass(desc);
        record(pass);
    });
}

void GpuTest::render(const Texture& target, const std::function<void(RenderPass&)>& record) const {
    render({.color = {{target}}}, record);
}

void GpuTest::compute(const std::function<void(ComputePass&)>& record) const {
    run([&](CommandList& commands) {
        ComputePass pass = commands.beginComputePass();
        record(pass);
    });
}

Sketch GpuTest::sketch(const Texture& texture, std::uint32_t mip, std::uint32_t layer) const {
    return Sketch::of(read(texture, {.mip = mip, .layer = layer}), mipSize(texture.width(), mip));
}

}  // namespace tern::test
