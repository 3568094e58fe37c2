#include "core/shader_cache.hpp"
#include "conformance/bundles.hpp"
#include "conformance/validation/refusals.hpp"
#include "core/bundle_archive.hpp"

namespace tern::test {
namespace {

using Saved = std::vector<std::byte>;

struct Entry {
    std::uint64_t key = 0;
    std::uint32_t idleRuns = 0;
    Saved compiled;
};

std::vector<Entry> entriesOf(const Saved& saved) {
    std::vector<Entry> entries;
    core::ArchiveReader reader({saved.begin() + 8, saved.end()});
    while (!reader.atEnd() && !reader.failed()) {
        Entry& entry = entries.emplace_back();
        reader.fields(entry.key, entry.idleRuns, entry.compiled);
    }
    return entries;
}

Saved savedWith(const std::vector<Entry>& entries) {
    core::ArchiveWriter body;
    for (const Entry& entry : entries) {
        body.fields(entry.key, entry.idleRuns, entry.compiled);
    }
    core::ArchiveWriter file;
    file.fields(core::fourLetters("TSC1"), core::crc32(body.bytes));
    file.bytes.insert(file.bytes.end(), body.bytes.begin(), body.bytes.end());
    return file.bytes;
}

// Each run is a device of its own.
class CacheTest : public ConformanceTest {
public:
    struct Run {
        Uint4 pixel;
        Saved saved;
    };

    // The two programs that this is given differ in their pixel shaders alone.
    Run start(Bytes cache, const char* name = "showConstants") {
        DeviceDesc desc = checkedDeviceDesc();
        desc.shaderCache = cache;
        device = Device::create(desc).value();
        const Program shaders = device.createProgram(bundleNamed(name)).value();
        const Texture five = makeTexture({.format = Format::R32Uint, .width = 1, .height = 1, .data = Words{5}});
        const Texture target = makeTarget(1, 1, Format::RGBA32Uint);
        render(target, [&](RenderPass& pass) {
            pass.setPipeline(device.createPipeline({.program = shaders, .colorTargets = {{target.format()}}}).value());
            pass.setBindings(device.createBindings(shaders, {{"low", five}, {"high", five}}).value());
            pass.setConstants("Small", Words(8, 1));
            pass.setConstants("Wide", Words(80, 3));
            pass.setConstants("Indexed", Words(8, 4));
            pass.draw({3});
        });
        return {read<Uint4>(target)[0], device.exportShaderCache().value()};
    }

    static constexpr Uint4 plain{2, 3, 4, 1285};
    static constexpr Uint4 plusOne{3, 4, 5, 1286};
};

}  // namespace

TEST_CASE_METHOD(CacheTest, "A second start takes its shaders from the cache") {
    const Run first = start({});
    CHECK(first.pixel == plain);
    std::vector<Entry> entries = entriesOf(first.saved);
    if (entries.empty() && device.backend() == Backend::OpenGL) {
        supports(false, "program binaries");
        return;
    }
    const Run second = start(first.saved);
    CHECK(second.pixel == plain);
    REQUIRE(entriesOf(second.saved).size() == entries.size());
    if (device.backend() == Backend::Vulkan) {
        // All that can be seen of the driver's cache is its header: a length of 32, and version 1.
        REQUIRE(entries.size() == 1);
        entries[0].compiled.resize(8);
        CHECK(valuesOf<std::uint32_t>(entries[0].compiled) == Words{32, 1});
        return;
    }
    // With the other program's code under this one's key, only a run that compiles nothing draws the other's picture.
    std::vector<Entry> others = entriesOf(start({}, "showConstantsPlusOne").saved);
    std::erase_if(others, [&](const Entry& other) {
        return std::erase_if(entries, [&](const Entry& entry) { return entry.compiled == other.compiled; }) > 0;
    });
    REQUIRE((entries.size() == 1 && others.size() == 1));
    entries[0].compiled = others[0].compiled;
    CHECK(start(savedWith(entries)).pixel == plusOne);
}

TEST_CASE_METHOD(CacheTest, "A stale or corrupt cache is ignored") {
    const Saved saved = start({}).saved;
    CHECK(start(saved, "showConstantsPlusOne").pixel == plusOne);

    Saved flipped = saved;
    flipped[flipped.size() / 2] ^= std::byte{1};
    CHECK(start(flipped).pixel == plain);
    CHECK(start({saved.data(), saved.size() - 1}).pixel == plain);
    CHECK(start({nullptr, 100}).pixel == plain);

    // Whole, but what the driver cannot use.
    std::vector<Entry> entries = entriesOf(saved);
    for (Entry& entry : entries) {
        entry.compiled.assign(64, std::byte{7});
    }
    const Run mended = start(savedWith(entries));
    CHECK(mended.pixel == plain);
    for (const Entry& entry : entriesOf(mended.saved)) {
        CHECK(entry.compiled != Saved(64, std::byte{7}));
    }
}

GPU_TEST("A device saves a cache only if it was asked to keep one") {
    CHECK(outcome(device.exportShaderCache()) == invalid("exportShaderCache: the device keeps no cache; set "
                                                         "DeviceDesc::shaderCache, to tern::Bytes{} in the first run"));
}

TEST_CASE("A cache survives every cut and flipped bit, and forgets what is not used") {
    using core::ShaderCache;
    const auto used = ShaderCache::Key().add("ab").add("c");
    const auto unused = ShaderCache::Key().add("a").add("bc");
    ShaderCache first({});
    first.store(used, Octets{1, 2, 3});
    first.store(unused, Octets{4});
    Saved saved = first.save();
    for (std::size_t size = 0; size < saved.size(); ++size) {
        CHECK(ShaderCache({saved.data(), size}).find(used).empty());
        Saved flipped = saved;
        flipped[size] ^= std::byte{16};
        CHECK(ShaderCache(flipped).find(used).empty());
    }
    for (std::uint32_t run = 1; run <= ShaderCache::mostIdleRuns; ++run) {
        CHECK(entriesOf(saved).size() == 2);
        ShaderCache later(saved);
        CHECK(later.find(used).size() == 3);
        saved = later.save();
    }
    CHECK(ShaderCache(saved).find(unused).empty());
    CHECK(ShaderCache(saved).find(used).size() == 3);
}

}  // namespace tern::test
