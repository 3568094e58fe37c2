#include "screenshots/example_window.hpp"
#include "support/catch.hpp"

#include <fstream>

namespace tern::test {
namespace {

const std::string cameraBuffer = "cbuffer Camera { float yaw; float pitch; float range; };\n";

/// A running probe, and the copy of its shaders that it watches.
class Editor {
public:
    explicit Editor(const std::string& backend) {
        std::filesystem::copy(TERN_PROBE_SOURCES, folder);
        if (backend == "d3d11") {  // The Windows build has no compiler.
            watcher_.emplace(Arguments{nativeProgram("tern-shaderc"), folder / "probe.hlsl", "--vs", "vs", "--ps", "ps",
                                       "-o", folder / "probe.tsb", "--watch"});
        }
        window.emplace(exampleCommand("tern-test-probe", backend) + Arguments{"--size", "96x64", "--shaders", folder});
        requireColor({100, 100, 100});
    }

    void save(const std::string& text) const {
        std::ofstream(folder / "unsaved") << text;
        std::filesystem::rename(folder / "unsaved", folder / "paint.hlsli");
    }

    void requireColor(const std::array<int, 3>& color) {
        window->requirePicture([&](const assets::Image& picture) { return pixelAt(picture, 0, 0) == color; });
    }

    void requireMessage(const std::string& text) {
        std::string printed;
        eventually([&] {
            printed = window->process.errors() + (watcher_ ? watcher_->errors() : "");
            return printed.find(text) != std::string::npos || window->process.status();
        });
        REQUIRE_THAT(printed, ContainsSubstring(text));
    }

    /// A picture left on the screen proves nothing, so this has the window draw its far corner at a larger size.
    void requireStillDrawing(const std::array<int, 3>& color) {
        side_ += 16;
        window->resize(side_, side_);
        window->requirePicture([&](const assets::Image& picture) {
            return picture.height == side_ && pixelAt(picture, side_ - 1, side_ - 1) == color;
        });
    }

    const std::filesystem::path folder = scratchPath(" shaders");
    std::optional<ExampleWindow> window;

private:
    std::optional<Process> watcher_;
    std::uint32_t side_ = 96;
};

TEST_CASE("a running example picks up edits, and outlives broken ones", "[hot-reload]") {
    const std::string backend = GENERATE(from_range(allBackends()));
    CAPTURE(backend);
    Editor editor(backend);

    editor.save(cameraBuffer + "float3 paint() { return float3(200, 30, 10) * range; }\n");
    editor.requireColor({200, 30, 10});

    editor.save(cameraBuffer + "\nfloat3 paint() { return undeclared; }\n");
    editor.requireMessage("paint.hlsli:3: error:");
    editor.requireStillDrawing({200, 30, 10});

    // These two compile, but do not fit the running program.
    editor.save(cameraBuffer + "Texture2D unbound;\nfloat3 paint() { return unbound.Load(int3(0, 0, 0)).rgb; }\n");
    editor.requireMessage("unbound");
    editor.requireStillDrawing({200, 30, 10});

    editor.save("cbuffer Camera { float range; float yaw; float pitch; };\nfloat3 paint() { return range; }\n");
    editor.requireMessage("needs a new build");
    editor.requireStillDrawing({200, 30, 10});

    editor.save(cameraBuffer + "float3 paint() { return float3(5, 150, 250) * range; }\n");
    editor.requireColor({5, 150, 250});

    if (backend == "d3d11") {
        std::ofstream(editor.folder / "probe.tsb") << "not what the compiler wrote";
        editor.requireMessage("bundle");
        editor.requireStillDrawing({5, 150, 250});
    }
    CHECK(editor.window->close() == 0);
}

}  // namespace
}  // namespace tern::test
