#include "shader_library.hpp"

#ifdef _WIN32
#include <windows.h>
#endif

namespace tern::shaderc {
namespace {

std::filesystem::path ownPath() {
#ifdef _WIN32
    std::wstring path(32768, L'\0');
    path.resize(GetModuleFileNameW(nullptr, path.data(), static_cast<DWORD>(path.size())));
    return path;
#else
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
#endif
}

}  // namespace

std::optional<std::filesystem::path> findShaderLibrary() {
    const std::filesystem::path folder = (ownPath().parent_path() / TERN_PATH_TO_SHADER_LIBRARY).lexically_normal();
    std::error_code ignored;
    return folder.is_absolute() && std::filesystem::is_directory(folder, ignored) ? std::optional(folder)
                                                                                  : std::nullopt;
}

}  // namespace tern::shaderc
