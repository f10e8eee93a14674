// A Gröbner basis by Faugère's F4, degree by degree, with the criteria of Gebauer and Möller.
// Debian's engines (Singular, msolve) cannot be paused, stopped or held to a budget.
#pragma once

#include <deque>

#include "algebra/staircase.hpp"

namespace rootpath::modular {

class GroebnerBasis {
 public:
  explicit GroebnerBasis(Ring& ring) : ring_(ring) {}

  // At any time between steps.
  void add(Polynomial generator);

  [[nodiscard]] bool is_complete() const { return pairs_.empty() && generators_.empty(); }
  Sliced step();
  Sliced complete();

  // None divides another.
  [[nodiscard]] const Leads& leads() const { return leads_; }
  // Replaces each by its remainder.
  Sliced reduce(std::vector<Polynomial>& polynomials);

 private:
  struct Pair {
    Lead lcm;  // Its polynomial is the first of the two.
    const Polynomial* second;
  };

  [[nodiscard]] Power least_degree() const;
  void insert(Polynomial polynomial);
  void drop_chained_pairs(const Lead& newest);
  void add_pairs(const Lead& newest);

  Ring& ring_;
  std::deque<Polynomial> members_;
  Leads leads_;
  std::vector<Pair> pairs_;
  std::vector<Polynomial> generators_;  // Waiting for their degree.
};

}  // namespace rootpath::modular
