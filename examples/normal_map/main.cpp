#include "common/example.hpp"
#include "normal_map/courtyard.hpp"
#include "normal_map/renderer.hpp"

#include <utility>

namespace tern::examples {
namespace {

void dropMips(assets::Model& model) {
    for (assets::Image& image : model.images) {
        image.data.resize(image.bytes().size());
        image.mipCount = 1;
    }
}

class NormalMap : public Example {
public:
    Usage usage() override {
        std::vector<Flag> flags = model_.flags();
        flags.push_back({"--no-mips", "Keep only the first level of each material texture", &noMips_});
        return {"normal_map", std::string("Draws a normal-mapped scene or model. ") + ModelFlags::keysHelp, flags};
    }

    void load() override {
        targetFormat = Renderer::targetFormat;
        assets::Model model = isBundled() ? makeCourtyard(model_.normalMapY()) : model_.load("normal_map");
        if (noMips_) {
            dropMips(model);
        }
        bounds_ = isBundled() ? courtyardBounds() : assets::modelBounds(model);
        renderer_.emplace(device, model, isBundled() ? eveningLighting() : studioLighting());
        parts_ = std::move(model.parts);
    }

    void createPipelines(Shaders& shaders) override {
        renderer_->createPipelines([&](Bytes bundle) { return shaders.program(bundle); });
    }

    void resize(std::uint32_t width, std::uint32_t height) override {
        renderer_->resize(width, height);
        if (!std::exchange(cameraIsPlaced_, true)) {
            const float aspect = static_cast<float>(width) / static_cast<float>(height);
            camera = isBundled() && !model_.isFront() ? courtyardCamera() : model_.camera(bounds_, aspect);
        }
    }

    void onKey(char key) override { model_.onKey(key); }

    void draw(CommandList& commands, const Frame& frame) override {
        if (isBundled()) {
            animateCourtyard(parts_, frame.time);
        }
        const Viewpoint viewpoint = model_.viewpoint(camera, bounds_, frame.aspect());
        renderer_->draw(commands, frame.target, parts_, viewpoint, model_.view());
    }

private:
    [[nodiscard]] bool isBundled() const { return !model_.hasFile(); }

    ModelFlags model_;
    bool noMips_ = false;

    bool cameraIsPlaced_ = false;
    assets::Bounds bounds_;
    std::vector<assets::ModelPart> parts_;
    std::optional<Renderer> renderer_;
};

}  // namespace
}  // namespace tern::examples

int main(int argc, char** argv) {
    return tern::examples::run(std::make_unique<tern::examples::NormalMap>(), argc, argv);
}
