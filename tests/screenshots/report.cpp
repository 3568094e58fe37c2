#include "screenshots/browser.hpp"
#include "screenshots/examples.hpp"
#include "support/catch.hpp"

#include <cmath>

namespace tern::test {
namespace {

namespace fs = std::filesystem;
using Color3 = std::array<int, 3>;
using Texel = std::array<std::uint8_t, 4>;

const std::string hostileName = R"(<img src=x onerror=window.hacked=1>{{pairs}}"'&amp;<!--é.png)";

Texel noiseAt(std::uint32_t x, std::uint32_t y) {
    return {std::uint8_t(x * y), std::uint8_t(x * 3 + y), std::uint8_t(x * x + y * 7), std::uint8_t(y / 8 * 9)};
}

/// Four pictures of 320x200: grey; the same with its top left quarter changed; noise, partly transparent; and blue.
class Report {
public:
    Report() {
        fs::create_directory(folder);
        save("grey.png", [](std::uint32_t, std::uint32_t) { return Texel{100}; }, Format::R8Unorm);
        save(hostileName, [](std::uint32_t x, std::uint32_t y) {
            return Texel{std::uint8_t(x < 160 && y < 100 ? 110 : 100), 100, 100, 255};
        });
        save("noise.png", noiseAt);
        save("blue.png", [](std::uint32_t, std::uint32_t) { return Texel{0, 0, 200, 255}; });
    }

    void save(const std::string& name, Texel (*paint)(std::uint32_t, std::uint32_t),
              Format format = Format::RGBA8Unorm) const {
        assets::Image image{.format = format, .width = 320, .height = 200};
        for (std::uint32_t i = 0; i < 320 * 200; ++i) {
            const Texel texel = paint(i % 320, i / 320);
            const auto bytes = std::as_bytes(std::span(texel)).first(formatInfo(format).blockBytes);
            image.data.insert(image.data.end(), bytes.begin(), bytes.end());
        }
        assets::savePng(folder / name, image).value();
    }

    [[nodiscard]] int run(const Arguments& arguments) const {
        return Process(Arguments{"env", "-C", folder, nativeProgram("tern-compare")} + arguments).wait();
    }

    const fs::path folder = scratchPath("-report");
};

void choose(Browser& browser, const std::string& id, int index) {
    browser.evaluate("byId('" + id + "').selectedIndex = " + std::to_string(index) + "; byId('" + id +
                     "').dispatchEvent(new Event('change'))");
}

/// The rows of the table under the pointer, with single spaces.
Arguments valuesShown(Browser& browser) {
    return browser.evaluate(R"(byId('values').hidden ? [] : [...byId('values').querySelectorAll('tr')].map(
                                   (row) => row.textContent.replace(/ +/g, ' ')))");
}

TEST_CASE_METHOD(Report, "the report's page works in a browser, by itself", "[report]") {
    REQUIRE(run({"grey.png", hostileName, "noise.png", "blue.png", "--report", "report.html"}) == 1);
    const fs::path page = scratchPath(".html");
    fs::rename(folder / "report.html", page);
    fs::remove_all(folder);
    Browser browser(page);
    REQUIRE(eventually([&] {
        return browser.evaluate("document.body?.dataset.ready === 'true'") == true || !browser.errors.empty();
    }));

    // Names stay text.
    CHECK(browser.evaluate("document.title") == "The pictures differ");
    CHECK(browser.evaluate("document.images.length") == 2 + 4 + 6);
    CHECK(browser.evaluate("'hacked' in window") == false);
    CHECK(browser.evaluate("document.querySelectorAll('figcaption')[1].textContent") == hostileName);
    CHECK(browser.evaluate("byId('rightChoice').options[1].text") == hostileName);
    CHECK_THAT(browser.evaluate("pairs[0].textContent").get<std::string>(),
               ContainsSubstring("largest difference 10, outliers 16000 of 64000") &&
                   ContainsSubstring("PSNR 38.9 dB"));

    // The first pair that differs is shown, and then its heat map: an outlier of 10, and dim grey.
    CHECK(browser.colorAt("#right", 0.25, 0.25) == Color3{100, 100, 100});
    browser.point("#heat", 0.5, 0.5, true);
    CHECK(browser.colorAt("#right", 0.25, 0.25) == Color3{255, 40, 0});
    CHECK(browser.colorAt("#right", 0.75, 0.75) == Color3{25, 25, 25});
    browser.point("#heat", 0.5, 0.5, true);

    // The wipe, between any two, follows the pointer.
    choose(browser, "leftChoice", 3);
    CHECK(browser.colorAt("#right", 0.3, 0.25) == Color3{0, 0, 200});
    CHECK(browser.colorAt("#right", 0.7, 0.25) == Color3{100, 100, 100});
    browser.point("#right", 0.2, 0.9, true);
    browser.point("h1", 0.1, 0.5);
    CHECK(browser.colorAt("#right", 0.1, 0.25) == Color3{0, 0, 200});
    CHECK(browser.colorAt("#right", 0.3, 0.25) == Color3{110, 100, 100});
    browser.point("#pairs tr:nth-child(3)", 0.5, 0.5, true);
    CHECK(browser.colorAt("#right", 0.3, 0.25) == Color3{0, 0, 200});

    // Values are exact, even where nothing shows through alpha, and at any zoom.
    choose(browser, "zoom", 2);
    browser.point("#right", 21.5 / 320, 5.5 / 200);
    CHECK(valuesShown(browser) == Arguments{"x 21, y 5 R G B A", "grey.png 100 100 100 255",
                                            hostileName + " 110 100 100 255", "noise.png 105 68 220 0",
                                            "blue.png 0 0 200 255", "difference 110 100 120 255"});
    CHECK(browser.evaluate(R"([...Array(64000).keys()].filter((i) => {
              const x = i % 320, y = Math.floor(i / 320);
              return String(readers[2](x, y)) !== String([x * y, x * 3 + y, x * x + y * 7, (y >> 3) * 9].map((v) => v & 255));
          }).length)") == 0);
    browser.point("h1", 0.1, 0.5);
    CHECK(valuesShown(browser).empty());

    CAPTURE(browser.errors);
    CHECK(browser.errors.empty());
    std::erase_if(browser.requests, [](const std::string& address) { return address.starts_with("data:"); });
    CHECK(browser.requests == Arguments{"file://" + page.string()});
}

TEST_CASE_METHOD(Report, "the JSON and the JUnit XML hold each pair's figures, whatever the files are called",
                 "[report]") {
    const std::string notUtf8 = "a\x01\xff\n.png";
    fs::copy(folder / "grey.png", folder / notUtf8);
    REQUIRE(run({"grey.png", hostileName, notUtf8, "--json", "a.json", "--junit", "a.xml", "--outliers", "0.125"}) ==
            1);

    const auto json = nlohmann::json::parse(readText(folder / "a.json"));
    CHECK(json["agree"] == false);
    CHECK(json["tolerance"] == 2);
    CHECK(json["outlierFraction"] == 0.125);
    REQUIRE(json["pairs"].size() == 3);
    auto first = json["pairs"][0];
    CHECK(first["psnr"].get<double>() == Approx(10 * std::log10(255.0 * 255 / (100.0 / 4 / 3))));
    first.erase("psnr");
    CHECK(first == nlohmann::json{{"a", "grey.png"},
                                  {"b", hostileName},
                                  {"agree", false},
                                  {"largestDifference", 10},
                                  {"outlierCount", 16000},
                                  {"pixelCount", 64000}});
    CHECK(json["pairs"][1]["psnr"].is_null());

    const auto query = [&](const std::string& path) {
        Process process({"xmllint", "--xpath", "string(" + path + ")", folder / "a.xml"});
        CHECK(process.wait() == 0);
        const std::string text = process.output();
        return text.substr(0, text.find_last_not_of('\n') + 1);
    };
    CHECK(query("//testsuite/@tests") == "3");
    CHECK(query("//testsuite/@failures") == "2");
    CHECK(query("count(//testcase/failure)") == "2");
    CHECK(query("//testcase[1]/@name") == "grey.png and " + hostileName);
    CHECK(query("//testcase[2]/@name") == "grey.png and a\uFFFD\uFFFD\n.png");

    CHECK(run({"grey.png", "blue.png", "--json", "same", "--junit", "./same"}) == 2);
    CHECK(run({"grey.png", "blue.png", "--json", "blue.png"}) == 2);
}

}  // namespace
}  // namespace tern::test
