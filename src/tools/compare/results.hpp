#pragma once

#include <tern/assets/compare.hpp>

#include <vector>

// The figures of a comparison, for other programs. docs/screenshots.md has the formats.
namespace tern::compare {

struct Results {
    struct Pair {
        std::string a;
        std::string b;
        assets::Comparison comparison;
    };

    assets::CompareOptions options;
    std::vector<Pair> pairs{};

    [[nodiscard]] std::size_t failures() const;
};

std::string toJson(const Results& results);
std::string toJUnit(const Results& results);

}  // namespace tern::compare
