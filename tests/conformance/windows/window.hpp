#pragma once

#include "support/pixels.hpp"

#include <tern/swap_chain.hpp>

#include <memory>

namespace tern::test {

/// A window with no border. Each window system's file implements it, in a test program of its own.
class TestWindow {
public:
    /// Windows of up to 100 pixels across do not overlap if their `place` differs.
    TestWindow(int place, std::uint32_t width, std::uint32_t height);
    TestWindow(const TestWindow&) = delete;
    TestWindow& operator=(const TestWindow&) = delete;
    ~TestWindow();

    [[nodiscard]] NativeWindow native() const;

    /// Also restores a minimised window.
    void resize(std::uint32_t width, std::uint32_t height);
    void minimise();

    /// What the screen shows from the window's top left corner, as the window system reports it.
    [[nodiscard]] std::vector<Rgba> capture(std::uint32_t width, std::uint32_t height) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Where the window in a place has its left edge. Its top is at 0.
constexpr int leftOf(int place) {
    return place * 100;
}

}  // namespace tern::test
