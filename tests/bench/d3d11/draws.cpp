#include "scenes/draws.hpp"
#include "d3d11/base.hpp"

#include <cstring>
#include <utility>

namespace tern::bench::d3d11 {
namespace {

/// One `Map` writes all of a frame's constants, and each draw binds its own with Direct3D 11.1's offsets. The vertex
/// shader, input layout and sampler never change.
class Draws final : public Base {
public:
    explicit Draws(const DrawScene& scene)
        : Base(DrawScene::width, DrawScene::height), scene_(scene),
          constants_(createBuffer({nullptr, scene.draws.size() * constantsStride}, D3D11_BIND_CONSTANT_BUFFER,
                                  D3D11_USAGE_DYNAMIC)) {
        for (const auto& texels : scene.textures) {
            constexpr std::uint32_t size = DrawScene::textureSize;
            textures_.push_back(createTexture({.width = size, .height = size, .data = texels}).view);
        }
        for (const auto& vertices : scene.meshes) {
            meshes_.push_back(createBuffer(vertices, D3D11_BIND_VERTEX_BUFFER));
        }
        const std::string file = "tests/bench/shaders/draws.hlsl";
        std::vector<ID3D11PixelShader*> shaders;
        for (const char* swizzle : std::span(DrawScene::swizzles).first(scene.programsUsed())) {
            shaders.push_back(createPixelShader({file, "ps", {{"SWIZZLE", swizzle}}}));
        }
        for (const auto& state : std::span(DrawScene::pipelines).first(scene.pipelinesUsed())) {
            pipelines_.push_back({shaders[state.program], createBlendState(state),
                                  createRasterState(state.cullsBack ? D3D11_CULL_BACK : D3D11_CULL_NONE)});
        }
        const std::array attributes{attribute("POSITION", DXGI_FORMAT_R32G32_FLOAT),
                                    attribute("COLOR", DXGI_FORMAT_R8G8B8A8_UNORM)};
        const VertexStage vertex = createVertexStage({file, "vs", {{"SWIZZLE", "rgba"}}}, attributes);
        ID3D11SamplerState* nearest = createSampler(D3D11_FILTER_MIN_MAG_MIP_POINT, D3D11_TEXTURE_ADDRESS_WRAP);
        context->IASetPrimitiveTopology(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
        context->IASetInputLayout(vertex.layout);
        context->VSSetShader(vertex.shader, nullptr, 0);
        context->PSSetSamplers(0, 1, &nearest);
        setPipeline(pipelines_[0]);
        bindMaterial(scene.draws.front());
    }

    void record() override {
        D3D11_MAPPED_SUBRESOURCE mapped{};
        check(context->Map(constants_, 0, D3D11_MAP_WRITE_DISCARD, 0, &mapped), "map the constants");
        auto* next = static_cast<std::byte*>(mapped.pData);
        for (const DrawScene::Draw& draw : scene_.draws) {
            std::memcpy(std::exchange(next, next + constantsStride), &draw.constants, sizeof draw.constants);
        }
        context->Unmap(constants_, 0);

        constexpr float grey = DrawScene::background;
        context->ClearRenderTargetView(target.colorView, std::array{grey, grey, grey, grey}.data());
        scene_.withChanges([&]<Changes What> { recordDraws<What>(); });
        endFrame();
    }

private:
    static constexpr UINT constantsStride = 256;

    struct Pipeline {
        ID3D11PixelShader* shader = nullptr;
        ID3D11BlendState* blend = nullptr;
        ID3D11RasterizerState* raster = nullptr;
    };

    ID3D11BlendState* createBlendState(const DrawScene::PipelineState& state) {
        constexpr D3D11_BLEND one = D3D11_BLEND_ONE;
        constexpr D3D11_BLEND_OP add = D3D11_BLEND_OP_ADD;
        const auto mask =
            static_cast<UINT8>(D3D11_COLOR_WRITE_ENABLE_ALL - (state.writesAlpha ? 0 : D3D11_COLOR_WRITE_ENABLE_ALPHA));
        D3D11_BLEND_DESC desc{};
        desc.RenderTarget[0] = {state.additive ? TRUE : FALSE, one, one, add, one, one, add, mask};
        return create<ID3D11BlendState>(&ID3D11Device::CreateBlendState, &desc);
    }

    template <Changes What>
    void recordDraws() {
        const UINT rowCount = constantsStride / 16;
        UINT firstRow = 0;
        for (const DrawScene::Draw& draw : scene_.draws) {
            if constexpr (What >= Changes::Pipelines) {
                setPipeline(pipelines_[draw.pipeline]);
            }
            if constexpr (What >= Changes::Materials) {
                bindMaterial(draw);
            }
            context->VSSetConstantBuffers1(0, 1, &constants_, &firstRow, &rowCount);
            context->Draw(3, 0);
            firstRow += rowCount;
        }
    }

    // Direct3D gives equal states one address.
    void setPipeline(const Pipeline& next) {
        context->PSSetShader(next.shader, nullptr, 0);
        if (next.blend != current_.blend) {
            context->OMSetBlendState(next.blend, nullptr, ~UINT{0});
        }
        if (next.raster != current_.raster) {
            context->RSSetState(next.raster);
        }
        current_ = next;
    }

    void bindMaterial(const DrawScene::Draw& draw) const {
        const UINT stride = sizeof(DrawScene::Vertex);
        const UINT start = 0;
        context->PSSetShaderResources(0, 1, &textures_[draw.texture]);
        context->IASetVertexBuffers(0, 1, &meshes_[draw.mesh], &stride, &start);
    }

    const DrawScene& scene_;
    ID3D11Buffer* constants_;
    std::vector<Pipeline> pipelines_;
    std::vector<ID3D11ShaderResourceView*> textures_;
    std::vector<ID3D11Buffer*> meshes_;
    Pipeline current_;
};

}  // namespace

ContenderPtr make(const DrawScene& scene, const Setup& /*setup*/) {
    return std::make_unique<Draws>(scene);
}

}  // namespace tern::bench::d3d11
