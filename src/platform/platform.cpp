#include "platform/platform.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <thread>

#ifdef __linux__
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/xattr.h>
#endif

namespace rootpath {
namespace {

// What the kernel shows in a file, or keeps in an attribute, is shorter than this.
using Page = std::array<char, 4096>;

// Empty where there is no such file.
std::string small_file(const std::string& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return {};
  Page page;
  const ssize_t size = ::read(descriptor, page.data(), page.size());
  ::close(descriptor);
  return {page.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

// Version 2 has "QUOTA PERIOD" in one file, and version 1 a file for each. No limit is "max" or -1.
std::optional<int> quota_of_group(const std::string& folder, bool version_2) {
  const std::string text = small_file(folder + (version_2 ? "/cpu.max" : "/cpu.cfs_quota_us"));
  char* rest = nullptr;
  const long long quota = std::strtoll(text.c_str(), &rest, 10);
  if (quota <= 0) return {};
  const long long period =
      std::strtoll(version_2 ? rest : small_file(folder + "/cpu.cfs_period_us").c_str(), nullptr, 10);
  if (period <= 0) return {};
  return static_cast<int>(std::min<long long>((quota - 1) / period + 1, INT32_MAX));
}

}  // namespace

std::optional<int> cpu_quota(const std::string& membership, const std::string& mount) {
  std::optional<int> least;
  for (std::size_t begin = 0, end = 0; (end = membership.find('\n', begin)) != std::string::npos;
       begin = end + 1) {
    const std::string line = membership.substr(begin, end - begin);  // NUMBER:CONTROLLERS:GROUP
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    if (second == std::string::npos) continue;
    const bool version_2 = first == second;
    if (!version_2 && (',' + line.substr(first, second - first) + ',').find(",cpu,") == std::string::npos)
      continue;
    // A container may see its own group at the top, under any name.
    std::string group = mount + (version_2 ? "" : "/cpu");
    const std::size_t top = group.size();
    if (line.size() > second + 2) group.append(line, second + 1);
    for (; group.size() >= top; group.resize(std::min(group.rfind('/'), group.size() - 1))) {
      if (const std::optional<int> quota = quota_of_group(group, version_2))
        least = std::min(*quota, least.value_or(*quota));
    }
  }
  return least;
}

int available_cores() {
  static const std::optional<int> quota = cpu_quota(small_file("/proc/self/cgroup"), "/sys/fs/cgroup");
  int cores = 0;
#ifdef __linux__
  cpu_set_t set;
  if (sched_getaffinity(0, sizeof set, &set) == 0) cores = CPU_COUNT(&set);
#endif
  if (cores == 0) cores = static_cast<int>(std::max(std::thread::hardware_concurrency(), 1U));
  return std::min(cores, quota.value_or(cores));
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

std::uint64_t machine_memory() {
  const long pages = ::sysconf(_SC_PHYS_PAGES);
  return pages > 0 ? static_cast<std::uint64_t>(pages) * ::sysconf(_SC_PAGESIZE) : UINT64_MAX;
}

// Linux's own figure comes first, because that of getrusage includes the program that started this one.
long peak_memory_kb() {
  constexpr std::string_view label = "VmHWM:";
  const std::string status = small_file("/proc/self/status");
  if (const std::size_t place = status.find(label); place != std::string::npos)
    return std::strtol(&status[place + label.size()], nullptr, 10);
  rusage usage{};
  return ::getrusage(RUSAGE_SELF, &usage) == 0 ? usage.ru_maxrss : 0;
}

#ifdef __linux__
void start_writing_back(int descriptor) { ::sync_file_range(descriptor, 0, 0, SYNC_FILE_RANGE_WRITE); }

void set_attribute(const std::string& path, const char* name, const std::string& value) {
  ::setxattr(path.c_str(), name, value.data(), value.size(), 0);
}

std::string attribute(const std::string& path, const char* name) {
  Page page;
  const ssize_t size = ::getxattr(path.c_str(), name, page.data(), page.size());
  return {page.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}
#else
void start_writing_back(int) {}
void set_attribute(const std::string&, const char*, const std::string&) {}
std::string attribute(const std::string&, const char*) { return {}; }
#endif

}  // namespace rootpath
