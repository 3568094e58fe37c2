#include "scenes/upload.hpp"
#include "d3d11/base.hpp"

#include <array>

namespace tern::bench::d3d11 {
namespace {

/// `UpdateSubresource` takes the data straight from the program's memory.
class Upload final : public Base {
public:
    explicit Upload(const UploadScene& scene) : Base(UploadScene::width, UploadScene::height), scene_(scene) {
        for (std::size_t i = 0; i < UploadScene::pairCount; ++i) {
            buffers_[i] = createBuffer(scene.bufferData(0), D3D11_BIND_VERTEX_BUFFER, D3D11_USAGE_DEFAULT);
            textures_[i] = createTexture({.width = UploadScene::textureSize, .height = UploadScene::textureSize});
        }
        const std::string file = "tests/bench/shaders/upload.hlsl";
        const VertexStage vertex =
            createVertexStage({file, "vs"}, std::array{attribute("COLOR", DXGI_FORMAT_R8G8B8A8_UNORM)});
        context->IASetPrimitiveTopology(D3D11_PRIMITIVE_TOPOLOGY_POINTLIST);
        context->IASetInputLayout(vertex.layout);
        context->VSSetShader(vertex.shader, nullptr, 0);
        context->PSSetShader(createPixelShader({file, "ps"}), nullptr, 0);
    }

    void record() override {
        for (std::size_t i = 0; i < UploadScene::pairCount; ++i) {
            context->UpdateSubresource(buffers_[i], 0, nullptr, scene_.bufferData(i).data(), 0, 0);
            context->UpdateSubresource(textures_[i].handle, 0, nullptr, scene_.textureData(i).data(),
                                       UploadScene::textureSize * 4, 0);
        }
        context->ClearRenderTargetView(target.colorView, std::array<float, 4>{}.data());
        for (std::size_t i = 0; i < UploadScene::pairCount; ++i) {
            const UINT start = 0;
            setViewport(static_cast<float>(i), UploadScene::width, 1);
            context->PSSetShaderResources(0, 1, &textures_[i].view);
            context->IASetVertexBuffers(0, 1, &buffers_[i], &UploadScene::vertexStride, &start);
            context->Draw(UploadScene::width, 0);
        }
        endFrame();
    }

private:
    const UploadScene& scene_;
    std::array<ID3D11Buffer*, UploadScene::pairCount> buffers_{};
    std::array<Texture, UploadScene::pairCount> textures_{};
};

}  // namespace

ContenderPtr make(const UploadScene& scene, const Setup& /*setup*/) {
    return std::make_unique<Upload>(scene);
}

}  // namespace tern::bench::d3d11
