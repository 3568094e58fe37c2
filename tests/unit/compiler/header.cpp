#include "unit/compiler/fixtures.hpp"

#include "generated.tern.hpp"

#include <glm/glm.hpp>

#include <bit>

namespace tern::test {
namespace {

static_assert(NamedConstants<generated::Frame> && generated::Globals::constantsName.text() == "$Globals");
static_assert(sizeof(generated::Lamp) == 24 && sizeof(generated::LampElement) == 20);

template <class T>
std::vector<float> floatsOf(const T& value, std::size_t first, std::size_t count) {
    const auto all = std::bit_cast<std::array<float, sizeof(T) / 4>>(value);
    return {all.data() + first, all.data() + first + count};
}

using Floats = std::vector<float>;

TEST_CASE("generated structs take glm types and lists") {
    const generated::Frame frame{
        .turn = glm::mat3(1, 2, 3, 4, 5, 6, 7, 8, 9),
        .after = 10,
        .rows = glm::mat3x2(glm::vec2(1, 4), glm::vec2(2, 5), glm::vec2(3, 6)),
        .tint = glm::dvec3(7, 8, 9),
        .weights = Floats{11, 12},
        .concept_ = {1, 2U},
        .lamps = {{.position = {1, 2, 3}}, {.position = std::array{4, 5, 6}, .range = glm::vec2(7, 8)}},
    };
    CHECK(floatsOf(frame, 0, 12) == Floats{1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 10});
    CHECK(floatsOf(frame, 12, 11) == Floats{1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9});
    CHECK(floatsOf(frame, 24, 5) == Floats{11, 0, 0, 0, 12});
    CHECK(floatsOf(frame, 32, 14) == Floats{1, 2, 3, 0, 0, 0, 0, 0, 4, 5, 6, 0, 7, 8});
    CHECK(frame.turn(0, 1) == 4);
    CHECK(frame.lamps[1].range[1] == 8);
}

TEST_CASE("generated structs start with the shader's defaults") {
    const ProgramReflection reflection = core::readBundle(generated::bundle).value().programs[0].reflection;
    const auto bytesOf = [](const auto& value) {
        const Bytes bytes = Bytes::of(value);
        return std::vector(bytes.data(), bytes.data() + bytes.size());
    };
    CHECK(bytesOf(generated::Frame{}) == resourceOf(reflection, "Frame").defaults);
    CHECK(bytesOf(generated::Globals{}) == resourceOf(reflection, "$Globals").defaults);
    CHECK(floatsOf(generated::Globals{}, 0, 14) == Floats{1, 2, 3, 0, 4, 5, 0, 0, 1, 3, 0, 0, 2, 4});
    CHECK(generated::Frame{}.lit);
}

}  // namespace
}  // namespace tern::test
