#pragma once

#include "contender.hpp"

#include <functional>
#include <span>
#include <string_view>

namespace tern::bench {

struct Budget {
    double seconds = 6;  ///< For one comparison, though it always takes a few rounds.
    int heats = 8;
    int warmUpFrames = 1;      ///< In each heat, after those that check the picture.
    bool usesCpuTime = false;  ///< Of all the process's threads, which other programs disturb less.
};

/// In seconds, from an arbitrary start.
double now(bool usesCpuTime = false);

struct Subject {
    std::string_view part;
    Backend backend;
    std::string_view scene;
    double scale = 1;  ///< Multiplies the first contender's times.
};

using MakeContender = std::function<ContenderPtr()>;

/// Two contenders, and a check that throws unless one of them draws the right picture.
struct Field {
    MakeContender first;
    MakeContender second;
    std::function<void(std::span<const ContenderPtr, 2> firstAndSecond)> check;
};

/// Times rounds of one frame from each in turn, and prints the ratio of the first contender's times to the second's.
/// Where a driver's memory happens to lie moves a device's speed by a few percent, so each heat makes both afresh.
void race(const Subject& subject, const Field& field, const Budget& budget);

}  // namespace tern::bench
