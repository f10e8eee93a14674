// What the tracker shows of its work.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "numeric/complex.hpp"

namespace rootpath {

struct StepRecord {
  std::uint64_t path = 0;
  Cwide t;  // Where the step tried to arrive. Not real on the loops of the Cauchy endgame.
  Wide step = 0;
  bool accepted = false;
  int bits = 0;
  int residual_bits = 0;  // Above `bits` under rule C'.
  // The decimal digits that each rule asked for; zero where one did not apply.
  double digits_a = 0;
  double digits_b = 0;
  double digits_c = 0;
  Wide condition = 0;
  std::vector<Cwide> point;
};

// Work done, for benchmarks. Times vary from run to run, and nothing depends on them.
struct Workload {
  struct Share {
    double seconds = 0;
    std::uint64_t lane_steps = 0;  // Steps taken by paths.
    std::uint64_t lane_slots = 0;  // Steps that would have been taken with every lane full.
  };
  static constexpr std::array names{"double",      "mixed", "double-double",
                                    "quad-double", "mpfr",  "certificates"};
  std::array<Share, names.size()> shares{};
};

}  // namespace rootpath
