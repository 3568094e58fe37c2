#pragma once

#include <tern/effect_reflection.hpp>
#include <tern/reflection.hpp>
#include <tern/result.hpp>

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The library tern::compiler. docs/shaders.md describes the language that it takes.
namespace tern {

struct ShaderDefine {
    std::string name{};
    std::string value = "1";
};

/// A file that is held in memory. It hides any file on disk with the same path.
struct ShaderSource {
    std::filesystem::path path{};
    std::string text{};
};

struct ShaderDesc {
    std::filesystem::path file{};  ///< On disk, or one of `sources`.

    // The entry point of each stage; empty for a stage that is left out. With none at all, the file is an
    // effect, and each of its techniques is compiled.
    std::string vertex{};
    std::string hull{};
    std::string domain{};
    std::string geometry{};
    std::string pixel{};
    std::string compute{};

    std::vector<ShaderDefine> defines{};
    std::vector<std::filesystem::path> includeFolders{};  ///< Searched after the including file's own folder.
    std::vector<ShaderSource> sources{};
};

struct CompiledShader {
    std::vector<std::byte> bundle{};  ///< For `Device::createProgram` or `Effect::create`, or a `.tsb` file.
    ProgramReflection
        reflection{};  ///< An effect's has the resources and stages of all its programs, and nothing else.
    std::optional<EffectReflection> effect{};
    std::vector<std::filesystem::path> files{};  ///< Those that were read from disk.
    std::vector<std::string> warnings{};         ///< Each as `file:line: warning: ...`.
};

/// Any number of threads may compile at once. An error reads `file:line: error: ...`.
Result<CompiledShader> compileShader(const ShaderDesc& desc);

/// A C++ header with the bundle and a struct for each constant buffer, all in the namespace `name`.
[[nodiscard]] std::string shaderHeader(const CompiledShader& shader, std::string_view name);

[[nodiscard]] std::string reflectionJson(const CompiledShader& shader);

/// Compiles a shader again whenever it, or a file that it includes, is saved.
class ShaderWatcher {
public:
    explicit ShaderWatcher(ShaderDesc desc);
    ShaderWatcher(ShaderWatcher&&) noexcept;
    ShaderWatcher& operator=(ShaderWatcher&&) noexcept;
    ~ShaderWatcher();

    /// Compiles on the first call and after each change, and otherwise returns nothing. Cheap enough for every frame.
    [[nodiscard]] std::optional<Result<CompiledShader>> poll();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace tern
