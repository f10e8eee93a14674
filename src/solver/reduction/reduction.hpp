// Exact changes of unknowns that make a system much cheaper, and keep its roots and their multiplicities.
#pragma once

#include "solver/stand_in.hpp"

namespace rootpath {

struct Reduction {
  StandIn stand_in;
  std::string description;  // Such as "192 unknowns solved away".
};

// Nothing where no change is likely to pay.
[[nodiscard]] std::optional<Reduction> reduce(const Problem& problem);

}  // namespace rootpath
