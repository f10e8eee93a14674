#include "cli/heap.hpp"

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace rootpath {

void prepare_heap() {
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  constexpr int huge_page = 2 << 20;
  // Enough for any run that is short. Pages that are never touched cost nothing.
  constexpr int reserve = 8 * huge_page;
  mallopt(M_MMAP_THRESHOLD, 2 * huge_page);
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  mallopt(M_TOP_PAD, reserve);
  void* volatile block = std::malloc(huge_page);
  mallopt(M_TOP_PAD, huge_page / 2);
  char* const first = static_cast<char*>(block);
  char* const end = static_cast<char*>(sbrk(0));
  if (first == nullptr || end < first || end - first > 2 * reserve) return std::free(block);
  // The block is cut down to fill the heap up to the next huge page, and is never used.
  const std::size_t head = huge_page - reinterpret_cast<std::uintptr_t>(first) % huge_page;
  madvise(first + head, static_cast<std::size_t>(end - first) - head, MADV_HUGEPAGE);
  [[maybe_unused]] static void* volatile filler = std::realloc(block, head);
#endif
}

}  // namespace rootpath
