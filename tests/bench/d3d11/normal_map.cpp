#include "scenes/normal_map.hpp"
#include "d3d11/base.hpp"

namespace tern::bench::d3d11 {
namespace {

/// All meshes share two buffers, and all constants are uploaded once. The example's HLSL goes straight to Microsoft's
/// compiler, which gives the resources that a shader uses their registers in order.
class NormalMap final : public Base {
public:
    using Scene = NormalMapScene;

    explicit NormalMap(const Scene& scene)
        : Base(Scene::width, Scene::height), scene_(scene),
          parts_(createBuffer(scene.parts, D3D11_BIND_CONSTANT_BUFFER)), shadowMap_(createTexture(Scene::shadowMap)),
          color_(createTexture(Scene::litTarget(Format::RGBA8Unorm))),
          depth_(createTexture(Scene::litTarget(Format::D32Float))),
          sky_(createTexture(scene.lighting.sky.textureDesc())),
          repeating_(createSampler(D3D11_FILTER_MIN_MAG_MIP_LINEAR, D3D11_TEXTURE_ADDRESS_WRAP)) {
        createMaterials();
        createPipelines();
        ID3D11Buffer* vertices = createBuffer(scene.vertices, D3D11_BIND_VERTEX_BUFFER);
        ID3D11Buffer* frame = createBuffer(Bytes::of(scene.frame), D3D11_BIND_CONSTANT_BUFFER);
        const UINT stride = sizeof(Scene::Vertex);
        const UINT start = 0;
        const std::array samplers{
            repeating_, createSampler(D3D11_FILTER_COMPARISON_MIN_MAG_LINEAR_MIP_POINT, D3D11_TEXTURE_ADDRESS_BORDER)};
        context->IASetPrimitiveTopology(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
        context->IASetVertexBuffers(0, 1, &vertices, &stride, &start);
        context->IASetIndexBuffer(createBuffer(scene.indices, D3D11_BIND_INDEX_BUFFER), DXGI_FORMAT_R32_UINT, 0);
        context->VSSetConstantBuffers(0, 1, &frame);
        context->PSSetConstantBuffers(0, 1, &frame);
        context->PSSetShaderResources(Scene::slotCount, 1, &sky_.view);
        context->PSSetSamplers(Scene::slotCount, samplers.size(), samplers.data());
    }

    void record() override {
        ID3D11ShaderResourceView* none = nullptr;
        context->PSSetShaderResources(shadowRegister, 1, &none);
        context->OMSetRenderTargets(0, nullptr, shadowMap_.depthView);
        context->ClearDepthStencilView(shadowMap_.depthView, D3D11_CLEAR_DEPTH, 1, 0);
        setViewport(0, Scene::shadowSize, Scene::shadowSize);
        context->OMSetDepthStencilState(nullptr, 0);
        context->RSSetState(biasedRaster_);
        setShaders(shadowVertex_, nullptr);
        drawParts(false);

        context->OMSetRenderTargets(1, &color_.colorView, depth_.depthView);
        context->ClearRenderTargetView(color_.colorView, std::array{0.2F, 0.2F, 0.2F, 1.0F}.data());
        context->ClearDepthStencilView(depth_.depthView, D3D11_CLEAR_DEPTH, 1, 0);
        setViewport(0, Scene::width, Scene::height);
        context->RSSetState(raster_);
        context->PSSetShaderResources(shadowRegister, 1, &shadowMap_.view);
        setShaders(litVertex_, litPixel_);
        drawParts(true);

        context->OMSetDepthStencilState(skyDepth_, 0);
        context->PSSetShaderResources(0, 1, &sky_.view);
        setShaders(skyVertex_, skyPixel_);
        context->Draw(3, 0);
        context->ResolveSubresource(target.handle, 0, color_.handle, 0, DXGI_FORMAT_R8G8B8A8_UNORM);
        endFrame();
    }

private:
    static constexpr UINT shadowRegister = Scene::slotCount + 1;

    struct Material {
        std::array<ID3D11ShaderResourceView*, Scene::slotCount> views;
        std::array<ID3D11SamplerState*, Scene::slotCount> samplers;
    };

    void createMaterials() {
        ID3D11SamplerState* clamping = createSampler(D3D11_FILTER_MIN_MAG_MIP_LINEAR, D3D11_TEXTURE_ADDRESS_CLAMP);
        std::vector<ID3D11ShaderResourceView*> views;
        views.reserve(scene_.textures.size());
        for (const TextureDesc& desc : scene_.textures) {
            views.push_back(createTexture(desc).view);
        }
        for (const auto& slots : scene_.materials) {
            Material& material = materials_.emplace_back();
            for (std::size_t i = 0; i < slots.size(); ++i) {
                material.views[i] = views[slots[i].texture];
                material.samplers[i] = slots[i].clamps ? clamping : repeating_;
            }
        }
    }

    void createPipelines() {
        const std::string file = "shaders/normal_map.hlsl";
        const std::vector<D3D_SHADER_MACRO> outdoors{
            {"LIGHT_COUNT", "3"}, {"NORMAL_MAP", "1"}, {"REFLECTION", "1"}, {"FOG", "1"}, {"SHADOW", "1"}};
        const std::array attributes{
            attribute("POSITION", DXGI_FORMAT_R32G32B32_FLOAT),   attribute("NORMAL", DXGI_FORMAT_R32G32B32_FLOAT),
            attribute("TANGENT", DXGI_FORMAT_R32G32B32A32_FLOAT), attribute("TEXCOORD", DXGI_FORMAT_R32G32_FLOAT, 0),
            attribute("TEXCOORD", DXGI_FORMAT_R32G32_FLOAT, 1),   attribute("COLOR", DXGI_FORMAT_R16G16B16A16_FLOAT)};
        shadowVertex_ = createVertexStage({file, "vsShadow"}, std::span(attributes).first(1));
        litVertex_ = createVertexStage({file, "vs", outdoors}, attributes);
        litPixel_ = createPixelShader({file, "psLit", outdoors});
        skyVertex_ = createVertexStage({file, "vsSky"}, {});
        skyPixel_ = createPixelShader({file, "psSky"});
        raster_ = createRasterState(D3D11_CULL_BACK);
        biasedRaster_ = createRasterState(D3D11_CULL_BACK, Scene::shadowSlopeBias);
        D3D11_DEPTH_STENCIL_DESC depth{};
        depth.DepthEnable = TRUE;
        depth.DepthFunc = D3D11_COMPARISON_LESS_EQUAL;
        skyDepth_ = create<ID3D11DepthStencilState>(&ID3D11Device::CreateDepthStencilState, &depth);
    }

    void setShaders(const VertexStage& vertex, ID3D11PixelShader* pixel) const {
        context->IASetInputLayout(vertex.layout);
        context->VSSetShader(vertex.shader, nullptr, 0);
        context->PSSetShader(pixel, nullptr, 0);
    }

    void drawParts(bool withMaterials) {
        const UINT rowCount = sizeof(Scene::PerPart) / 16;
        for (const Scene::Draw& draw : scene_.draws) {
            const UINT firstRow = draw.constantsOffset / 16;
            context->VSSetConstantBuffers1(1, 1, &parts_, &firstRow, &rowCount);
            if (withMaterials) {
                context->PSSetConstantBuffers1(1, 1, &parts_, &firstRow, &rowCount);
            }
            if (withMaterials && draw.changesMaterial) {
                const Material& material = materials_[draw.material];
                context->PSSetShaderResources(0, Scene::slotCount, material.views.data());
                if (material.samplers != samplers_) {
                    samplers_ = material.samplers;
                    context->PSSetSamplers(0, Scene::slotCount, samplers_.data());
                }
            }
            context->DrawIndexed(draw.mesh.indexCount, draw.mesh.firstIndex, draw.mesh.baseVertex);
        }
    }

    const Scene& scene_;
    ID3D11Buffer* parts_;
    Texture shadowMap_;
    Texture color_;
    Texture depth_;
    Texture sky_;
    ID3D11SamplerState* repeating_;
    std::vector<Material> materials_;
    std::array<ID3D11SamplerState*, Scene::slotCount> samplers_{};
    VertexStage shadowVertex_;
    VertexStage litVertex_;
    VertexStage skyVertex_;
    ID3D11PixelShader* litPixel_ = nullptr;
    ID3D11PixelShader* skyPixel_ = nullptr;
    ID3D11RasterizerState* raster_ = nullptr;
    ID3D11RasterizerState* biasedRaster_ = nullptr;
    ID3D11DepthStencilState* skyDepth_ = nullptr;
};

}  // namespace

ContenderPtr make(const NormalMapScene& scene, const Setup& /*setup*/) {
    return std::make_unique<NormalMap>(scene);
}

}  // namespace tern::bench::d3d11
