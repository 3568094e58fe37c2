#include "scenes/upload.hpp"
#include "through_tern/base.hpp"

#include "upload.tern.hpp"

namespace tern::bench::through_tern {
namespace {

class Upload final : public Base {
public:
    Upload(const UploadScene& scene, const Setup& setup)
        : Base(createDevice(setup), UploadScene::width, UploadScene::height), scene_(scene),
          updatesInList_(setup.updatesInList) {
        const PipelineDesc desc{.program = device.createProgram(upload::bundle).value(),
                                .vertexLayout = {{Semantic::Color, Format::RGBA8Unorm}},
                                .vertexStreams = {{.stride = UploadScene::vertexStride}},
                                .topology = Topology::Points,
                                .colorTargets = {{target.format()}}};
        pipeline_ = device.createPipeline(desc).value();
        for (Pair& pair : pairs_) {
            constexpr std::uint32_t size = UploadScene::textureSize;
            pair.buffer =
                device.createBuffer({.usage = BufferUsage::Vertex, .size = UploadScene::resourceBytes}).value();
            pair.texture = device.createTexture({.width = size, .height = size}).value();
            pair.bindings = device.createBindings(desc.program, {{"image", pair.texture}}).value();
        }
    }

private:
    struct Pair {
        Buffer buffer;
        Texture texture;
        Bindings bindings;
    };

    void record() override {
        CommandList& commands = lists[0] = device.record();
        for (std::size_t i = 0; i < pairs_.size(); ++i) {
            if (updatesInList_) {
                commands.updateBuffer(pairs_[i].buffer, scene_.bufferData(i));
                commands.updateTexture(pairs_[i].texture, scene_.textureData(i));
            } else {
                device.updateBuffer(pairs_[i].buffer, scene_.bufferData(i)).value();
                device.updateTexture(pairs_[i].texture, scene_.textureData(i)).value();
            }
        }
        RenderPass pass = commands.beginRenderPass({.color = {{target}}});
        pass.setPipeline(pipeline_);
        for (std::size_t i = 0; i < pairs_.size(); ++i) {
            pass.setViewport({.y = static_cast<float>(i), .width = UploadScene::width, .height = 1});
            pass.setBindings(pairs_[i].bindings);
            pass.setVertexBuffer(0, pairs_[i].buffer);
            pass.draw({.vertexCount = UploadScene::width});
        }
    }

    const UploadScene& scene_;
    bool updatesInList_;
    Pipeline pipeline_;
    std::array<Pair, UploadScene::pairCount> pairs_;
};

}  // namespace

ContenderPtr make(const UploadScene& scene, const Setup& setup) {
    return std::make_unique<Upload>(scene, setup);
}

}  // namespace tern::bench::through_tern
