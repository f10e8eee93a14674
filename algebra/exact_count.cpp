// Buchberger's algorithm in the graded reverse lexicographic order, with the criteria of Gebauer and Möller.
#include "algebra/exact_count.hpp"

#include <algorithm>
#include <map>

#include "algebra/residue.hpp"
#include "numeric/random.hpp"

namespace rootpath {
namespace {

using namespace modular;

// The degree in the top field, minus each exponent in a field of its own. Products are then sums, and
// the order of monomials is that of integers.
using Monomial = unsigned __int128;

constexpr unsigned monomial_bits = 128;
// A field's top bit stays clear for the test of divisibility. Fewer bits hold no useful degree.
constexpr unsigned least_field_bits = 5;
constexpr unsigned most_field_bits = 24;

struct Term {
  Monomial monomial;
  Residue coefficient;
};
using Polynomial = std::vector<Term>;  // The leading term first.

struct OutOfReach {};

class Monomials {
 public:
  explicit Monomials(std::size_t variables)
      : variables_(variables),
        bits_(std::min<std::size_t>(monomial_bits / (variables + 1), most_field_bits)) {
    if (bits_ < least_field_bits) throw OutOfReach{};
    for (std::size_t j = 0; j < variables; ++j) guards_ |= Monomial{1} << (bits_ * (j + 1) - 1);
  }

  [[nodiscard]] std::size_t variables() const { return variables_; }
  [[nodiscard]] Monomial variable(std::size_t j) const {
    return (Monomial{1} << (bits_ * variables_)) - (Monomial{1} << (bits_ * j));
  }
  [[nodiscard]] std::uint64_t exponent(Monomial m, std::size_t j) const {
    return static_cast<std::uint64_t>(-m >> (bits_ * j)) & ((1U << bits_) - 1);
  }
  [[nodiscard]] bool divides(Monomial a, Monomial b) const {
    return (((-b | guards_) + a) & guards_) == guards_;
  }

  // Throws unless the monomial can be multiplied by one more variable.
  void check_degree(Monomial m) const {
    if (((m >> (bits_ * variables_)) + 2) >> (bits_ - 1) != 0) throw OutOfReach{};
  }

  template <class Exponent>
  [[nodiscard]] Monomial make(Exponent exponent_of) const {
    Monomial result = 0;
    std::uint64_t degree = 0;
    for (std::size_t j = 0; j < variables_; ++j) {
      degree += exponent_of(j);
      result += variable(j) * exponent_of(j);
    }
    if (degree >> (bits_ - 1) != 0) throw OutOfReach{};
    return result;
  }
  [[nodiscard]] Monomial lcm(Monomial a, Monomial b) const {
    return make([&](std::size_t j) { return std::max(exponent(a, j), exponent(b, j)); });
  }

 private:
  std::size_t variables_;
  std::size_t bits_;
  Monomial guards_ = 0;
};

// Returns the factor.
Residue make_monic(Polynomial& polynomial) {
  const Residue scale = inverse(polynomial[0].coefficient);
  for (Term& term : polynomial) term.coefficient = times(term.coefficient, scale);
  return scale;
}

// Its factors need not be sorted or collected.
Polynomial product(const Polynomial& a, const Polynomial& b) {
  std::map<Monomial, Residue, std::greater<>> sums;
  for (const Term& left : a) {
    for (const Term& right : b) {
      Residue& sum = sums[left.monomial + right.monomial];
      sum = plus(sum, times(left.coefficient, right.coefficient));
    }
  }
  Polynomial result;
  for (const auto& [monomial, coefficient] : sums) {
    if (coefficient != 0) result.push_back({monomial, coefficient});
  }
  return result;
}

class Basis {
 public:
  Basis(const Monomials& monomials, std::uint64_t budget) : monomials_(monomials), budget_(budget) {}

  void add(Polynomial polynomial) {
    reduce(polynomial);
    if (polynomial.empty()) return;
    make_monic(polynomial);
    members_.push_back(std::move(polynomial));
    update_pairs();
  }

  void complete() {
    while (!pairs_.empty()) {
      spend(pairs_.size());
      std::swap(*std::ranges::min_element(pairs_, {}, &Pair::lcm), pairs_.back());
      const Pair pair = pairs_.back();
      pairs_.pop_back();
      Polynomial difference = members_[pair.first];
      for (Term& term : difference) term.monomial += pair.lcm - lead(pair.first);
      cancel(difference, 0, members_[pair.second]);
      add(std::move(difference));
    }
  }

  // The monomials that no leading one divides.
  [[nodiscard]] std::uint64_t staircase() {
    for (std::size_t j = 0; j < monomials_.variables(); ++j) {
      const auto is_power = [&](std::size_t k) {
        return lead(k) == monomials_.variable(j) * monomials_.exponent(lead(k), j);
      };
      if (std::ranges::none_of(live_, is_power)) throw OutOfReach{};
    }
    std::uint64_t count = 0;
    // With each monomial goes the first variable that it may still be multiplied by.
    for (std::vector<std::pair<Monomial, std::size_t>> open{{0, 0}}; !open.empty();) {
      const auto [monomial, first] = open.back();
      open.pop_back();
      if (divisor_of(monomial) != nullptr) continue;
      monomials_.check_degree(monomial);
      ++count;
      for (std::size_t j = first; j < monomials_.variables(); ++j)
        open.emplace_back(monomial + monomials_.variable(j), j);
    }
    return count;
  }

  // Of a random linear form, which takes a different value at each distinct root: the first linear
  // relation among its reduced powers.
  [[nodiscard]] std::vector<Residue> minimal_polynomial() {
    Random random(0, "separating form");
    Polynomial form;
    for (std::size_t j = 0; j < monomials_.variables(); ++j)
      form.push_back({monomials_.variable(j), random.below(prime)});
    std::map<Monomial, std::pair<Polynomial, std::vector<Residue>>> rows;  // By leading monomial.
    for (Polynomial power{{0, 1}};; power = product(power, form)) {
      reduce(power);
      Polynomial rest = power;
      std::vector<Residue> recipe(rows.size() + 1);
      recipe.back() = 1;
      while (!rest.empty() && rows.contains(rest[0].monomial)) {
        const auto& [row, row_recipe] = rows[rest[0].monomial];
        for (std::size_t k = 0; k < row_recipe.size(); ++k)
          recipe[k] = plus(recipe[k], times(prime - rest[0].coefficient, row_recipe[k]));
        cancel(rest, 0, row);
      }
      if (rest.empty()) return recipe;
      const Residue scale = make_monic(rest);
      for (Residue& coefficient : recipe) coefficient = times(coefficient, scale);
      const Monomial leading = rest[0].monomial;
      rows[leading] = {std::move(rest), std::move(recipe)};
    }
  }

 private:
  struct Pair {
    Monomial lcm;
    std::size_t first;
    std::size_t second;
  };

  [[nodiscard]] Monomial lead(std::size_t k) const { return members_[k][0].monomial; }

  void spend(std::size_t operations) {
    if (operations > budget_) throw OutOfReach{};
    budget_ -= operations;
  }

  [[nodiscard]] const Polynomial* divisor_of(Monomial monomial) {
    const auto found =
        std::ranges::find_if(live_, [&](std::size_t k) { return monomials_.divides(lead(k), monomial); });
    spend(static_cast<std::size_t>(found - live_.begin()) / 2 + 1);
    return found == live_.end() ? nullptr : &members_[*found];
  }

  // Removes the term at `place` by subtracting a multiple of the divisor.
  void cancel(Polynomial& polynomial, std::size_t place, const Polynomial& divisor) {
    const Monomial shift = polynomial[place].monomial - divisor[0].monomial;
    const Residue factor = prime - polynomial[place].coefficient;
    tail_.assign(polynomial.begin() + static_cast<std::ptrdiff_t>(place) + 1, polynomial.end());
    spend(tail_.size() / 2 + divisor.size());
    polynomial.resize(place + tail_.size() + divisor.size());
    auto out = polynomial.begin() + static_cast<std::ptrdiff_t>(place);
    auto own = tail_.begin();
    for (const Term& term : std::span(divisor).subspan(1)) {
      Term sum{term.monomial + shift, times(term.coefficient, factor)};
      while (own != tail_.end() && own->monomial > sum.monomial) *out++ = *own++;
      if (own != tail_.end() && own->monomial == sum.monomial)
        sum.coefficient = plus(sum.coefficient, own++->coefficient);
      if (sum.coefficient != 0) *out++ = sum;
    }
    polynomial.erase(std::copy(own, tail_.end(), out), polynomial.end());
  }

  void reduce(Polynomial& polynomial) {
    for (std::size_t place = 0; place < polynomial.size();) {
      if (const Polynomial* divisor = divisor_of(polynomial[place].monomial)) {
        cancel(polynomial, place, *divisor);
      } else {
        ++place;
      }
    }
  }

  void update_pairs() {
    const std::size_t last = members_.size() - 1;
    const Monomial newest = lead(last);
    const auto with_newest = [&](std::size_t k) { return monomials_.lcm(lead(k), newest); };
    const auto is_coprime = [&](const Pair& pair) { return pair.lcm == lead(pair.first) + newest; };
    spend(pairs_.size() + live_.size() * monomials_.variables());
    std::erase_if(pairs_, [&](const Pair& pair) {
      return monomials_.divides(newest, pair.lcm) && with_newest(pair.first) != pair.lcm &&
             with_newest(pair.second) != pair.lcm;
    });
    std::vector<Pair> fresh;
    fresh.reserve(live_.size());
    for (const std::size_t k : live_) fresh.push_back({with_newest(k), k, last});
    std::ranges::stable_sort(fresh, {},
                             [&](const Pair& pair) { return std::pair(pair.lcm, !is_coprime(pair)); });
    std::vector<Monomial> minimal;
    for (const Pair& pair : fresh) {
      if (std::ranges::any_of(minimal, [&](Monomial lcm) { return monomials_.divides(lcm, pair.lcm); }))
        continue;
      minimal.push_back(pair.lcm);
      if (!is_coprime(pair)) pairs_.push_back(pair);
    }
    std::erase_if(live_, [&](std::size_t k) { return monomials_.divides(newest, lead(k)); });
    live_.push_back(last);
  }

  const Monomials& monomials_;
  std::uint64_t budget_;
  std::vector<Polynomial> members_;  // Each with a leading coefficient of 1.
  std::vector<std::size_t> live_;    // Those whose leading monomials no other's divides.
  std::vector<Pair> pairs_;
  Polynomial tail_;
};

Polynomial image_of(const Graph& graph, const Expansion& equation, std::span<const NodeId> variables,
                    const Monomials& monomials, bool& is_generic) {
  Polynomial polynomial;
  for (const Expr& term : equation) {
    std::vector<std::uint64_t> exponents(variables.size());
    Residue coefficient = residue_of(graph.value(term.coefficient)).value_or(0);
    if (coefficient == 0) throw OutOfReach{};
    for (const Factor& factor : factors_of(graph, term.node)) {
      const auto place = std::ranges::find(variables, factor.node);
      if (place != variables.end()) {
        exponents[static_cast<std::size_t>(place - variables.begin())] = factor.power;
        continue;
      }
      is_generic = true;
      coefficient =
          times(coefficient, power(Random(factor.node, "irrational constant").below(prime), factor.power));
    }
    polynomial.push_back({monomials.make([&](std::size_t j) { return exponents[j]; }), coefficient});
  }
  return product(polynomial, {{0, 1}});
}

}  // namespace

std::optional<ExactCount> exact_root_count(const Graph& graph, std::span<const Expansion> equations,
                                           std::span<const NodeId> variables, bool wants_distinct,
                                           std::uint64_t budget) {
  std::optional<ExactCount> count;
  try {
    const Monomials monomials(variables.size());
    std::vector<Polynomial> polynomials;
    bool is_generic = false;
    for (const Expansion& equation : equations) {
      if (!equation.empty())
        polynomials.push_back(image_of(graph, equation, variables, monomials, is_generic));
    }
    std::ranges::stable_sort(polynomials, {},
                             [](const Polynomial& polynomial) { return polynomial[0].monomial; });
    // Only a square system is sure to keep its roots when its constants change.
    if (is_generic && polynomials.size() != variables.size()) return count;
    Basis basis(monomials, budget);
    for (Polynomial& polynomial : polynomials) basis.add(std::move(polynomial));
    basis.complete();
    count = ExactCount{basis.staircase(), {}, is_generic};
    if (wants_distinct) count->distinct = distinct_roots(basis.minimal_polynomial());
    return count;
  } catch (const OutOfReach&) {
    return count;
  }
}

}  // namespace rootpath
