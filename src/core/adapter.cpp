#include "core/device.hpp"
#include "core/letter_case.hpp"

#include <cstdlib>

namespace tern {

namespace {

struct BuiltBackend {
    Backend backend;
    const core::BackendEntry* entry;
};

// In order of preference. The last line keeps the array from being empty.
constexpr BuiltBackend built[] = {
#ifdef TERN_HAS_D3D11
    {Backend::D3D11, &core::d3d11Backend},
#endif
#ifdef TERN_HAS_VULKAN
    {Backend::Vulkan, &core::vulkanBackend},
#endif
#ifdef TERN_HAS_OPENGL
    {Backend::OpenGL, &core::openGLBackend},
#endif
    {Backend::Default, nullptr},
};

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

std::string builtNames() {
    std::string names;
    for (const Backend backend : builtBackends()) {
        core::appendListed(names, backendName(backend));
    }
    return names.empty() ? "none" : names;
}

/// Calls `attempt` with the wanted backend, or with each in turn until one works.
template <class Attempt>
auto withBackend(Backend wanted, Attempt attempt) -> decltype(attempt(std::declval<const core::BackendEntry&>())) {
    if (const std::string_view name = environment("TERN_BACKEND"); wanted == Backend::Default && !name.empty()) {
        const Result<Backend> named = parseBackend(name);
        if (!named) {
            return core::about("TERN_BACKEND", named.error());
        }
        wanted = *named;
    }
    std::string failures;
    for (const auto& [backend, entry] : built) {
        if (entry == nullptr || (wanted != Backend::Default && wanted != backend)) {
            continue;
        }
        auto result = attempt(*entry);
        if (result.ok()) {
            return result;
        }
        const Error error{result.error().code, core::concat("the ", backendName(backend),
                                                            " backend cannot start: ", result.error().message)};
        if (wanted != Backend::Default || error.code == ErrorCode::InvalidArgument) {
            return error;
        }
        failures += (failures.empty() ? "" : "; ") + error.message;
    }
    if (!failures.empty()) {
        return Error{ErrorCode::Unavailable, failures};
    }
    return core::makeError(ErrorCode::Unavailable, "the ", backendName(wanted),
                           " backend is not in this build, which has ", builtNames());
}

}  // namespace

std::string_view backendName(Backend backend) {
    static constexpr std::array names{"default", "vulkan", "opengl", "d3d11"};
    return backend <= Backend::D3D11 ? core::lookUp(names, backend) : "unknown";
}

Result<Backend> parseBackend(std::string_view name) {
    for (const Backend backend : {Backend::Default, Backend::Vulkan, Backend::OpenGL, Backend::D3D11}) {
        if (core::upperCase(name) == core::upperCase(backendName(backend))) {
            return backend;
        }
    }
    return core::invalid("\"", name, "\" is not a backend; choose vulkan, opengl or d3d11");
}

std::span<const Backend> builtBackends() {
    static constexpr auto backends = [] {
        std::array<Backend, std::size(built)> list{};
        for (std::size_t i = 0; i < list.size(); ++i) {
            list[i] = built[i].backend;
        }
        return list;
    }();
    return std::span(backends).first(backends.size() - 1);
}

Result<std::vector<AdapterInfo>> listAdapters(Backend backend) {
    return withBackend(backend, [](const core::BackendEntry& entry) { return entry.listAdapters(); });
}

Result<Device> Device::create(const DeviceDesc& desc) {
    const bool debug = environment("TERN_DEBUG") == "1";
    return withBackend(desc.backend, [&](const core::BackendEntry& entry) -> Result<Device> {
        std::unique_ptr<core::DriverMessages> messages;
        if (debug || desc.debugDriver) {
            messages = std::make_unique<core::DriverMessages>(desc.onDriverMessage);
        }
        auto cache = desc.shaderCache ? std::make_unique<core::ShaderCache>(*desc.shaderCache) : nullptr;
        auto backend = entry.createDevice({desc.adapter, desc.window, messages.get(), cache.get()});
        TERN_TRY(backend);
        return core::Access::wrap<Device>(new core::DeviceObject(std::move(messages), std::move(cache),
                                                                 *std::move(backend), debug || desc.validateDraws));
    });
}

}  // namespace tern
