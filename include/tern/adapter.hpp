#pragma once

#include <tern/result.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tern {

enum class Backend : std::uint8_t {
    /// The one that the environment variable `TERN_BACKEND` names. Without it, the first of `builtBackends()` that
    /// starts.
    Default,
    Vulkan,
    OpenGL,
    D3D11,
};

/// "vulkan", "opengl", "d3d11" or "default".
[[nodiscard]] std::string_view backendName(Backend backend);

/// The reverse of `backendName`, in any letter case.
Result<Backend> parseBackend(std::string_view name);

/// The backends in this build, the platform's preferred one first: Direct3D 11 on Windows, Vulkan elsewhere.
[[nodiscard]] std::span<const Backend> builtBackends();

enum class AdapterType : std::uint8_t { Unknown, Discrete, Integrated, Software };

struct AdapterInfo {
    Backend backend = Backend::Default;
    std::string name{};
    AdapterType type = AdapterType::Unknown;
    std::uint32_t vendorId = 0;  ///< PCI identifiers; 0 where the API does not tell.
    std::uint32_t deviceId = 0;
};

/// The adapters that can run Tern on one backend, the default one first. Never empty: with none, it says why.
Result<std::vector<AdapterInfo>> listAdapters(Backend backend = Backend::Default);

}  // namespace tern
