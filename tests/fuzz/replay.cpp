#include "assets/files.hpp"
#include "fuzz/targets.hpp"
#include "support/catch.hpp"

#include <algorithm>

namespace tern::fuzz {

TEST_CASE("Each fuzz target accepts its seeds, and refuses noise") {
    for (const Target* target : targets) {
        CAPTURE(target->name);
        const Inputs seeds = target->seeds();
        CHECK(seeds.size() >= 3);
        CHECK(std::ranges::all_of(seeds, target->accepts));
        CHECK_FALSE(target->accepts("DDS noise"));
    }
}

// A case is cases/TARGET/NAME.accepted or NAME.refused.
TEST_CASE("Each kept case has the outcome that its name says") {
    int cases = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(TERN_SOURCE_FOLDER "/tests/fuzz/cases")) {
        const std::filesystem::path& file = entry.path();
        if (entry.is_regular_file()) {
            CAPTURE(file);
            const auto target = std::ranges::find(targets, file.parent_path().filename().string(), &Target::name);
            REQUIRE(target != targets.end());
            CHECK((*target)->accepts(assets::asText(assets::readFile(file).value())) ==
                  (file.extension() == ".accepted"));
            ++cases;
        }
    }
    CHECK(cases > 0);
}

}  // namespace tern::fuzz
