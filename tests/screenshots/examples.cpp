#include "screenshots/examples.hpp"

#include "support/catch.hpp"

#include <tern/adapter.hpp>

#include <cstdio>
#include <cstdlib>
#include <iterator>
#include <sstream>

namespace tern::test {

std::vector<std::string> allExamples() {
    std::istringstream names(TERN_EXAMPLE_NAMES);
    return {std::istream_iterator<std::string>(names), {}};
}

const std::vector<std::string>& allBackends() {
    static const std::vector<std::string> backends = [] {
        std::vector<std::string> names;
        for (const Backend backend : builtBackends()) {
            names.emplace_back(backendName(backend));
        }
        if (std::getenv("TERN_NO_D3D11") == nullptr) {
            names.emplace_back("d3d11");
        } else {
            std::puts("SKIPPED: Direct3D 11, which TERN_NO_D3D11 leaves out");
        }
        return names;
    }();
    return backends;
}

std::string nativeProgram(const std::string& name) {
    return TERN_NATIVE_BIN "/" + name;
}

Arguments exampleCommand(const std::string& example, const std::string& backend) {
    if (backend != "d3d11") {
        return {nativeProgram(example), "--backend", backend};
    }
    const std::string program = TERN_WINDOWS_BIN "/" + example + ".exe";
    if (!std::filesystem::exists(program)) {
        FAIL(program << " is missing; build the mingw preset, or set TERN_NO_D3D11=1 to leave Direct3D out");
    }
    return {TERN_SCRIPTS "/wine", program, "--backend", backend};
}

std::filesystem::path screenshot(const std::string& example, const std::string& backend, const Arguments& flags) {
    std::filesystem::path path = scratchPath("." + backend + ".png");
    Process process(exampleCommand(example, backend) + flags + Arguments{"--screenshot", path});
    const int status = process.wait();
    INFO(example << " on " << backend << " printed: " << process.errors());
    REQUIRE(status == 0);
    return path;
}

assets::Image loadPicture(const std::filesystem::path& path) {
    return assets::loadImage(path, assets::ImageContent::Color).value();
}

std::array<int, 3> pixelAt(const assets::Image& picture, std::uint32_t x, std::uint32_t y) {
    const std::size_t at = (std::size_t{y} * picture.width + x) * 4;
    const auto channel = [&](std::size_t index) { return std::to_integer<int>(picture.data.at(at + index)); };
    return {channel(0), channel(1), channel(2)};
}

Verdict compare(const Arguments& pictures) {
    Process process(Arguments{nativeProgram("tern-compare")} + pictures);
    const int status = process.wait();
    return {status, process.output() + process.errors()};
}

std::string keepForInspection(const std::filesystem::path& picture, const std::string& name) {
    const std::filesystem::path copy = std::filesystem::path(TERN_PICTURES) / (name + ".png");
    std::filesystem::create_directories(copy.parent_path());
    std::filesystem::copy_file(picture, copy, std::filesystem::copy_options::overwrite_existing);
    return copy;
}

}  // namespace tern::test
