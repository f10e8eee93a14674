// The numbers of the planted systems to run: a few, or those that the environment asks for.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

namespace rootpath {

inline std::uint64_t from_environment(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::stoull(text) : otherwise;
}

inline std::vector<std::uint64_t> chosen_systems(std::uint64_t usual_count) {
  std::vector<std::uint64_t> numbers(from_environment("ROOTPATH_PLANTED_COUNT", usual_count));
  std::iota(numbers.begin(), numbers.end(), from_environment("ROOTPATH_PLANTED_FIRST", 1));
  return numbers;
}

}  // namespace rootpath
