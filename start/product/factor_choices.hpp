// Counts and numbers the ways to pick one linear factor from each equation of a linear product so
// that every group gets a nonsingular linear system. Partial choices with the same completions
// share a node of a layered graph, so the graph is small even where the choices are very many.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <span>
#include <vector>

#include "start/product/product_shape.hpp"

namespace rootpath {

class FactorChoices {
 public:
  struct Choice {
    int group = 0;
    int factor = 0;  // below the equation's degree in the group
  };

  // With `restrict_variables`, a factor in an affine group has only its equation's variables.
  FactorChoices(const ProductShape& shape, bool restrict_variables);

  [[nodiscard]] const mpz_class& count() const { return count_; }
  // False where the graph would be too wide: count() is then a lower bound.
  [[nodiscard]] bool exact() const { return exact_; }
  // False where the restriction was not asked for, or would have made the graph too wide.
  [[nodiscard]] bool restricted() const { return restricted_; }
  // Writes each equation's choice. Needs exact() and index < count() < 2^64.
  void choose(std::uint64_t index, std::span<Choice> choices) const;

 private:
  struct Arc {
    int group;
    int degree;
    std::size_t target;
  };

  enum class WhenTooWide { keep_heaviest, stop };

  void build(const ProductShape& shape, std::size_t width, WhenTooWide policy);
  void count_completions();

  mpz_class count_;
  bool exact_ = false;
  bool restricted_ = false;
  std::vector<int> order_;  // the equation of each layer
  std::vector<Arc> arcs_;
  std::vector<std::size_t> first_arc_;  // of each node, and one past the last
  std::vector<std::uint64_t> completions_;
};

}  // namespace rootpath
