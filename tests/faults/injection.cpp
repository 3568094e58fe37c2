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
        for (const Call& call : driver.calls) {
            CAPTURE(call.step, call.function, call.earlier);
            driver.arm(fault, call);
            const std::int64_t heapBefore = liveHeapBytes();
            live();
            const std::int64_t leakedBytes = liveHeapBytes() - heapBefore;
            struck += driver.struck ? 1 : 0;
            CAPTURE(driver.misuses);
            CHECK(driver.misuses.empty());
            CHECK(driver.liveObjects() == objectsAfterwards);
            CHECK(leakedBytes == 0);
        }
        std::cout << "FAULTS: " << (fault == Fault::DeviceLost ? "loss on " : "no memory on ") << backendName(backend_)
                  << " struck " << struck << " of " << driver.calls.size() << " calls, of which " << errors_
                  << " gave an error\n";
        // A wait is not made where the GPU happens to be done.
        CHECK(struck > driver.calls.size() * 3 / 4);
        CHECK(errors_ > struck / 2);
    }

private:
    void live() {
        takeEachStep();
        driver.beginStep(0);  // Frees the counts of the destructors' calls.
    }

    void takeEachStep() {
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
        const bool lost = driver.lost || code == ErrorCode::DeviceLost;
        expect(driver.struck, "an error with no fault", result);
        if (!device) {
            expect(code == ErrorCode::Unavailable ||
                       code == (driver.lost ? ErrorCode::DeviceLost : ErrorCode::OutOfMemory),
                   "the wrong code", result);
        } else {
            expect(code == (lost ? ErrorCode::DeviceLost : ErrorCode::OutOfMemory), "the wrong code", result);
        }
        if (device && lost) {
            const Result<Sampler> later = device.createSampler();
            expect(!later && later.error().code == ErrorCode::DeviceLost, "the next call forgot the loss", result);
        }
        if (lost) {
            return false;
        }
        // The memory is there again, and nothing may have been lost for want of it.
        const Result<> again = step();
        expect(again.ok(), "a second failure", again);
        return again.ok();
    }

    /// Catch2 keeps the memory of its own messages, which would pass for a leak.
    static void expect(bool holds, const char* otherwise, const Result<>& failure) {
        if (!holds) {
            FAIL_CHECK(otherwise << ": " << failure.error().message);
        }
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
