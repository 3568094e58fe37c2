#include "harness/parts.hpp"
#include "harness/pictures.hpp"
#include "harness/scenes.hpp"

#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#endif

namespace tern::bench {
namespace {

void dumpFrame([[maybe_unused]] Contender& contender, [[maybe_unused]] const std::string& label) {
#ifdef CALLGRIND_DUMP_STATS_AT
    CALLGRIND_START_INSTRUMENTATION;
    CALLGRIND_ZERO_STATS;
    contender.drawFrame();
    CALLGRIND_DUMP_STATS_AT(label.c_str());
    CALLGRIND_STOP_INSTRUMENTATION;
#else
    throw std::runtime_error("this program was built without valgrind/callgrind.h, so it cannot count instructions");
#endif
}

void count(const Job& job, ContenderPtr (*make)(const DrawScene&, const Setup&)) {
    constexpr std::uint32_t mostDraws = 2048;
    for (const std::string& name : job.words) {
        DrawScene scene(parseChanges(name), mostDraws);
        const ContenderPtr contender = make(scene, {.backend = job.backend});
        for (const std::uint32_t drawCount : {mostDraws, mostDraws / 2}) {
            scene.draws.resize(drawCount);
            // The counted frame follows one like it, and finds its memory ready.
            checkPictures(scene, {&contender, 1});
            contender->drawFrame();
            dumpFrame(*contender, name + " " + std::to_string(drawCount));
        }
    }
}

}  // namespace

void countTern(const Job& job) {
    count(job, through_tern::make);
}

void countByHand(const Job& job) {
    count(job, makeByHand<DrawScene>);
}

}  // namespace tern::bench
