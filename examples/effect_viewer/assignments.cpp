#include "effect_viewer/assignments.hpp"

#include <cmath>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

namespace tern::examples {
namespace {

Assignment<std::string> split(const std::string& text, const std::string& flag, const std::string& form) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals == std::string::npos || equals + 1 == text.size()) {
        throw std::runtime_error(flag + " takes " + form + ", and not \"" + text + "\"");
    }
    return {text.substr(0, equals), text.substr(equals + 1)};
}

double parseNumber(const std::string& item, const std::string& name) {
    std::istringstream words(item);
    std::string word;
    std::string extra;
    words >> word >> extra;
    if (extra.empty() && (word == "true" || word == "false")) {
        return word == "true" ? 1 : 0;
    }
    char* end = nullptr;
    const double number = std::strtod(word.c_str(), &end);
    if (word.empty() || !extra.empty() || *end != '\0' || !std::isfinite(number)) {
        throw std::runtime_error("--set " + name + ": \"" + item + "\" is not a finite number, true or false");
    }
    return number;
}

}  // namespace

Numbers parseNumbers(const std::string& text) {
    const auto [name, list] = split(text, "--set", "NAME=V,V,...");
    Numbers numbers{name};
    std::istringstream items(list + ',');
    for (std::string item; std::getline(items, item, ',');) {
        numbers.value.push_back(parseNumber(item, name));
    }
    return numbers;
}

TextureFile parseTextureFile(const std::string& text) {
    const auto [name, file] = split(text, "--texture", "NAME=FILE");
    return {name, std::u8string(file.begin(), file.end())};
}

std::string toUtf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

}  // namespace tern::examples
