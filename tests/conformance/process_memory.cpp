#include "conformance/process_memory.hpp"

#include <cstddef>

#ifdef _WIN32
#include <windows.h>

#include <psapi.h>
#else
#include <fstream>
#include <unistd.h>
#endif

// NOLINTNEXTLINE(bugprone-reserved-identifier): the sanitizers' name for it.
extern "C" std::size_t __sanitizer_get_current_allocated_bytes();

std::int64_t tern::test::residentBytes() {
#if defined(TERN_SANITIZED)
    // A sanitizer holds on to what has been freed, and knows how much has not.
    return static_cast<std::int64_t>(__sanitizer_get_current_allocated_bytes());
#elif defined(_WIN32)
    PROCESS_MEMORY_COUNTERS counters{};
    K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return static_cast<std::int64_t>(counters.WorkingSetSize);
#else
    std::int64_t totalPages = 0;
    std::int64_t residentPages = 0;
    std::ifstream("/proc/self/statm") >> totalPages >> residentPages;
    return residentPages * sysconf(_SC_PAGESIZE);
#endif
}
