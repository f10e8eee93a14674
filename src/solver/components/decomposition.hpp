// The numerical irreducible decomposition of a system's zero set, in the user's coordinates.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "numeric/point.hpp"

namespace rootpath {

struct WitnessPoint {
  static constexpr int unclassified = -1;

  Point point;
  Wide error = 0;  // Of any coordinate. Zero where it is not known, as in a file.
  Wide condition = 1;
  int component = unclassified;  // From 0 in each dimension, by rising degree.
  // The paths that end here when the system is replaced by as many random sums as the codimension.
  std::uint32_t multiplicity = 1;
  std::uint32_t corank = 0;  // Of the Jacobian, with the slice.
  std::uint32_t deflations = 0;
  bool real = false;       // Of an isolated point: within its error. A file does not say.
  bool certified = false;  // It is proved that exactly one point of the set and the slice is this near.

  [[nodiscard]] bool singular() const { return multiplicity > 1 || corank > 0; }
};

// The constant, and then a coefficient for each variable.
using ExactForm = std::vector<Rational>;

// Where all the components of one dimension meet one slice.
struct WitnessSet {
  std::size_t dimension = 0;
  // A form for each dimension. For a projective set they have no constants, and one more form is the patch.
  std::vector<ExactForm> slice;
  std::vector<WitnessPoint> points;
};

struct Component {
  std::size_t degree = 0;
  std::uint32_t multiplicity = 1;
  bool certified = true;  // All its witness points are.

  bool operator==(const Component&) const = default;
};

// By their numbers.
[[nodiscard]] std::vector<Component> components_of(const WitnessSet& set);

// Those of one component, or all.
[[nodiscard]] std::vector<Point> points_of(const WitnessSet& set, std::optional<int> component = {});

// Numbers them by rising degree, and then multiplicity. The points come in that order, unclassified ones
// last.
void number_components(WitnessSet& set);

// Each is a count, and any leaves the decomposition unresolved.
struct ComponentDoubts {
  std::uint64_t lost_paths = 0;     // Whatever they led to may be missing.
  std::uint64_t possible_junk = 0;  // Points that are listed, but may lie on a larger component.
  std::uint64_t undeflated = 0;     // Points of multiple components that could not be made regular.
  std::uint64_t failed_traces = 0;  // Points in no set that passes the trace test.

  [[nodiscard]] std::uint64_t total() const {
    return lost_paths + possible_junk + undeflated + failed_traces;
  }
};

struct Decomposition {
  std::size_t variables = 0;
  bool projective = false;
  std::vector<int> degrees;  // Of the equations that are not zero, falling.
  std::size_t rank = 0;      // Of the Jacobian at a random point.
  // By falling dimension, none empty. Each slice is the last rows of the one before.
  std::vector<WitnessSet> sets;
  std::vector<WitnessSet> superset;  // The same before junk was removed, and with no components.
  std::uint64_t paths = 0;           // That were tracked to find the superset.
  ComponentDoubts doubts;

  [[nodiscard]] bool resolved() const { return doubts.total() == 0; }
  [[nodiscard]] std::size_t space_dimension() const { return variables - (projective ? 1 : 0); }
  // Null where there is none.
  [[nodiscard]] const WitnessSet* set_of(std::size_t dimension) const;
};

// Which components are wanted.
struct ComponentScope {
  std::size_t least_codimension = 0;
  std::size_t most_codimension = SIZE_MAX;
  bool reduced_only = false;
  bool superset_only = false;
};

}  // namespace rootpath
