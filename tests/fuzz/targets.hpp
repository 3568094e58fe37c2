#pragma once

#include <tern/compiler.hpp>

#include <array>
#include <cstdio>
#include <cstdlib>

namespace tern::fuzz {

using Inputs = std::vector<std::string>;

/// One of Tern's parsers.
struct Target {
    std::string_view name;
    bool (*accepts)(std::string_view input);  ///< Aborts where a promise is broken.
    Inputs (*seeds)();                        ///< Made from the project's own files, and all accepted.
};

extern const Target bundleTarget;
extern const Target cacheTarget;
extern const Target ddsTarget;
extern const Target effectTarget;
extern const Target hlslTarget;
extern const Target objTarget;

inline constexpr std::array targets{&bundleTarget, &cacheTarget, &ddsTarget, &effectTarget, &hlslTarget, &objTarget};

inline void require(bool holds, std::string_view promise) {
    if (!holds) {
        std::fprintf(stderr, "broken promise: %s\n", std::string(promise).c_str());
        std::abort();
    }
}

/// Both take what the target of that name does.
Result<CompiledShader> compileHlsl(std::string_view input);
Result<CompiledShader> compileEffect(std::string_view input);

}  // namespace tern::fuzz
