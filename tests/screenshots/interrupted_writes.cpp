#include "screenshots/examples.hpp"
#include "support/catch.hpp"

#include <csignal>
#include <fstream>
#include <thread>

#include <sys/wait.h>
#include <unistd.h>

namespace tern::test {
namespace {

std::ptrdiff_t filesIn(const std::filesystem::path& folder) {
    return std::distance(std::filesystem::directory_iterator(folder), {});
}

// A limit on a file's size fails a write part of the way, as a full disk does, or else ends the program there.
TEST_CASE("a write that fails or is cut off leaves the earlier file, and nothing else", "[writes]") {
    const std::filesystem::path folder = scratchPath("-writes");
    std::filesystem::create_directory(folder);
    const std::string file = folder / "output";
    const std::string picture = TERN_SCRIPTS "/../examples/triangle/reference.png";
    const std::string shader = TERN_SCRIPTS "/../examples/triangle/triangle.hlsl";
    const std::vector<Arguments> commands{
        {nativeProgram("tern-shaderc"), shader, "--vs", "vs", "--ps", "ps", "-o", file},
        {nativeProgram("tern-compare"), picture, picture, "--report", file}};

    for (const Arguments& command : commands) {
        for (const bool killed : {false, true}) {
            CAPTURE(command[0], killed);
            std::ofstream(file) << "good";
            Process process(Arguments{"env", killed ? "--default-signal=XFSZ" : "--ignore-signal=XFSZ", "prlimit",
                                      "--fsize=1000", "--core=0"} +
                            command);
            const int status = process.wait();
            CHECK((killed ? status == 128 + SIGXFSZ : status == 1 || status == 2));
            CHECK((killed || process.errors().find("File too large") != std::string::npos));
            CHECK(readText(file) == "good");
            CHECK(filesIn(folder) == 1);
        }
    }

    // The bundle would fit, but its header does not, and the two must match.
    Process process(commands[0] + Arguments{"--header", "/dev/full"});
    CHECK(process.wait() == 1);
    CHECK_THAT(process.errors(), ContainsSubstring("No space left"));
    CHECK(readText(file) == "good");
}

TEST_CASE("an example reports a full disk", "[writes]") {
    const std::string backend = allBackends().front();
    Process process(exampleCommand("triangle", backend) + Arguments{"--screenshot", "/dev/full"});
    CHECK(process.wait() == 1);
    CHECK_THAT(process.errors(), ContainsSubstring("cannot write /dev/full"));
}

TEST_CASE("a picture is whole whenever its writer is interrupted", "[writes]") {
    const int signal = GENERATE(SIGINT, SIGTERM, SIGKILL);
    const std::filesystem::path folder = scratchPath("-writes");
    std::filesystem::create_directory(folder);
    const assets::Image image{.width = 4, .height = 4, .data = std::vector(64, std::byte{77})};
    assets::savePng(folder / "a.png", image).value();
    const std::string whole = readText(folder / "a.png");

    for (int round = 0; round < 30; ++round) {
        const pid_t writer = fork();
        REQUIRE(writer >= 0);
        if (writer == 0) {
            std::signal(signal, SIG_DFL);
            for (int i = 0; i < 10000 && assets::savePng(folder / "a.png", image); ++i) {
            }
            _exit(0);
        }
        // It is caught with a draft on the disk.
        for (int look = 0; look < 100000 && filesIn(folder) == 1; ++look) {
            std::this_thread::yield();
        }
        kill(writer, signal);
        waitpid(writer, nullptr, 0);
        REQUIRE(readText(folder / "a.png") == whole);
        // Only a signal that cannot be put off may leave the draft.
        CHECK((signal == SIGKILL || filesIn(folder) == 1));
        for (const std::filesystem::path& file : std::filesystem::directory_iterator(folder)) {
            if (file.filename() != "a.png") {
                std::filesystem::remove(file);
            }
        }
    }
}

TEST_CASE("a replaced file keeps its permissions, and a link stays a link", "[writes]") {
    namespace fs = std::filesystem;
    const fs::path file = scratchPath(".png");
    const fs::path link = scratchPath(".png");
    std::ofstream(file) << "old";
    fs::permissions(file, fs::perms::owner_all);
    fs::create_symlink(file, link);
    assets::savePng(link, {.width = 1, .height = 1, .data = std::vector(4, std::byte{9})}).value();
    CHECK(fs::is_symlink(link));
    CHECK(loadPicture(file).width == 1);
    CHECK(fs::status(file).permissions() == fs::perms::owner_all);
}

}  // namespace
}  // namespace tern::test
