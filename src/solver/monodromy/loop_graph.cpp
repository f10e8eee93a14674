#include "solver/monodromy/loop_graph.hpp"

#include <algorithm>

#include "slp/calculus.hpp"
#include "solver/monodromy/stopping.hpp"

namespace rootpath {
namespace {

// Images of a root that are not positions. A path that failed is tried once more, with more effort.
constexpr std::uint32_t untracked = UINT32_MAX;
constexpr std::uint32_t failed = UINT32_MAX - 1;
constexpr std::uint32_t given_up = UINT32_MAX - 2;

// Two loops, which nearly always find every root.
constexpr std::size_t first_edges = 3;
// A third is the least that shows whether some roots are harder to move than others.
constexpr std::size_t least_edges = 4;
constexpr double most_expected_missing = 1e-3;
// Where loops hardly move the roots the estimate is never met, as with a single root.
constexpr std::size_t most_barren_edges = 24;
// The middle of an edge is a quarter of this from that of the straight line, in the parameters' sizes.
constexpr double bulge_radius = 8;
// Some roots move only when a parameter goes round zero. So the nodes lie on opposite sides of it, and so do
// the bulges of each two edges. On the moments of three Gaussians that halves the edges. They are opposite
// only to within this share of their size, since an exact multiple of the parameters often has the same
// roots.
constexpr double stray_from_opposite = 0.4;
// Later edges go by way of two points up to 2^this times further out, round branch points that are far away.
constexpr std::size_t narrow_edges = 8;
constexpr int most_width = 6;
// Loops can keep a large share of the roots to itself, which no statistic of single roots shows: with
// x^2 = p among the equations, each loop swaps the halves or none. A few roots on many edges find those.
constexpr int scout_edges = 24;
constexpr int wide_scouts = 12;
constexpr std::size_t roots_per_scout = 2;
// In steps in double: far more than a path between generic points takes.
constexpr double path_budget = 5000;
// Roots at generic parameters are far apart, and the next path corrects its start.
constexpr Wide loose_tolerance = 1e-9L;
// A symmetry can stretch a root's error.
constexpr Wide error_growth_under_symmetry = 1e3L;

}  // namespace

// Unequal moduli keep a lone parameter off a circle, and the least keeps it clear of zero.
ParameterPoint random_parameters(Random& random, std::span<const double> sizes, double radius) {
  ParameterPoint point;
  point.reserve(sizes.size());
  for (const double size : sizes)
    point.push_back(random.phase() * (radius * size * (1 + random.symmetric() / 2)));
  return point;
}

std::shared_ptr<Family> make_arc_family(System system, std::uint64_t seed) {
  Graph& graph = system.graph;
  const std::vector<NodeId> parameters = nodes_of(system.parameters);
  ProgramInputs inputs{{}, graph.symbol(), parameters};
  const Expr t = plain(inputs.time);
  std::vector<Expr> arcs;
  for (const NodeId end : parameters) {
    const Expr linear = plain(inputs.path_constants.emplace_back(graph.symbol()));
    const Expr quadratic = plain(inputs.path_constants.emplace_back(graph.symbol()));
    arcs.push_back(graph.sum(
        std::array{plain(end), graph.multiply(linear, t), graph.product(std::array{quadratic, t, t})}));
  }
  std::vector<Expr> moving = substitute(graph, system.equations, parameters, arcs);
  std::shared_ptr<Family> family = make_family(std::move(system), std::move(moving), std::move(inputs), seed);
  family->parameters = parameters;
  return family;
}

LoopGraph::LoopGraph(Continuation& continuation, Plan plan)
    : continuation_(continuation),
      plan_(std::move(plan)),
      quick_family_(quick_variant(*plan_.family)),
      random_(plan_.seed, "loops") {
  nodes_[0].parameters = plan_.base.empty() ? draw(1) : plan_.base;
  nodes_[1].parameters = opposite(base(), 1);
  while (edges_.size() < first_edges) add_edge();
}

ParameterPoint LoopGraph::draw(double radius) { return random_parameters(random_, plan_.sizes, radius); }

ParameterPoint LoopGraph::opposite(const ParameterPoint& point, double radius) {
  ParameterPoint result = draw(radius * stray_from_opposite);
  for (std::size_t k = 0; k < point.size(); ++k) result[k] -= point[k];
  return result;
}

// to + t (from - to) + t (1 - t) bulge.
Leg LoopGraph::arc(const ParameterPoint& from, const ParameterPoint& to, const ParameterPoint& bulge) const {
  std::vector<Cdouble> constants = to;
  for (std::size_t k = 0; k < to.size(); ++k)
    constants.insert(constants.end(), {from[k] - to[k] + bulge[k], -bulge[k]});
  return {plan_.family, {Point(std::move(constants)), {}}};
}

Route LoopGraph::line(const ParameterPoint& from, const ParameterPoint& to) const {
  return {{arc(from, to, ParameterPoint(to.size()))}};
}

Call LoopGraph::cheap_call(Route route, std::span<const Point> points, int attempt) const {
  Effort effort = effort_for(plan_.family->height, continuation_.settings(), attempt);
  effort.proves = false;
  effort.tolerance = loose_tolerance;
  effort.budget = attempt == 0 ? path_budget : path_budget * path_budget / 100;
  for (Leg& leg : route.legs) leg.family = attempt == 0 ? quick_family_ : plan_.family;
  return call_on(std::move(route), points, effort, Aim::generic_end);
}

LoopGraph::Edge LoopGraph::draw_edge(int width, const Edge* partner) {
  std::vector<ParameterPoint> stops{nodes_[0].parameters, nodes_[1].parameters};
  if (width > 0) stops.insert(stops.begin() + 1, {draw(std::exp2(width)), draw(std::exp2(width))});
  Edge edge;
  for (std::size_t k = 1; k < stops.size(); ++k) {
    const ParameterPoint& bulge = edge.bulge =
        partner != nullptr ? opposite(partner->bulge, bulge_radius) : draw(bulge_radius);
    edge.routes[0].legs.push_back(arc(stops[k - 1], stops[k], bulge));
    edge.routes[1].legs.insert(edge.routes[1].legs.begin(), arc(stops[k], stops[k - 1], bulge));
  }
  return edge;
}

void LoopGraph::add_edge() {
  const std::size_t number = edges_.size();
  edges_.push_back(number < narrow_edges ? draw_edge(0, number % 2 == 1 ? &edges_.back() : nullptr)
                                         : draw_edge(static_cast<int>(number % most_width)));
}

std::optional<std::uint32_t> LoopGraph::admit(std::size_t node, const PathResult& end) {
  steps_ += end.steps;
  ++paths_;
  if (end.outcome != Outcome::regular) return std::nullopt;
  const std::size_t before = roots().size();
  const auto [position, is_new] = nodes_[node].roots.insert(
      end.point, has_symmetry_ ? end.error * error_growth_under_symmetry : end.error);
  if (is_new) nodes_[node].errors.push_back(end.error);
  if (is_new) fruitful_edges_ = edges_.size();
  if (roots().size() > before && plan_.on_growth) plan_.on_growth(roots().size());
  return static_cast<std::uint32_t>(position);
}

double LoopGraph::mean_steps() const {
  return static_cast<double>(steps_) / static_cast<double>(std::max<std::uint64_t>(paths_, 1));
}

void LoopGraph::gather(std::span<const std::pair<ParameterPoint, std::vector<Point>>> sources) {
  std::vector<Ticket> tickets;
  for (const auto& [parameters, points] : sources)
    tickets.push_back(continuation_.submit(cheap_call(line(parameters, base()), points)));
  for (Ticket& ticket : tickets) {
    for (const PathResult& end : continuation_.collect(std::move(ticket))) std::ignore = admit(0, end);
  }
}

void LoopGraph::set_symmetry(const PointSet::Symmetry& symmetry) {
  has_symmetry_ = true;
  for (Node& node : nodes_) {
    Node kept{node.parameters, PointSet(symmetry)};
    for (std::size_t k = 0; k < node.errors.size(); ++k) {
      if (kept.roots.insert(node.roots.points()[k], node.errors[k] * error_growth_under_symmetry).second)
        kept.errors.push_back(node.errors[k]);
    }
    node = std::move(kept);
  }
}

// One way at a time, so that no path is under way together with its reverse.
bool LoopGraph::carry_from(std::size_t node, int attempt) {
  struct Batch {
    Edge* edge;
    std::vector<std::uint32_t> positions;
    Ticket ticket;
  };
  std::vector<Batch> batches;
  const std::vector<Point>& known = nodes_[node].roots.points();
  std::size_t paths = 0;
  for (Edge& edge : edges_) {
    edge.images[node].resize(known.size(), untracked);
    std::vector<std::uint32_t> positions;
    std::vector<Point> points;
    for (std::uint32_t k = 0; k < known.size(); ++k) {
      if (edge.images[node][k] != (attempt == 0 ? untracked : failed)) continue;
      positions.push_back(k);
      points.push_back(known[k]);
    }
    if (points.empty()) continue;
    continuation_.expect(paths += points.size());
    batches.push_back(
        {&edge, std::move(positions), continuation_.submit(cheap_call(edge.routes[node], points, attempt))});
  }
  for (Batch& batch : batches) {
    const std::vector<PathResult> ends = continuation_.collect(std::move(batch.ticket));
    std::vector<std::uint32_t>& back = batch.edge->images[1 - node];
    for (std::size_t k = 0; k < ends.size(); ++k) {
      const std::optional<std::uint32_t> image = admit(1 - node, ends[k]);
      batch.edge->images[node][batch.positions[k]] = image.value_or(attempt == 0 ? failed : given_up);
      if (!image) continue;
      back.resize(nodes_[1 - node].roots.size(), untracked);
      if (back[*image] >= given_up) {
        back[*image] = batch.positions[k];
      } else if (attempt == 0) {
        // One of the two paths has jumped, and may have been on its way to a new root.
        batch.edge->images[node][back[*image]] = batch.edge->images[node][batch.positions[k]] = failed;
      }
    }
  }
  return !batches.empty();
}

void LoopGraph::close(std::size_t enough) {
  // Each node in turn, and failed paths only when there is nothing else.
  std::size_t idle = 0;
  for (std::size_t node = 0; idle < 4 && roots().size() < enough; node = 1 - node) {
    idle = carry_from(node, idle < 2 ? 0 : 1) ? 0 : idle + 1;
  }
}

// A path that was given up is taken to agree with the most others.
std::vector<std::uint64_t> LoopGraph::bundles() const {
  std::vector<std::uint64_t> counts(edges_.size() + 1);
  std::vector<std::uint32_t> images;
  std::vector<std::size_t> sizes;
  for (std::size_t k = 0; k < base_roots().size(); ++k) {
    images.clear();
    for (const Edge& edge : edges_) images.push_back(edge.images[0][k]);
    const std::size_t lost = std::erase_if(images, [](std::uint32_t image) { return image >= given_up; });
    std::ranges::sort(images);
    sizes.assign(1, 0);
    for (std::size_t e = 0; e < images.size(); ++e) {
      if (e > 0 && images[e] != images[e - 1]) sizes.push_back(0);
      ++sizes.back();
    }
    *std::ranges::max_element(sizes) += lost;
    for (const std::size_t size : sizes) ++counts[size];
  }
  return counts;
}

bool LoopGraph::scout() {
  std::vector<Ticket> tickets;
  for (int k = 0; k < scout_edges; ++k) {
    std::vector<Point> points;
    const std::size_t count = k < wide_scouts ? 1 : std::min(roots_per_scout, base_roots().size());
    while (points.size() < count) points.push_back(base_roots()[random_.below(base_roots().size())]);
    const Edge edge = draw_edge(k < wide_scouts ? 1 + k % most_width : 0);
    tickets.push_back(continuation_.submit(cheap_call(edge.routes[0], points)));
  }
  const std::size_t before = nodes_[1].roots.size();
  for (Ticket& ticket : tickets) {
    for (const PathResult& end : continuation_.collect(std::move(ticket))) std::ignore = admit(1, end);
  }
  return nodes_[1].roots.size() > before;
}

bool LoopGraph::is_settled() const {
  return edges_.size() >= least_edges && nodes_[0].roots.size() == nodes_[1].roots.size() &&
         expected_missing(bundles()) <= most_expected_missing;
}

bool LoopGraph::is_exhausted() const { return edges_.size() >= fruitful_edges_ + most_barren_edges; }

bool LoopGraph::widen() {
  if (is_settled() || is_exhausted()) return scout();
  add_edge();
  return true;
}

}  // namespace rootpath
