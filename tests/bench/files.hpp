#pragma once

#include <fstream>
#include <iterator>
#include <span>
#include <stdexcept>
#include <string>

namespace tern::bench {

inline std::string readFile(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw std::runtime_error(path + " could not be read");
    }
    return {std::istreambuf_iterator<char>(file), {}};
}

inline void writeFile(const std::string& path, std::span<const std::byte> bytes) {
    std::ofstream file(path, std::ios::binary);
    if (!file.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)).flush()) {
        throw std::runtime_error(path + " could not be written");
    }
}

}  // namespace tern::bench
