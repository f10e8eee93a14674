#include "platform/platform.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <thread>

#ifdef __linux__
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/xattr.h>
#include <unistd.h>
#endif

namespace rootpath {

int available_cores() {
#ifdef __linux__
  cpu_set_t set;
  if (sched_getaffinity(0, sizeof set, &set) == 0) return CPU_COUNT(&set);
#endif
  return static_cast<int>(std::max(std::thread::hardware_concurrency(), 1U));
}

void prepare_heap() {
#if defined(__linux__) && defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)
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

// Linux's own figure comes first, because that of getrusage includes the program that started this one.
long peak_memory_kb() {
  long peak = 0;
  if (std::FILE* status = std::fopen("/proc/self/status", "r")) {
    constexpr std::string_view label = "VmHWM:";
    for (std::array<char, 256> line{}; std::fgets(line.data(), line.size(), status) != nullptr;) {
      if (std::string_view(line.data()).starts_with(label))
        peak = std::strtol(&line[label.size()], nullptr, 10);
    }
    std::fclose(status);
  }
  rusage usage{};
  return peak == 0 && ::getrusage(RUSAGE_SELF, &usage) == 0 ? usage.ru_maxrss : peak;
}

#ifdef __linux__
void set_attribute(const std::string& path, const char* name, const std::string& value) {
  ::setxattr(path.c_str(), name, value.data(), value.size(), 0);
}

bool has_attribute(const std::string& path, const char* name, const std::string& value) {
  std::string found(value.size(), '\0');
  return ::getxattr(path.c_str(), name, found.data(), found.size()) >= 0 && found == value;
}
#else
void set_attribute(const std::string&, const char*, const std::string&) {}
bool has_attribute(const std::string&, const char*, const std::string&) { return false; }
#endif

}  // namespace rootpath
