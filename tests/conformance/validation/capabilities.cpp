#include "conformance/bundles.hpp"
#include "conformance/validation/refusals.hpp"

#include "core/bundle.hpp"
#include "core/device.hpp"

// No driver at hand lacks enough to trip these rules, so each test takes capabilities away from a device of its own.
namespace tern::test {
namespace {

class WeakDevice : public ValidationTest {
public:
    WeakDevice() {
        device = Device::create(checkedDeviceDesc()).value();
        target = texture({.usage = drawnAndRead});
    }

    [[nodiscard]] core::BackendDevice& claims() const { return *core::unwrap(device)->backend; }

    [[nodiscard]] std::string loaded(const char* name) const {
        return outcome(device.createProgram(bundleNamed(name), "p"));
    }

    [[nodiscard]] std::string loadedUnder(std::uint32_t Limits::* limit, std::uint32_t most, const char* name) const {
        const std::uint32_t actual = std::exchange(claims().limits.*limit, most);
        std::string result = loaded(name);
        claims().limits.*limit = actual;
        return result;
    }
};

}  // namespace

TEST_CASE_METHOD(WeakDevice, "A missing feature is an error, never a substitute", "[validation]") {
    claims().features = {};
    const auto made = [&](const PipelineDesc& desc) { return outcome(device.createPipeline(describe("fill", desc))); };
    CHECK(loaded("grow") ==
          unsupported("program \"p\": it has a geometry shader, and this device lacks Features::geometryShaders"));
    CHECK(loaded("quadClockwise") ==
          unsupported("program \"p\": it has hull and domain shaders, and this device lacks Features::tessellation"));
    CHECK(made({.raster = {.wireframe = true}}) ==
          unsupported("unnamed pipeline: this device lacks Features::wireframe"));
    CHECK(made({.raster = {.depthClamp = true}}) ==
          unsupported("unnamed pipeline: this device lacks Features::depthClamp"));
    CHECK(made({.depth = {.bias = {.clamp = 1}}}) ==
          unsupported("unnamed pipeline: this device lacks Features::depthBiasClamp"));
    CHECK(inList([](CommandList& commands) { const Query stamp = commands.writeTimestamp(); }) ==
          unsupported("writeTimestamp: this device lacks Features::timestamps"));

    claims().formats[static_cast<std::size_t>(Format::R8Unorm)].shaderRead = false;
    CHECK(outcome(device.createTexture(named({.format = Format::R8Unorm}))) ==
          unsupported("texture \"t\": R8Unorm cannot be read by shaders on this device; see Device::formatSupport"));
}

TEST_CASE_METHOD(WeakDevice, "A program past the device's limits is refused", "[validation]") {
    const auto past = [](const std::string& what, const std::string& limit) {
        return unsupported("program \"p\": " + what + " past the device's " + limit);
    };
    CHECK(loadedUnder(&Limits::maxThreadsPerGroup, 63, "sumThreads") ==
          past("a group of 64x1x1 threads is", "maxThreadsPerGroup"));
    CHECK(loadedUnder(&Limits::maxThreadsPerGroup, 64, "sumThreads") == accepted);
    CHECK(loadedUnder(&Limits::maxConstantBufferSize, 16368, "readTable") ==
          past("the 16384 bytes of \"Large\" are", "maxConstantBufferSize"));
    CHECK(loadedUnder(&Limits::maxConstantBuffers, 1, "readTable") ==
          past("its 2 constant buffers are", "maxConstantBuffers"));
    CHECK(loadedUnder(&Limits::maxSamplers, 1, "pairings") == past("its 2 samplers are", "maxSamplers"));
    CHECK(loadedUnder(&Limits::maxTextures, 2, "sampleEach") == past("its 3 textures are", "maxTextures"));
    CHECK(loadedUnder(&Limits::maxTextures, 2, "pairings") ==
          past("its 4 pairs of texture and sampler are", "maxTextures"));
    CHECK(loadedUnder(&Limits::maxShaderBuffers, 2, "measure") ==
          past("its 3 structured and raw buffers are", "maxShaderBuffers"));
    CHECK(loadedUnder(&Limits::maxWritableResources, 1, "noRegisters") ==
          past("its 2 writable resources are", "maxWritableResources"));

    claims().limits.maxShaderBufferRange = 60;
    CHECK(outcome(device.createBindings(program("measure"), {{"words", buffer(BufferUsage::ShaderRead)}})) ==
          unsupported("unnamed bindings: \"words\": 64 bytes are past the device's maxShaderBufferRange"));
}

VALIDATION_TEST("A bundle past what any device takes is refused") {
    const auto loaded = [&](const char* name, const std::function<void(core::Bundle&)>& change) {
        core::Bundle bundle = core::readBundle(bundleNamed(name)).value();
        change(bundle);
        return outcome(device.createProgram(core::writeBundle(bundle), "p"));
    };
    CHECK(loaded("fill", [](core::Bundle& bundle) { bundle.programs.push_back(bundle.programs[0]); }) ==
          invalid("program \"p\": the bundle holds 2 programs, and createProgram takes one"));
    CHECK(loaded("smoothColor", [](core::Bundle& bundle) { bundle.programs[0].reflection.vertexInputs.resize(17); }) ==
          invalid("program \"p\": it reads 17 attributes; the most is 16"));
    CHECK(
        loaded("sampleEach", [](core::Bundle& bundle) {
            std::ranges::find(bundle.programs[0].reflection.resources, "images", &ShaderResource::name)->elementCount =
                63;
        }) == unsupported("program \"p\": its 65 resources are past maxProgramResources"));
}

}  // namespace tern::test
