#include "common/shader_origin.hpp"

#include <map>

namespace tern::examples {
namespace {

std::filesystem::path utf8Path(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

}  // namespace

ShaderOrigin makeOrigin(Bytes embedded, std::initializer_list<std::string_view> arguments,
                        std::string_view watchedBundle) {
    ShaderDesc source{.file = utf8Path(*arguments.begin())};
    const std::map<std::string_view, std::string*> entryPoints{{"--vs", &source.vertex}, {"--hs", &source.hull},
                                                               {"--ds", &source.domain}, {"--gs", &source.geometry},
                                                               {"--ps", &source.pixel},  {"--cs", &source.compute}};
    for (const auto* flag = arguments.begin() + 1; flag != arguments.end(); flag += 2) {
        const std::string_view value = flag[1];
        if (*flag == "-I") {
            source.includeFolders.push_back(utf8Path(value));
        } else if (*flag == "-D") {
            const std::size_t equals = value.find('=');
            source.defines.push_back({std::string(value.substr(0, equals)),
                                      equals == std::string_view::npos ? "1" : std::string(value.substr(equals + 1))});
        } else {
            *entryPoints.at(*flag) = value;
        }
    }
    return {embedded, source, utf8Path(watchedBundle)};
}

EditPoll watchForEdits(const ShaderOrigin& origin) {
    EditPoll poll = watchSource(origin.source);
    if (!poll) {
        poll = watchBundle(origin.watchedBundle);
        poll();  // What an earlier run left is not an edit.
    }
    return poll;
}

}  // namespace tern::examples
