#include "common/example.hpp"

#include "common/screenshot.hpp"
#include "common/window.hpp"

#include <cctype>
#include <chrono>
#include <thread>

namespace tern::examples {
namespace {

using Clock = std::chrono::steady_clock;

/// Calls an example's functions when they are due.
class Runner {
public:
    Runner(std::unique_ptr<Example> example, const Device& device) : example_(std::move(example)), shaders_(device) {
        example_->device = device;
        example_->load();
        createPipelines();
    }

    Example& example() { return *example_; }

    void apply(const Input& input) {
        example_->camera.orbit(input.dragRight, input.dragDown);
        example_->camera.zoom(input.wheel);
        for (const char key : input.typed) {
            example_->onKey(static_cast<char>(std::tolower(key)));
        }
    }

    void draw(const Texture& target, float time) {
        if (target.width() != width_ || target.height() != height_) {
            width_ = target.width();
            height_ = target.height();
            example_->resize(width_, height_);
        }
        CommandList commands = example_->device.record();
        example_->draw(commands, {target, time});
        example_->device.submit(std::move(commands)).value();
    }

    /// An edited shader stays only if a whole frame can be drawn with it.
    void drawWithEdits(const Texture& target, float time) {
        if (shaders_.pollEdits()) {
            try {
                createPipelines();
                draw(target, time);
                shaders_.keepEdits(true);
                return;
            } catch (const std::exception& error) {
                reportFailure("the edited shaders are set aside", error);
                shaders_.keepEdits(false);
                createPipelines();
            }
        }
        draw(target, time);
    }

private:
    void createPipelines() {
        example_->createPipelines(shaders_);
        width_ = 0;  // What `resize` made may belong to the old programs.
    }

    std::unique_ptr<Example> example_;
    Shaders shaders_;
    std::uint32_t width_ = 0;
    std::uint32_t height_ = 0;
};

void runScreenshot(std::unique_ptr<Example> example, const Options& options) {
    const Device device = Device::create({.backend = options.backend}).value();
    Runner runner(std::move(example), device);
    saveScreenshot(device, options, runner.example().targetFormat,
                   [&](const Texture& target, float time) { runner.draw(target, time); });
}

void runWindow(std::unique_ptr<Example> example, const Options& options, const std::string& name) {
    // The window comes first, since it must outlive the device and all that the example holds.
    const std::unique_ptr<Window> window = Window::open("Tern: " + name, options.width, options.height);
    const Device device = Device::create({.backend = options.backend, .window = window->native()}).value();
    Runner runner(std::move(example), device);
    const SwapChain swapChain = device
                                    .createSwapChain({.window = window->native(),
                                                      .width = options.width,
                                                      .height = options.height,
                                                      .format = runner.example().targetFormat})
                                    .value();
    window->setTitle("Tern: " + name + " (" + std::string(backendName(device.backend())) + ")");

    const Clock::time_point start = Clock::now();
    for (Input input = window->poll(); !input.closed; input = window->poll()) {
        runner.apply(input);
        swapChain.resize(input.width, input.height).value();
        if (input.width == 0 || input.height == 0) {
            std::this_thread::sleep_for(std::chrono::milliseconds(50));
            continue;
        }
        const std::chrono::duration<float> elapsed = Clock::now() - start;
        runner.drawWithEdits(swapChain.acquire().value(), options.time.value_or(elapsed.count()));
        swapChain.present().value();
    }
}

}  // namespace

int run(std::unique_ptr<Example> example, int argc, char** argv) {
    const Usage usage = example->usage();
    try {
        const Options options = parseOptions(usage, argc, argv);
        if (!example->start()) {
            return 0;
        }
        if (options.screenshot.empty()) {
            runWindow(std::move(example), options, usage.name);
        } else {
            runScreenshot(std::move(example), options);
        }
        return 0;
    } catch (const std::exception& error) {
        return reportFailure(usage.name, error);
    }
}

}  // namespace tern::examples
