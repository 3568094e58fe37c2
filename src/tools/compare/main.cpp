#include "assets/files.hpp"
#include "results.hpp"
#include "tools/command_line.hpp"

#include <iostream>

namespace {

using namespace tern;
namespace fs = std::filesystem;

constexpr int exitAgree = 0;
constexpr int exitDiffer = 1;
constexpr int exitBadInput = 2;

struct Options {
    std::vector<std::string> pictures;
    assets::CompareOptions comparison;
    fs::path report;
    fs::path json;
    fs::path junit;
};

void addFlags(CLI::App& app, Options& options) {
    app.add_option("pictures", options.pictures, "Two or more pictures of one size")->type_name("FILE");
    app.add_option("--tolerance", options.comparison.tolerance,
                   "The largest difference in a channel that is not an outlier")
        ->type_name("N")
        ->check(CLI::Range(0, 255))
        ->capture_default_str();
    app.add_option("--outliers", options.comparison.outlierFraction,
                   "The share of pixels that may be outliers, from 0 to 1")
        ->type_name("FRACTION")
        ->capture_default_str();
    tools::addPath(app, "--report", options.report, "Write one page with the pictures, heat maps and a wipe")
        ->type_name("OUT.html");
    tools::addPath(app, "--json", options.json, "Write the figures as JSON")->type_name("OUT.json");
    tools::addPath(app, "--junit", options.junit, "Write a JUnit test case for each pair")->type_name("OUT.xml");
}

Result<> checkFiles(const Options& options) {
    if (options.pictures.size() < 2) {
        return assets::invalidArgument("give at least two pictures to compare; --help lists the flags");
    }
    std::vector<std::string> taken = options.pictures;
    for (const auto& [flag, path] :
         {std::pair("--report", options.report), {"--json", options.json}, {"--junit", options.junit}}) {
        if (path.empty()) {
            continue;
        }
        for (const std::string& other : taken) {
            if (io::isSameFile(path, io::pathFromUtf8(other))) {
                return assets::invalidArgument(flag, " would replace ", other, "; give it another name");
            }
        }
        taken.push_back(io::toUtf8(path));
    }
    return {};
}

Result<std::vector<assets::NamedImage>> loadPictures(const std::vector<std::string>& files) {
    std::vector<assets::NamedImage> pictures;
    for (const std::string& file : files) {
        const auto loaded = assets::loadImage(io::pathFromUtf8(file), assets::ImageContent::Color);
        TERN_TRY(loaded);
        auto picture = assets::withName(file, [&] { return assets::convertImage(*loaded, Format::RGBA8Srgb); });
        TERN_TRY(picture);
        pictures.push_back({file, *std::move(picture)});
    }
    return pictures;
}

/// Says whether all agree.
Result<bool> compareAll(const Options& options) {
    TERN_TRY(checkFiles(options));
    const auto pictures = loadPictures(options.pictures);
    TERN_TRY(pictures);

    compare::Results results{options.comparison};
    for (auto a = pictures->begin(); a != pictures->end(); ++a) {
        for (auto b = a + 1; b != pictures->end(); ++b) {
            const std::string pair = a->name + " and " + b->name;
            const auto comparison =
                assets::withName(pair, [&] { return assets::compareImages(a->image, b->image, options.comparison); });
            TERN_TRY(comparison);
            std::cout << pair << ' ' << assets::describe(*comparison) << '\n' << std::flush;
            results.pairs.push_back({a->name, b->name, *comparison});
        }
    }
    if (!options.report.empty()) {
        TERN_TRY(assets::saveComparisonReport(options.report, *pictures, options.comparison));
    }
    if (!options.json.empty()) {
        TERN_TRY(assets::replaceFile(options.json, compare::toJson(results)));
    }
    if (!options.junit.empty()) {
        TERN_TRY(assets::replaceFile(options.junit, compare::toJUnit(results)));
    }
    return results.failures() == 0;
}

}  // namespace

TERN_TOOL_MAIN {
    try {
        CLI::App app("Compares every pair of pictures. Exits with 0 when all agree, 1 when not, and 2 on bad input.",
                     "tern-compare");
        Options options;
        addFlags(app, options);
        try {
            tools::parseCommandLine(app, count, arguments);
        } catch (const CLI::Success& request) {
            return app.exit(request);
        }
        return compareAll(options).value() ? exitAgree : exitDiffer;
    } catch (const std::exception& error) {
        std::cerr << "tern-compare: " << error.what() << '\n';
        return exitBadInput;
    }
}
