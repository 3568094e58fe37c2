#include <tern/assets/compare.hpp>

#include "assets/files.hpp"

namespace tern::assets {
namespace {

constexpr std::string_view pageStart = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Picture comparison</title>
<style>
body { margin: 2rem; background: #16181c; color: #dde; font: 15px/1.5 system-ui, sans-serif }
section { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: 1.5rem }
figure { margin: 0; overflow-wrap: anywhere }
img { max-width: 100% }
.agree { color: #7d9 }
.differ { color: #f87 }
</style>
<h1>Picture comparison</h1>
)";

std::string escaped(std::string_view text) {
    std::string html;
    for (const char letter : text) {
        const bool special = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
        html += special ? core::concat("&#", int{letter}, ";") : std::string(1, letter);
    }
    return html;
}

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

Result<> appendFigure(std::string& page, const Image& image, std::string_view captionHtml) {
    const auto png = encodePng(image);
    TERN_TRY(png);
    page += R"(<figure><img alt="" src="data:image/png;base64,)";
    appendBase64(page, *png);
    page += core::concat("\"><figcaption>", captionHtml, "</figcaption></figure>\n");
    return {};
}

Result<std::string> makePage(std::span<const NamedImage> pictures, const CompareOptions& options) {
    std::string page(pageStart);
    page += "<section>\n";
    for (const NamedImage& picture : pictures) {
        TERN_TRY(appendFigure(page, picture.image, escaped(picture.name)));
    }
    page += core::concat("</section>\n<h2>Differences</h2>\n<p>Blue pixels differ by at most ", options.tolerance,
                         " of 255. Red and yellow ones are outliers, of which ", options.outlierFraction * 100,
                         "% are allowed.</p>\n<section>\n");
    for (std::size_t a = 0; a < pictures.size(); ++a) {
        for (std::size_t b = a + 1; b < pictures.size(); ++b) {
            const auto comparison = compareImages(pictures[a].image, pictures[b].image, options);
            TERN_TRY(comparison);
            const auto map = makeHeatMap(pictures[a].image, pictures[b].image, options);
            TERN_TRY(map);
            TERN_TRY(appendFigure(page, *map,
                                  core::concat(escaped(pictures[a].name), " and ", escaped(pictures[b].name),
                                               "<br><span class=\"", comparison->agree ? "agree" : "differ", "\">",
                                               describe(*comparison), "</span>")));
        }
    }
    page += "</section>\n</html>\n";
    return page;
}

}  // namespace

Result<> saveComparisonReport(const std::filesystem::path& path, std::span<const NamedImage> pictures,
                              const CompareOptions& options) {
    const auto page = withName(toUtf8(path), [&] { return makePage(pictures, options); });
    TERN_TRY(page);
    return replaceFile(path, *page);
}

}  // namespace tern::assets
