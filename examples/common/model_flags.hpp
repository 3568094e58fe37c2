#pragma once

#include "common/options.hpp"
#include "common/viewpoint.hpp"

namespace tern::examples {

/// `Flat` is lit without the normal map. The rest show world vectors, or UVs, as colours.
enum class View : std::uint8_t { Lit, Flat, Normal, Tangent, Bitangent, Uv };

/// The flags and keys of an example that shows a model.
class ModelFlags {
public:
    static constexpr const char* keysHelp =
        "Drag to orbit, and scroll to zoom. V shows the next view, and N turns the normal map off and on.";

    /// They point at this object.
    std::vector<Flag> flags();
    void onKey(char key);

    [[nodiscard]] bool hasFile() const { return !path_.empty(); }
    [[nodiscard]] bool isFront() const { return cameraName_ == "front"; }
    [[nodiscard]] View view() const;
    [[nodiscard]] assets::NormalMapY normalMapY() const;

    /// Reads `--model`, and prints its warnings under the program's name. Throws on failure.
    [[nodiscard]] assets::Model load(const std::string& program) const;

    /// Where the camera starts, to show all of the bounds.
    [[nodiscard]] OrbitCamera camera(const assets::Bounds& bounds, float aspect) const;
    [[nodiscard]] Viewpoint viewpoint(const OrbitCamera& camera, const assets::Bounds& bounds, float aspect) const;

private:
    std::filesystem::path path_;
    std::string cameraName_ = "orbit";
    std::string viewName_ = "lit";
    std::string greenName_ = "up";
};

}  // namespace tern::examples
