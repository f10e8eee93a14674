// What every method but the plain homotopy is given, and what it gives back.
#pragma once

#include "continuation/continuation.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"

namespace rootpath {

struct MethodInput {
  Continuation& continuation;
  const Problem& problem;
  const Options& options;
  // For the call whose paths are those of the solution, each time that it is made.
  std::function<void(Call&)> inspect;
};

struct MethodResult {
  Solution solution;
  std::string description;  // As HomotopyFacts::description.
};

}  // namespace rootpath
