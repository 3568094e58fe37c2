#pragma once

#include "screenshots/process.hpp"

#include <tern/assets/image.hpp>

#include <array>

namespace tern::test {

/// Every example in the build.
std::vector<std::string> allExamples();

/// Direct3D is among them unless `TERN_NO_D3D11` leaves it out.
const std::vector<std::string>& allBackends();

std::string nativeProgram(const std::string& name);

/// Direct3D runs in the Windows build, under Wine.
Arguments exampleCommand(const std::string& example, const std::string& backend);

/// Fails the test unless the example succeeds.
std::filesystem::path screenshot(const std::string& example, const std::string& backend, const Arguments& flags);

assets::Image loadPicture(const std::filesystem::path& path);
std::array<int, 3> pixelAt(const assets::Image& picture, std::uint32_t x, std::uint32_t y);

/// The exit status of `tern-compare` at its default tolerance, and what it printed.
struct Verdict {
    int status = 0;
    std::string text{};
};
Verdict compare(const Arguments& pictures);

/// Copies a picture to where it outlasts the tests, and returns the copy's path.
std::string keepForInspection(const std::filesystem::path& picture, const std::string& name);

}  // namespace tern::test
