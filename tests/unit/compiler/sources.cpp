// Encodings, includes, the preprocessor and watching.
#include "core/errors.hpp"
#include "unit/compiler/fixtures.hpp"

#include <cstring>
#include <future>

namespace tern::test {
namespace {

const std::string entry = "float4 ps() : SV_Target { return 1; }\n";

/// The default of the one global in a shader, which shows what the preprocessor made of it.
int valueIn(const Result<CompiledShader>& shader) {
    int value = 0;
    std::memcpy(&value, resourceOf(shader.value().reflection, "$Globals").defaults.data(), sizeof value);
    return value;
}

int valueOf(const std::string& source, const ShaderDesc& desc = {}) {
    return valueIn(compileShader(withSource(source + "\n" + entry, desc)));
}

std::string utf16(std::u16string_view text, bool bigEndian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += {static_cast<char>(bigEndian ? unit >> 8 : unit), static_cast<char>(bigEndian ? unit : unit >> 8)};
    }
    return bytes;
}

TEST_CASE("a source gives the same bundle however it was saved") {
    const std::string rest = "\nint value = 7;\n" + entry;
    const std::u16string wide =
        u"\ufeff// \u6cd5\u7dda \U0001f600\r\nint value = 7;\r\nfloat4 ps() : SV_Target { return 1; }\r\n";
    const std::string saved = GENERATE_COPY(
        "\xef\xbb\xbf// \xe6\xb3\x95" + rest, "// Windows-1252: caf\xe9 \x80" + rest,
        "// GBK: \xb7\xa8\xcf\xdf\xd5\x5c" + rest, "// Shift-JIS, whose last byte is a backslash: \x95\x5c" + rest,
        "/* \x94\x5c*/" + rest + "\x1a", "//\r\nint value = 7;\r\n" + entry, "//\rint value = 7;\r" + entry,
        utf16(wide, false), utf16(wide, true), utf16(wide.substr(1), false), utf16(wide.substr(1), true));
    CHECK(compiled(saved).bundle == compiled("//" + rest).bundle);
}

TEST_CASE("the preprocessor follows C's rules") {
    CHECK(valueOf("#define A(x) x + \\\r\n 1\nint value = A(\n2\n);") == 3);
    CHECK(valueOf("// joined \\\nint value = 1;\nint value = 2;") == 2);
    CHECK(valueOf("static const int A = 4;\n#define A A + B\n#define B A\nint value = A;") == 8);
    CHECK(valueOf("#define CAT(a, b) a ## b\n#define ONE 1\n#define ONE2 5\nint value = CAT(ONE, 2) + CAT(, 10);") ==
          15);
    CHECK(valueOf("#define F(x) x * 2\n#define G F\nstatic const int F = 1;\nint value = G(3) + F;") == 7);
    CHECK(
        valueOf(
            "#if 0\n#if 1/0\n#error it's not read\n#endif\n#elif UNKNOWN || 2 > 1\nint value = 1;\n#else\n@\n#endif") ==
        1);
    CHECK(valueOf("#define A\n#undef A\n#ifndef A\nint value = __LINE__;\n#endif") == 4);
    CHECK(valueOf("#pragma warning(disable : 3571)\nint value = N * M;", {.defines = {{"N", "(2 + 3)"}, {"M"}}}) == 5);
}

TEST_CASE("includes resolve from the including file, and then the include folders") {
    const ScratchFolder folder;
    folder.write("a b/\xc3\xa9t\xc3\xa9/Common/Outer.hlsli",
                 "#pragma once\n#include \"inner.hlsli\"\n#include <far.hlsli>\nint value = NEAR + FAR;");
    folder.write("a b/\xc3\xa9t\xc3\xa9/Common/inner.hlsli", "#define NEAR 1");
    folder.write("a b/inner.hlsli", "#define NEAR 2");
    folder.write("first/inner.hlsli", "#define NEAR 3");
    folder.write("first/far.hlsli", "#define FAR 10");
    folder.write("second/far.hlsli", "#define FAR 20");
    const auto file = folder.write("a b/main.hlsl", "#include \"\xc3\xa9t\xc3\xa9\\common\\OUTER.hlsli\"\n"
                                                    "#include \"..\\\\a b/\xe9t\xe9/Common/Outer.hlsli\"\n" +
                                                        entry);
    const auto shader =
        compileShader({.file = file, .pixel = "ps", .includeFolders = {folder.path / "first", folder.path / "second"}});
    REQUIRE(valueIn(shader) == 11);
    REQUIRE(shader->files.size() == 4);
    CHECK(shader->files[1].filename() == "Outer.hlsli");
}

TEST_CASE("includes may be in memory") {
    CHECK(valueOf("#include \"LIB\\a.h\"",
                  {.sources = {{"lib/a.h", "#include \"../b.h\""}, {"b.h", "int value = 9;"}}}) == 9);
}

TEST_CASE("a bundle does not depend on where it was built") {
    const auto bundleIn = [](const ScratchFolder& folder) {
        folder.write("part.h", entry);
        return compileShader({.file = folder.write("a.hlsl", "#include \"part.h\""), .pixel = "ps"}).value().bundle;
    };
    CHECK(bundleIn({}) == bundleIn({}));
}

TEST_CASE("runaway sources are refused") {
    const ShaderDesc cycle{.sources = {{"a.h", "#include \"b.h\""}, {"b.h", "\n#include \"a.h\""}}};
    CHECK_THAT(errorOf("#include \"a.h\"", cycle),
               ContainsSubstring("error: include cycle: ") && ContainsSubstring("a.h -> b.h"));
    CHECK_THAT(errorOf(std::string((16 << 20) + 1, ' ')), ContainsSubstring("at most 16 MiB"));

    std::string doubling = "#define M0 ;\n";
    std::string calling = "float f0(float x) { return sin(x); }\n";
    for (int i = 1; i <= 40; ++i) {
        doubling += core::concat("#define M", i, " M", i - 1, " M", i - 1, "\n");
        calling += core::concat("float f", i, "(float x) { return f", i - 1, "(f", i - 1, "(x)); }\n");
    }
    CHECK_THAT(errorOf(doubling + "M40"), StartsWith("test.hlsl:42: error: macros expand to more than"));
    CHECK_THAT(errorOf(calling + "float4 ps(float x : X) : SV_Target { return f40(x); }"),
               ContainsSubstring("is too large"));

    const std::string start = "float4 ps(float x : X) : SV_Target { ";
    for (const char* piece : {"(", "{", "-", "if (x) ", "(int)", "x ? x : ", "sin(", "struct {"}) {
        CHECK_THAT(errorOf(start + repeated(piece, 5000)), ContainsSubstring("nests more than 200 levels"));
    }
    CHECK_THAT(errorOf("#if " + repeated("(", 5000)), ContainsSubstring("nests more than 200 levels"));
    CHECK_THAT(errorOf(start + "return x" + repeated(" + x", 5000)), ContainsSubstring("chains more than 500"));
    CHECK_THAT(errorOf("static float a[60000][60000];"), ContainsSubstring("holds more than"));
    CHECK(errorOf(start + "return " + repeated("(", 150) + "x" + repeated(" + x)", 150) + "; }") == "no error");
}

TEST_CASE("several threads compile at once") {
    const std::string source =
        "Texture2D t; SamplerState s; float4 ps(float2 uv : UV) : SV_Target { return t.Sample(s, uv) * N; }";
    const auto variant = [&](int n) { return compiled(source, {.defines = {{"N", std::to_string(n + 2)}}}).bundle; };
    std::vector<std::future<std::vector<std::byte>>> results(8);
    for (int n = 0; n < 8; ++n) {
        results[n] = std::async(std::launch::async, variant, n);
    }
    for (int n = 0; n < 8; ++n) {
        CHECK(results[n].get() == variant(n));
    }
    CHECK(variant(0) != variant(1));
}

TEST_CASE("a no-break space is a space, in UTF-8 and in a code page") {
    const std::string space = GENERATE("\xc2\xa0", "\xa0");
    CHECK(valueIn(compileShader(withSource(space + "#define SIX 6\nint" + space + "value = SIX;" + entry))) == 6);
}

TEST_CASE("a watcher follows edits, mistakes and files that appear") {
    const ScratchFolder folder;
    folder.write("part.h", "int value = 1;");
    ShaderWatcher watcher({.file = folder.write("a.hlsl", "#include \"part.h\"\n" + entry), .pixel = "ps"});
    CHECK(valueIn(watcher.poll().value()) == 1);
    CHECK(!watcher.poll());

    folder.write("part.h", "int value = 22;");
    CHECK(valueIn(watcher.poll().value()) == 22);

    folder.write("part.h", "\n#include \"new.h\"");
    CHECK_THAT(errorOf(watcher.poll().value()), ContainsSubstring("part.h:2: error: cannot find the include"));
    CHECK(!watcher.poll());

    folder.write("new.h", "int value = 3;");
    CHECK(valueIn(watcher.poll().value()) == 3);

    std::filesystem::remove(folder.path / "a.hlsl");
    CHECK(watcher.poll().value().error().code == ErrorCode::Io);
    folder.write("a.hlsl", "int value = 4;" + entry);
    CHECK(valueIn(watcher.poll().value()) == 4);
}

}  // namespace
}  // namespace tern::test
