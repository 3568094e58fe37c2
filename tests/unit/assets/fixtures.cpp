#include "unit/assets/fixtures.hpp"

#include "core/errors.hpp"

#include <cmath>
#include <cstring>
#include <fstream>
#include <numbers>
#include <random>
#include <sstream>

namespace tern::test {

namespace fs = std::filesystem;
using core::concat;

TempFolder::TempFolder() : root_(fs::temp_directory_path() / concat("tern-test-", std::random_device()())) {
    REQUIRE(fs::create_directory(root_));
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    fs::remove_all(root_, ignored);
}

fs::path TempFolder::path(std::string_view name) const {
    return root_ / std::u8string(name.begin(), name.end());
}

fs::path TempFolder::write(std::string_view name, std::string_view contents) const {
    fs::path file = path(name);
    fs::create_directories(file.parent_path());
    std::ofstream stream(file, std::ios::binary);
    REQUIRE(stream.write(contents.data(), static_cast<std::streamsize>(contents.size())).flush().good());
    return file;
}

std::string readWholeFile(const fs::path& path) {
    std::ostringstream contents;
    contents << std::ifstream(path, std::ios::binary).rdbuf();
    return contents.str();
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    REQUIRE(text.find(from) != std::string::npos);
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::vector<int> levelBytes(const assets::Image& image, std::uint32_t mip, std::uint32_t layer) {
    std::vector<int> values;
    for (const std::byte value : image.bytes(mip, layer)) {
        values.push_back(static_cast<int>(value));
    }
    return values;
}

glm::vec4 texelAt(const assets::Image& image, std::uint32_t x, std::uint32_t y, std::uint32_t mip) {
    const assets::Image floats = assets::convertImage(image, Format::RGBA32Float).value();
    const std::size_t offset = (std::size_t{y} * mipSize(image.width, mip) + x) * sizeof(glm::vec4);
    REQUIRE(offset < floats.bytes(mip).size());
    glm::vec4 texel;
    std::memcpy(&texel, &floats.bytes(mip)[offset], sizeof(texel));
    return texel;
}

std::string pngOf(const assets::Image& image) {
    return bytesOf(assets::encodePng(image).value());
}

std::string solidPng(std::uint8_t red, std::uint8_t green, std::uint8_t blue) {
    return pngOf(imageOf(Format::RGBA8Unorm, 1, 1, {red, green, blue, 255}));
}

int GltfWriter::view(std::string_view bytes, std::string_view more) {
    views_.push_back(
        concat(R"({"buffer":0,"byteOffset":)", buffer_.size(), R"(,"byteLength":)", bytes.size(), more, "}"));
    buffer_ += bytes;
    buffer_.resize((buffer_.size() + 3) / 4 * 4);
    return static_cast<int>(views_.size()) - 1;
}

int GltfWriter::accessor(std::string_view members) {
    accessors_.push_back(concat("{", members, "}"));
    return static_cast<int>(accessors_.size()) - 1;
}

int GltfWriter::floats(const std::vector<float>& values, int components) {
    return accessor(concat(R"("bufferView":)", view(bytesOf(values)), R"(,"componentType":5126,"type":"VEC)",
                           components, R"(","count":)", static_cast<int>(values.size()) / components));
}

int GltfWriter::indices(const std::vector<std::uint16_t>& values) {
    return accessor(concat(R"("bufferView":)", view(bytesOf(values)),
                           R"(,"componentType":5123,"type":"SCALAR","count":)", values.size()));
}

std::string GltfWriter::json(std::string_view members, std::string_view uri) const {
    const auto joined = [](const std::vector<std::string>& items) {
        std::string list;
        for (const std::string& item : items) {
            core::appendListed(list, item);
        }
        return list;
    };
    return concat(R"({"asset":{"version":"2.0"},)", "\n", R"("buffers":[{)",
                  uri.empty() ? "" : concat(R"("uri":")", uri, R"(",)"), R"("byteLength":)", buffer_.size(),
                  R"(}],"bufferViews":[)", joined(views_), R"(],"accessors":[)", joined(accessors_), "],\n", members,
                  "}\n");
}

std::string GltfWriter::glb(std::string_view members) const {
    std::string text = json(members, {});
    text.resize((text.size() + 3) / 4 * 4, ' ');
    const auto word = [](std::size_t value) { return bytesOf<std::uint32_t>({static_cast<std::uint32_t>(value)}); };
    return concat("glTF", word(2), word(28 + text.size() + buffer_.size()), word(text.size()), "JSON", text,
                  word(buffer_.size()), std::string("BIN\0", 4), buffer_);
}

std::string GltfWriter::dataUri() const {
    return "data:application/gltf-buffer;base64," + base64(buffer_);
}

fs::path GltfWriter::write(const TempFolder& folder, std::string_view members) const {
    folder.write("model.bin", buffer_);
    return folder.write("model.gltf", json(members));
}

std::string base64(std::string_view bytes) {
    std::string text;
    for (std::size_t bit = 0; bit < bytes.size() * 8; bit += 6) {
        const auto byteAt = [&](std::size_t at) {
            return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
        };
        const int digit = ((byteAt(bit / 8) << 8 | byteAt(bit / 8 + 1)) >> (10 - bit % 8)) & 63;
        text += "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[digit];
    }
    text.resize((text.size() + 3) / 4 * 4, '=');
    return text;
}

bool Near::matches(std::span<const float> actual) const {
    return std::ranges::equal(actual, values_, [&](float a, float b) { return std::abs(a - b) <= tolerance_; });
}

std::ostream& operator<<(std::ostream& out, const Near& expected) {
    std::string list;
    for (const float value : expected.values_) {
        core::appendListed(list, concat(value));
    }
    return out << '(' << list << ')';
}

double degreesBetween(const glm::vec3& a, const glm::vec3& b) {
    return std::atan2(glm::length(glm::cross(glm::dvec3(a), glm::dvec3(b))), glm::dot(glm::dvec3(a), glm::dvec3(b))) *
           180 / std::numbers::pi;
}

}  // namespace tern::test
