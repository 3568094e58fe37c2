#pragma once

#include "harness/timing.hpp"

#include <string>
#include <vector>

// What `tern-bench` can do. Each part prints its results as lines of JSON, and fails by throwing.
namespace tern::bench {

struct Job {
    Backend backend = Backend::Default;
    Budget budget;
    std::vector<std::string> words;  ///< The scenes, unless the part says otherwise.
};

/// Untimed, with the drivers' validation on: checks that Tern and the hand-written code draw the right pictures.
void checkScenes(const Job& job);

/// Tern against the hand-written code.
void timeFrames(const Job& job);

/// The hand-written code against a second copy of itself.
void timeNoise(const Job& job);

/// Many draws against few, and many live resources against few. It takes no scenes.
void timeScaling(const Job& job);

/// One recording thread against two. It takes no scenes.
void timeThreads(const Job& job);

/// One start of `normal_map`. Its word names a shader cache, which it loads if that exists, and saves.
void timeStart(const Job& job);

/// Under callgrind, these dump the counts of a frame with many draws, then of one with half as many.
void countTern(const Job& job);
void countByHand(const Job& job);

}  // namespace tern::bench
