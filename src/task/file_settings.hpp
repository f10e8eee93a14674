// What a deck and its caller say about the way results are written.
#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "numeric/point.hpp"

namespace rootpath {

struct FileSettings {
  int precision_type = 2;         // The deck's MPType.
  int fixed_bits = 0;             // Unless zero, every point is printed at this precision, not at its own.
  bool nonsingular_only = false;  // UseRegeneration, UseDiagonal.
  bool list_infinite = false;     // SecurityLevel 1: a path to infinity is an endpoint, not a failure.
  bool raw_only = false;          // OutputLevel -1: nothing but `raw_data` and `failed_paths`.
  // SharpenOnly: no path fails. A point that could not be sharpened stays, with a status that says so.
  bool sharpening = false;
  std::vector<bool> chosen;                 // Under SharpenOnly, whether each path was to be sharpened.
  bool supplied_start = false;              // The user gave the start points.
  std::vector<std::uint64_t> path_numbers;  // What the files call each path; empty for 0, 1, 2, ...
  Wide same_root_tolerance = 0;
  std::string reproducing_deck;
  std::uint64_t seed = 1;
  int threads = 1;
  const std::atomic<bool>* stop = nullptr;

  // The precision, on Bertini's ladder, at which a point is printed.
  [[nodiscard]] int bits_of(const Point& point) const;
  [[nodiscard]] std::uint64_t number_of(std::size_t path) const {
    return path_numbers.empty() ? path : path_numbers[path];
  }
};

}  // namespace rootpath
