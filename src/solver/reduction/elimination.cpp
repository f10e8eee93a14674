#include "solver/reduction/elimination.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "solver/reduction/laurent.hpp"

namespace rootpath {
namespace {

using namespace laurent;

// The equations may come to have this many times their first number of terms.
constexpr double most_fill = 2;
// Beyond this a path's powers leave the range of double, which costs more than the unknowns did.
constexpr int most_degree = 400;
// Where a sum of terms x t^k has an ordinary size, a large t means a tiny x on which all else depends, and
// that takes many digits. So x t^8 becomes an unknown again, and so on up the chain.
constexpr int rung = 8;
// Pairs of units are tried for a change of unknowns, so their number is limited.
constexpr std::size_t most_units_changed = 12;

struct Assignment {
  NodeId unknown;
  Polynomial value;  // It may use the unknown's symbol, for the new unknown that takes its place.
};

// How an unknown occurs in all the equations.
struct Occurrences {
  double terms = 0;
  int highest = 0;     // Its exponent,
  int companions = 0;  // and the degree of a term that has it.
};

struct Pivot {
  std::size_t equation = 0;
  NodeId unknown = node_one;
  const Monomial* term = nullptr;
  std::pair<double, int> cost{HUGE_VAL, 0};  // Added terms, and then the degree of the divisor.
};

int highest_degree(const Polynomial& polynomial) {
  int highest = 0;
  for (const auto& term : polynomial) highest = std::max(highest, degree_of(term.first));
  return highest;
}

class Eliminator {
 public:
  Eliminator(const Graph& graph, std::span<const Expansion> equations,
             std::span<const NamedSymbol> unknowns) {
    for (const Expansion& equation : equations) equations_.push_back(from_expansion(graph, equation));
    for (const NamedSymbol& unknown : unknowns) {
      left_.insert(unknown.node);
      values_.push_back({{{{unknown.node, 1}}, {1, 0}}});
    }
    most_terms_ = most_fill * terms();
  }

  void run() {
    while (left_.size() > 1) {
      for (const Polynomial& equation : equations_) {
        for (const NodeId unit : units_of(equation)) {
          if (left_.contains(unit)) units_.insert(unit);
        }
      }
      const Pivot pivot = best_pivot();
      if (pivot.term == nullptr || terms() + pivot.cost.first > most_terms_) break;
      solve_for(pivot);
    }
    while (!inverted_.empty() && inverted_.size() <= most_units_changed && lower_degrees()) {
    }
    for (Polynomial& equation : equations_) equation = cleared(equation, inverted_);
  }

  [[nodiscard]] std::optional<StandIn> result(Graph graph, std::span<const NamedSymbol> unknowns) {
    std::vector<NamedSymbol> rungs;
    for (const NamedSymbol& t : unknowns) {
      while (const std::optional<NodeId> x = companion_of_high_powers(t.node)) {
        rungs.push_back({"", graph.symbol()});
        add_rung(*x, t.node, rungs.back().node);
      }
    }
    if (equations_.size() < left_.size() || std::ranges::any_of(equations_, [](const Polynomial& f) {
          return highest_degree(f) > most_degree;
        })) {
      return std::nullopt;
    }
    std::vector<Expr> image(graph.size());
    for (NodeId node = 0; node < image.size(); ++node) image[node] = plain(node);
    StandIn stand_in;
    System& system = stand_in.system;
    std::set<NodeId> unproved = inverted_;
    for (const Polynomial& equation : equations_) {
      system.equations.push_back(to_expression(graph, equation, image));
      for (const NodeId unit : units_of(equation)) unproved.erase(unit);
    }
    for (const NamedSymbol& unknown : unknowns) {
      if (left_.contains(unknown.node)) system.variables.push_back(unknown);
    }
    system.variables.insert(system.variables.end(), rungs.begin(), rungs.end());
    // Clearing denominators must not let in roots at which one vanishes.
    for (const NodeId unit : unproved) {
      const NodeId inverse = system.variables.emplace_back(NamedSymbol{"", graph.symbol()}).node;
      system.equations.push_back(
          graph.subtract(graph.multiply(plain(unit), plain(inverse)), graph.integer(1)));
    }
    for (const Polynomial& value : values_) stand_in.values.push_back(to_expression(graph, value, image));
    for (std::size_t j = 0; j < system.variables.size(); ++j) {
      if (system.variables[j].name.empty()) system.variables[j].name = "#" + std::to_string(j);
    }
    system.groups = {affine_group(system.variables.size())};
    system.equation_names.resize(system.equations.size());
    system.graph = std::move(graph);
    return stand_in;
  }

 private:
  [[nodiscard]] double terms() const {
    std::size_t count = 0;
    for (const Polynomial& equation : equations_) count += equation.size();
    return static_cast<double>(count);
  }

  [[nodiscard]] static std::map<NodeId, Occurrences> occurrences_in(std::span<const Polynomial> equations) {
    std::map<NodeId, Occurrences> all;
    for (const Polynomial& equation : equations) {
      for (const auto& term : equation) {
        for (const auto& [node, exponent] : term.first) {
          Occurrences& seen = all[node];
          seen = {seen.terms + 1, std::max(seen.highest, exponent),
                  std::max(seen.companions, degree_of(term.first))};
        }
      }
    }
    return all;
  }

  // By Markowitz's count. A sum is put in only where it raises no degree.
  [[nodiscard]] Pivot best_pivot() const {
    const std::map<NodeId, Occurrences> everywhere = occurrences_in(equations_);
    Pivot best;
    for (std::size_t i = 0; i < equations_.size(); ++i) {
      const Polynomial& equation = equations_[i];
      const std::map<NodeId, Occurrences> here = occurrences_in(std::span(&equation, 1));
      const auto length = static_cast<double>(equation.size() - 1);
      const bool is_linear = highest_degree(equation) == 1;
      for (const auto& [term, coefficient] : equation) {
        for (const auto& [unknown, exponent] : term) {
          if (exponent != 1 || !left_.contains(unknown) || inverted_.contains(unknown) ||
              here.at(unknown).terms > 1)
            continue;
          const Occurrences& seen = everywhere.at(unknown);
          if (length > 1 && (term.size() > 1 || (!is_linear && seen.companions > 1))) continue;
          if (std::ranges::any_of(term, [&, y = unknown](const auto& f) {
                return f.first != y && !units_.contains(f.first);
              }))
            continue;
          const double added =
              length <= 1 ? -2 : (seen.terms - 1) * (std::pow(length, seen.highest) - 1) - length;
          const std::pair cost(added, degree_of(term));
          if (cost < best.cost) best = {i, unknown, &term, cost};
        }
      }
    }
    return best;
  }

  void solve_for(const Pivot& pivot) {
    const Polynomial& equation = equations_[pivot.equation];
    const Monomial divisor = times(*pivot.term, {{pivot.unknown, 1}}, -1);
    Assignment assignment{pivot.unknown, {}};
    for (const auto& [monomial, coefficient] : equation) {
      if (&monomial != pivot.term)
        assignment.value.emplace(times(monomial, divisor, -1), -coefficient / equation.at(*pivot.term));
    }
    for (const auto& factor : divisor) inverted_.insert(factor.first);
    equations_.erase(equations_.begin() + static_cast<std::ptrdiff_t>(pivot.equation));
    left_.erase(pivot.unknown);
    assign(assignment);
  }

  template <class Change>
  void change_all(const Change& change) {
    std::ranges::for_each(equations_, change);
    std::ranges::for_each(values_, change);
  }

  void assign(const Assignment& assignment) {
    const auto has_it = [&](const auto& term) { return exponent_of(assignment.unknown, term.first) != 0; };
    change_all([&](Polynomial& polynomial) {
      if (std::ranges::any_of(polynomial, has_it))
        polynomial = substitute(polynomial, assignment.unknown, assignment.value);
    });
    std::erase(equations_, Polynomial{});
  }

  // Of each equation in each unknown.
  [[nodiscard]] int degree_sum(const Assignment& change, const std::set<NodeId>& inverted) const {
    int sum = 0;
    for (const Polynomial& equation : equations_) {
      const std::array changed{cleared(substitute(equation, change.unknown, change.value), inverted)};
      for (const auto& [unknown, seen] : occurrences_in(changed)) sum += seen.highest;
    }
    return sum;
  }

  // Where the powers are those of a / b, that quotient makes a better unknown than a.
  bool lower_degrees() {
    for (const NodeId b : inverted_) {
      for (const NodeId a : units_) {
        if (a == b || !left_.contains(a)) continue;
        std::set<NodeId> inverted = inverted_;
        inverted.insert(a);
        const int before = degree_sum({a, {{{{a, 1}}, {1, 0}}}}, inverted);
        for (const int sign : {1, -1}) {
          Assignment change{a, {{times({{a, 1}}, {{b, sign}}), {1, 0}}}};
          if (degree_sum(change, inverted) >= before) continue;
          assign(change);
          inverted_.insert(a);
          return true;
        }
      }
    }
    return false;
  }

  // Another unknown that is in every term with more than a rung of t, if there are such terms.
  [[nodiscard]] std::optional<NodeId> companion_of_high_powers(NodeId t) const {
    std::set<NodeId> common = left_;
    common.erase(t);
    bool is_high = false;
    for (const Polynomial& equation : equations_) {
      for (const auto& term : equation) {
        if (exponent_of(t, term.first) <= rung) continue;
        is_high = true;
        std::erase_if(common, [&](NodeId x) { return exponent_of(x, term.first) == 0; });
      }
    }
    return is_high && !common.empty() ? std::optional(*common.rbegin()) : std::nullopt;
  }

  // y = x t^rung.
  void add_rung(NodeId x, NodeId t, NodeId y) {
    const Monomial product = times({{x, 1}}, {{t, rung}});
    change_all([&](Polynomial& polynomial) {
      Polynomial lowered;
      for (const auto& [term, coefficient] : polynomial) {
        const bool is_high = exponent_of(t, term) > rung && exponent_of(x, term) > 0;
        lowered.emplace(is_high ? times(times(term, product, -1), {{y, 1}}) : term, coefficient);
      }
      polynomial = std::move(lowered);
    });
    equations_.push_back({{product, {1, 0}}, {{{y, 1}}, {-1, 0}}});
    left_.insert(y);
  }

  std::vector<Polynomial> equations_;
  std::set<NodeId> left_;
  std::set<NodeId> units_;          // They vanish at no root.
  std::set<NodeId> inverted_;       // Units by which something has been divided.
  std::vector<Polynomial> values_;  // Of the first unknowns.
  double most_terms_ = 0;
};

}  // namespace

std::optional<StandIn> eliminate(Graph graph, std::span<const Expansion> equations,
                                 std::span<const NamedSymbol> unknowns, std::size_t most_left) {
  Eliminator eliminator(graph, equations, unknowns);
  eliminator.run();
  std::optional<StandIn> result = eliminator.result(std::move(graph), unknowns);
  return result && result->system.variables.size() <= most_left ? std::move(result) : std::nullopt;
}

}  // namespace rootpath
