#include "conformance/windows/window.hpp"
#include "faults/driver.hpp"
#include "faults/scenario.hpp"
#include "support/heap.hpp"

#include <iostream>

namespace tern::test {
namespace {

class FaultTest {
public:
    /// Takes the scenario once for each call that `fault` can strike.
    void strikeEachCall(Fault fault) {
        // The first run fills the cache, so that the others read it, and compile only their compute shader.
        driver.arm(fault, std::nullopt);
        live();
        driver.calls.clear();
        driver.arm(fault, std::nullopt);
        live();
        const std::int64_t objectsAfterwards = driver.liveObjects();

        std::size_t struck = 0;
        const std::int64_t heapBefore = liveHeapBytes();
        for (const Call& call : driver.calls) {
            CAPTURE(call.step, call.function, call.earlier);
            driver.arm(fault, call);
            live();
            struck += driver.struck ? 1 : 0;
            CAPTURE(driver.misuses);
            CHECK(driver.misuses.empty());
            CHECK(driver.liveObjects() == objectsAfterwards);
        }
        // Catch2 keeps a few texts for later use.
        CHECK(liveHeapBytes() - heapBefore < 1024);
        std::cout << "FAULTS: " << (fault == Fault::DeviceLost ? "loss on " : "no memory on ") << backendName(backend_)
                  << " struck " << struck << " of " << driver.calls.size() << " calls, of which " << errors_
                  << " gave an error\n";
        // A wait is not made where the GPU happens to be done.
        CHECK(struck > driver.calls.size() * 3 / 4);
        CHECK(errors_ > struck / 2);
    }

private:
    void live() {
        DeviceDesc desc{.window = window_.native(), .shaderCache = cache_};
        // OpenGL's calls go on after one has failed, and the real driver would object to them.
        desc.onDriverMessage = [](std::string_view message) {
            if (message.find("VUID") != std::string_view::npos || message.find("SYNC-") != std::string_view::npos ||
                !driver.struck) {
                driver.misuses.emplace_back(message);
            }
        };
        Scenario scenario(desc, window_.native());
        for (std::size_t step = 0; step < scenario.steps.size(); ++step) {
            driver.beginStep(step);
            if (step == scenario.computeProgramStep && cache_.empty()) {
                backend_ = scenario.device.backend();
                cache_ = scenario.device.exportShaderCache().value();
            }
            if (!take(scenario.steps[step], scenario.device)) {
                break;
            }
        }
        driver.beginStep(scenario.steps.size());
    }

    /// Says whether the program can go on.
    bool take(const Scenario::Step& step, const Device& device) {
        const Result<> result = step();
        if (result) {
            return true;
        }
        ++errors_;
        const ErrorCode code = result.error().code;
        INFO(result.error().message);
        REQUIRE(driver.struck);
        if (!device) {
            CHECK((code == ErrorCode::Unavailable ||
                   code == (driver.lost ? ErrorCode::DeviceLost : ErrorCode::OutOfMemory)));
        } else if (driver.lost || code == ErrorCode::DeviceLost) {
            CHECK(code == ErrorCode::DeviceLost);
            const Result<Sampler> later = device.createSampler();
            CHECK((!later && later.error().code == ErrorCode::DeviceLost));
        } else {
            CHECK(code == ErrorCode::OutOfMemory);
        }
        if (driver.lost || code == ErrorCode::DeviceLost) {
            return false;
        }
        // The memory is there again, and nothing may have been lost for want of it.
        const Result<> again = step();
        INFO((again ? "" : again.error().message));
        CHECK(again.ok());
        return again.ok();
    }

    const TestWindow window_{0, 16, 16};
#ifndef _WIN32
    // It keeps the driver loaded between the runs.
    const Device spare_ = Device::create({.window = window_.native()}).value();
#endif
    std::vector<std::byte> cache_;
    Backend backend_ = Backend::Default;
    std::size_t errors_ = 0;
};

}  // namespace

TEST_CASE_METHOD(FaultTest, "Memory may run out at any call to the driver", "[faults]") {
    strikeEachCall(Fault::OutOfMemory);
}

TEST_CASE_METHOD(FaultTest, "The device may be lost at any call to the driver", "[faults]") {
    strikeEachCall(Fault::DeviceLost);
}

}  // namespace tern::test
