#include "start/polyhedral/lifted_points.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// The lift of the point that pads a support to an even length: too high ever to be the lowest.
constexpr double padding_lift = 0x1p200;
// Integers below this, and their differences, are exact in a double.
constexpr double max_height = 0x1p52;

}  // namespace

LiftedPoints::LiftedPoints(const std::vector<Support>& supports, const std::vector<int>& order,
                           const EquationBlocks& blocks, std::uint64_t range, Random& random) {
  const auto add = [&](const Exponent& exponent) {
    exponents_.push_back(&exponent);
    lifts_.push_back(static_cast<double>(random.below(range)));
    keys_.push_back(random.next());
  };
  begins_.push_back(0);
  for (const int equation : order) {
    for (const Exponent& exponent : supports[equation]) add(exponent);
    ends_.push_back(static_cast<int>(lifts_.size()));
    if (lifts_.size() % 2 != 0) {
      add(supports[equation].back());
      lifts_.back() = padding_lift;
    }
    begins_.push_back(static_cast<int>(lifts_.size()));
  }

  first_term_.push_back(0);
  for (std::size_t point = 0; point < exponents_.size(); point += 2) {
    for (int v = 0; v < dimension(); ++v) {
      const DoublePair exponents{static_cast<double>((*exponents_[point])[v]),
                                 static_cast<double>((*exponents_[point + 1])[v])};
      if (exponents[0] != 0 || exponents[1] != 0) terms_.push_back({exponents, v});
    }
    first_term_.push_back(terms_.size());
  }
  for (const int equation : order) {
    for (const int end : blocks.edges[equation]) add(supports[equation][end]);
  }

  // With basis entries up to L, the determinant is at most L length, and an entry of the scaled
  // normal at most n L range. So a scaled height is at most (n + 1) L length range.
  const double length = edge_length_bound(supports);
  pivot_limit_ = EdgeBasis::exact_limit(length);
  height_limit_ =
      std::min(pivot_limit_, max_height / ((dimension() + 1) * length * static_cast<double>(range)));
}

}  // namespace rootpath
