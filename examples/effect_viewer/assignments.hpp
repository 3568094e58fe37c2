#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace tern::examples {

template <class Value>
struct Assignment {
    std::string name{};
    Value value{};

    /// Whether it sets this parameter, or a part of it.
    [[nodiscard]] bool touches(const std::string& parameter) const {
        return name == parameter || name.starts_with(parameter + '.') || name.starts_with(parameter + '[');
    }
};

using Numbers = Assignment<std::vector<double>>;
using TextureFile = Assignment<std::filesystem::path>;

// Both throw on text that is not of their form.
Numbers parseNumbers(const std::string& text);          ///< `NAME=V,V,...`
TextureFile parseTextureFile(const std::string& text);  ///< `NAME=FILE`

std::string toUtf8(const std::filesystem::path& path);

}  // namespace tern::examples
