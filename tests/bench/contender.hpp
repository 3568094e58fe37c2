#pragma once

#include <tern/adapter.hpp>
#include <tern/bytes.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace tern::bench {

/// One scene on a device of its own, drawn through Tern or by hand. It keeps a reference to the scene, and fails by
/// throwing.
class Contender {
public:
    Contender() = default;
    Contender(const Contender&) = delete;
    Contender& operator=(const Contender&) = delete;
    virtual ~Contender() = default;

    [[nodiscard]] virtual const char* author() const { return "the hand-written code"; }

    /// These stand around each frame, untimed: a program with one OpenGL context makes it current only once.
    virtual void enter() {}
    virtual void leave() {}

    /// Fills the frame's command lists. Hand-written OpenGL and Direct3D have none, and make their calls here.
    virtual void record() = 0;

    /// Runs the recorded frame to its end.
    virtual void finish() = 0;

    /// The last frame as RGBA8, top row first.
    virtual std::vector<std::byte> picture() = 0;

    void drawFrame() {
        enter();
        record();
        finish();
        leave();
    }
};

using ContenderPtr = std::unique_ptr<Contender>;

struct Setup {
    Backend backend = Backend::Default;
    bool debug = false;               ///< Turns on the driver's validation, and fails on any message from it.
    bool twoThreads = false;          ///< Each records half of a draw scene. Vulkan only.
    std::uint32_t idleResources = 0;  ///< Tern keeps this many more buffers and textures alive in a draw scene.
    bool updatesInList = false;       ///< Tern's `upload` updates through the command list, and not the device.
    std::optional<Bytes> shaderCache{};
};

struct DrawScene;
struct UploadScene;
struct NormalMapScene;

namespace through_tern {
ContenderPtr make(const DrawScene& scene, const Setup& setup);
ContenderPtr make(const UploadScene& scene, const Setup& setup);
ContenderPtr make(const NormalMapScene& scene, const Setup& setup);
}  // namespace through_tern

namespace vulkan {
ContenderPtr make(const DrawScene& scene, const Setup& setup);
ContenderPtr make(const UploadScene& scene, const Setup& setup);
ContenderPtr make(const NormalMapScene& scene, const Setup& setup);
}  // namespace vulkan

namespace opengl {
ContenderPtr make(const DrawScene& scene, const Setup& setup);
ContenderPtr make(const UploadScene& scene, const Setup& setup);
ContenderPtr make(const NormalMapScene& scene, const Setup& setup);
}  // namespace opengl

namespace d3d11 {
ContenderPtr make(const DrawScene& scene, const Setup& setup);
ContenderPtr make(const UploadScene& scene, const Setup& setup);
ContenderPtr make(const NormalMapScene& scene, const Setup& setup);
}  // namespace d3d11

}  // namespace tern::bench
