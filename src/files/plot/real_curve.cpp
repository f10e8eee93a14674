#include "files/plot/real_curve.hpp"

#include <algorithm>
#include <map>

#include "slp/enclosure.hpp"

namespace rootpath {
namespace {

// Cells to a side: about two pixels each, or fewer where the operations would take over a second.
constexpr std::size_t most_cells = 240;
constexpr std::size_t least_cells = 24;
constexpr double most_operations = 1e8;
// They place a zero well within a pixel, and tell it from a pole, towards which the value grows.
constexpr int bisections = 8;

// An expression at real points. Outside its real domain, as under a radical, it is not a number.
class RealFunction {
 public:
  RealFunction(const System& system, NodeId top)
      : graph_(system.graph), unknowns_(nodes_of(system.variables)), top_(top), values_(graph_.size()) {
    std::vector<Expr> constants;
    for (const NodeId node : graph_.reachable(std::array{plain(top)})) {
      if (!graph_.has_symbols(node)) {
        constants.push_back(plain(node));
      } else if (graph_.kind(node) != Kind::symbol) {
        steps_.push_back(node);
        operations_ += graph_.terms(node).size() + graph_.factors(node).size();
        for (const Expr term : graph_.terms(node))
          coefficients_.push_back(rounded(graph_.value(term.coefficient), wide_bits).re.to_wide());
      }
    }
    const std::vector<Ball> balls = enclose_constants(graph_, constants, wide_bits);
    for (std::size_t k = 0; k < balls.size(); ++k) values_[constants[k].node] = balls[k].centre.re.to_wide();
  }

  [[nodiscard]] std::size_t operations() const { return operations_; }

  Wide operator()(Cwide at) {
    values_[unknowns_[0]] = at.re;
    values_[unknowns_[1]] = at.im;
    const Wide* coefficient = coefficients_.data();
    for (const NodeId node : steps_) {
      Wide value = graph_.kind(node) == Kind::product ? 1 : 0;
      for (const Expr term : graph_.terms(node)) value += *coefficient++ * values_[term.node];
      for (const Factor factor : graph_.factors(node)) value *= raised(values_[factor.node], factor.power);
      values_[node] = graph_.kind(node) == Kind::function ? applied(graph_.function(node), value) : value;
    }
    return values_[top_];
  }

 private:
  static constexpr int wide_bits = std::numeric_limits<Wide>::digits;

  static Wide raised(Wide base, std::uint32_t power) {
    Wide result = 1;
    for (; power != 0; power >>= 1U, base *= base) result *= (power & 1U) != 0 ? base : 1;
    return result;
  }

  static Wide applied(Function function, Wide x) {
    switch (function) {
      case Function::reciprocal:
        return 1 / x;
      case Function::log:
        return std::log(x);
      case Function::exp:
        return std::exp(x);
      case Function::sin:
        return std::sin(x);
      case Function::cos:
        break;
    }
    return std::cos(x);
  }

  const Graph& graph_;
  std::vector<NodeId> unknowns_;
  NodeId top_;
  std::vector<Wide> values_;
  std::vector<NodeId> steps_;
  std::vector<Wide> coefficients_;
  std::size_t operations_ = 1;
};

class Contour {
 public:
  Contour(RealFunction& function, std::size_t cells, Cwide low, Cwide high)
      : function_(function),
        side_(cells + 1),
        low_(low),
        step_((high - low) * (1 / static_cast<Wide>(cells))) {
    for (std::size_t corner = 0; corner < side_ * side_; ++corner)
      values_.push_back(function(place_of(corner)));
    for (std::size_t row = 0; row < cells; ++row) {
      for (std::size_t column = 0; column < cells; ++column) link_in(row * side_ + column);
    }
  }

  // Open lines first, from their ends, and then the loops.
  void take_lines(std::vector<Polyline>& lines) {
    for (const std::size_t neighbours : {1, 2}) {
      for (const auto& [edge, crossing] : crossings_) {
        if (crossing.neighbours.size() == neighbours) lines.push_back(take_line_from(edge));
      }
    }
  }

 private:
  using Edge = std::pair<std::size_t, std::size_t>;  // Its corners, in rising order.
  struct Crossing {
    std::optional<Cwide> place;  // None at a pole.
    std::vector<Edge> neighbours;
  };

  [[nodiscard]] Cwide place_of(std::size_t corner) const {
    const std::size_t row = corner / side_;
    return low_ + Cwide{step_.re * static_cast<Wide>(corner % side_), step_.im * static_cast<Wide>(row)};
  }

  std::optional<Cwide> zero_on(Edge edge) {
    std::array places{place_of(edge.first), place_of(edge.second)};
    std::array values{values_[edge.first], values_[edge.second]};
    const Wide rise = std::abs(values[1] - values[0]);
    for (int k = 0; k < bisections; ++k) {
      const Cwide middle = (places[0] + places[1]) * 0.5L;
      const Wide value = function_(middle);
      const std::size_t end = (value < 0) == (values[0] < 0) ? 0 : 1;
      places[end] = middle;
      values[end] = value;
    }
    // Nor does the value shrink at a jump.
    if (!(std::abs(values[1] - values[0]) < rise / 2)) return {};
    return (places[0] + places[1]) * 0.5L;
  }

  bool is_crossed(Edge edge) {
    const Wide first = values_[edge.first];
    const Wide second = values_[edge.second];
    if (std::isnan(first) || std::isnan(second) || (first < 0) == (second < 0)) return false;
    const auto [entry, is_new] = crossings_.try_emplace(edge);
    if (is_new) entry->second.place = zero_on(edge);
    return entry->second.place.has_value();
  }

  void link_in(std::size_t corner) {
    const std::size_t above = corner + side_;
    std::vector<Edge> edges;
    for (const Edge& edge : {Edge{corner, corner + 1}, Edge{corner + 1, above + 1}, Edge{above, above + 1},
                             Edge{corner, above}}) {
      if (is_crossed(edge)) edges.push_back(edge);
    }
    // At a saddle, the corners that have the sign of the centre stay joined.
    if (edges.size() == 4 && (function_(place_of(corner) + step_ * 0.5L) < 0) != (values_[corner] < 0))
      std::swap(edges[1], edges[3]);
    for (std::size_t k = 0; k + 1 < edges.size(); k += 2) {
      crossings_[edges[k]].neighbours.push_back(edges[k + 1]);
      crossings_[edges[k + 1]].neighbours.push_back(edges[k]);
    }
  }

  Polyline take_line_from(Edge edge) {
    Polyline line;
    for (;;) {
      Crossing& crossing = crossings_.at(edge);
      line.push_back(crossing.place.value_or(Cwide{}));
      if (crossing.neighbours.empty()) return line;
      const Edge next = crossing.neighbours.back();
      crossing.neighbours.pop_back();
      std::erase(crossings_.at(next).neighbours, edge);
      edge = next;
    }
  }

  RealFunction& function_;
  std::size_t side_;
  Cwide low_;
  Cwide step_;
  std::vector<Wide> values_;
  std::map<Edge, Crossing> crossings_;
};

}  // namespace

std::vector<Polyline> real_curve(const System& system, Expr equation, Cwide low, Cwide high) {
  // Factor by factor, a square changes its sign too.
  std::vector<NodeId> parts;
  for (const Factor factor : system.graph.factors(equation.node)) parts.push_back(factor.node);
  if (parts.empty()) parts.push_back(equation.node);
  std::vector<Polyline> lines;
  for (const NodeId part : parts) {
    if (!system.graph.has_symbols(part)) continue;
    RealFunction function(system, part);
    const auto affordable = static_cast<std::size_t>(
        std::sqrt(most_operations / static_cast<double>(parts.size() * function.operations())));
    Contour(function, std::clamp(affordable, least_cells, most_cells), low, high).take_lines(lines);
  }
  return lines;
}

}  // namespace rootpath
