#pragma once

#include "support/catch.hpp"
#include "unit/assets/dds_writer.hpp"

#include <tern/assets.hpp>

#include <glm/geometric.hpp>

#include <filesystem>
#include <ostream>
#include <string>
#include <vector>

namespace tern::test {

/// A folder that is removed with everything in it. Names are UTF-8.
class TempFolder {
public:
    TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;
    ~TempFolder();

    [[nodiscard]] std::filesystem::path path(std::string_view name = {}) const;

    /// Makes the folders on the way too.
    std::filesystem::path write(std::string_view name, std::string_view contents) const;

private:
    std::filesystem::path root_;
};

std::string readWholeFile(const std::filesystem::path& path);

/// `text` with every `from` replaced, of which there must be one.
std::string replaced(std::string text, std::string_view from, std::string_view to);

template <class T = std::uint8_t>
assets::Image imageOf(Format format, std::uint32_t width, std::uint32_t height, const std::vector<T>& values) {
    const auto bytes = std::as_bytes(std::span(values));
    return {.format = format, .width = width, .height = height, .data = {bytes.begin(), bytes.end()}};
}

/// Every byte of one layer of one mip.
std::vector<int> levelBytes(const assets::Image& image, std::uint32_t mip = 0, std::uint32_t layer = 0);

/// What a shader would read.
glm::vec4 texelAt(const assets::Image& image, std::uint32_t x = 0, std::uint32_t y = 0, std::uint32_t mip = 0);

std::string pngOf(const assets::Image& image);

/// A PNG file of one colour.
std::string solidPng(std::uint8_t red, std::uint8_t green, std::uint8_t blue);

/// Writes glTF files, with a buffer view for each accessor.
class GltfWriter {
public:
    /// These give the new item's index. `more` holds further JSON members, each after a comma.
    int view(std::string_view bytes, std::string_view more = {});
    int accessor(std::string_view members);
    int floats(const std::vector<float>& values, int components);
    int indices(const std::vector<std::uint16_t>& values);

    /// `members` holds the JSON members for meshes, nodes and the rest. With no `uri`, the buffer is a GLB's.
    [[nodiscard]] std::string json(std::string_view members, std::string_view uri = "model.bin") const;
    [[nodiscard]] std::string glb(std::string_view members) const;
    [[nodiscard]] std::string dataUri() const;
    [[nodiscard]] const std::string& buffer() const { return buffer_; }

    /// Writes model.gltf and model.bin.
    [[nodiscard]] std::filesystem::path write(const TempFolder& folder, std::string_view members) const;

private:
    std::string buffer_;
    std::vector<std::string> views_;
    std::vector<std::string> accessors_;
};

std::string base64(std::string_view bytes);

template <class T>
std::string errorOf(const Result<T>& result) {
    return result ? "(no error)" : result.error().message;
}

/// Equals a vector whose components are each within a tolerance: `CHECK(normal == Near(0, 0, 1))`.
class Near {
public:
    template <class... Numbers>
    explicit Near(Numbers... numbers) : values_{static_cast<float>(numbers)...} {}

    template <glm::length_t Size>
    explicit Near(const glm::vec<Size, float>& vector) : values_(&vector.x, &vector.x + Size) {}

    [[nodiscard]] Near within(float tolerance) const {
        Near looser = *this;
        looser.tolerance_ = tolerance;
        return looser;
    }

    template <glm::length_t Size>
    friend bool operator==(const glm::vec<Size, float>& actual, const Near& expected) {
        return expected.matches({&actual.x, Size});
    }
    friend std::ostream& operator<<(std::ostream& out, const Near& expected);

private:
    [[nodiscard]] bool matches(std::span<const float> actual) const;

    std::vector<float> values_;
    float tolerance_ = 1e-4F;
};

double degreesBetween(const glm::vec3& a, const glm::vec3& b);

}  // namespace tern::test

template <glm::length_t Size>
struct Catch::StringMaker<glm::vec<Size, float>> {
    static std::string convert(const glm::vec<Size, float>& vector) {
        return Catch::Detail::stringify(tern::test::Near(vector));
    }
};
