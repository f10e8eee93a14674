// The isolated roots of a random member of a family, on all its components.
//
// They lead to every isolated root of any other member. They are also far cheaper to find where many paths
// end on curves or at infinity: a random member is close to nothing special, so the depth of a verdict owes
// nothing to the user's data, and a path whose limit slides needs no endgame.
#pragma once

#include "solver/monodromy/search.hpp"

namespace rootpath {

struct GenericMember {
  std::vector<Rational> parameters;
  std::vector<Point> roots;
  bool has_curves = false;
  std::string description;  // Of the start system, if there was one.
};

// Both give nothing unless all isolated roots are simple and no doubt is left.
[[nodiscard]] std::optional<GenericMember> member_by_start_system(const MethodInput& input,
                                                                  const OpenFamily& family,
                                                                  std::uint64_t most_paths);
// From the roots of a search that has stopped, by taking its free terms to zero.
[[nodiscard]] std::optional<GenericMember> member_without_free_terms(const MethodInput& input,
                                                                     const RootSearch& search);

}  // namespace rootpath
