#include "common/options.hpp"

#include <CLI/CLI.hpp>

#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#ifdef _WIN32
#include <windows.h>

#include <shellapi.h>
#endif

namespace tern::examples {
namespace {

// Past any device's limit, and small enough for a window system to refuse politely.
constexpr std::uint32_t maxSide = 32767;

/// In UTF-8 and last first, as CLI11 takes them.
std::vector<std::string> reversedArguments([[maybe_unused]] int argc, [[maybe_unused]] char** argv) {
    std::vector<std::string> arguments;
#ifdef _WIN32
    // argv is in the local code page, which cannot hold every file name.
    SetConsoleOutputCP(CP_UTF8);
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    for (int i = count - 1; i > 0; --i) {
        const std::u8string text = std::filesystem::path(wide[i]).u8string();
        arguments.emplace_back(text.begin(), text.end());
    }
    LocalFree(wide);
#else
    for (int i = argc - 1; i > 0; --i) {
        arguments.emplace_back(argv[i]);
    }
#endif
    return arguments;
}

std::uint32_t parseSide(std::string_view text) {
    std::uint32_t side = 0;
    const char* first = std::to_address(text.begin());
    const auto [end, error] = std::from_chars(first, first + text.size(), side);
    return error == std::errc{} && end == first + text.size() && side <= maxSide ? side : 0;
}

void parseSize(std::string_view text, Options& options) {
    const std::size_t cross = text.find_first_of("xX");
    options.width = parseSide(text.substr(0, cross));
    options.height = cross == std::string_view::npos ? 0 : parseSide(text.substr(cross + 1));
    if (options.width == 0 || options.height == 0) {
        throw CLI::ValidationError("--size", "\"" + std::string(text) + "\" is not a width and height from 1 to " +
                                                 std::to_string(maxSide) + ", as in 1280x720");
    }
}

float parseTime(const std::string& text) {
    char* end = nullptr;
    const float seconds = std::strtof(text.c_str(), &end);
    if (text.empty() || *end != '\0' || !std::isfinite(seconds)) {
        throw CLI::ValidationError("--time", "\"" + text + "\" is not a number of seconds");
    }
    return seconds;
}

void addFlag(CLI::App& app, const Flag& flag) {
    if (bool* const* on = std::get_if<bool*>(&flag.value)) {
        app.add_flag(flag.name, **on, flag.help);
    } else if (std::string* const* text = std::get_if<std::string*>(&flag.value)) {
        CLI::Option* option = app.add_option(flag.name, **text, flag.help)->capture_default_str();
        if (!flag.choices.empty()) {
            option->check(CLI::IsMember(flag.choices));
        }
    } else if (std::vector<std::string>* const* list = std::get_if<std::vector<std::string>*>(&flag.value)) {
        app.add_option(flag.name, flag.help)
            ->each([items = *list](const std::string& item) { items->push_back(item); })
            ->take_all()
            ->type_name("TEXT");
    } else {
        const auto store = [flag](const std::string& name) {
            if (name.empty()) {
                throw CLI::ValidationError(flag.name, "the file name is empty");
            }
            *std::get<std::filesystem::path*>(flag.value) = std::u8string(name.begin(), name.end());
        };
        app.add_option_function<std::string>(flag.name, store, flag.help)->type_name("FILE");
    }
}

}  // namespace

Options parseOptions(const Usage& usage, int argc, char** argv) {
    Options options;
    CLI::App app(usage.description, usage.name);
    app.allow_windows_style_options(false);  // Or a path that starts with a slash is taken for a flag.
    app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    const auto add = [&](const char* name, const char* type, const char* help,
                         const std::function<void(const std::string&)>& store) {
        app.add_option_function<std::string>(name, store, help)->type_name(type);
    };

    add("--backend", "vulkan|opengl|d3d11", "The graphics API; by default TERN_BACKEND, or the platform's own",
        [&](const std::string& name) {
            const Result<Backend> backend = parseBackend(name);
            if (!backend) {
                throw CLI::ValidationError("--backend", backend.error().message);
            }
            options.backend = *backend;
        });
    add("--size", "WxH", "In pixels; 1280x720 by default", [&](const std::string& text) { parseSize(text, options); });
    add("--time", "SECONDS", "Freeze the animation at this time",
        [&](const std::string& text) { options.time = parseTime(text); });
    addFlag(app, {"--screenshot", "Write one frame as a PNG, and open no window", &options.screenshot});
    for (const Flag& flag : usage.flags) {
        addFlag(app, flag);
    }

    try {
        app.parse(reversedArguments(argc, argv));
    } catch (const CLI::CallForHelp&) {
        std::fputs(app.help().c_str(), stdout);
        std::exit(0);
    } catch (const CLI::ParseError& error) {
        std::fprintf(stderr, "%s: %s (see --help)\n", usage.name.c_str(), error.what());
        std::exit(2);
    }
    return options;
}

void printLine(const std::string& text) {
    std::fprintf(stderr, "%s\n", text.c_str());
    std::fflush(stderr);  // Windows buffers it when it is not a console.
}

int reportFailure(const std::string& program, const std::exception& error) {
    printLine(program + ": " + error.what());
    return 1;
}

}  // namespace tern::examples
