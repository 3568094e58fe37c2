#include "core/bundle.hpp"

#include "core/bundle_check.hpp"
#include "core/errors.hpp"

#include <algorithm>
#include <array>
#include <concepts>
#include <span>

namespace tern::core {
namespace {

constexpr std::uint32_t fourLetters(std::string_view text) {
    std::uint32_t word = 0;
    for (std::size_t i = 0; i < 4; ++i) {
        word |= std::uint32_t{static_cast<unsigned char>(text[i])} << (8 * i);
    }
    return word;
}

constexpr std::uint32_t magic = fourLetters("TSB\x1a");
constexpr std::uint32_t version = 1;
constexpr std::uint32_t programTag = fourLetters("PROG");
constexpr std::uint32_t optionalTagBit = 0x20;  // A tag that starts in lower case may be skipped.
constexpr std::size_t headerBytes = 16;
constexpr int maxNesting = 80;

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

/// The order of each record's fields, for reading and writing alike.
template <class Archive, class Record>
void transfer(Archive& archive, Record& r) {
    using Plain = std::remove_const_t<Record>;
    if constexpr (std::same_as<Plain, ShaderVariable>) {
        archive.fields(r.name, r.offset, r.size, r.scalarType, r.rows, r.columns, r.matrix, r.rowMajor, r.elementCount,
                       r.elementStride, r.members, r.structName);
    } else if constexpr (std::same_as<Plain, ShaderResource>) {
        archive.fields(r.name, r.kind, r.elementCount, r.stages, r.size, r.stride, r.members, r.textureType,
                       r.scalarType, r.multisampled, r.comparison, r.readsTexels, r.defaults, r.structName);
    } else if constexpr (std::same_as<Plain, VertexInput>) {
        archive.fields(r.semantic, r.semanticIndex, r.scalarType, r.components);
    } else if constexpr (std::same_as<Plain, PixelOutput>) {
        archive.fields(r.target, r.scalarType, r.components);
    } else if constexpr (std::same_as<Plain, Reflection>) {
        archive.fields(r.stages, r.resources, r.vertexInputs, r.pixelOutputs, r.primitiveVertices, r.threadGroupSize[0],
                       r.threadGroupSize[1], r.threadGroupSize[2], r.clipDistances);
    } else if constexpr (std::same_as<Plain, StageCode>) {
        archive.fields(r.stage, r.spirv, r.glsl, r.hlslEntry);
    } else if constexpr (std::same_as<Plain, GlslTextureUnit>) {
        archive.fields(r.texture, r.textureElement, r.sampler, r.samplerElement);
    } else {
        archive.fields(r.name, r.reflection, r.stages, r.hlsl, r.glslBindings, r.glslTextureUnits,
                       r.glslReadsBaseVertex);
    }
}

template <class T>
concept Number = std::integral<T> || std::is_enum_v<T>;

template <class T>
concept List = requires(T list) { list.resize(0); };

class Writer {
public:
    std::vector<std::byte> bytes;

    template <class... Fields>
    void fields(const Fields&... values) {
        (write(values), ...);
    }

private:
    template <class T>
    void write(const T& value) {
        if constexpr (Number<T>) {
            for (std::size_t i = 0; i < sizeof(T); ++i) {
                bytes.push_back(static_cast<std::byte>(static_cast<std::uint32_t>(value) >> (8 * i)));
            }
        } else if constexpr (List<T>) {
            write(static_cast<std::uint32_t>(value.size()));
            for (const auto& item : value) {
                write(item);
            }
        } else {
            transfer(*this, value);
        }
    }
};

class Reader {
public:
    explicit Reader(std::span<const std::byte> bytes) : rest_(bytes) {}

    template <class... Fields>
    void fields(Fields&... values) {
        (read(values), ...);
    }

    std::span<const std::byte> take(std::size_t size) {
        failed_ = failed_ || size > rest_.size();
        const auto taken = rest_.first(failed_ ? 0 : size);
        rest_ = rest_.subspan(taken.size());
        return taken;
    }

    [[nodiscard]] bool failed() const { return failed_; }
    [[nodiscard]] bool atEnd() const { return rest_.empty(); }

private:
    template <class T>
    void read(T& value) {
        if constexpr (Number<T>) {
            std::uint32_t number = 0;
            int shift = 0;
            for (const std::byte byte : take(sizeof(T))) {
                number |= static_cast<std::uint32_t>(byte) << shift;
                shift += 8;
            }
            value = static_cast<T>(number);
        } else if constexpr (List<T>) {
            std::uint32_t count = 0;
            read(count);
            failed_ = failed_ || ++depth_ > maxNesting;
            // Growing one item at a time keeps a false count from claiming memory.
            for (std::uint32_t i = 0; i < count && !failed_; ++i) {
                value.push_back({});
                read(value.back());
            }
            --depth_;
        } else {
            transfer(*this, value);
        }
    }

    std::span<const std::byte> rest_;
    int depth_ = 0;
    bool failed_ = false;
};

Error corrupt(std::string_view why) {
    return makeError(ErrorCode::InvalidData, "the shader bundle is corrupt: ", why, "; compile it again");
}

Result<Bundle> readSections(Reader& reader) {
    Bundle bundle;
    while (!reader.atEnd()) {
        std::uint32_t tag = 0;
        std::uint32_t size = 0;
        reader.fields(tag, size);
        Reader section(reader.take(size));
        if (reader.failed()) {
            return corrupt("a section runs past the end");
        }
        if (tag == programTag) {
            ProgramCode& program = bundle.programs.emplace_back();
            section.fields(program);
            if (section.failed()) {
                return corrupt("a program runs past its section");
            }
            if (const std::string_view fault = findBundleFault(program); !fault.empty()) {
                return corrupt(fault);
            }
        } else if ((tag & optionalTagBit) == 0) {
            return makeError(ErrorCode::InvalidData, "the shader bundle has a section that needs a newer Tern; "
                                                     "update Tern, or compile it with this version's tern-shaderc");
        }
    }
    if (bundle.programs.empty()) {
        return corrupt("it holds no program");
    }
    return bundle;
}

}  // namespace

Result<Bundle> readBundle(Bytes bytes) {
    const std::span<const std::byte> all(bytes.data(), bytes.size());
    Reader reader(all);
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
        return corrupt(foundVersion == 0 ? "its version is 0" : "it is longer than its header says");
    }
    if (crc32(all.subspan(headerBytes)) != checksum) {
        return corrupt("its checksum does not match");
    }
    return readSections(reader);
}

std::vector<std::byte> writeBundle(const Bundle& bundle) {
    Writer sections;
    for (const ProgramCode& program : bundle.programs) {
        Writer section;
        section.fields(program);
        sections.fields(programTag, section.bytes);
    }
    Writer file;
    file.fields(magic, version, static_cast<std::uint32_t>(headerBytes + sections.bytes.size()), crc32(sections.bytes));
    file.bytes.insert(file.bytes.end(), sections.bytes.begin(), sections.bytes.end());
    return std::move(file.bytes);
}

}  // namespace tern::core
