#pragma once

#include "contender.hpp"

#include <array>
#include <string_view>

namespace tern::bench {

struct Budget {
    double seconds = 6;        ///< For one comparison, though it always takes a few rounds.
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

/// Two copies of each of two contenders, made and run in the order first, second, second, first. That cancels a steady
/// drift, and what a device gains from being made early or late.
struct Field {
    Field(const auto& makeFirst, const auto& makeSecond)
        : contenders{makeFirst(), makeSecond(), makeSecond(), makeFirst()} {}

    std::array<ContenderPtr, 4> contenders;
};

/// Times rounds of one frame from each, and prints the ratio of the first contender's times to the second's.
void race(const Subject& subject, const Field& field, const Budget& budget);

}  // namespace tern::bench
