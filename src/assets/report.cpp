#include <tern/assets/compare.hpp>

#include "assets/files.hpp"
#include "assets/markup.hpp"

#include <map>

namespace tern::assets {
namespace {

constexpr unsigned char pageBytes[] = {
#include "report_page.inc"
};

void appendBase64(std::string& text, ByteSpan bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        std::uint32_t group = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            group = group << 8 | (i < count ? std::uint32_t(bytes[at + i]) : 0);
        }
        for (std::size_t i = 0; i < 4; ++i) {
            text += i <= count ? digits[(group >> (18 - 6 * i)) & 63] : '=';
        }
    }
}

Result<> appendFigure(std::string& html, const Image& image, std::string_view id, std::string_view caption) {
    const auto png = encodePng(image);
    TERN_TRY(png);
    html += core::concat("<figure><img id=\"", id, "\" alt=\"", caption, R"(" src="data:image/png;base64,)");
    appendBase64(html, *png);
    html += core::concat("\"><figcaption>", caption, "</figcaption></figure>\n");
    return {};
}

using PageParts = std::map<std::string_view, std::string>;

/// Replaces each `{{name}}` of report.html. The parts are not searched in turn, so a file's name can hold anything.
std::string fillPage(const PageParts& parts) {
    std::string_view rest = asText(std::as_bytes(std::span(pageBytes)));
    std::string page;
    for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
        const std::size_t close = rest.find("}}", open);
        page.append(rest.substr(0, open)).append(parts.at(rest.substr(open + 2, close - open - 2)));
        rest.remove_prefix(close + 2);
    }
    return page.append(rest);
}

Result<std::string> makePage(std::span<const NamedImage> pictures, const CompareOptions& options) {
    if (pictures.size() < 2) {
        return invalidArgument("a report needs at least two pictures, and has ", pictures.size());
    }
    PageParts parts{{"tolerance", core::concat(options.tolerance)},
                    {"percent", core::concat(options.outlierFraction * 100)}};
    bool allAgree = true;
    for (std::size_t a = 0; a < pictures.size(); ++a) {
        TERN_TRY(appendFigure(parts["pictures"], pictures[a].image, core::concat("picture-", a),
                              escapeMarkup(pictures[a].name)));
        for (std::size_t b = a + 1; b < pictures.size(); ++b) {
            const std::string names = escapeMarkup(pictures[a].name + " and " + pictures[b].name);
            const auto comparison = compareImages(pictures[a].image, pictures[b].image, options);
            TERN_TRY(comparison);
            const auto map = makeHeatMap(pictures[a].image, pictures[b].image, options);
            TERN_TRY(map);
            TERN_TRY(appendFigure(parts["maps"], *map, core::concat("map-", a, "-", b), names));
            parts["pairs"] += core::concat("<tr data-a=\"", a, "\" data-b=\"", b, "\" class=\"",
                                           comparison->agree ? "agree" : "differ", "\"><td>", names, "<td>",
                                           describe(*comparison), "\n");
            allAgree = allAgree && comparison->agree;
        }
    }
    parts["verdict"] = allAgree ? "The pictures agree" : "The pictures differ";
    return fillPage(parts);
}

}  // namespace

Result<> saveComparisonReport(const std::filesystem::path& path, std::span<const NamedImage> pictures,
                              const CompareOptions& options) {
    const auto page = withName(toUtf8(path), [&] { return makePage(pictures, options); });
    TERN_TRY(page);
    return replaceFile(path, *page);
}

}  // namespace tern::assets
