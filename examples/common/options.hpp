#pragma once

#include <tern/adapter.hpp>

#include <cstdint>
#include <exception>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace tern::examples {

/// The flags that every example takes.
struct Options {
    Backend backend = Backend::Default;
    std::uint32_t width = 1280;
    std::uint32_t height = 720;
    std::optional<float> time{};         ///< Freezes the animation.
    std::filesystem::path screenshot{};  ///< Empty for a window.
};

/// A flag of one example's own. A `bool` makes it a switch, a list takes it any number of times, and a name without
/// dashes is a positional argument.
struct Flag {
    std::string name{};
    std::string help{};
    std::variant<bool*, std::string*, std::filesystem::path*, std::vector<std::string>*> value{};
    std::vector<std::string> choices{};  ///< What a string may be; anything, when empty.
};

struct Usage {
    std::string name{};
    std::string description{};
    std::vector<Flag> flags{};
};

/// Ends the program after `--help`, and with status 2 after a bad flag.
Options parseOptions(const Usage& usage, int argc, char** argv);

/// To standard error, at once.
void printLine(const std::string& text);

/// Prints the error as one sentence, and returns the program's exit status.
int reportFailure(const std::string& program, const std::exception& error);

}  // namespace tern::examples
