#include "core/bundle.hpp"

#include "core/bundle_check.hpp"
#include "core/bundle_sections.hpp"
#include "core/errors.hpp"

#include <algorithm>

namespace tern::core {

TERN_FIELDS(VertexInput, r.semantic, r.semanticIndex, r.scalarType, r.componentCount);
TERN_FIELDS(PixelOutput, r.target, r.scalarType, r.componentCount);
TERN_FIELDS(ProgramReflection, r.stages, r.resources, r.vertexInputs, r.pixelOutputs, r.primitiveVertexCount,
            r.threadGroupSize, r.clipDistanceCount);
TERN_FIELDS(StageCode, r.stage, r.spirv, r.glsl, r.hlslEntry);
TERN_FIELDS(GlslTextureUnit, r.texture, r.textureElement, r.sampler, r.samplerElement);
TERN_FIELDS(ProgramCode, r.name, r.reflection, r.stages, r.hlsl, r.glslBindings, r.glslTextureUnits,
            r.glslReadsBaseVertex);

std::uint32_t crc32(std::span<const std::byte> bytes) {
    static constexpr auto table = [] {
        std::array<std::uint32_t, 256> entries{};
        for (std::uint32_t i = 0; i < 256; ++i) {
            entries[i] = i;
            for (int bit = 0; bit < 8; ++bit) {
                entries[i] = (entries[i] >> 1) ^ ((entries[i] & 1) != 0 ? 0xedb88320 : 0);
            }
        }
        return entries;
    }();
    std::uint32_t crc = ~0U;
    for (const std::byte byte : bytes) {
        crc = table[(crc ^ static_cast<std::uint32_t>(byte)) & 0xff] ^ (crc >> 8);
    }
    return ~crc;
}

Error corruptBundle(std::string_view why) {
    return makeError(ErrorCode::InvalidData, "the shader bundle is corrupt: ", why, "; compile it again");
}

namespace {

constexpr std::uint32_t magic = fourLetters("TSB\x1a");
constexpr std::uint32_t version = 1;
constexpr std::uint32_t programTag = fourLetters("PROG");
constexpr std::uint32_t effectTag = fourLetters("EFCT");
constexpr std::uint32_t optionalTagBit = 0x20;  // A tag that starts in lower case may be skipped.
constexpr std::size_t headerBytes = 16;

Result<Sections> splitSections(ArchiveReader& reader) {
    Sections sections;
    while (!reader.atEnd()) {
        std::uint32_t tag = 0;
        std::uint32_t size = 0;
        reader.fields(tag, size);
        const std::span<const std::byte> contents = reader.take(size);
        if (reader.failed()) {
            return corruptBundle("a section runs past the end");
        }
        if (tag == programTag) {
            ArchiveReader section(contents);
            ProgramCode& program = sections.programs.emplace_back();
            section.fields(program);
            if (section.failed()) {
                return corruptBundle("a program runs past its section");
            }
            if (const std::string_view fault = findBundleFault(program); !fault.empty()) {
                return corruptBundle(fault);
            }
        } else if (tag == effectTag) {
            if (sections.effect) {
                return corruptBundle("it holds two effects");
            }
            sections.effect = contents;
        } else if ((tag & optionalTagBit) == 0) {
            return makeError(ErrorCode::InvalidData, "the shader bundle has a section that needs a newer Tern; "
                                                     "update Tern, or compile it with this version's tern-shaderc");
        }
    }
    if (sections.programs.empty() && !sections.effect) {
        return corruptBundle("it holds no program");
    }
    return sections;
}

}  // namespace

Result<Sections> readSections(Bytes bytes) {
    const std::span<const std::byte> all(bytes.data(), bytes.size());
    ArchiveReader reader(all);
    std::uint32_t foundMagic = 0;
    reader.fields(foundMagic);
    if (foundMagic != magic) {
        return makeError(ErrorCode::InvalidData, "these ", all.size(),
                         " bytes are not a shader bundle; pass the .tsb file that tern-shaderc writes");
    }
    std::uint32_t foundVersion = 0;
    std::uint32_t size = 0;
    std::uint32_t checksum = 0;
    reader.fields(foundVersion, size, checksum);
    if (foundVersion > version) {
        return makeError(ErrorCode::InvalidData, "the shader bundle has format version ", foundVersion,
                         ", newer than version ", version,
                         " that this Tern reads; update Tern, or compile it with this version's tern-shaderc");
    }
    if (reader.failed() || all.size() < size) {
        return makeError(ErrorCode::InvalidData, "the shader bundle is cut short: it has ", all.size(), " of ",
                         std::max<std::size_t>(size, headerBytes), " bytes; compile or copy it again");
    }
    if (foundVersion == 0 || all.size() != size) {
        return corruptBundle(foundVersion == 0 ? "its version is 0" : "it is longer than its header says");
    }
    if (crc32(all.subspan(headerBytes)) != checksum) {
        return corruptBundle("its checksum does not match");
    }
    return splitSections(reader);
}

std::vector<std::byte> writeSections(std::span<const ProgramCode> programs, const std::vector<std::byte>& effect) {
    ArchiveWriter sections;
    for (const ProgramCode& program : programs) {
        ArchiveWriter section;
        section.fields(program);
        sections.fields(programTag, section.bytes);
    }
    if (!effect.empty()) {
        sections.fields(effectTag, effect);
    }
    ArchiveWriter file;
    file.fields(magic, version, static_cast<std::uint32_t>(headerBytes + sections.bytes.size()), crc32(sections.bytes));
    file.bytes.insert(file.bytes.end(), sections.bytes.begin(), sections.bytes.end());
    return std::move(file.bytes);
}

Result<Bundle> readBundle(Bytes bytes) {
    auto sections = readSections(bytes);
    TERN_TRY(sections);
    if (sections->effect) {
        return makeError(ErrorCode::InvalidArgument, "the bundle holds an effect; load it with tern::Effect::create, "
                                                     "or give tern-shaderc the entry points of one program");
    }
    return Bundle{std::move(sections->programs)};
}

std::vector<std::byte> writeBundle(const Bundle& bundle) {
    return writeSections(bundle.programs, {});
}

}  // namespace tern::core
