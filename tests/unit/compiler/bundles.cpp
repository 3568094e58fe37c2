#include "unit/compiler/fixtures.hpp"

namespace tern::test {
namespace {

using ByteList = std::vector<std::byte>;

const ByteList& sample() {
    static const ByteList bundle = compiled("struct S { float2 a; }; S s[2]; int k = 3; Texture2D t; SamplerState p;\n"
                                            "float4 ps() : SV_Target { return t.Sample(p, s[k].a); }")
                                       .bundle;
    return bundle;
}

std::string refusalOf(const ByteList& bytes) {
    const auto bundle = core::readBundle(bytes);
    return bundle ? "accepted" : bundle.error().message;
}

void put(ByteList& bytes, std::size_t at, std::uint32_t word) {
    for (std::size_t i = 0; i < 4; ++i) {
        bytes.at(at + i) = static_cast<std::byte>(word >> (8 * i));
    }
}

/// Sets the size and checksum as docs/bundle-format.md says.
ByteList sealed(ByteList bytes) {
    std::uint32_t crc = ~0U;
    for (std::size_t i = 16; i < bytes.size(); ++i) {
        crc ^= static_cast<std::uint32_t>(bytes[i]);
        for (int bit = 0; bit < 8; ++bit) {
            crc = (crc >> 1) ^ ((crc & 1) * 0xedb88320);
        }
    }
    put(bytes, 8, static_cast<std::uint32_t>(bytes.size()));
    put(bytes, 12, ~crc);
    return bytes;
}

TEST_CASE("a bundle reads back as it was written") {
    CHECK(std::string(reinterpret_cast<const char*>(sample().data()), 8) == std::string("TSB\x1a\1\0\0\0", 8));
    CHECK(sealed(sample()) == sample());
    core::Bundle bundle = core::readBundle(sample()).value();
    CHECK(core::writeBundle(bundle) == sample());
    bundle.programs.push_back(bundle.programs[0]);
    bundle.programs[1].name = "second";
    CHECK(core::readBundle(core::writeBundle(bundle)).value() == bundle);
}

TEST_CASE("a cut, corrupt or newer bundle is refused") {
    for (std::size_t size = 0; size < sample().size(); ++size) {
        REQUIRE_THAT(refusalOf({sample().data(), sample().data() + size}),
                     ContainsSubstring(size < 4 ? "not a shader bundle" : "cut short"));
        ByteList flipped = sample();
        flipped[size] ^= std::byte{0x10};
        REQUIRE_THAT(refusalOf(flipped), ContainsSubstring(size < 12 ? "bundle" : "checksum"));
    }
    ByteList newer = sample();
    put(newer, 4, 2);
    CHECK_THAT(refusalOf(newer), ContainsSubstring("version 2, newer than version 1"));
}

TEST_CASE("an unknown section is skipped only if its tag starts in lower case") {
    for (const char first : {'n', 'N'}) {
        ByteList bytes = sample();
        for (const char letter : {first, 'o', 't', 'e', '\1', '\0', '\0', '\0', '!'}) {
            bytes.push_back(static_cast<std::byte>(letter));
        }
        CHECK_THAT(refusalOf(sealed(bytes)), ContainsSubstring(first == 'n' ? "accepted" : "needs a newer Tern"));
    }
}

TEST_CASE("a bundle with a good checksum is still checked") {
    const std::function<void(core::ProgramCode&)> faults[] = {
        [](auto& program) { program.stages.clear(); },
        [](auto& program) { program.stages[0].spirv.clear(); },
        [](auto& program) { program.glslBindings.pop_back(); },
        [](auto& program) { program.glslTextureUnits[0].sampler = 0; },
        [](auto& program) { program.reflection.resources[0].kind = static_cast<ResourceKind>(9); },
        [](auto& program) { program.reflection.resources[0].defaults.pop_back(); },
        [](auto& program) { program.reflection.resources[0].members[0].offset = 1000; },
        [](auto& program) { program.reflection.pixelOutputs[0].target = 8; },
    };
    for (const auto& fault : faults) {
        core::Bundle bundle = core::readBundle(sample()).value();
        fault(bundle.programs[0]);
        CHECK_THAT(refusalOf(core::writeBundle(bundle)), ContainsSubstring("is corrupt"));
    }
    ByteList endless = sample();
    put(endless, 24, ~0U);
    CHECK_THAT(refusalOf(sealed(endless)), ContainsSubstring("runs past its section"));
}

}  // namespace
}  // namespace tern::test
