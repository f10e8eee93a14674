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

// The full test keeps a bit for each set of variables: 2 MB and some 50 ms at this size.
constexpr int max_subset_variables = 24;
// It is skipped if it would cost more operations than this for each path of the total degree,
// about a fiftieth of the cheapest tracking.
constexpr double max_operations_per_path = 200;

using Word = std::uint64_t;
constexpr int word_variables = 6;  // a word holds the subsets of this many variables
// For each of those variables, the subsets without it.
constexpr std::array<Word, word_variables> subsets_without{0x5555555555555555U, 0x3333333333333333U,
                                                           0x0f0f0f0f0f0f0f0fU, 0x00ff00ff00ff00ffU,
                                                           0x0000ffff0000ffffU, 0x00000000ffffffffU};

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

// Sets the bit of each set of variables that contains a monomial of the form.
void mark_supersets(const LeadingForm& form, std::vector<Word>& sets) {
  std::fill(sets.begin(), sets.end(), 0);
  for (const Word variables : form.monomials)
    sets[variables >> word_variables] |= Word{1} << (variables % 64);
  for (Word& word : sets) {
    for (int v = 0; v < word_variables; ++v) word |= (word & subsets_without[v]) << (1U << v);
  }
  for (std::size_t step = 1; step < sets.size(); step *= 2) {
    for (std::size_t k = step; k < sets.size(); k = (k + 1) | step) sets[k] |= sets[k - step];
  }
}

bool every_subset_is_covered(const std::vector<LeadingForm>& forms) {
  const int n = static_cast<int>(forms.size());
  const std::size_t words = std::size_t{1} << std::max(0, n - word_variables);
  // For each set, a binary counter of the forms that vanish on it and of its own variables. It is
  // at most n exactly when the set is covered, so it starts where n + 1 would carry out.
  const int digits = std::bit_width(static_cast<unsigned>(n));
  const unsigned start = (1U << digits) - 1 - n;
  std::vector<Word> counters(words * digits);
  for (std::size_t k = 0; k < counters.size(); ++k)
    counters[k] = ((start >> (k % digits)) & 1U) != 0 ? ~Word{0} : 0;
  const Word in_use = n >= word_variables ? ~Word{0} : (Word{1} << (1U << n)) - 1;
  const auto overflows = [&](std::size_t word, Word carry) {
    for (int d = 0; d < digits; ++d) {
      Word& digit = counters[word * digits + d];
      digit ^= carry;
      carry &= ~digit;
    }
    return (carry & in_use) != 0;
  };

  std::vector<Word> sets(words);
  for (int i = 0; i < n; ++i) {
    mark_supersets(forms[i], sets);
    for (std::size_t k = 0; k < words; ++k) {
      const Word with_variable =
          i < word_variables ? ~subsets_without[i] : Word{0} - ((k >> (i - word_variables)) & 1U);
      if (overflows(k, ~sets[k]) || overflows(k, with_variable)) return false;
    }
  }
  return true;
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

  const double operations = std::ldexp(n * n, n - word_variables);
  return n <= max_subset_variables && operations <= max_operations_per_path * total_degree(supports) &&
         every_subset_is_covered(forms);
}

}  // namespace rootpath
