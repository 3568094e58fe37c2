// An example for the tests of examples/common. It fills its window with one colour, made from the camera.
#include "common/example.hpp"
#include "common/shader_origin.hpp"
#include "probe.tern.hpp"

namespace tern::examples {
namespace {

std::filesystem::path shaderFolder;

class Probe final : public Example {
public:
    Usage usage() override {
        return {"probe", "Paints the camera.", {{"--shaders", "A copy of the shaders, to watch", &shaderFolder}}};
    }

    void load() override {
        camera.distance = 1;
        targetFormat = Format::RGBA8Unorm;
    }

    void createPipelines(Shaders& shaders) override {
        const Program program = shaders.program(probe::bundle);
        pipeline_ = device.createPipeline({.program = program, .colorTargets = {{targetFormat}}}).value();
    }

    void draw(CommandList& commands, const Frame& frame) override {
        RenderPass pass = commands.beginRenderPass({.color = {{frame.target}}});
        pass.setPipeline(pipeline_);
        pass.setConstants(probe::Camera{.yaw = camera.yaw, .pitch = camera.pitch, .range = camera.distance});
        pass.draw({.vertexCount = 3});
    }

private:
    Pipeline pipeline_;
};

}  // namespace

// In place of the generated list, so that tests edit a copy and never the project's files.
std::vector<ShaderOrigin> shaderOrigins() {
    if (shaderFolder.empty()) {
        return {};
    }
    return {{probe::bundle,
             {.file = shaderFolder / "probe.hlsl", .vertex = "vs", .pixel = "ps"},
             shaderFolder / "probe.tsb"}};
}

}  // namespace tern::examples

int main(int argc, char** argv) {
    return tern::examples::run(std::make_unique<tern::examples::Probe>(), argc, argv);
}
