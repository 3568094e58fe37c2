#include "files.hpp"
#include "harness/parts.hpp"
#include "through_tern/normal_map.hpp"

#include <cstdio>
#include <filesystem>

namespace tern::bench {

void timeStart(const Job& job) {
    if (job.words.size() != 1) {
        throw std::runtime_error("start takes the path of one shader cache");
    }
    const std::string& path = job.words.front();
    const bool cached = std::filesystem::exists(path);
    const std::string saved = cached ? readFile(path) : "";
    const NormalMapScene scene;
    const Device device = through_tern::createDevice({.backend = job.backend, .shaderCache = Bytes(saved)});
    through_tern::NormalMap contender(scene, device);

    const double start = now();
    contender.createPipelines();
    const double created = now();
    contender.drawFrame();
    const double drawn = now();

    const std::vector<std::byte> cache = device.exportShaderCache().value();
    writeFile(path, cache);
    std::printf(R"({"part": "start", "backend": "%s", "cached": %s, "pipelines": %.6f, "firstFrame": %.6f, )"
                R"("cacheBytes": %zu})"
                "\n",
                std::string(backendName(job.backend)).c_str(), cached ? "true" : "false", created - start,
                drawn - created, cache.size());
}

}  // namespace tern::bench
