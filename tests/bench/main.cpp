// The measuring half of scripts/bench, which turns this program's lines of JSON into tables.

#include "harness/parts.hpp"

#include <cstdio>
#include <cstdlib>
#include <map>
#include <stdexcept>

namespace tern::bench {
namespace {

void nameAdapter(const Job& job) {
    std::puts(listAdapters(job.backend).value().front().name.c_str());
}

void run(const std::vector<std::string>& arguments) {
    const std::map<std::string, void (*)(const Job&)> parts{
        {"adapter", nameAdapter}, {"check", checkScenes},   {"frames", timeFrames},
        {"noise", timeNoise},     {"scaling", timeScaling}, {"threads", timeThreads},
        {"start", timeStart},     {"count", countTern},     {"count-by-hand", countByHand}};
    if (arguments.size() < 2 || !parts.contains(arguments[0])) {
        std::string usage = "give PART BACKEND [--seconds=N] [--cpu-time] [SCENE...]; the parts are";
        for (const auto& [name, part] : parts) {
            usage.append(" ").append(name);
        }
        throw std::runtime_error(usage);
    }
    Job job{parseBackend(arguments[1]).value(), {}, {}};
    for (auto argument = arguments.begin() + 2; argument != arguments.end(); ++argument) {
        if (argument->starts_with("--seconds=")) {
            job.budget.seconds = std::stod(argument->substr(argument->find('=') + 1));
        } else if (*argument == "--cpu-time") {
            job.budget.usesCpuTime = true;
        } else {
            job.words.push_back(*argument);
        }
    }
    parts.at(arguments[0])(job);
}

}  // namespace
}  // namespace tern::bench

int main(int argc, char** argv) {
    try {
        tern::bench::run({argv + 1, argv + argc});
        return EXIT_SUCCESS;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "tern-bench: %s\n", error.what());
        return EXIT_FAILURE;
    }
}
