#pragma once

#include "screenshots/process.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>

namespace tern::test {

/// The pixels that a window shows, as RGBA with the top row first.
struct Capture {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::vector<std::byte> pixels{};
};

/// An X server with nothing else on it, which programs started from now on use.
class VirtualDisplay {
public:
    /// Starts it on the first call.
    static VirtualDisplay& shared();

    VirtualDisplay(const VirtualDisplay&) = delete;
    VirtualDisplay& operator=(const VirtualDisplay&) = delete;
    ~VirtualDisplay();

    /// The visible window whose title starts with "Tern", or 0.
    [[nodiscard]] unsigned long findWindow() const;

    /// Empty if the window has gone.
    [[nodiscard]] Capture capture(unsigned long window) const;

    /// Sends what a window manager's close button sends.
    void close(unsigned long window) const;

private:
    VirtualDisplay();

    struct Connection;
    Process server_;
    std::unique_ptr<Connection> connection_;
};

}  // namespace tern::test
