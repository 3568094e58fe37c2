#pragma once

#include <cstddef>
#include <cstdint>

// A program that links tern_test_heap has its own C++ library, so these count Tern's allocations and not the drivers'.
// Under a sanitizer, which has the heap to itself and finds leaks itself, they stay 0.
namespace tern::test {

std::size_t allocationsOfThisThread();
std::int64_t liveHeapBytes();

}  // namespace tern::test
