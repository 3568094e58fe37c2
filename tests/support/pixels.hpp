#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <string>
#include <vector>

namespace tern::test {

struct Rgba {
    std::uint8_t r = 0;
    std::uint8_t g = 0;
    std::uint8_t b = 0;
    std::uint8_t a = 0;

    bool operator==(const Rgba&) const = default;
};

using Float4 = std::array<float, 4>;
using Int4 = std::array<std::int32_t, 4>;
using Uint4 = std::array<std::uint32_t, 4>;

/// A small picture with a letter for each pixel: `Sketch{"RG", "B."}`. The letters R, G, B, C, M, Y, W and K are exact
/// opaque colours, '.' is all zeros, and '?' is anything else.
class Sketch {
public:
    Sketch(std::initializer_list<const char*> rows) : rows_(rows.begin(), rows.end()) {}

    static Sketch of(const std::vector<Rgba>& pixels, std::uint32_t width);
    static Sketch filled(char letter, std::uint32_t width, std::uint32_t height);
    static Rgba colorOf(char letter);

    [[nodiscard]] std::vector<Rgba> pixels() const;
    [[nodiscard]] std::uint32_t width() const { return static_cast<std::uint32_t>(rows_.at(0).size()); }
    [[nodiscard]] std::uint32_t height() const { return static_cast<std::uint32_t>(rows_.size()); }

    bool operator==(const Sketch&) const = default;
    friend std::ostream& operator<<(std::ostream& out, const Sketch& sketch);

private:
    std::vector<std::string> rows_;
};

/// Equals any list of as many numbers that are each within a tolerance: `CHECK(pixel == Within({0.5, 0, 0, 1}, 0.01))`.
/// An `Rgba` counts from 0 to 255, and a vector of pixels is the list of all their channels.
class Within {
public:
    Within(std::vector<double> expected, double tolerance) : expected_(std::move(expected)), tolerance_(tolerance) {}

    template <class Actual>
    friend bool operator==(const Actual& actual, const Within& within) {
        std::vector<double> numbers;
        flatten(actual, numbers);
        return within.holds(numbers);
    }
    friend std::ostream& operator<<(std::ostream& out, const Within& within);

private:
    template <class T>
    static void flatten(const T& value, std::vector<double>& numbers) {
        if constexpr (std::is_arithmetic_v<T>) {
            numbers.push_back(static_cast<double>(value));
        } else if constexpr (std::is_same_v<T, Rgba>) {
            flatten(std::array{value.r, value.g, value.b, value.a}, numbers);
        } else {
            for (const auto& element : value) {
                flatten(element, numbers);
            }
        }
    }

    [[nodiscard]] bool holds(const std::vector<double>& numbers) const;

    std::vector<double> expected_;
    double tolerance_;
};

std::ostream& operator<<(std::ostream& out, const Rgba& color);

}  // namespace tern::test
