// What a multihomogeneous start system is built from: variable groups and a table of degrees.
#pragma once

#include <vector>

namespace rootpath {

struct ProductShape {
  struct Group {
    std::vector<int> variables;
    bool projective = false;

    [[nodiscard]] int dimension() const { return static_cast<int>(variables.size()) - (projective ? 1 : 0); }
  };
  struct Equation {
    std::vector<int> degrees;    // one for each group
    std::vector<int> variables;  // those that occur, in any order
  };

  // The groups partition the variables 0, 1, ..., and their dimensions add up to the number of
  // equations.
  std::vector<Group> groups;
  std::vector<Equation> equations;
};

}  // namespace rootpath
