#include "parser/homogeneity.hpp"

#include <array>
#include <map>

#include "parser/limits.hpp"
#include "parser/strings.hpp"

namespace rootpath::parsing {
namespace {

using Degree = std::uint32_t;
// Of a node that has terms of several degrees, or is built on one that has.
constexpr Degree mixed = UINT32_MAX;

// An expression as a sum of homogeneous parts.
using Parts = std::map<Degree, Expr>;

// The degrees in one group.
class Grading {
 public:
  Grading(const System& system, const VariableGroup& group, Arithmetic& arithmetic, const Source& source,
          std::size_t& work)
      : graph_(system.graph), arithmetic_(arithmetic), source_(source), work_(work), degrees_(graph_.size()) {
    for (const std::size_t variable : group.variables) degrees_[system.variables[variable].node] = 1;
    for (NodeId node = 0; node < degrees_.size(); ++node) {
      if (graph_.kind(node) != Kind::symbol) degrees_[node] = degree_of(node);
    }
  }

  [[nodiscard]] bool is_mixed(Expr expression) const { return degrees_[expression.node] == mixed; }

  // The parts that are not identically zero.
  [[nodiscard]] Parts split(Expr expression, std::string_view place) {
    place_ = place;
    const std::vector<NodeId> nodes = graph_.reachable(std::array{expression});
    spend(nodes.size());
    for (const NodeId node : nodes) {
      if (degrees_[node] != mixed || parts_.contains(node)) continue;
      parts_[node] = graph_.kind(node) == Kind::sum ? split_sum(node) : split_product(node);
    }
    Parts parts = parts_of(expression);
    std::erase_if(parts, [&](const auto& part) { return arithmetic_.vanishes(part.second, place); });
    return parts;
  }

 private:
  using Terms = std::map<Degree, std::vector<Expr>>;

  [[nodiscard]] Degree degree_of(NodeId node) const {
    const auto terms = graph_.terms(node);
    Degree degree = terms.empty() ? 0 : degrees_[terms[0].node];
    for (const Expr& term : terms) {
      if (degrees_[term.node] != degree) return mixed;
    }
    for (const Factor& factor : graph_.factors(node)) {
      if (degrees_[factor.node] == mixed) return mixed;
      degree += factor.power * degrees_[factor.node];
    }
    return degree;
  }

  void spend(std::size_t work) {
    work_ += work;
    if (work_ <= limits::homogeneity_work) return;
    source_.fail(place_, concat({quote(place_), " is not homogeneous as written, and too large to expand"}),
                 "Give all terms of each sum the same degree in each hom_variable_group.");
  }

  Expr multiply(Expr a, Expr b) {
    spend(1);
    std::array factors{a, b};
    return arithmetic_.product(factors, place_);
  }

  Parts parts_of(Expr expression) {
    if (!is_mixed(expression)) return {{degrees_[expression.node], expression}};
    Parts parts = parts_.at(expression.node);
    for (auto& [degree, part] : parts) part = multiply({expression.coefficient, node_one}, part);
    return parts;
  }

  Parts add_up(Terms& terms) {
    Parts parts;
    for (auto& [degree, list] : terms) parts[degree] = arithmetic_.sum(list, place_);
    return parts;
  }

  Parts multiply(const Parts& a, const Parts& b) {
    Terms terms;
    for (const auto& [i, left] : a) {
      for (const auto& [j, right] : b) terms[i + j].push_back(multiply(left, right));
    }
    return add_up(terms);
  }

  Parts split_sum(NodeId node) {
    Terms terms;
    for (std::size_t i = 0; i < graph_.terms(node).size(); ++i) {
      for (const auto& [degree, part] : parts_of(graph_.terms(node)[i])) terms[degree].push_back(part);
    }
    return add_up(terms);
  }

  Parts split_product(NodeId node) {
    Parts result{{0, plain(node_one)}};
    for (std::size_t i = 0; i < graph_.factors(node).size(); ++i) {
      const Factor factor = graph_.factors(node)[i];
      Parts square = parts_of(plain(factor.node));
      for (std::uint32_t rest = factor.power; rest != 0; rest >>= 1U) {
        if ((rest & 1U) != 0) result = multiply(result, square);
        if (rest > 1) square = multiply(square, square);
      }
    }
    return result;
  }

  const Graph& graph_;
  Arithmetic& arithmetic_;
  const Source& source_;
  std::size_t& work_;
  std::vector<Degree> degrees_;
  std::map<NodeId, Parts> parts_;
  std::string_view place_;
};

}  // namespace

void make_homogeneous(System& system, Arithmetic& arithmetic, const Source& source,
                      std::span<const std::string_view> places) {
  std::size_t work = 0;
  for (const VariableGroup& group : system.groups) {
    if (!group.projective) continue;
    Grading grading(system, group, arithmetic, source, work);
    for (std::size_t i = 0; i < system.equations.size(); ++i) {
      if (!grading.is_mixed(system.equations[i])) continue;
      const Parts parts = grading.split(system.equations[i], places[i]);
      if (parts.size() > 1) {
        source.fail(
            places[i],
            concat({quote(places[i]), " is not homogeneous in the group of ",
                    quote(system.variables[group.variables[0]].name), ": it has terms of degree ",
                    std::to_string(parts.begin()->first), " and ", std::to_string(parts.rbegin()->first)}),
            "Give all terms the same degree in this group, or declare it with variable_group.");
      }
      system.equations[i] = parts.empty() ? Expr{} : parts.begin()->second;
    }
  }
}

}  // namespace rootpath::parsing
