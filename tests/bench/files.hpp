#pragma once

#include <fstream>
#include <iterator>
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

}  // namespace tern::bench
