// What only Linux offers. Each function has a plain fallback for other systems.
#pragma once

#include <string>

namespace rootpath {

// The cores that this process may use.
[[nodiscard]] int available_cores();

// A short run spends a fifth of its time on page faults. This asks for the first megabytes of the
// heap in huge pages, and keeps them. Where the advice is not taken, nothing changes.
void prepare_heap();

[[nodiscard]] long peak_memory_kb();

// An extended attribute of a file. Where the file system has none, nothing is set and none matches.
void set_attribute(const std::string& path, const char* name, const std::string& value);
[[nodiscard]] bool has_attribute(const std::string& path, const char* name, const std::string& value);

}  // namespace rootpath
