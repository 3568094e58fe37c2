#pragma once

#include "core/errors.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace tern::compiler {

using core::concat;

struct Location {
    const std::string* file = nullptr;  ///< Owned by `SourceFiles`.
    std::uint32_t line = 1;
};

/// Ends a compilation. It never leaves the library.
struct CompileError {
    Error error;
};

inline std::string describe(Location where) {
    return concat(where.file != nullptr ? *where.file : "shader", ":", where.line);
}

template <class... Parts>
[[noreturn]] void fail(Location where, const Parts&... parts) {
    throw CompileError{core::makeError(ErrorCode::InvalidData, describe(where), ": error: ", parts...)};
}

inline void warnOnce(std::vector<std::string>& warnings, Location where, const std::string& text) {
    const std::string warning = concat(describe(where), ": warning: ", text);
    if (std::ranges::find(warnings, warning) == warnings.end()) {
        warnings.push_back(warning);
    }
}

/// How deep includes, macros, brackets and statements may each nest.
inline constexpr int maxNesting = 200;

/// Counts one level of recursion, so that no input can overflow the stack.
class NestingGuard {
public:
    NestingGuard(int& depth, Location where, int limit = maxNesting) : depth_(depth) {
        if (depth_ >= limit) {
            fail(where, "this nests more than ", limit, " levels deep");
        }
        ++depth_;
    }
    NestingGuard(const NestingGuard&) = delete;
    NestingGuard& operator=(const NestingGuard&) = delete;
    ~NestingGuard() { --depth_; }

private:
    int& depth_;
};

}  // namespace tern::compiler
