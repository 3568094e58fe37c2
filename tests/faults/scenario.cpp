#include "faults/scenario.hpp"

#include "conformance/bundles.hpp"
#include "core/errors.hpp"

namespace tern::test {
namespace {

template <class T>
Result<> expect(const Result<std::vector<std::byte>>& read, const std::vector<T>& expected) {
    TERN_TRY(read);
    CHECK(valuesOf<T>(*read) == expected);
    return {};
}

}  // namespace

Scenario::Scenario(const DeviceDesc& desc, const NativeWindow& window) {
    make(device, [desc] { return Device::create(desc); });
    addResources();
    addPrograms();
    addWork();
    addWindow(window);
    addChecks();
}

template <class Create>
void Scenario::make(auto& handle, const Create& create) {
    steps.emplace_back([&handle, create]() -> Result<> {
        auto made = create();
        TERN_TRY(made);
        handle = *std::move(made);
        return {};
    });
}

void Scenario::submit(const std::function<void(CommandList&)>& record) {
    steps.emplace_back([this, record]() -> Result<> {
        CommandList commands = device.record();
        record(commands);
        TERN_TRY(device.submit(std::move(commands)));
        return {};
    });
}

void Scenario::addResources() {
    const auto target = [this](Format format, std::uint32_t sampleCount) {
        return [=, this] {
            return device.createTexture({.format = format,
                                         .width = 2,
                                         .height = 2,
                                         .sampleCount = sampleCount,
                                         .usage = TextureUsage::RenderTarget});
        };
    };
    make(vertices_, [this] {
        return device.createBuffer({.usage = BufferUsage::Vertex, .data = fourCorners(), .name = "corners"});
    });
    make(words_, [this] { return device.createBuffer({.usage = BufferUsage::ShaderRead, .data = Words{1, 2}}); });
    make(sums_, [this] { return device.createBuffer({.usage = BufferUsage::ShaderWrite, .size = 8}); });
    make(image_,
         [this] { return device.createTexture({.width = 2, .height = 2, .mipCount = all, .usage = drawnAndRead}); });
    make(samples_, target(Format::RGBA8Unorm, 4));
    make(depth_, target(Format::D32Float, 4));
    make(resolved_, target(Format::RGBA8Unorm, 1));
    make(smallest_, [this] { return device.createTextureView(image_, {.firstMip = 1}); });
    make(sampler_, [this] { return device.createSampler(nearest); });
}

void Scenario::addPrograms() {
    make(paint_, [this] { return device.createProgram(bundleNamed("smoothColor")); });
    make(copy_, [this] { return device.createProgram(bundleNamed("copyByUv")); });
    computeProgramStep = steps.size();
    make(add_, [this] { return device.createProgram(bundleNamed("copyWords")); });
    make(painting_, [this] {
        return device.createPipeline(
            {.program = paint_,
             .vertexLayout = {{Semantic::Position, Format::RGBA32Float}, {Semantic::Color, Format::RGBA32Float}},
             .colorTargets = {{Format::RGBA8Unorm}},
             .depth = {Format::D32Float},
             .sampleCount = 4});
    });
    make(copying_,
         [this] { return device.createPipeline({.program = copy_, .colorTargets = {{Format::RGBA8Unorm}}}); });
    make(adding_, [this] { return device.createComputePipeline({add_}); });
    make(imageBound_, [this] { return device.createBindings(copy_, {{"image", smallest_}}); });
    make(samplerBound_, [this] { return device.createBindings(copy_, {{"state", sampler_}}); });
    make(buffersBound_, [this] { return device.createBindings(add_, {{"words", words_}, {"output", sums_}}); });
}

void Scenario::addWork() {
    steps.emplace_back([this] { return device.updateBuffer(words_, Words{20}, 4); });
    steps.emplace_back([this] { return device.updateTexture(image_, Sketch{"YY", "YY"}.pixels()); });
    submit([this](CommandList& commands) {
        RenderPass pass =
            commands.beginRenderPass({.color = {{.texture = samples_, .resolve = resolved_}}, .depth = {depth_}});
        pass.setPipeline(painting_);
        pass.setVertexBuffer(0, vertices_);
        passed_ = pass.beginOcclusionQuery();
        pass.draw({24});
        pass.endOcclusionQuery();
    });
    submit([this](CommandList& commands) {
        commands.generateMips(image_);
        commands.updateBuffer(words_, Words{10});
        ComputePass pass = commands.beginComputePass("sums");
        pass.setPipeline(adding_);
        pass.setBindings(buffersBound_);
        pass.setConstants("Step", Words{5});
        pass.dispatch({2});
        time_ = pass.writeTimestamp();
    });
}

void Scenario::addWindow(const NativeWindow& window) {
    make(chain_, [this, window] {
        return device.createSwapChain(
            {.window = window, .width = 16, .height = 16, .format = Format::RGBA8Unorm, .vsync = false});
    });
    for (const std::uint32_t side : {16, 8}) {
        steps.emplace_back([this, side]() -> Result<> {
            TERN_TRY(chain_.resize(side, side));
            const Result<Texture> frame = chain_.acquire();
            TERN_TRY(frame);
            CommandList commands = device.record();
            RenderPass pass = commands.beginRenderPass({.color = {{*frame}}});
            pass.setPipeline(copying_);
            pass.setBindings(imageBound_);
            pass.setBindings(samplerBound_);
            pass.setIndexData(Words{0, 1, 2});
            pass.drawIndexed({3});
            pass.end();
            pixel_ = commands.readTexture(*frame, {.width = 1, .height = 1});
            TERN_TRY(device.submit(std::move(commands)));
            return chain_.present();
        });
    }
}

void Scenario::addChecks() {
    steps.emplace_back([this] { return expect(pixel_.get(), Sketch{"Y"}.pixels()); });
    steps.emplace_back([this] { return expect(device.readTexture(resolved_), Sketch{"RG", "BW"}.pixels()); });
    steps.emplace_back([this] { return expect(device.readBuffer(sums_), Words{15, 25}); });
    steps.emplace_back([this]() -> Result<> {
        const Result<std::uint64_t> count = passed_.get();
        TERN_TRY(count);
        CHECK(*count > 0);
        TERN_TRY(time_.get());
        TERN_TRY(device.exportShaderCache());
        return device.waitIdle();
    });
    // It ends with work under way.
    submit([this](CommandList& commands) { commands.copyTexture(resolved_, image_); });
}

}  // namespace tern::test
