#include "common/example.hpp"
#include "common/model_flags.hpp"
#include "effect_viewer/listing.hpp"
#include "effect_viewer/scene.hpp"
#include "glaze.tern.hpp"
#include "normal_map/renderer.hpp"

#include <tern/assets/shapes.hpp>

#include <algorithm>
#include <cstdio>
#include <stdexcept>
#include <utility>

namespace tern::examples {
namespace {

constexpr const char* programName = "effect_viewer";

assets::Model makeBall(assets::NormalMapY green) {
    assets::Mesh mesh = assets::makeSphere({.radius = 1, .segments = 96, .rings = 48}).value();
    for (glm::vec4& tangent : mesh.tangents) {
        tangent.w *= green == assets::NormalMapY::Down ? -1.0F : 1.0F;
    }
    return {.meshes = {std::move(mesh)}, .materials = {{}}, .parts = {{}}};
}

assets::Model withNormalMap(assets::Model model, const std::optional<assets::Image>& normalMap) {
    if (normalMap) {
        for (assets::Material& material : model.materials) {
            material.normalTexture = {.image = static_cast<std::uint32_t>(model.images.size())};
        }
        model.images.push_back(*normalMap);
    }
    return model;
}

class EffectViewer : public Example {
public:
    Usage usage() override {
        std::vector<Flag> flags{
            {"file", "The effect: an .fx file, or a .tsb from tern-shaderc. A bundled one by default", &file_},
            {"--technique", "A name, or a position counted from 0; the first by default", &choices_.technique},
            {"--set", "NAME=V,V,... sets a parameter's scalars, a matrix row by row; repeatable", &numberTexts_},
            {"--texture", "NAME=FILE sets a texture; repeatable", &textureTexts_},
            {"--list", "Print the parameters and techniques, and draw nothing", &list_},
            {"--bundle", "What tern-shaderc made of the file, for a build that has no compiler", &bundleFile_},
        };
        std::ranges::move(modelFlags_.flags(), std::back_inserter(flags));
        return {programName,
                std::string("Draws a Direct3D effect on a sphere or a model, and again whenever it is saved. ") +
                    ModelFlags::keysHelp,
                flags};
    }

    bool start() override {
        std::ranges::transform(numberTexts_, std::back_inserter(choices_.numbers), parseNumbers);
        std::ranges::transform(textureTexts_, std::back_inserter(choices_.textures), parseTextureFile);
        if (file_.empty()) {
            file_ = bundleFile_;
        }
        if (!file_.empty()) {
            readEffect();
        }
        const Result<EffectReflection> reflection = Effect::reflect(bundle());
        if (!reflection) {
            throw std::runtime_error(toUtf8(file_) + ": " + reflection.error().message);
        }
        if (list_) {
            std::fputs(listing(*reflection).c_str(), stdout);
        }
        return !list_;
    }

    void load() override {
        targetFormat = Scene::targetFormat;
        model_ = modelFlags_.hasFile() ? modelFlags_.load(programName) : makeBall(modelFlags_.normalMapY());
        bounds_ = assets::modelBounds(model_);
        geometry_.emplace(device, model_);
        maps_.emplace(device, model_);
    }

    void createPipelines(Shaders& shaders) override {
        if (poll_) {
            shaders.watch(bundle(), std::exchange(poll_, nullptr));
        }
        // After a bad edit the last good scene comes back as it was, since its textures may be gone from the disk.
        Effect effect = shaders.effect(bundle());
        if (previous_ && previous_->shows(effect)) {
            std::swap(scene_, previous_);
        } else if (!scene_ || !scene_->shows(effect)) {
            previous_ = std::exchange(scene_, std::make_unique<Scene>(device, std::move(effect), choices_));
            for (const std::string& warning : scene_->warnings) {
                // With +, GCC 12 wrongly warns of a copy out of bounds.
                printLine(std::string(programName).append(": warning: ").append(warning));
            }
        }
    }

    void resize(std::uint32_t width, std::uint32_t height) override {
        vectors_.reset();
        if (!std::exchange(cameraIsPlaced_, true)) {
            camera = modelFlags_.camera(bounds_, static_cast<float>(width) / static_cast<float>(height));
        }
    }

    void onKey(char key) override { modelFlags_.onKey(key); }

    void draw(CommandList& commands, const Frame& frame) override {
        const Viewpoint viewpoint = modelFlags_.viewpoint(camera, bounds_, frame.aspect());
        const View view = modelFlags_.view();
        if (view == View::Lit || view == View::Flat) {
            const Situation situation{.viewpoint = viewpoint,
                                      .eye = camera.eye(),
                                      .pixels = {frame.target.width(), frame.target.height()},
                                      .time = frame.time};
            scene_->draw(commands, frame.target, *geometry_, *maps_, situation, view == View::Flat);
            return;
        }
        if (!vectors_) {
            vectors_.emplace(device, withNormalMap(model_, scene_->normalMap()), studioLighting());
            vectors_->createPipelines([&](Bytes code) { return device.createProgram(code).value(); }, {View::Normal});
            vectors_->resize(frame.target.width(), frame.target.height());
        }
        vectors_->draw(commands, frame.target, model_.parts, viewpoint, view);
    }

private:
    [[nodiscard]] Bytes bundle() const { return file_.empty() ? glaze::bundle : Bytes(bundle_); }

    void readEffect() {
        choices_.folder = file_.parent_path();
        if (bundleFile_.empty() && file_.extension() == ".tsb") {
            bundleFile_ = file_;
        }
        poll_ = bundleFile_.empty() ? watchSource({.file = file_}) : watchBundle(bundleFile_);
        if (!poll_) {
            throw std::runtime_error(
                "this build has no compiler for " + toUtf8(file_) +
                "; run it through scripts/example, or give --bundle what tern-shaderc makes of it");
        }
        auto first = poll_();
        if (!first) {
            throw std::runtime_error(toUtf8(bundleFile_) + " is missing, empty or unreadable");
        }
        bundle_ = std::move(*first).value();
    }

    std::filesystem::path file_;
    std::filesystem::path bundleFile_;
    std::vector<std::string> numberTexts_;
    std::vector<std::string> textureTexts_;
    bool list_ = false;
    ModelFlags modelFlags_;
    Choices choices_;

    std::vector<std::byte> bundle_;
    EditPoll poll_;
    assets::Model model_;
    assets::Bounds bounds_;
    bool cameraIsPlaced_ = false;
    std::optional<Geometry> geometry_;
    std::optional<MaterialMaps> maps_;
    std::unique_ptr<Scene> scene_;
    std::unique_ptr<Scene> previous_;
    std::optional<Renderer> vectors_;
};

}  // namespace
}  // namespace tern::examples

int main(int argc, char** argv) {
    return tern::examples::run(std::make_unique<tern::examples::EffectViewer>(), argc, argv);
}
