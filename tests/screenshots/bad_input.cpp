#include "screenshots/examples.hpp"
#include "support/catch.hpp"

#include <algorithm>
#include <cstdio>
#include <fstream>

namespace tern::test {
namespace {

/// The command must fail without a crash, and print one line that holds `cause`.
void checkRefused(const Arguments& command, const std::string& cause) {
    Process process(command);
    const int status = process.wait();
    const std::string errors = process.errors();
    CAPTURE(command, errors);
    CHECK((status == 1 || status == 2));
    CHECK(std::ranges::count(errors, '\n') == 1);
    CHECK_THAT(errors, ContainsSubstring(cause, Catch::CaseSensitive::No));
}

/// The same for a screenshot, which must leave an earlier picture as it was.
void checkNoPicture(const Arguments& command, const std::string& cause) {
    const std::string picture = scratchPath(".png");
    std::ofstream(picture) << "earlier";
    checkRefused(command + Arguments{"--screenshot", picture}, cause);
    CHECK(readText(picture) == "earlier");
}

std::string scratchFile(const std::string& suffix, const std::string& text) {
    std::string path = scratchPath(suffix);
    std::ofstream(path) << text;
    return path;
}

TEST_CASE("every example refuses bad flags", "[bad-input]") {
    const Arguments example{nativeProgram(GENERATE(from_range(allExamples())))};
    checkNoPicture(example + Arguments{"--bogus"}, "--bogus");
    checkNoPicture(example + Arguments{"stray"}, "stray");
    checkNoPicture(example + Arguments{"--backend", "metal"}, "metal");
    for (const char* size : {"640", "0x0", "640x", "x480", "-1x5", "64x48x2", "1.5x2", "99999999999x1"}) {
        checkNoPicture(example + Arguments{std::string("--size=") + size}, size);
    }
    for (const char* time : {"soon", "nan", "inf", "1e99", "1s"}) {
        checkNoPicture(example + Arguments{"--time", time}, time);
    }
    checkRefused(example + Arguments{"--screenshot"}, "--screenshot");
    checkRefused(example + Arguments{"--screenshot", ""}, "--screenshot");

    Process help(example + Arguments{"--help"});
    CHECK(help.wait() == 0);
    CHECK_THAT(help.output(), ContainsSubstring("--screenshot"));
}

TEST_CASE("every example names a backend that cannot start, and a missing display", "[bad-input]") {
    const std::string example = nativeProgram(GENERATE(from_range(allExamples())));
    const std::string nothing = scratchPath(".json");
    checkNoPicture({example, "--backend", "d3d11"}, "d3d11");
    checkNoPicture({"env", "VK_ICD_FILENAMES=" + nothing, "VK_DRIVER_FILES=" + nothing, example, "--backend", "vulkan"},
                   "vulkan");
    checkNoPicture(
        {"env", "-u", "DISPLAY", "__EGL_VENDOR_LIBRARY_FILENAMES=" + nothing, example, "--backend", "opengl"},
        "opengl");
    checkRefused({"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", example}, "display");
}

TEST_CASE("a picture that cannot be made or written is an error on every backend", "[bad-input]") {
    const Arguments triangle = exampleCommand("triangle", GENERATE(from_range(allBackends())));
    checkNoPicture(triangle + Arguments{"--size", "32767x32767"}, "32767");
    checkRefused(triangle + Arguments{"--screenshot", scratchPath("") / "no folder" / "a.png"}, "no folder");
}

TEST_CASE("normal_map names a missing or broken model on every backend", "[bad-input]") {
    const Arguments example = exampleCommand("normal_map", GENERATE(from_range(allBackends())));
    const auto checkModel = [&](const std::filesystem::path& model) {
        checkNoPicture(example + Arguments{"--model", model}, model.filename());
    };
    checkModel(scratchPath("-modèle 模型.obj"));
    checkModel(scratchFile(".obj", ""));
    checkModel(scratchFile(".obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n"));
    checkModel(scratchFile(".gltf", R"({"asset": {"version": "2.0"}, "meshes": [)"));
    checkModel(scratchFile(".glb", "glTF"));
    checkNoPicture(example + Arguments{"--view", "sideways"}, "sideways");
}

TEST_CASE("displacement names an unknown mode, and a device that cannot tessellate", "[bad-input]") {
    checkNoPicture({nativeProgram("displacement"), "--mode", "bump"}, "bump");

    const std::string driver = TERN_SWIFTSHADER_ICD;
    if (!std::filesystem::exists(driver) || std::ranges::count(allBackends(), "vulkan") == 0) {
        std::puts("SKIPPED: a device without tessellation, which needs Vulkan and SwiftShader");
        return;
    }
    checkNoPicture(Arguments{"env", "VK_ICD_FILENAMES=" + driver} + exampleCommand("displacement", "vulkan") +
                       Arguments{"--mode", "tessellation"},
                   "needs hull and domain shaders");
}

TEST_CASE("a screenshot's name may hold spaces and any letters", "[bad-input]") {
    const std::string backend = GENERATE(from_range(allBackends()));
    const std::string picture = scratchPath(" größe 图.png");
    Process process(exampleCommand("triangle", backend) + Arguments{"--size", "8x6", "--screenshot", picture});
    REQUIRE(process.wait() == 0);
    CHECK(loadPicture(picture).width == 8);
}

TEST_CASE("the scripts refuse bad arguments before they install or build", "[bad-input]") {
    const std::string example = TERN_SCRIPTS "/example";
    checkRefused({example}, "normal_map");
    checkRefused({example, "teapot"}, "teapot");
    checkRefused({"env", "-u", "DISPLAY", example, "triangle", "--backend", "d3d11"}, "DISPLAY");
    checkRefused({TERN_SCRIPTS "/test", "--bogus"}, "--bogus");
    checkRefused({TERN_SCRIPTS "/demo", "--backend", "vulkan"}, "--backend");
    checkRefused({TERN_SCRIPTS "/lint", "spelling"}, "spelling");
    checkRefused({TERN_SCRIPTS "/wine", "missing.exe"}, "missing.exe");
}

}  // namespace
}  // namespace tern::test
