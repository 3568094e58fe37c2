#include "assets/files.hpp"
#include "fuzz/targets.hpp"

namespace {

const tern::fuzz::Target* chosen = nullptr;

}  // namespace

// TERN_FUZZ_TARGET names the target. Its seeds are written into the folder TERN_FUZZ_SEEDS, if that is set.
extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
    const char* name = std::getenv("TERN_FUZZ_TARGET");
    for (const tern::fuzz::Target* target : tern::fuzz::targets) {
        chosen = name != nullptr && target->name == name ? target : chosen;
    }
    tern::fuzz::require(chosen != nullptr, "TERN_FUZZ_TARGET names a target");
    if (const char* folder = std::getenv("TERN_FUZZ_SEEDS")) {
        int number = 0;
        for (const std::string& seed : chosen->seeds()) {
            tern::assets::replaceFile(tern::core::concat(folder, "/seed-", ++number), seed).value();
        }
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    chosen->accepts({data, size});
    return 0;
}
