#include "conformance/validation/refusals.hpp"

#include <cstdlib>

namespace tern::test {

CONFORMANCE_TEST("The device is on the backend that TERN_BACKEND names", "[device]") {
    const char* named = std::getenv("TERN_BACKEND");
    CHECK(device.backend() == (named != nullptr ? parseBackend(named).value() : builtBackends().front()));
    CHECK(device.adapter().backend == device.backend());
}

CONFORMANCE_TEST("Every listed adapter starts, and the default one is first", "[device]") {
    const std::vector<AdapterInfo> adapters = listAdapters(device.backend()).value();
    REQUIRE(!adapters.empty());
    CHECK(adapters.front().name == device.adapter().name);

    DeviceDesc desc = checkedDeviceDesc();
    for (const AdapterInfo& adapter : adapters) {
        CHECK(!adapter.name.empty());
        CHECK(Device::create(desc).value().adapter().name == adapter.name);
        ++desc.adapter;
    }
    const std::string count = std::to_string(adapters.size());
    CHECK(outcome(Device::create(desc)) ==
          invalid("the " + std::string(backendName(device.backend())) + " backend cannot start: there is no adapter " +
                  count + "; listAdapters gives " + count));
    CHECK(sketch(upload({"RG"})) == Sketch{"RG"});
}

// Without them, "no driver message" would prove nothing. Wine passes no Vulkan layer on to a Windows program.
CONFORMANCE_TEST("The driver's own checks are on", "[device]") {
    if (!underWine()) {
        CHECK(device.features().debugDriver);
    }
    CHECK(device.waitIdle().ok());
}

CONFORMANCE_TEST("Every device meets the baseline limits", "[device]") {
    const Limits& limits = device.limits();
    CHECK(limits.maxTextureSize >= 4096);
    CHECK(limits.maxTextureCubeSize >= 4096);
    CHECK(limits.maxTexture3DSize >= 256);
    CHECK(limits.maxTextureLayers >= 256);
    CHECK(limits.maxBufferSize >= 128U << 20);
    CHECK(limits.maxConstantBufferSize >= 16384);
    CHECK(limits.maxThreadsPerGroup >= 128);
    CHECK(limits.maxConstantBuffers >= 8);
    CHECK(limits.maxTextures >= 16);
    CHECK(limits.maxSamplers >= 16);
    CHECK(limits.maxWritableResources >= 4);

    const Texture widest = makeTarget(limits.maxTextureSize, 1);
    drawTo(widest, pipeline("smoothColor"), quad({}, green));
    CHECK(read(widest, {.x = limits.maxTextureSize - 1}) == Sketch{"G"}.pixels());
}

// The second device has no checks, as in a release.
CONFORMANCE_TEST("Two devices take turns on one thread", "[device]") {
    ConformanceTest other;
    other.device = Device::create({.validateDraws = false}).value();
    const Texture mine = makeTarget(2, 2);
    const Texture theirs = other.makeTarget(2, 2);
    drawTo(mine, pipeline("smoothColor"), quad({}, red));
    other.drawTo(theirs, other.pipeline("smoothColor"), fourCorners());
    CHECK(sketch(mine) == Sketch{"RR", "RR"});
    CHECK(other.sketch(theirs) == Sketch{"RG", "BW"});
}

CONFORMANCE_TEST("Handles tell what they were made with, and empty ones give zeros", "[device]") {
    const Texture texture = makeTexture({.type = TextureType::TextureCube,
                                         .format = Format::RG16Float,
                                         .width = 8,
                                         .height = 8,
                                         .mipCount = all,
                                         .usage = drawnAndRead});
    CHECK(texture.type() == TextureType::TextureCube);
    CHECK(texture.format() == Format::RG16Float);
    CHECK(texture.usage() == drawnAndRead);
    CHECK(Words{texture.width(), texture.height(), texture.depth(), texture.layerCount(), texture.mipCount(),
                texture.sampleCount()} == Words{8, 8, 1, 6, 4, 1});

    Buffer buffer = makeBuffer({.usage = BufferUsage::ShaderRead, .size = 36, .stride = 12});
    const Buffer copy = buffer;
    CHECK((copy == buffer));
    buffer = {};
    CHECK(!buffer);
    CHECK(buffer.size() == 0);
    CHECK(copy.size() == 36);
    CHECK(copy.stride() == 12);
    CHECK(copy.usage() == BufferUsage::ShaderRead);
}

}  // namespace tern::test
