#pragma once

#include "core/bundle.hpp"
#include "support/catch.hpp"

#include <tern/compiler.hpp>

#include <fstream>
#include <random>

namespace tern::test {

/// `desc` with the source in memory as `test.hlsl`, and `ps` as its pixel shader if it names no stage.
inline ShaderDesc withSource(const std::string& source, ShaderDesc desc = {}) {
    desc.file = "test.hlsl";
    desc.sources.push_back({desc.file, source});
    if ((desc.vertex + desc.hull + desc.domain + desc.geometry + desc.pixel + desc.compute).empty()) {
        desc.pixel = "ps";
    }
    return desc;
}

inline CompiledShader compiled(const std::string& source, const ShaderDesc& desc = {}) {
    return compileShader(withSource(source, desc)).value();
}

inline std::string errorOf(const Result<CompiledShader>& result) {
    return result ? "no error" : result.error().message;
}

inline std::string errorOf(const std::string& source, const ShaderDesc& desc = {}) {
    return errorOf(compileShader(withSource(source, desc)));
}

inline core::ProgramCode programOf(const CompiledShader& shader) {
    return core::readBundle(shader.bundle).value().programs.at(0);
}

inline const ShaderResource& resourceOf(const ProgramReflection& reflection, std::string_view name) {
    const auto found = std::ranges::find(reflection.resources, name, &ShaderResource::name);
    INFO(name);
    REQUIRE(found != reflection.resources.end());
    return *found;
}

inline std::string repeated(std::string_view text, std::size_t count) {
    std::string result;
    for (std::size_t i = 0; i < count; ++i) {
        result += text;
    }
    return result;
}

class ScratchFolder {
public:
    ScratchFolder() = default;
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::filesystem::path write(const std::filesystem::path& name, std::string_view bytes) const {
        std::filesystem::create_directories((path / name).parent_path());
        std::ofstream(path / name, std::ios::binary) << bytes;
        return path / name;
    }

    const std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("tern-compiler-" + std::to_string(std::random_device()()));
};

}  // namespace tern::test
