// Supports of standard families, and random ones, for the tests of start systems.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <initializer_list>
#include <vector>

#include "homotopy/support.hpp"
#include "numeric/random.hpp"

namespace rootpath::samples {

// The product of the listed variables, among n.
inline Exponent monomial(int n, std::initializer_list<int> variables) {
  Exponent exponent(n, 0);
  for (const int variable : variables) ++exponent[variable];
  return exponent;
}

inline void add_point(Support& support, const Exponent& exponent) {
  if (std::find(support.begin(), support.end(), exponent) == support.end()) support.push_back(exponent);
}

inline std::vector<Support> with_origin(std::vector<Support> supports) {
  for (Support& support : supports) add_point(support, Exponent(supports.size(), 0));
  return supports;
}

inline std::vector<Support> cyclic(int n) {
  std::vector<Support> supports(n);
  for (int length = 1; length <= n; ++length) {
    for (int first = 0; first < n; ++first) {
      Exponent exponent(n, 0);
      for (int k = 0; k < length; ++k) exponent[(first + k) % n] = 1;
      add_point(supports[length - 1], exponent);
    }
  }
  supports.back().emplace_back(n, 0);
  return supports;
}

// In n + 1 variables, with 2^n roots.
inline std::vector<Support> katsura(int n) {
  std::vector<Support> supports(n + 1);
  for (int m = 0; m < n; ++m) {
    supports[m].push_back(monomial(n + 1, {m}));
    for (int l = m - n; l <= n; ++l) add_point(supports[m], monomial(n + 1, {std::abs(l), std::abs(m - l)}));
  }
  for (int v = 0; v <= n; ++v) supports[n].push_back(monomial(n + 1, {v}));
  supports[n].emplace_back(n + 1, 0);
  return supports;
}

// A x = lambda x with a linear normalisation. Lambda is variable n.
inline std::vector<Support> eigenproblem(int n) {
  std::vector<Support> supports(n + 1);
  for (int i = 0; i <= n; ++i) {
    for (int v = 0; v < n; ++v) supports[i].push_back(monomial(n + 1, {v}));
    supports[i].push_back(i < n ? monomial(n + 1, {i, n}) : monomial(n + 1, {}));
  }
  return supports;
}

// Each support has up to `max_points` points, each with up to `max_variables` variables.
inline std::vector<Support> random_supports(Random& random, int n, int max_points, int max_variables,
                                            int max_exponent) {
  std::vector<Support> supports(n);
  for (Support& support : supports) {
    for (auto points = 2 + random.below(max_points - 1); points > 0; --points) {
      Exponent exponent(n, 0);
      for (auto k = 1 + random.below(max_variables); k > 0; --k) {
        const auto variable = random.below(n);
        exponent[variable] = 1 + static_cast<int>(random.below(max_exponent));
      }
      add_point(support, exponent);
    }
  }
  return supports;
}

}  // namespace rootpath::samples
