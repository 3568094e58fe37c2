#pragma once

// On the path of each draw, a rare case goes in a function of its own so that the common one saves no registers.
#ifdef _MSC_VER
#define TERN_NOINLINE __declspec(noinline)
#define TERN_INLINE __forceinline
#define TERN_UNREACHABLE() __assume(false)
#else
#define TERN_NOINLINE [[gnu::noinline]]
#define TERN_INLINE [[gnu::always_inline]] inline
#define TERN_UNREACHABLE() __builtin_unreachable()
#endif
