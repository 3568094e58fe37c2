#include "results.hpp"

#include "assets/markup.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace tern::compare {
namespace {

using Json = nlohmann::ordered_json;
using core::concat;

/// A file's name need not be UTF-8, as both formats must.
std::string dump(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace);
}

std::string xmlText(const std::string& text) {
    return assets::escapeMarkup(Json::parse(dump(text)).get<std::string>());
}

}  // namespace

std::size_t Results::failures() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(pairs, [](const Pair& pair) { return !pair.comparison.agree; }));
}

std::string toJson(const Results& results) {
    Json pairs = Json::array();
    for (const auto& [a, b, comparison] : results.pairs) {
        // An infinite PSNR is written as null.
        pairs.push_back({{"a", a},
                         {"b", b},
                         {"agree", comparison.agree},
                         {"largestDifference", comparison.largestDifference},
                         {"outlierCount", comparison.outlierCount},
                         {"pixelCount", comparison.pixelCount},
                         {"psnr", comparison.psnr}});
    }
    return dump({{"agree", results.failures() == 0},
                 {"tolerance", results.options.tolerance},
                 {"outlierFraction", results.options.outlierFraction},
                 {"pairs", pairs}}) +
           "\n";
}

std::string toJUnit(const Results& results) {
    const std::string counts = concat(R"(name="tern-compare" tests=")", results.pairs.size(), R"(" failures=")",
                                      results.failures(), R"(" errors="0")");
    std::string xml = concat(R"(<?xml version="1.0" encoding="UTF-8"?>)", "\n<testsuites ", counts, ">\n  <testsuite ",
                             counts, ">\n");
    for (const auto& [a, b, comparison] : results.pairs) {
        const std::string figures = assets::describe(comparison);
        xml +=
            concat(R"(    <testcase classname="tern-compare" name=")", xmlText(a), " and ", xmlText(b), "\">\n      ",
                   comparison.agree ? concat("<system-out>", figures, "</system-out>")
                                    : concat("<failure message=\"", figures, "\">", figures, "</failure>"),
                   "\n    </testcase>\n");
    }
    return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace tern::compare
