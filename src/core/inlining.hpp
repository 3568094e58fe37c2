#pragma once

// On the path of each draw, a rare case goes in a function of its own so that the common one saves no registers.
#ifdef _MSC_VER
#include <intrin.h>
#define TERN_NOINLINE __declspec(noinline)
#define TERN_INLINE __forceinline
#define TERN_UNREACHABLE() __assume(false)
#ifdef _M_ARM64
#define TERN_PREFETCH(address) __prefetch(address)
#else
#define TERN_PREFETCH(address) _mm_prefetch(reinterpret_cast<const char*>(address), _MM_HINT_T0)
#endif
#else
#define TERN_NOINLINE [[gnu::noinline]]
#define TERN_INLINE [[gnu::always_inline]] inline
#define TERN_UNREACHABLE() __builtin_unreachable()
#define TERN_PREFETCH(address) __builtin_prefetch(address)
#endif
