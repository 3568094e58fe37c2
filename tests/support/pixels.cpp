#include "support/pixels.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>
#include <stdexcept>

namespace tern::test {
namespace {

struct Letter {
    char letter;
    Rgba color;
};

constexpr std::array<Letter, 9> palette{{
    {'.', {0, 0, 0, 0}},
    {'K', {0, 0, 0, 255}},
    {'R', {255, 0, 0, 255}},
    {'G', {0, 255, 0, 255}},
    {'B', {0, 0, 255, 255}},
    {'C', {0, 255, 255, 255}},
    {'M', {255, 0, 255, 255}},
    {'Y', {255, 255, 0, 255}},
    {'W', {255, 255, 255, 255}},
}};

}  // namespace

Sketch Sketch::of(const std::vector<Rgba>& pixels, std::uint32_t width) {
    Sketch sketch{};
    for (std::size_t i = 0; i < pixels.size(); ++i) {
        if (i % width == 0) {
            sketch.rows_.emplace_back();
        }
        const auto found = std::ranges::find(palette, pixels[i], &Letter::color);
        sketch.rows_.back() += found == palette.end() ? '?' : found->letter;
    }
    return sketch;
}

Sketch Sketch::filled(char letter, std::uint32_t width, std::uint32_t height) {
    Sketch sketch{};
    sketch.rows_.assign(height, std::string(width, letter));
    return sketch;
}

Rgba Sketch::colorOf(char letter) {
    const auto found = std::ranges::find(palette, letter, &Letter::letter);
    if (found == palette.end()) {
        throw std::invalid_argument(std::string("no colour has the letter ") + letter);
    }
    return found->color;
}

std::vector<Rgba> Sketch::pixels() const {
    std::vector<Rgba> colors;
    for (const std::string& row : rows_) {
        for (const char letter : row) {
            colors.push_back(colorOf(letter));
        }
    }
    return colors;
}

std::ostream& operator<<(std::ostream& out, const Sketch& sketch) {
    for (const std::string& row : sketch.rows_) {
        out << row << '\n';
    }
    return out;
}

bool Within::holds(const std::vector<double>& numbers) const {
    return std::ranges::equal(numbers, expected_, [&](double a, double b) { return std::abs(a - b) <= tolerance_; });
}

std::ostream& operator<<(std::ostream& out, const Within& within) {
    out << "{ ";
    for (const double number : within.expected_) {
        out << number << ' ';
    }
    return out << "} within " << within.tolerance_;
}

std::ostream& operator<<(std::ostream& out, const Rgba& color) {
    return out << '(' << int{color.r} << ", " << int{color.g} << ", " << int{color.b} << ", " << int{color.a} << ')';
}

}  // namespace tern::test
