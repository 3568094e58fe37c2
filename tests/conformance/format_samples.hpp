#pragma once

#include "conformance/fixture.hpp"

namespace tern::test {

/// One texel or attribute, as stored and as a shader sees it. Missing channels read as (0, 0, 0, 1).
struct FormatSample {
    Format format = Format::None;
    Octets bytes{};
    Float4 value{0, 0, 0, 1};

    [[nodiscard]] std::string name() const { return std::string(formatInfo(format).name); }

    /// Picks by what a shader reads the format as.
    [[nodiscard]] const char* pick(const char* floats, const char* uints, const char* ints) const;

    /// Tight enough to tell neighbouring 16-bit values apart.
    [[nodiscard]] Within expected() const;
};

/// One for each uncompressed colour format.
std::vector<FormatSample> formatSamples();

}  // namespace tern::test
