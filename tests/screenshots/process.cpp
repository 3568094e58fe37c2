#include "screenshots/process.hpp"

#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <thread>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace tern::test {
namespace {

struct ScratchFolder {
    ScratchFolder() {
        if (mkdtemp(path.data()) == nullptr) {
            throw std::runtime_error("cannot create " + path);
        }
    }
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::string path = std::filesystem::temp_directory_path() / "tern-screenshots-XXXXXX";
    int nameCount = 0;
};

}  // namespace

Arguments operator+(Arguments first, const Arguments& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::filesystem::path scratchPath(const std::string& suffix) {
    static ScratchFolder folder;
    return std::filesystem::path(folder.path) / (std::to_string(++folder.nameCount) + suffix);
}

std::string readText(const std::filesystem::path& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

bool eventually(const std::function<bool()>& condition, std::chrono::seconds limit) {
    const auto deadline = std::chrono::steady_clock::now() + limit;
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(25));
    }
    return true;
}

Process::Process(const Arguments& command) {
    // A test that is killed must leave no server or window behind.
    const Arguments tethered = Arguments{"setpriv", "--pdeathsig", "TERM"} + command;
    std::vector<char*> argv;
    for (const std::string& argument : tethered) {
        argv.push_back(const_cast<char*>(argument.c_str()));
    }
    argv.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output_.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, errors_.c_str(), O_WRONLY | O_CREAT, 0600);
    const int error = posix_spawnp(&id_, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start " + command[0]);
    }
}

Process::~Process() {
    for (const int signal : {SIGTERM, SIGKILL}) {
        if (!status()) {
            kill(id_, signal);
            eventually([this] { return status().has_value(); }, std::chrono::seconds(5));
        }
    }
}

std::optional<int> Process::status() {
    if (int raw = 0; !status_ && waitpid(id_, &raw, WNOHANG) == id_) {
        status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
    }
    return status_;
}

int Process::wait() {
    if (!eventually([this] { return status().has_value(); }, std::chrono::minutes(5))) {
        throw std::runtime_error("the program does not end; it printed: " + errors());
    }
    return *status_;
}

}  // namespace tern::test
