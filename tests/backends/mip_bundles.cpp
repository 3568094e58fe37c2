#include "support/catch.hpp"

#include "core/bundle.hpp"

#include <tern/compiler.hpp>

#include <fstream>

namespace tern::test {

TEST_CASE("The embedded mip bundles were built from today's mips.hlsl") {
    const std::filesystem::path folder = TERN_MIPS_FOLDER;
    const bool volume = GENERATE(false, true);
    ShaderDesc desc{.file = folder / "mips.hlsl", .vertex = "vs", .pixel = "ps"};
    if (volume) {
        desc.defines.push_back({"VOLUME"});
    }
    const core::ProgramCode fresh = core::readBundle(compileShader(desc).value().bundle).value().programs.front();

    std::ifstream file(folder / (volume ? "volume.tsb" : "layers.tsb"), std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    const core::ProgramCode kept = core::readBundle(bytes).value().programs.front();

    // The SPIR-V and GLSL vary with the versions of glslang and SPIRV-Cross.
    INFO("build the target tern_update_mip_bundles");
    CHECK(kept.hlsl == fresh.hlsl);
    CHECK(kept.reflection == fresh.reflection);
}

}  // namespace tern::test
