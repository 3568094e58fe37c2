#include "assets/find_file.hpp"

#include "assets/text.hpp"

#include <algorithm>

namespace tern::assets {

namespace fs = std::filesystem;

namespace {

/// Where several entries differ only in case, the first by name wins, so that every machine picks the same one.
std::optional<fs::path> findEntry(const fs::path& folder, std::string_view name) {
    std::error_code code;
    if (fs::path exact = folder / pathFromUtf8(name); fs::exists(exact, code)) {
        return exact;
    }
    const std::string wanted = foldCase(name);
    std::optional<fs::path> found;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, code); !code && entry != fs::directory_iterator();
         entry.increment(code)) {
        const fs::path candidate = folder / entry->path().filename();
        if (foldCase(toUtf8(candidate.filename())) == wanted && (!found || candidate < *found)) {
            found = candidate;
        }
    }
    return found;
}

std::optional<fs::path> findBelow(const fs::path& folder, std::span<const std::string_view> parts) {
    std::optional<fs::path> path = folder;
    for (std::size_t i = 0; path && i < parts.size(); ++i) {
        path = findEntry(*path, parts[i]);
    }
    std::error_code ignored;
    return path && fs::is_regular_file(*path, ignored) ? path : std::nullopt;
}

}  // namespace

std::optional<fs::path> findFile(const fs::path& folder, std::string_view name) {
    if (name.size() > 2 && name.starts_with('"') && name.ends_with('"')) {
        name = name.substr(1, name.size() - 2);
    }
    constexpr std::size_t longestPath = 4096;
    if (name.size() > longestPath) {
        return std::nullopt;
    }
    std::string text = repairUtf8(name);
    std::ranges::replace(text, '\\', '/');

    // Opening //server/share would let a model reach out to the network.
    std::error_code ignored;
    if (fs::path path = pathFromUtf8(text); !text.starts_with("//") && !text.starts_with("/?") && path.is_absolute() &&
                                            fs::is_regular_file(path, ignored)) {
        return path;
    }
    std::vector<std::string_view> parts;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view part = rest.substr(0, rest.find('/'));
        rest.remove_prefix(std::min(part.size() + 1, rest.size()));
        if (!part.empty() && !part.ends_with(':')) {
            parts.push_back(part);
        }
    }
    for (std::size_t dropped = 0; dropped < parts.size(); ++dropped) {
        if (auto found = findBelow(folder, std::span(parts).subspan(dropped))) {
            return found;
        }
    }
    return parts.empty() ? std::nullopt : findBelow(folder, std::vector<std::string_view>{"textures", parts.back()});
}

}  // namespace tern::assets
