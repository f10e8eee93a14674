// What only Linux offers. Each function has a plain fallback for other systems.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace rootpath {

// The cores that this process may use, by its affinity and its container's CPU quota.
[[nodiscard]] int available_cores();
// The least quota, rounded up to whole cores, of the control groups that `membership` lists in the
// form of /proc/self/cgroup, and of those above them. `mount` is where the groups are.
[[nodiscard]] std::optional<int> cpu_quota(const std::string& membership, const std::string& mount);

// A short run spends a fifth of its time on page faults. This asks for the first megabytes of the
// heap in huge pages, and keeps them. Where the advice is not taken, nothing changes.
void prepare_heap();

// In bytes; the largest number where it is not known.
[[nodiscard]] std::uint64_t machine_memory();
[[nodiscard]] long peak_memory_kb();

// Asks for a file's data to go to the disk, without waiting.
void start_writing_back(int descriptor);

// An extended attribute of a file. Where the file system has none, nothing is set and each is empty.
void set_attribute(const std::string& path, const char* name, const std::string& value);
[[nodiscard]] std::string attribute(const std::string& path, const char* name);

}  // namespace rootpath
