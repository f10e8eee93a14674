// With the origin in every support, generic roots lie in the torus, so the mixed volume equals the
// total degree exactly when generic leading forms have no common zero. That holds exactly when,
// for each set S of variables, at least |S| leading forms have a monomial in S's variables alone.
#include "start/product/bezout_bound.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace rootpath {
namespace {

using Word = std::uint64_t;  // A set of variables, or of forms.
constexpr int max_subset_variables = 64;
// The full test gives up after this many operations for each path of the total degree, about a
// fiftieth of the cheapest tracking, and after a fraction of a second in any case.
constexpr double max_operations_per_path = 200;
constexpr double max_operations = 2e8;

std::int64_t degree_of(const Exponent& exponent) {
  return std::accumulate(exponent.begin(), exponent.end(), std::int64_t{0});
}

std::int64_t degree_of(const Support& support) {
  std::int64_t degree = 0;
  for (const Exponent& exponent : support) degree = std::max(degree, degree_of(exponent));
  return degree;
}

struct LeadingForm {
  std::vector<int> pure_powers;  // their variables
  std::vector<Word> monomials;   // as sets of variables, if those fit the full test
};

LeadingForm leading_form(const Support& support) {
  LeadingForm form;
  const std::int64_t degree = degree_of(support);
  for (const Exponent& exponent : support) {
    if (degree == 0 || degree_of(exponent) != degree) continue;
    Word variables = 0;
    for (int v = 0; v < std::ssize(exponent); ++v) {
      if (exponent[v] == degree) form.pure_powers.push_back(v);
      if (v < max_subset_variables) variables |= static_cast<Word>(exponent[v] != 0) << v;
    }
    form.monomials.push_back(variables);
  }
  return form;
}

bool match_pure_power(const std::vector<LeadingForm>& forms, int equation, std::vector<int>& owner,
                      std::vector<char>& seen) {
  for (const int variable : forms[equation].pure_powers) {
    if (seen[variable] != 0) continue;
    seen[variable] = 1;
    if (owner[variable] < 0 || match_pure_power(forms, owner[variable], owner, seen)) {
      owner[variable] = equation;
      return true;
    }
  }
  return false;
}

// A set of variables is covered if as many forms have a monomial in it as it has members. This tries
// the sets with all of `chosen` and any of `open`. It is false also where the budget runs out.
bool are_covered(const std::vector<LeadingForm>& forms, Word chosen, Word open, double& budget) {
  Word covering = 0;
  std::array<Word, max_subset_variables> gained{};  // The forms that one more variable would bring.
  for (std::size_t i = 0; i < forms.size(); ++i) {
    budget -= static_cast<double>(forms[i].monomials.size());
    for (const Word monomial : forms[i].monomials) {
      const Word lacking = monomial & ~chosen;
      if (lacking == 0) covering |= Word{1} << i;
      if (std::has_single_bit(lacking)) gained[std::countr_zero(lacking)] |= Word{1} << i;
    }
  }
  const int spare = std::popcount(covering) - std::popcount(chosen);
  if (spare < 0 || budget < 0) return false;
  // A variable that brings a form of its own does no harm, and each other uses at most one spare form.
  Word harmful = 0;
  for (Word rest = open; rest != 0; rest &= rest - 1) {
    const Word own = gained[std::countr_zero(rest)] & ~covering;
    covering |= own & -own;
    if (own == 0) harmful |= rest & -rest;
  }
  if (std::popcount(harmful) <= spare) return true;
  const Word next = harmful & -harmful;
  return are_covered(forms, chosen | next, open & ~next, budget) &&
         are_covered(forms, chosen, open & ~next, budget);
}

}  // namespace

double total_degree(const std::vector<Support>& supports) {
  double product = 1;
  for (const Support& support : supports) {
    const std::int64_t degree = degree_of(support);
    if (degree == 0) return 0;
    product *= static_cast<double>(degree);
  }
  return product;
}

bool attains_total_degree(const std::vector<Support>& supports) {
  const int n = static_cast<int>(supports.size());
  std::vector<LeadingForm> forms;
  std::vector<char> has_pure_power(n, 0);
  for (const Support& support : supports) {
    if (forms.emplace_back(leading_form(support)).monomials.empty()) return true;  // both are 0
    for (const int variable : forms.back().pure_powers) has_pure_power[variable] = 1;
  }
  if (std::find(has_pure_power.begin(), has_pure_power.end(), 0) != has_pure_power.end()) return false;

  std::vector<int> owner(n, -1);
  std::vector<char> seen;
  bool matched = true;
  for (int i = 0; i < n && matched; ++i) {
    seen.assign(n, 0);
    matched = match_pure_power(forms, i, owner, seen);
  }
  if (matched) return true;

  double budget = std::min(max_operations_per_path * total_degree(supports), max_operations);
  return n <= max_subset_variables && are_covered(forms, 0, ~Word{0} >> (max_subset_variables - n), budget);
}

}  // namespace rootpath
