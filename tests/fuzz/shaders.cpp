#include "assets/files.hpp"
#include "core/bundle_effect.hpp"
#include "fuzz/targets.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <sstream>

namespace tern::fuzz {
namespace {

namespace fs = std::filesystem;

std::set<fs::path> projectFiles(std::initializer_list<std::string_view> extensions) {
    std::set<fs::path> files;
    for (const char* folder : {"examples", "shaders", "src", "tests"}) {
        for (const fs::path& file : fs::recursive_directory_iterator(fs::path(TERN_SOURCE_FOLDER) / folder)) {
            if (std::ranges::count(extensions, file.extension().string()) > 0) {
                files.insert(file);
            }
        }
    }
    return files;
}

std::string textOf(const fs::path& file) {
    return std::string(assets::asText(assets::readFile(file).value()));
}

/// The project's includes are held in memory, so that a run reads no file.
ShaderDesc describeSource(std::string_view text) {
    static const std::vector<ShaderSource> includes = [] {
        std::vector<ShaderSource> sources;
        for (const fs::path& file : projectFiles({".hlsli", ".fxh"})) {
            const bool inLibrary = file.parent_path().filename() == "tern";
            sources.push_back({fs::path(inLibrary ? "fuzz/tern" : "fuzz") / file.filename(), textOf(file)});
        }
        return sources;
    }();
    ShaderDesc desc{.file = "fuzz/input"};
    if (text.find("include") != std::string_view::npos) {
        desc.sources = includes;
    }
    desc.sources.push_back({desc.file, std::string(text)});
    return desc;
}

bool checkOutcome(std::string_view input, const Result<CompiledShader>& shader) {
    if (!shader) {
        // A message may quote the input.
        require(shader.error().message.find("internal error") == std::string::npos ||
                    input.find("internal") != std::string::npos,
                shader.error().message);
        return false;
    }
    if (shader->effect) {
        const auto read = core::readEffectBundle(shader->bundle);
        require(read.ok(), read ? "" : read.error().message);
    } else {
        const auto read = core::readBundle(shader->bundle);
        require(read.ok(), read ? "" : read.error().message);
    }
    require(!shaderHeader(*shader, "fuzzed").empty() && !reflectionJson(*shader).empty(), "each output is written");
    return true;
}

/// For each stage, the last function that has its mark in its first line or in the attributes before it.
std::map<std::string, std::string> guessEntryPoints(const std::string& text) {
    constexpr std::array marks{
        std::pair("numthreads", "cs"), std::pair("maxvertexcount", "gs"), std::pair("patchconstantfunc", "hs"),
        std::pair("[domain", "ds"),    std::pair("SV_Target", "ps"),      std::pair(" ps(", "ps"),
        std::pair(" vs(", "vs"),       std::pair("POSITION", "vs"),       std::pair("SV_VertexID", "vs")};
    std::map<std::string, std::string> entries;
    std::istringstream lines(text);
    std::string head;
    for (std::string line; std::getline(lines, line); head = line.starts_with('[') ? head : "") {
        head += line;
        const auto mark =
            std::ranges::find_if(marks, [&](const auto& each) { return head.find(each.first) != std::string::npos; });
        const std::size_t bracket = line.find('(');
        const std::size_t space = line.rfind(' ', bracket);
        if (mark != marks.end() && bracket != std::string::npos && space != std::string::npos &&
            std::isalpha(line[0]) != 0) {
            entries[mark->second] = line.substr(space + 1, bracket - space - 1);
        }
    }
    return entries;
}

/// Each file with all its stages where they link, and otherwise with each that compiles alone.
Inputs hlslSeeds() {
    static const Inputs seeds = [] {
        Inputs found;
        for (const fs::path& file : projectFiles({".hlsl"})) {
            const std::string text = "\n#define FILE_ID 1\n" + textOf(file);
            const auto add = [&](const std::string& entries) {
                return compileHlsl(entries + text) && (found.push_back(entries + text), true);
            };
            Inputs stages;
            for (const auto& [stage, function] : guessEntryPoints(text)) {
                stages.push_back(core::concat(stage, " ", function, " "));
            }
            if (!add(std::accumulate(stages.begin(), stages.end(), std::string()))) {
                std::ranges::for_each(stages, add);
            }
        }
        return found;
    }();
    return seeds;
}

Inputs effectSeeds() {
    Inputs seeds;
    for (const fs::path& file : projectFiles({".fx"})) {
        seeds.push_back(textOf(file));
    }
    return seeds;
}

}  // namespace

// The first line names the entry points, as in "vs place ps shade".
Result<CompiledShader> compileHlsl(std::string_view input) {
    const std::string_view firstLine = input.substr(0, input.find('\n'));
    ShaderDesc desc = describeSource(input.substr(firstLine.size()));
    const std::array stages{std::pair("vs", &desc.vertex), std::pair("hs", &desc.hull),
                            std::pair("ds", &desc.domain), std::pair("gs", &desc.geometry),
                            std::pair("ps", &desc.pixel),  std::pair("cs", &desc.compute)};
    std::istringstream words{std::string(firstLine)};
    for (std::string flag, function; words >> flag >> function;) {
        for (const auto& [stage, entry] : stages) {
            *entry = flag == stage ? function : *entry;
        }
    }
    return compileShader(desc);
}

Result<CompiledShader> compileEffect(std::string_view input) {
    return compileShader(describeSource(input));
}

const Target hlslTarget{"hlsl", [](std::string_view input) { return checkOutcome(input, compileHlsl(input)); },
                        hlslSeeds};
const Target effectTarget{"effect", [](std::string_view input) { return checkOutcome(input, compileEffect(input)); },
                          effectSeeds};

}  // namespace tern::fuzz
