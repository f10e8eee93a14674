// SharpenOnly: takes the endpoints of an earlier run from `raw_data`, and asks on standard input
// which of them to sharpen, and to how many digits.
#pragma once

#include <vector>

#include "cli/request.hpp"
#include "files/bertini/raw_data_reader.hpp"
#include "solver/solution.hpp"

namespace rootpath {

class Sharpening {
 public:
  // Holds the dialogue, and gives the job its points and its tolerance.
  Sharpening(Job& job, const Request& request);

  // False where the user left the menu without choosing anything.
  [[nodiscard]] bool wanted() const { return wanted_; }
  // The solver refines every point, for the verdicts need that. This puts back the ones that were
  // not chosen, and what the earlier run recorded of each path.
  void carry_over(Solution& solution) const;

 private:
  void take_points(Job& job, const Warn& warn);

  std::vector<RawEndpoint> endpoints_;
  std::vector<Point> points_;
  std::vector<bool> chosen_;
  bool wanted_ = true;
};

}  // namespace rootpath
