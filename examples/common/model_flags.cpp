#include "common/model_flags.hpp"

#include <algorithm>
#include <array>

namespace tern::examples {
namespace {

// In the order of `View`.
constexpr std::array viewNames{"lit", "flat", "normal", "tangent", "bitangent", "uv"};

}  // namespace

std::vector<Flag> ModelFlags::flags() {
    return {
        {"--model", "An OBJ, glTF or GLB file to draw in place of the bundled scene", &path_},
        {"--camera", "front is orthographic, looks down -Z, and just fits the model", &cameraName_, {"orbit", "front"}},
        {"--view",
         "flat leaves out the normal map; vectors are in world axes",
         &viewName_,
         {viewNames.begin(), viewNames.end()}},
        {"--normal-map-y", "Where the normal map's green points", &greenName_, {"up", "down"}},
    };
}

void ModelFlags::onKey(char key) {
    if (key == 'v') {
        viewName_ = viewNames[(static_cast<std::size_t>(view()) + 1) % viewNames.size()];
    } else if (key == 'n') {
        viewName_ = view() == View::Lit ? "flat" : "lit";
    }
}

View ModelFlags::view() const {
    return static_cast<View>(std::ranges::find(viewNames, viewName_) - viewNames.begin());
}

assets::NormalMapY ModelFlags::normalMapY() const {
    return greenName_ == "down" ? assets::NormalMapY::Down : assets::NormalMapY::Up;
}

assets::Model ModelFlags::load(const std::string& program) const {
    assets::Model model = assets::loadModel(path_, {.normalMapY = normalMapY()}).value();
    const std::string prefix = program + ": warning: ";
    for (const std::string& warning : model.warnings) {
        printLine(prefix + warning);
    }
    return model;
}

OrbitCamera ModelFlags::camera(const assets::Bounds& bounds, float aspect) const {
    if (isFront()) {
        return cameraFacing(bounds);
    }
    OrbitCamera placed = cameraFacing(bounds, aspect);
    if (hasFile()) {
        placed.yaw = 0.45F;
        placed.pitch = 0.25F;
    }
    return placed;
}

Viewpoint ModelFlags::viewpoint(const OrbitCamera& camera, const assets::Bounds& bounds, float aspect) const {
    return isFront() ? orthographicView(camera, bounds, aspect) : perspectiveView(camera, aspect);
}

}  // namespace tern::examples
