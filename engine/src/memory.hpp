// Keeps the peak of a large plan's memory low.
#pragma once

#include <cstddef>
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace windrow {

/// For the end of a stage that has freed so many small parts. The allocator would keep their room, from the
/// large lists that follow and from other threads.
inline void return_freed_memory([[maybe_unused]] std::size_t parts) {
#ifdef __GLIBC__
  constexpr std::size_t kWorthReturning = 300'000;
  if (parts > kWorthReturning) malloc_trim(0);
#endif
}

}  // namespace windrow
