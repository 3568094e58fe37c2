// A whole Tern program with a window of its own. It borrows only the flags and the PNG writer.
#include "common/options.hpp"
#include "common/screenshot.hpp"
#include "triangle.tern.hpp"

#include <GLFW/glfw3.h>
#include <tern/glfw.hpp>
#include <tern/tern.hpp>

using namespace tern;

constexpr float vertices[][5] = {{0, 0.8F, 1, 0, 0}, {-0.7F, -0.4F, 0, 1, 0}, {0.7F, -0.4F, 0, 0, 1}};  // x y r g b

int main(int argc, char** argv) try {
    const auto options = examples::parseOptions({"triangle", "Draws a turning triangle."}, argc, argv);
    const Device device = Device::create({.backend = options.backend}).value();
    const Buffer buffer = device.createBuffer({.usage = BufferUsage::Vertex, .data = vertices}).value();
    const PipelineDesc desc{
        .program = device.createProgram(triangle::bundle).value(),
        .vertexLayout = {{Semantic::Position, Format::RG32Float}, {Semantic::Color, Format::RGB32Float}},
        .colorTargets = {{Format::RGBA8Srgb}},
    };
    const Pipeline pipeline = device.createPipeline(desc).value();

    const auto draw = [&](const Texture& target, float time) {
        CommandList commands = device.record();
        RenderPass pass = commands.beginRenderPass({.color = {{target, Clear{0.01F, 0.01F, 0.02F, 1}}}});
        pass.setPipeline(pipeline);
        pass.setVertexBuffer(0, buffer);
        pass.setConstants(triangle::Spin{.angle = time, .aspect = float(target.width()) / float(target.height())});
        pass.draw({.vertexCount = 3});
        pass.end();
        device.submit(std::move(commands)).value();
    };
    if (!options.screenshot.empty()) {
        examples::saveScreenshot(device, options, Format::RGBA8Srgb, draw);
        return 0;
    }

    int width = int(options.width), height = int(options.height);
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    GLFWwindow* window = glfwCreateWindow(width, height, "Tern: triangle", nullptr, nullptr);
    const NativeWindow native = glfw::nativeWindow(window).value();
    const SwapChain swapChain = device.createSwapChain({native, options.width, options.height}).value();
    for (; !glfwWindowShouldClose(window); glfwPollEvents()) {
        glfwGetFramebufferSize(window, &width, &height);
        swapChain.resize(width, height).value();
        draw(swapChain.acquire().value(), options.time.value_or(glfwGetTime()));
        swapChain.present().value();
    }
} catch (const std::exception& error) {
    return examples::reportFailure("triangle", error);
}
