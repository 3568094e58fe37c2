#include "assets/files.hpp"

#include <tern/assets/compare.hpp>

#include <CLI/CLI.hpp>

#include <iostream>

namespace {

namespace assets = tern::assets;

constexpr int exitAgree = 0;
constexpr int exitDiffer = 1;
constexpr int exitBadInput = 2;

int fail(std::string_view message) {
    std::cerr << "tern-compare: " << message << '\n';
    return exitBadInput;
}

int compare(const std::vector<std::string>& files, const assets::CompareOptions& options, const std::string& report) {
    std::vector<assets::NamedImage> pictures;
    for (const std::string& file : files) {
        std::error_code ignored;
        if (std::filesystem::equivalent(assets::pathFromUtf8(file), assets::pathFromUtf8(report), ignored)) {
            return fail("the report would replace the picture " + file + "; give --report another name");
        }
        const auto loaded = assets::loadImage(assets::pathFromUtf8(file), assets::ImageContent::Color);
        if (!loaded) {
            return fail(loaded.error().message);
        }
        auto picture = assets::convertImage(*loaded, tern::Format::RGBA8Srgb);
        if (!picture) {
            return fail(file + ": " + picture.error().message);
        }
        pictures.push_back({file, *std::move(picture)});
    }

    bool allAgree = true;
    for (std::size_t a = 0; a < pictures.size(); ++a) {
        for (std::size_t b = a + 1; b < pictures.size(); ++b) {
            const std::string pair = pictures[a].name + " and " + pictures[b].name;
            const auto comparison = assets::compareImages(pictures[a].image, pictures[b].image, options);
            if (!comparison) {
                return fail(pair + ": " + comparison.error().message);
            }
            std::cout << pair << ' ' << assets::describe(*comparison) << '\n';
            allAgree = allAgree && comparison->agree;
        }
    }
    if (!report.empty()) {
        if (const auto saved = assets::saveComparisonReport(assets::pathFromUtf8(report), pictures, options); !saved) {
            return fail(saved.error().message);
        }
    }
    return allAgree ? exitAgree : exitDiffer;
}

template <class Char>
int run(int count, Char** arguments) try {
    std::vector<std::string> files;
    assets::CompareOptions options;
    std::string report;

    CLI::App app("Compares every pair of pictures. Exits with 0 when all agree, 1 when not, and 2 on bad input.",
                 "tern-compare");
    app.allow_windows_style_options(false);  // Or a path that starts with a slash is taken for a flag.
    app.add_option("pictures", files, "Two or more pictures of one size")->type_name("FILE");
    app.add_option("--tolerance", options.tolerance, "The largest difference in a channel that is not an outlier")
        ->type_name("N")
        ->check(CLI::Range(0, 255))
        ->capture_default_str();
    app.add_option("--outliers", options.outlierFraction, "The share of pixels that may be outliers, from 0 to 1")
        ->type_name("FRACTION")
        ->capture_default_str();
    app.add_option("--report", report, "Write a page with the pictures and heat maps")->type_name("OUT.html");
    app.set_version_flag("--version", "tern-compare " TERN_VERSION);

    // CLI11 takes UTF-8 words, last first.
    std::vector<std::string> words;
    for (int i = count - 1; i > 0; --i) {
        words.push_back(assets::toUtf8(arguments[i]));
    }
    try {
        app.parse(words);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    }
    if (files.size() < 2) {
        return fail("give at least two pictures to compare; --help lists the flags");
    }
    return compare(files, options, report);
} catch (const std::exception& error) {
    return fail(error.what());
}

}  // namespace

#ifdef _WIN32
int wmain(int count, wchar_t** arguments) {
    return run(count, arguments);
}
#else
int main(int count, char** arguments) {
    return run(count, arguments);
}
#endif
