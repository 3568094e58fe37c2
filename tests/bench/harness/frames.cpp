#include "harness/parts.hpp"
#include "harness/pictures.hpp"
#include "harness/scenes.hpp"

#include <cstdio>

namespace tern::bench {
namespace {

constexpr std::uint32_t usualDrawCount = 10'000;

auto viaTern(const auto& scene, const Setup& setup) {
    return [&scene, setup] { return through_tern::make(scene, setup); };
}

auto byHand(const auto& scene, const Setup& setup) {
    return [&scene, setup] { return makeByHand(scene, setup); };
}

void checkAndRace(const Subject& subject, auto& scene, const std::array<MakeContender, 2>& makers,
                  const Budget& budget) {
    race(subject, {makers[0], makers[1], [&](auto contenders) { checkPictures(scene, contenders); }}, budget);
}

}  // namespace

void checkScenes(const Job& job) {
    for (const std::string& name : job.words) {
        std::printf("Checking %s\n", name.c_str());
        std::fflush(stdout);
        withScene(name, 700, [&](auto& scene) {
            Setup setup{.backend = job.backend, .debug = true};
            checkPictures(scene, std::array{makeByHand(scene, setup), through_tern::make(scene, setup)});
            if (name == "materials" || name == "upload") {
                setup.twoThreads = job.backend == Backend::Vulkan && name == "materials";
                setup.idleResources = 100;
                setup.updatesInList = true;
                checkPictures(scene, std::array{makeByHand(scene, setup), through_tern::make(scene, setup)});
            }
        });
    }
}

void timeFrames(const Job& job) {
    const Setup setup{.backend = job.backend};
    for (const std::string& name : job.words) {
        withScene(name, usualDrawCount, [&](auto& scene) {
            checkAndRace({"frames", job.backend, name}, scene, {viaTern(scene, setup), byHand(scene, setup)},
                         job.budget);
            if (name == "upload") {
                const Setup inList{.backend = job.backend, .updatesInList = true};
                checkAndRace({"lists", job.backend, name}, scene, {viaTern(scene, inList), byHand(scene, setup)},
                             job.budget);
            }
        });
    }
}

void timeNoise(const Job& job) {
    const Setup setup{.backend = job.backend};
    for (const std::string& name : job.words) {
        withScene(name, usualDrawCount, [&](auto& scene) {
            checkAndRace({"noise", job.backend, name}, scene, {byHand(scene, setup), byHand(scene, setup)}, job.budget);
        });
    }
}

void timeScaling(const Job& job) {
    const Setup setup{.backend = job.backend};
    // These contenders are slow to make, and Wine takes a few frames to find room for them.
    Budget budget = job.budget;
    budget.heats = 4;
    budget.warmUpFrames = 4;
    const DrawScene few(Changes::Constants, usualDrawCount);
    const DrawScene many(Changes::Constants, usualDrawCount * 10);
    const auto check = [&](std::span<const ContenderPtr, 2> contenders) {
        checkPictures(many, contenders.first(1));
        checkPictures(few, contenders.last(1));
    };
    race({"draws", job.backend, "constants", 0.1}, {viaTern(many, setup), viaTern(few, setup), check}, budget);
    race({"draws by hand", job.backend, "constants", 0.1}, {byHand(many, setup), byHand(few, setup), check}, budget);

    const DrawScene scene(Changes::Materials, usualDrawCount, 50);
    const Setup crowded{.backend = job.backend, .idleResources = 99'900};
    checkAndRace({"resources", job.backend, "materials"}, scene, {viaTern(scene, crowded), viaTern(scene, setup)},
                 budget);
}

void timeThreads(const Job& job) {
    if (job.backend != Backend::Vulkan) {
        throw std::runtime_error("only Vulkan is timed on two threads");
    }
    const Setup one{.backend = job.backend};
    const Setup two{.backend = job.backend, .twoThreads = true};
    // Enough draws that waking the second thread is a small part of recording them.
    const DrawScene scene(Changes::Constants, usualDrawCount * 10);
    checkAndRace({"threads", job.backend, "constants"}, scene, {viaTern(scene, one), viaTern(scene, two)}, job.budget);
    checkAndRace({"threads by hand", job.backend, "constants"}, scene, {byHand(scene, one), byHand(scene, two)},
                 job.budget);
}

}  // namespace tern::bench
