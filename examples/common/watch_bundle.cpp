#include "common/shader_origin.hpp"

#include <fstream>
#include <sstream>

namespace tern::examples {
namespace {

std::string readFile(const std::filesystem::path& path) {
    std::ostringstream contents;
    contents << std::ifstream(path, std::ios::binary).rdbuf();
    return std::move(contents).str();
}

}  // namespace

// By contents, since MinGW's file times count whole seconds.
EditPoll watchBundle(const std::filesystem::path& path) {
    return [path, seen = std::string()]() mutable -> EditPoll::result_type {
        std::string contents = readFile(path);
        if (contents.empty() || contents == seen) {
            return std::nullopt;
        }
        seen = std::move(contents);
        const Bytes bytes = seen;
        return std::vector(bytes.data(), bytes.data() + bytes.size());
    };
}

}  // namespace tern::examples
