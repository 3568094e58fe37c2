#include "support/heap.hpp"

#include <atomic>
#include <cstdlib>
#include <cstring>
#include <new>

namespace {

thread_local std::size_t allocations = 0;
std::atomic<std::int64_t> liveBytes = 0;

}  // namespace

std::size_t tern::test::allocationsOfThisThread() {
    return allocations;
}

std::int64_t tern::test::liveHeapBytes() {
    return liveBytes;
}

#ifndef TERN_SANITIZED
// Each block starts with its size.
constexpr std::size_t sizeBytes = __STDCPP_DEFAULT_NEW_ALIGNMENT__;

void* operator new(std::size_t size) {
    auto* block = static_cast<std::byte*>(std::malloc(sizeBytes + size));
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    std::memcpy(block, &size, sizeof size);
    ++allocations;
    liveBytes += static_cast<std::int64_t>(size);
    return block + sizeBytes;
}

void operator delete(void* memory) noexcept {
    if (memory != nullptr) {
        std::byte* block = static_cast<std::byte*>(memory) - sizeBytes;
        std::size_t size = 0;
        std::memcpy(&size, block, sizeof size);
        liveBytes -= static_cast<std::int64_t>(size);
        std::free(block);
    }
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    operator delete(memory);
}
#endif
