#define TINYGLTF_IMPLEMENTATION
#define TINYGLTF_NO_INCLUDE_JSON
#include <fstream>
#include <nlohmann/json.hpp>

#include "assets/gltf_document.hpp"

#include "assets/find_file.hpp"
#include "assets/text.hpp"

#include <charconv>

namespace tern::assets {
namespace {

using Json = nlohmann::json;
using Buffers = std::vector<std::vector<unsigned char>>;

/// tinygltf walks `extras` by recursion.
constexpr int maxJsonDepth = 200;

constexpr auto knownExtensions =
    std::to_array<std::string_view>({"KHR_materials_emissive_strength", "KHR_materials_unlit", "KHR_mesh_quantization",
                                     "KHR_texture_transform", "MSFT_texture_dds"});

/// A library's message as part of one sentence.
std::string firstLine(std::string_view message) {
    if (message.starts_with("[json.exception")) {
        message.remove_prefix(message.find(' ') + 1);
    }
    std::string line = repairUtf8(message.substr(0, std::min<std::size_t>(message.find('\n'), 200)));
    return line.erase(line.find_last_not_of(". ") + 1);
}

Result<> checkDepth(std::string_view text) {
    int depth = 0;
    bool inString = false;
    for (std::size_t i = 0; i < text.size() && depth <= maxJsonDepth; ++i) {
        const char letter = text[i];
        if (inString) {
            i += letter == '\\' ? 1 : 0;
            inString = letter != '"';
        } else {
            inString = letter == '"';
            depth += letter == '[' || letter == '{' ? 1 : (letter == ']' || letter == '}' ? -1 : 0);
        }
    }
    return depth > maxJsonDepth ? unsupported("the JSON is nested deeper than the limit of ", maxJsonDepth)
                                : Result<>();
}

Result<> checkRequirements(const Json& root) {
    const Json::json_pointer where("/asset/version");
    if (!root.is_object() || !root.contains(where)) {
        return invalidData("the JSON is not glTF, since it has no asset.version");
    }
    if (const Json& version = root[where]; !version.is_string() || !version.get<std::string>().starts_with("2.")) {
        return unsupported("the file is glTF version ", firstLine(version.dump()), ", and Tern reads version 2");
    }
    std::string lacking;
    for (const Json& extension : root.value("extensionsRequired", Json::array())) {
        const auto name = extension.get<std::string>();
        if (std::ranges::find(knownExtensions, name) == knownExtensions.end()) {
            core::appendListed(lacking, firstLine(name));
        }
    }
    if (!lacking.empty()) {
        return unsupported("the file requires ", lacking, ", which Tern lacks; export it without");
    }
    return {};
}

/// tinygltf takes an index, offset or count that it cannot read for one that was left out, so they are checked first.
Result<> checkIntegers(Json& value, const std::string& path, bool isInteger) {
    constexpr std::string_view integerKeys = " attributes buffer bufferView byteLength byteOffset byteStride children "
                                             "componentType count index indices material mesh mode nodes sampler "
                                             "scene source texCoord ";
    constexpr std::string_view numberListKeys = " matrix rotation scale translation baseColorFactor emissiveFactor ";
    if (value.is_structured()) {
        const bool isList = value.is_array() || path.ends_with(".attributes");
        for (const auto& item : value.items()) {
            const std::string key = " " + item.key() + " ";
            if (key == " extras " || (key == " extensions " && !path.starts_with(".materials"))) {
                continue;
            }
            const std::string inner = value.is_array() ? path + "[" + item.key() + "]" : path + "." + item.key();
            if (numberListKeys.find(key) != std::string_view::npos &&
                !std::ranges::all_of(item.value(), &Json::is_number)) {
                return invalidData(firstLine(inner.substr(1)), " holds something that is not a number");
            }
            TERN_TRY(checkIntegers(item.value(), inner,
                                   isList ? isInteger : integerKeys.find(key) != std::string_view::npos));
        }
    } else if (isInteger) {
        const double number = value.is_number() ? value.get<double>() : -1;
        if (number < 0 || number > static_cast<double>(maxFileBytes) || number != std::floor(number)) {
            return invalidData(firstLine(path.substr(1)), " is ", firstLine(value.dump()),
                               ", which is out of range: it must be a whole number from 0 to ", maxFileBytes);
        }
        value = static_cast<std::uint64_t>(number);
    }
    return {};
}

/// tinygltf knows only a few media types, and Tern needs none.
Result<bool> normalizeDataUri(Json& owner) {
    if (!owner.contains("uri") || !owner["uri"].get_ref<const std::string&>().starts_with("data:")) {
        return false;
    }
    auto& uri = owner["uri"].get_ref<std::string&>();
    const std::size_t comma = uri.find(',');
    if (comma == std::string::npos || !std::string_view(uri).substr(0, comma).ends_with(";base64")) {
        return unsupported("a data URI is not base64");
    }
    uri.replace(0, comma, "data:application/octet-stream;base64");
    if (uri.find('%') != std::string::npos) {
        uri = decodeUri(uri);
    }
    return true;
}

/// Leaves the buffer's bytes in `contents`, and its number as its URI, for tinygltf to ask for.
Result<> readBuffer(Json& buffer, ByteSpan binaryChunk, const std::filesystem::path& folder, Buffers& contents) {
    const std::size_t index = contents.size();
    std::vector<unsigned char>& bytes = contents.emplace_back();
    const auto claimed = buffer.at("byteLength").get<std::size_t>();
    const auto embedded = normalizeDataUri(buffer);
    TERN_TRY(embedded);
    const auto keep = [&](ByteSpan source) {
        bytes.assign(reinterpret_cast<const unsigned char*>(source.data()),
                     reinterpret_cast<const unsigned char*>(source.data()) + source.size());
    };
    std::string holder = "its data URI";
    if (*embedded) {
        std::string mediaType;
        tinygltf::DecodeDataURI(&bytes, mediaType, buffer["uri"].get_ref<const std::string&>(), 0, false);
    } else if (buffer.contains("uri")) {
        const auto uri = buffer["uri"].get<std::string>();
        const auto path = findUri(folder, uri);
        if (!path) {
            return core::makeError(ErrorCode::Io, "the buffer file ", quote(decodeUri(uri)), " was not found");
        }
        const auto file = readFile(*path);
        TERN_TRY(file);
        keep(*file);
        holder = toUtf8(*path);
    } else if (index == 0 && !binaryChunk.empty()) {
        keep(binaryChunk);
        holder = "the binary chunk";
    } else {
        return invalidData("buffer ", index, " has no URI and no binary chunk");
    }
    if (claimed > bytes.size() || claimed == 0) {
        return invalidData("buffer ", index, " claims ", claimed, " bytes, but ", holder, " holds ", bytes.size(),
                           "; it is cut short or damaged");
    }
    bytes.resize(claimed);
    buffer["uri"] = std::to_string(index);
    return {};
}

Result<std::string> prepareJson(std::string_view text, ByteSpan binaryChunk, const std::filesystem::path& folder,
                                Buffers& buffers) {
    TERN_TRY(checkDepth(text));
    Json root = Json::parse(text);
    TERN_TRY(checkRequirements(root));
    // Tern has no use for these, so their faults need not stop a model.
    for (const char* unused : {"animations", "cameras", "skins", "extensions"}) {
        root.erase(unused);
    }
    TERN_TRY(checkIntegers(root, "", false));
    for (Json& buffer : root["buffers"]) {
        TERN_TRY(readBuffer(buffer, binaryChunk, folder, buffers));
    }
    for (Json& image : root["images"]) {
        TERN_TRY(normalizeDataUri(image));
    }
    return root.dump();
}

tinygltf::FsCallbacks serveBuffers(Buffers& buffers) {
    tinygltf::FsCallbacks callbacks{};
    callbacks.FileExists = [](const std::string&, void*) { return true; };
    callbacks.ExpandFilePath = [](const std::string& path, void*) { return path; };
    callbacks.ReadWholeFile = [](std::vector<unsigned char>* bytes, std::string*, const std::string& number,
                                 void* user) {
        *bytes = std::move(static_cast<Buffers*>(user)->at(std::stoul(number)));
        return true;
    };
    // Newer versions ask for the size first.
    [](auto& newer) {
        if constexpr (requires { newer.GetFileSizeInBytes; }) {
            newer.GetFileSizeInBytes = [](std::size_t* size, std::string*, const std::string& number, void* user) {
                *size = static_cast<Buffers*>(user)->at(std::stoul(number)).size();
                return true;
            };
        }
    }(callbacks);
    callbacks.WriteWholeFile = [](std::string*, const std::string&, const std::vector<unsigned char>&, void*) {
        return false;
    };
    callbacks.user_data = &buffers;
    return callbacks;
}

/// Bytes from a buffer view are not touched here, since nothing has checked its range yet.
bool keepEncodedImage(tinygltf::Image* image, int, std::string*, std::string*, int, int, const unsigned char* bytes,
                      int size, void*) {
    if (image->bufferView < 0) {
        image->image.assign(bytes, bytes + size);
    }
    return true;
}

}  // namespace

std::string decodeUri(std::string_view uri) {
    std::string text;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        unsigned char code = 0;
        const char* digits = uri.data() + i + 1;
        const bool escaped = uri[i] == '%' && i + 2 < uri.size() &&
                             std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2 && code != 0;
        text += escaped ? static_cast<char>(code) : uri[i];
        i += escaped ? 2 : 0;
    }
    return repairUtf8(text);
}

std::optional<std::filesystem::path> findUri(const std::filesystem::path& folder, std::string_view uri) {
    // Some exporters do not escape at all.
    const auto path = findFile(folder, decodeUri(uri));
    return path ? path : findFile(folder, uri);
}

Result<tinygltf::Model> parseGltf(std::string_view json, ByteSpan binaryChunk, const std::filesystem::path& folder) {
    try {
        Buffers buffers;
        const auto prepared = prepareJson(json, binaryChunk, folder, buffers);
        TERN_TRY(prepared);
        tinygltf::TinyGLTF parser;
        parser.SetFsCallbacks(serveBuffers(buffers));
        parser.SetImageLoader(keepEncodedImage, nullptr);
        tinygltf::Model document;
        std::string error;
        std::string warning;
        // It reports some faults only through `error`, and drops what they were in.
        if (!parser.LoadASCIIFromString(&document, &error, &warning, prepared->data(),
                                        static_cast<unsigned>(prepared->size()), "") ||
            !error.empty()) {
            return invalidData("the glTF is broken: ", firstLine(error));
        }
        return document;
    } catch (const Json::parse_error& error) {
        return invalidData("the JSON is broken or cut short: ", firstLine(error.what()));
    } catch (const Json::exception& error) {
        return invalidData("the glTF is broken: ", firstLine(error.what()));
    }
}

Result<> readGlb(ByteSpan file, ModelBuilder& builder) {
    constexpr std::size_t headerBytes = 12;
    constexpr std::size_t chunkHeaderBytes = 8;
    if (file.size() < headerBytes) {
        return invalidData("the GLB file is cut short in its header");
    }
    if (const auto version = loadUnaligned<std::uint32_t>(&file[4]); version != 2) {
        return unsupported("the file is GLB version ", version, ", and Tern reads version 2");
    }
    const auto claimed = loadUnaligned<std::uint32_t>(&file[8]);
    if (claimed > file.size() || claimed < headerBytes) {
        return invalidData("the GLB header claims ", claimed, " bytes, but the file holds ", file.size(),
                           "; it is cut short or damaged");
    }
    ByteSpan json;
    ByteSpan binary;
    for (ByteSpan rest = file.subspan(headerBytes, claimed - headerBytes); rest.size() >= chunkHeaderBytes;) {
        const auto length = loadUnaligned<std::uint32_t>(rest.data());
        const std::string_view kind = asText(rest.subspan(4, 4));
        rest = rest.subspan(chunkHeaderBytes);
        if (length > rest.size()) {
            return invalidData("a GLB chunk claims ", length, " bytes, but only ", rest.size(),
                               " are left in the file");
        }
        json = kind == "JSON" && json.empty() ? rest.first(length) : json;
        binary = kind.starts_with("BIN") && binary.empty() ? rest.first(length) : binary;
        rest = rest.subspan(length);
    }
    if (json.empty()) {
        return invalidData("the GLB file has no JSON chunk");
    }
    const auto text = decodeText(json);
    TERN_TRY(text);
    return readGltf(*text, binary, builder);
}

}  // namespace tern::assets
