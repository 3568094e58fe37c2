#pragma once

#include "screenshots/examples.hpp"

namespace tern::test {

/// An example that runs in a window on the virtual display.
class ExampleWindow {
public:
    /// Fails the test unless a window opens.
    explicit ExampleWindow(const Arguments& command);
    ExampleWindow(const ExampleWindow&) = delete;
    ExampleWindow& operator=(const ExampleWindow&) = delete;

    /// Waits for a picture that `accept` likes. Without one, it keeps the last and fails the test.
    void requirePicture(const std::function<bool(const assets::Image&)>& accept);

    /// The same, for one that agrees with a screenshot at the default tolerance.
    void requirePicture(const std::filesystem::path& screenshot);

    /// Runs an xdotool command with the pointer in the window.
    void send(const Arguments& command) const;
    void resize(std::uint32_t width, std::uint32_t height) const;

    /// Presses the close button, and returns the exit status.
    int close();

    Process process;

private:
    unsigned long id_ = 0;
};

}  // namespace tern::test
