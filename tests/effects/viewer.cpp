#include "screenshots/example_window.hpp"
#include "support/catch.hpp"
#include "support/pixels.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>

namespace tern::test {
namespace {

namespace fs = std::filesystem;
using Rgb = std::array<int, 3>;

const std::string legacyEffect = R"(
    float4x4 Transform : WorldViewProjection;
    texture Picture < string ResourceName = "grey.png"; >;
    sampler Map = sampler_state { Texture = <Picture>; };
    float4 vs(float4 position : POSITION) : POSITION { return mul(position, Transform); }
    float4 ps() : COLOR { return tex2D(Map, 0.5) * float4(PAINT, 1); }
    technique T { pass { VertexShader = compile vs_3_0 vs(); PixelShader = compile ps_3_0 ps(); } }
)";

void savePicture(const fs::path& path, Format format, std::uint32_t side, const std::vector<std::uint8_t>& values) {
    const Bytes bytes = values;
    assets::savePng(
        path, {.format = format, .width = side, .height = side, .data = {bytes.data(), bytes.data() + bytes.size()}})
        .value();
}

/// A folder of effects, textures and a model, and the viewer on one backend.
class Viewer {
public:
    explicit Viewer(std::string backendName) : backend(std::move(backendName)) {
        fs::create_directories(folder / "maps");
        fs::copy(TERN_VIEWER_FX, folder / "viewer.fx");
        savePicture(folder / "maps/quarters.png", Format::RGBA8Unorm, 2,
                    {200, 0, 0, 255, 0, 150, 0, 255, 0, 0, 100, 255, 50, 50, 50, 255});
        savePicture(folder / "grey.png", Format::R8Unorm, 1, {100});
        savePicture(folder / "tilted.png", Format::RGBA8Unorm, 1, {204, 128, 230, 255});
        saveLegacy("1, 0.5, 0");
    }

    void saveLegacy(const std::string& paint) const {
        std::ofstream(folder / "unsaved") << "#define PAINT " << paint << legacyEffect;
        fs::rename(folder / "unsaved", folder / "legacy.fx");
    }

    /// A square at z = 0 with both maps, which its node mirrors and moves to x from 2 to 4, y from 1 to 3 and z = 5.
    [[nodiscard]] std::string saveModel() const {
        const std::array<float, 30> numbers{-1, 1,  0, -1, -1, 0, 1, 1, 0, 1, 1, 0, -1, -1, 0,
                                            1,  -1, 0, 0,  0,  0, 1, 1, 0, 1, 0, 0, 1,  1,  1};
        std::ofstream(folder / "square.bin", std::ios::binary)
            .write(reinterpret_cast<const char*>(numbers.data()), sizeof(numbers));
        std::ofstream(folder / "square.gltf") << R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0, "translation": [3, 2, 5], "scale": [-1, 1, 1]}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
            "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "normalTexture": {"index": 1}}],
            "textures": [{"source": 0}, {"source": 1}], "images": [{"uri": "grey.png"}, {"uri": "tilted.png"}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 6, "type": "VEC3", "min": [-1, -1, 0], "max": [1, 1, 0]},
                          {"bufferView": 0, "byteOffset": 72, "componentType": 5126, "count": 6, "type": "VEC2"}],
            "bufferViews": [{"buffer": 0, "byteLength": 120}], "buffers": [{"uri": "square.bin", "byteLength": 120}]})";
        return folder / "square.gltf";
    }

    /// The Windows build has no compiler, so it is given what the native one makes.
    [[nodiscard]] Arguments flagsFor(const std::string& file) const {
        const std::string bundle = folder / (file + ".tsb");
        if (backend != "d3d11") {
            return {folder / file};
        }
        if (!fs::exists(bundle)) {
            REQUIRE(Process({nativeProgram("tern-shaderc"), folder / file, "-o", bundle}).wait() == 0);
        }
        return {folder / file, "--bundle", bundle};
    }

    [[nodiscard]] Arguments command(const std::string& file) const {
        return exampleCommand("effect_viewer", backend) + flagsFor(file);
    }

    [[nodiscard]] assets::Image show(const Arguments& flags, const std::string& file = "viewer.fx") const {
        return loadPicture(screenshot("effect_viewer", backend, flagsFor(file) + flags + Arguments{"--size", "65x65"}));
    }

    [[nodiscard]] Rgb middle(const Arguments& flags, const std::string& file = "viewer.fx") const {
        return pixelAt(show(flags, file), 32, 32);
    }

    const std::string backend;
    const fs::path folder = scratchPath(" effects");
};

/// The command must fail without a crash or a picture, and gives the one line that it prints.
std::string refusalOf(const Arguments& command) {
    const fs::path picture = scratchPath(".png");
    Process process(command + Arguments{"--size", "8x8", "--screenshot", picture});
    CHECK(process.wait() == 1);
    CHECK(!fs::exists(picture));
    std::string errors = process.errors();
    CHECK(std::ranges::count(errors, '\n') == 1);
    return errors;
}

#define VIEWER_TEST(name) TEST_CASE("effect_viewer " name, "[effect-viewer]")

VIEWER_TEST("writes the first technique's output as it is, with values from --set") {
    const Viewer viewer(GENERATE(from_range(allBackends())));
    CAPTURE(viewer.backend);
    const assets::Image picture = viewer.show({});
    CHECK(pixelAt(picture, 32, 32) == Rgb{51, 102, 153});
    CHECK(pixelAt(picture, 0, 0) == Rgb{0, 0, 0});
    CHECK(viewer.middle({"--set", "Tint=0.8, 0,1,1", "--set=Steps=-4,0", "--set", "Steps[1]=7", "--set",
                         "Dark=false"}) == Rgb{200, 7, 255});
}

VIEWER_TEST("shows the sphere's near side the right way up, with the attributes that are read") {
    const Viewer viewer(GENERATE(from_range(allBackends())));
    CAPTURE(viewer.backend);
    // The sphere fills the picture, so 19 pixels from the middle are 0.585 of its radius.
    const assets::Image normals = viewer.show({"--technique", "Normals", "--camera", "front"});
    CHECK(pixelAt(normals, 32, 32) == Within({127.5, 127.5, 255}, 1));
    CHECK(pixelAt(normals, 51, 32) == Within({202, 127.5, 231}, 1));
    CHECK(pixelAt(normals, 32, 13) == Within({127.5, 202, 231}, 1));
    CHECK(viewer.middle({"--technique", "Frame", "--normal-map-y", "down"}) == Within({255, 0, 191}, 1));
    CHECK(viewer.middle({"--technique", "Others"}) == Rgb{255, 255, 51});
}

VIEWER_TEST("feeds the standard semantics") {
    const Viewer viewer(GENERATE(from_range(allBackends())));
    CAPTURE(viewer.backend);
    const std::string model = viewer.saveModel();
    std::ofstream(viewer.folder / "matrices.fx") << "#define MATRICES\n#include \"viewer.fx\"\n";
    CHECK(viewer.middle({"--technique", "Matrices", "--model", model}, "matrices.fx") == Rgb{255, 255, 255});
    CHECK(viewer.middle({"--technique", "Positions", "--model", model, "--camera", "front"}) ==
          Within({76.5, 51, 127.5}, 1));
    CHECK(viewer.middle({"--technique", "Timed", "--time", "4"}) == Rgb{102, 0, 0});
}

VIEWER_TEST("takes textures from beside the file, from --texture and from the model") {
    const Viewer viewer(GENERATE(from_range(allBackends())));
    CAPTURE(viewer.backend);
    const assets::Image quarters = viewer.show({"--technique", "Textured"});
    CHECK(pixelAt(quarters, 26, 26) == Rgb{200, 0, 0});
    CHECK(pixelAt(quarters, 38, 26) == Rgb{0, 150, 0});
    CHECK(pixelAt(quarters, 26, 38) == Rgb{0, 0, 100});
    CHECK(viewer.middle({}, "legacy.fx") == Within({100, 50, 0}, 1));
    fs::remove(viewer.folder / "grey.png");
    CHECK(viewer.middle({"--texture", "Map=" + (viewer.folder / "tilted.png").string()}, "legacy.fx") ==
          Within({204, 64, 0}, 1));
    CHECK_THAT(refusalOf(viewer.command("legacy.fx")),
               ContainsSubstring("grey.png") && ContainsSubstring("--texture Picture=FILE"));
}

VIEWER_TEST("has the model's views") {
    const Viewer viewer(GENERATE(from_range(allBackends())));
    CAPTURE(viewer.backend);
    const Arguments material{"--technique", "Material", "--model", viewer.saveModel()};
    CHECK(viewer.middle(material) == Within({100, 204, 230}, 1));
    CHECK(viewer.middle(material + Arguments{"--view", "flat"}) == Rgb{100, 128, 255});
    // The map's (0.6, 0, 0.8), mirrored.
    CHECK(viewer.middle(material + Arguments{"--view", "normal"}) == Within({51, 128, 230}, 2));
}

VIEWER_TEST("lets --set win over a semantic, and shows the effect's own normal map") {
    const Viewer viewer(allBackends().front());
    CHECK(viewer.middle({"--technique", "Timed", "--time", "4", "--set", "Seconds=2"}) == Rgb{51, 0, 0});
    CHECK(viewer.middle({"--technique", "Material"}) == Rgb{255, 128, 255});
    const std::string map = "NormalMap=" + (viewer.folder / "tilted.png").string();
    CHECK(viewer.middle({"--technique", "Material", "--texture", map, "--view", "normal"}) ==
          Within({204, 128, 230}, 2));
}

VIEWER_TEST("lists parameters and techniques, with no display") {
    const Viewer viewer(GENERATE(from_range(allBackends())));
    Process process(Arguments{"env", "-u", "DISPLAY"} + viewer.command("viewer.fx") + Arguments{"--list"});
    CHECK(process.wait() == 0);
    std::string lines = process.output();
    std::erase(lines, '\r');
    for (const char* line :
         {R"(float4 Tint : DIFFUSE = 0.2,0.4,0.6,1 <UIName = "A \"tint\""; Range = 0,0.1>)",
          "float4x4 WB : WORLDInverse", "int[2] Steps = 0,0", "bool Dark = false", "SamplerState Nearest",
          R"(Texture2D Unused <ResourceName = "absent.png">)", "technique Tinted\n    pass P0"}) {
        CHECK_THAT(lines, ContainsSubstring("\n" + std::string(line) + "\n"));
    }
}

VIEWER_TEST("names a bad file, name or value") {
    const Viewer viewer(allBackends().front());
    const auto refusal = [&](const Arguments& flags) { return refusalOf(viewer.command("viewer.fx") + flags); };
    CHECK_THAT(refusal({"--technique", "Tnted"}), ContainsSubstring("\"Tnted\"; it has Tinted, Normals"));
    CHECK_THAT(refusal({"--set", "Tnt=1"}), ContainsSubstring("\"Tnt\"") && ContainsSubstring("float4 Tint"));
    CHECK_THAT(refusal({"--set", "Tint=1,2"}), ContainsSubstring("float4, and cannot take 2 numbers"));
    CHECK_THAT(refusal({"--set", "Steps=0.5"}), ContainsSubstring("0.5, which no int holds"));
    CHECK_THAT(refusal({"--set", "Named=1"}), ContainsSubstring("Texture2D"));
    for (const std::string text : {"Tint", "=1", "Tint="}) {
        CHECK_THAT(refusal({"--set", text}), ContainsSubstring("NAME=V,V,...") && ContainsSubstring(text));
    }
    for (const std::string item : {"red", "", "1 2", "nan", "1e999"}) {
        CHECK_THAT(refusal({"--set", "Tint=1,1,1," + item}),
                   ContainsSubstring('"' + item + "\" is not a finite number"));
    }
    const std::string grey = viewer.folder / "grey.png";
    CHECK_THAT(refusal({"--texture", "Nmed=" + grey}), ContainsSubstring("Texture2D Named"));
    CHECK_THAT(refusal({"--texture", "Tint=" + grey}), ContainsSubstring("cannot take a texture"));
    CHECK_THAT(refusal({"--texture", "Named=absent.png"}), ContainsSubstring("absent.png"));
    CHECK_THAT(refusal({"--texture", "Named=" TERN_VIEWER_FX}), ContainsSubstring("viewer.fx"));

    CHECK_THAT(refusalOf(viewer.command("absent.fx")), ContainsSubstring("absent.fx"));
    CHECK_THAT(refusalOf(viewer.command("absent.tsb")), ContainsSubstring("absent.tsb"));
    std::ofstream(viewer.folder / "text.tsb") << "text";
    CHECK_THAT(refusalOf(viewer.command("text.tsb")),
               ContainsSubstring("text.tsb") && ContainsSubstring("not a shader bundle"));
    std::ofstream(viewer.folder / "plain.fx") << "float4 ps() : SV_Target { return 0; }";
    CHECK_THAT(refusalOf(viewer.command("plain.fx")), ContainsSubstring("technique"));
    viewer.saveLegacy("undeclared");
    CHECK_THAT(refusalOf(viewer.command("legacy.fx")), ContainsSubstring("legacy.fx:6: error"));
}

VIEWER_TEST("reloads on save, and outlives a broken edit") {
    const Viewer viewer(GENERATE(from_range(allBackends())));
    CAPTURE(viewer.backend);
    Arguments command = viewer.command("legacy.fx");
    if (viewer.backend == "d3d11") {
        if (!fs::exists(TERN_SCRIPTS "/../build/native/bin") ||
            !fs::equivalent(TERN_NATIVE_BIN, TERN_SCRIPTS "/../build/native/bin")) {
            WARN("SKIPPED: scripts/example, which runs the presets' builds and not this one");
            return;
        }
        // As a user would: from another folder, with a relative path.
        const std::string script = TERN_SCRIPTS "/example";
        command = {"env", "-C", viewer.folder / "maps", script, "effect_viewer", "--backend", "d3d11", "../legacy.fx"};
    }
    // Windows widens a window that is too narrow for its caption's buttons.
    ExampleWindow window(command + Arguments{"--size", "160x160"});
    const auto requireColor = [&](const Rgb& color, std::uint32_t side = 160) {
        window.requirePicture([&](const assets::Image& picture) {
            return picture.width == side && pixelAt(picture, side / 2, side / 2) == color;
        });
    };
    const auto requireMessage = [&](const std::string& text) {
        eventually([&] { return window.process.errors().find(text) != std::string::npos || window.process.status(); });
        REQUIRE_THAT(window.process.errors(), ContainsSubstring(text));
    };
    requireColor({100, 50, 0});
    viewer.saveLegacy("0, 1, 2");
    requireColor({0, 100, 200});

    viewer.saveLegacy("undeclared");
    requireMessage("legacy.fx:6: error");
    fs::remove(viewer.folder / "grey.png");
    viewer.saveLegacy("2, 2, 2");
    requireMessage("grey.png");
    window.resize(200, 200);
    requireColor({0, 100, 200}, 200);

    savePicture(viewer.folder / "grey.png", Format::R8Unorm, 1, {30});
    viewer.saveLegacy("1, 2, 3");
    requireColor({30, 60, 90}, 200);
    CHECK(window.close() == 0);
}

}  // namespace
}  // namespace tern::test
