#include "common/example.hpp"
#include "normal_map/courtyard.hpp"
#include "normal_map/renderer.hpp"

#include <algorithm>
#include <iostream>
#include <utility>

namespace tern::examples {
namespace {

// In the order of `View`.
constexpr std::array viewNames{"lit", "flat", "normal", "tangent", "bitangent", "uv"};

void dropMips(assets::Model& model) {
    for (assets::Image& image : model.images) {
        image.data.resize(image.bytes().size());
        image.mipCount = 1;
    }
}

class NormalMap : public Example {
public:
    Usage usage() override {
        return {"normal_map",
                "Draws a normal-mapped scene or model. Drag to orbit, and scroll to zoom. V shows the next view, and N "
                "turns the normal map off and on.",
                {
                    {"--model", "An OBJ, glTF or GLB file to draw in place of the bundled scene", &modelPath_},
                    {"--camera",
                     "front is orthographic, looks down -Z, and just fits the model",
                     &cameraName_,
                     {"orbit", "front"}},
                    {"--view",
                     "flat leaves out the normal map; vectors are in world axes",
                     &viewName_,
                     {viewNames.begin(), viewNames.end()}},
                    {"--normal-map-y", "Where the normal map's green points", &greenName_, {"up", "down"}},
                    {"--no-mips", "Keep only the first level of each material texture", &noMips_},
                }};
    }

    void load() override {
        targetFormat = Renderer::targetFormat;
        view_ = static_cast<View>(std::ranges::find(viewNames, viewName_) - viewNames.begin());
        const auto green = greenName_ == "down" ? assets::NormalMapY::Down : assets::NormalMapY::Up;
        assets::Model model =
            isBundled() ? makeCourtyard(green) : assets::loadModel(modelPath_, {.normalMapY = green}).value();
        for (const std::string& warning : model.warnings) {
            std::cerr << "normal_map: warning: " << warning << '\n';
        }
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
            placeCamera(static_cast<float>(width) / static_cast<float>(height));
        }
    }

    void onKey(char key) override {
        if (key == 'v') {
            view_ = static_cast<View>((static_cast<std::size_t>(view_) + 1) % viewNames.size());
        } else if (key == 'n') {
            view_ = view_ == View::Lit ? View::Flat : View::Lit;
        }
    }

    void draw(CommandList& commands, const Frame& frame) override {
        if (isBundled()) {
            animateCourtyard(parts_, frame.time);
        }
        const Viewpoint viewpoint = cameraName_ == "front" ? orthographicView(camera, bounds_, frame.aspect())
                                                           : perspectiveView(camera, frame.aspect());
        renderer_->draw(commands, frame.target, parts_, viewpoint, view_);
    }

private:
    [[nodiscard]] bool isBundled() const { return modelPath_.empty(); }

    void placeCamera(float aspect) {
        if (cameraName_ == "front") {
            camera = cameraFacing(bounds_);
        } else if (isBundled()) {
            camera = courtyardCamera();
        } else {
            camera = cameraFacing(bounds_, aspect);
            camera.yaw = 0.45F;
            camera.pitch = 0.25F;
        }
    }

    std::filesystem::path modelPath_;
    std::string cameraName_ = "orbit";
    std::string viewName_ = "lit";
    std::string greenName_ = "up";
    bool noMips_ = false;

    View view_ = View::Lit;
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
