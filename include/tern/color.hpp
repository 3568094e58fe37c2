#pragma once

namespace tern {

/// In linear light.
struct Color {
    float r = 0;
    float g = 0;
    float b = 0;
    float a = 0;

    bool operator==(const Color&) const = default;
};

}  // namespace tern
