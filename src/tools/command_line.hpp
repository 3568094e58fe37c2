#pragma once

#include "io/paths.hpp"

#include <CLI/CLI.hpp>

// On Windows, only the wide arguments can hold every file name.
#ifdef _WIN32
#define TERN_TOOL_MAIN int wmain(int count, wchar_t** arguments)
#else
#define TERN_TOOL_MAIN int main(int count, char** arguments)
#endif

namespace tern::tools {

/// Adds `--version`, and gives `app` the arguments in UTF-8. Throws what CLI11 does.
template <class Char>
void parseCommandLine(CLI::App& app, int count, Char** arguments) {
    app.allow_windows_style_options(false);  // Or a path that starts with a slash is taken for a flag.
    app.set_version_flag("--version", app.get_name() + " " TERN_VERSION);
    std::vector<std::string> lastFirst;
    for (int i = count - 1; i > 0; --i) {
        lastFirst.push_back(io::toUtf8(arguments[i]));
    }
    app.parse(lastFirst);
}

inline CLI::Option* addPath(CLI::App& app, const std::string& name, std::filesystem::path& path,
                            const std::string& help) {
    const auto store = [&path, name](const std::string& text) {
        if (text.empty()) {
            throw CLI::ValidationError(name, "the file name is empty");
        }
        path = io::pathFromUtf8(text);
    };
    return app.add_option_function<std::string>(name, store, help)->type_name("FILE");
}

}  // namespace tern::tools
