#include "harness/parts.hpp"
#include "scenes/draws.hpp"

#include <stdexcept>
#include <string>

#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#endif

namespace tern::bench {

void countInstructions([[maybe_unused]] const Setup& setup, [[maybe_unused]] std::string_view sceneName) {
#ifdef CALLGRIND_DUMP_STATS_AT
    const Changes changes = sceneName == "constants"   ? Changes::Constants
                            : sceneName == "materials" ? Changes::Materials
                                                       : Changes::Pipelines;
    DrawScene scene(changes, 2048);
    const ContenderPtr contender = through_tern::make(scene, setup);
    for (const std::size_t drawCount : {2048, 1024}) {
        scene.draws.resize(drawCount);
        contender->drawFrame();
        contender->drawFrame();
        const std::string label = std::string(sceneName) + " tern " + std::to_string(drawCount);
        CALLGRIND_START_INSTRUMENTATION;
        CALLGRIND_ZERO_STATS;
        contender->drawFrame();
        CALLGRIND_DUMP_STATS_AT(label.c_str());
        CALLGRIND_STOP_INSTRUMENTATION;
        if (contender->picture() != scene.expectedPicture()) {
            throw std::runtime_error("wrong picture");
        }
    }
#else
    throw std::runtime_error("this program was built without valgrind/callgrind.h, so it cannot count instructions");
#endif
}

}  // namespace tern::bench
