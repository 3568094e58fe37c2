#pragma once

#include <tern/bytes.hpp>
#include <tern/compiler.hpp>

#include <functional>

namespace tern::examples {

/// Where an embedded bundle came from.
struct ShaderOrigin {
    Bytes embedded{};
    ShaderDesc source{};
    std::filesystem::path watchedBundle{};  ///< What `tern-shaderc --watch` writes for a build without the compiler.
};

/// `arguments` are those of `tern-shaderc`: the file, then pairs of a flag and its value.
ShaderOrigin makeOrigin(Bytes embedded, std::initializer_list<std::string_view> arguments,
                        std::string_view watchedBundle);

/// Generated for each example from its calls of `tern_add_shaders`.
std::vector<ShaderOrigin> shaderOrigins();

/// Gives the bundle after an edit, or why the edit is broken, and between edits nothing.
using EditPoll = std::function<std::optional<Result<std::vector<std::byte>>>()>;

/// Watches the HLSL where the build has the compiler, and otherwise `watchedBundle`.
EditPoll watchForEdits(const ShaderOrigin& origin);

/// Its first poll compiles. It is empty where the build has no compiler.
EditPoll watchSource(const ShaderDesc& source);

/// Its first poll gives what the file holds, if anything.
EditPoll watchBundle(const std::filesystem::path& path);

}  // namespace tern::examples
