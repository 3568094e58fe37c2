#include "assets/files.hpp"
#include "core/bundle_effect.hpp"
#include "core/bundle_sections.hpp"
#include "core/shader_cache.hpp"
#include "fuzz/null_device.hpp"
#include "fuzz/targets.hpp"

#include <tern/effect.hpp>

// The two formats that are made of archives: bundles and the shader cache.
namespace tern::fuzz {
namespace {

std::vector<std::byte> copyOf(std::string_view input) {
    const auto bytes = std::as_bytes(std::span(input));
    return {bytes.begin(), bytes.end()};
}

void putWord(std::vector<std::byte>& bytes, std::size_t offset, std::size_t value) {
    const auto word = static_cast<std::uint32_t>(value);
    std::memcpy(&bytes[offset], &word, sizeof word);
}

/// A mutation would never get past a checksum, so it is mended.
void putChecksum(std::vector<std::byte>& bytes, std::size_t offset) {
    putWord(bytes, offset, core::crc32(std::span(bytes).subspan(offset + 4)));
}

const std::vector<VertexAttribute> usualVertices{{Semantic::Position, Format::RGB32Float},
                                                 {Semantic::Normal, Format::RGB32Float},
                                                 {Semantic::TexCoord, Format::RG32Float},
                                                 {Semantic::Color, Format::RGBA32Float}};

bool useAsProgram(const Device& device, Bytes bytes) {
    const Result<core::Bundle> bundle = core::readBundle(bytes);
    require(!bundle || core::readBundle(core::writeBundle(*bundle)).value() == *bundle,
            "a bundle is written as it was read");
    if (const Result<Program> program = device.createProgram(bytes)) {
        static_cast<void>(device.createComputePipeline({*program}));
        static_cast<void>(device.createPipeline(
            {.program = *program, .vertexLayout = usualVertices, .colorTargets = {{Format::RGBA8Unorm}}}));
        for (const ShaderResource& resource : program->reflection().resources) {
            static_cast<void>(device.createBindings(*program, {{resource.name, device.createSampler().value()}}));
        }
    }
    return bundle.ok();
}

bool useAsEffect(const Device& device, Bytes bytes) {
    Result<Effect> effect = Effect::create(device, bytes);
    if (!effect) {
        return false;
    }
    const EffectReflection& reflection = effect->reflection();
    for (const EffectParameter& parameter : reflection.parameters) {
        require(!reflection.typeName(parameter).empty(), "every parameter has a type");
        static_cast<void>(effect->set(parameter.name, reflection.defaultValue(parameter)));
        static_cast<void>(effect->get(parameter.name + "[1]"));
    }
    for (const EffectTechnique& technique : reflection.techniques) {
        static_cast<void>(effect->createPipeline({.technique = technique.name,
                                                  .vertexLayout = usualVertices,
                                                  .colorFormats = {Format::RGBA8Unorm},
                                                  .depthFormat = Format::D24UnormS8Uint}));
    }
    return true;
}

bool acceptsBundle(std::string_view input) {
    std::vector<std::byte> bytes = copyOf(input);
    static_cast<void>(core::readSections(bytes));
    if (bytes.size() >= 16) {
        putWord(bytes, 8, bytes.size());
        putChecksum(bytes, 12);
    }
    const Device device = NullDevice::make();
    return useAsProgram(device, bytes) || useAsEffect(device, bytes);
}

/// The reader passes shader code on unread, so mutations would be wasted on it.
void dropCode(std::vector<core::ProgramCode>& programs) {
    for (core::ProgramCode& program : programs) {
        program.hlsl.clear();
        for (core::StageCode& stage : program.stages) {
            stage.spirv.resize(5);
            stage.glsl.clear();
        }
    }
}

Inputs bundleSeeds() {
    Inputs seeds;
    std::vector<std::vector<std::byte>> programs{
        assets::readFile(TERN_SOURCE_FOLDER "/src/core/mips/layers.tsb").value()};
    for (const std::string& source : hlslTarget.seeds()) {
        programs.push_back(compileHlsl(source).value().bundle);
    }
    for (const std::vector<std::byte>& bytes : programs) {
        core::Bundle bundle = core::readBundle(bytes).value();
        dropCode(bundle.programs);
        seeds.emplace_back(assets::asText(core::writeBundle(bundle)));
    }
    for (const std::string& source : effectTarget.seeds()) {
        core::EffectBundle bundle = core::readEffectBundle(compileEffect(source).value().bundle).value();
        dropCode(bundle.programs);
        seeds.emplace_back(assets::asText(core::writeEffectBundle(bundle)));
    }
    return seeds;
}

bool acceptsCache(std::string_view input) {
    std::vector<std::byte> bytes = copyOf(input);
    static_cast<void>(core::ShaderCache(bytes));
    if (bytes.size() >= 8) {
        putChecksum(bytes, 4);
    }
    core::ShaderCache cache(bytes);
    const bool holdsEntries = cache.save() != core::ShaderCache(Bytes()).save();
    const auto key = core::ShaderCache::Key().add("added");
    cache.store(key, input);
    core::ShaderCache reopened(cache.save());
    const Bytes found = reopened.find(key);
    require(assets::asText({found.data(), found.size()}) == input,
            "a cache keeps what is stored, whatever it held before");
    return holdsEntries;
}

Inputs cacheSeeds() {
    Inputs seeds;
    core::ShaderCache cache{Bytes()};
    for (const Target* target : targets) {
        cache.store(core::ShaderCache::Key().add(target->name), target->name);
        seeds.emplace_back(assets::asText(cache.save()));
    }
    return seeds;
}

}  // namespace

const Target bundleTarget{"bundle", acceptsBundle, bundleSeeds};
const Target cacheTarget{"cache", acceptsCache, cacheSeeds};

}  // namespace tern::fuzz
