#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <sys/types.h>

namespace tern::test {

using Arguments = std::vector<std::string>;

Arguments operator+(Arguments first, const Arguments& second);

/// A new name in a folder that is removed when the tests end.
std::filesystem::path scratchPath(const std::string& suffix);

std::string readText(const std::filesystem::path& path);

/// Asks again and again. The limit only keeps a broken program from hanging the test.
bool eventually(const std::function<bool()>& condition, std::chrono::seconds limit = std::chrono::seconds(90));

/// A program that runs until it exits or this is destroyed.
class Process {
public:
    explicit Process(const Arguments& command);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Empty while it runs. A signal gives 128 and its number.
    std::optional<int> status();
    int wait();

    [[nodiscard]] std::string output() const { return readText(output_); }
    [[nodiscard]] std::string errors() const { return readText(errors_); }

private:
    std::filesystem::path output_ = scratchPath(".out");
    std::filesystem::path errors_ = scratchPath(".err");
    pid_t id_ = 0;
    std::optional<int> status_;
};

}  // namespace tern::test
