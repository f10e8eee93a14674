// Which endpoints the files list, and under which solution number.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <vector>

#include "files/bertini/solution_files.hpp"

namespace rootpath {

class Listing {
 public:
  static constexpr std::uint32_t unlisted = std::numeric_limits<std::uint32_t>::max();

  Listing(const Solution& solution, const FileSettings& settings);
  Listing(const Listing&) = delete;
  Listing& operator=(const Listing&) = delete;

  // By solution number: the solver's roots in its order, then the endpoints that the settings add.
  // Those count as singular and not finite, so they stay out of every list of proper roots.
  [[nodiscard]] const std::vector<const Root*>& roots() const { return roots_; }
  [[nodiscard]] std::uint32_t number_at(std::size_t path) const { return numbers_[path]; }
  // The paths that end at a listed root.
  [[nodiscard]] std::uint64_t endpoint_count() const { return endpoint_count_; }

 private:
  void add(const Root& root);

  std::vector<const Root*> roots_;
  std::deque<Root> added_;
  std::vector<std::uint32_t> numbers_;
  std::uint64_t endpoint_count_ = 0;
};

}  // namespace rootpath
