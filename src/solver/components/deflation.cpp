#include "solver/components/deflation.hpp"

#include <map>

#include "slp/calculus.hpp"
#include "solver/components/ball_matrix.hpp"
#include "solver/witness/slice.hpp"

namespace rootpath {
namespace {

// Elimination on balls takes seconds for each point beyond this.
constexpr std::size_t most_added_unknowns = 120;

struct Member {
  std::size_t position;
  std::vector<Ball> point;
};

// The arc x + v1 s + v2 s^2 + ..., along which the equations vanish to its order.
struct Arc {
  std::size_t base = 0;  // The number of unknowns in x.
  std::size_t rank = 0;
  std::size_t order = 0;
  std::vector<Expr> velocity;  // Of every unknown but those of the highest order.
  std::vector<Expr> newest;    // The equations of the highest order.
};

struct Stage {
  Variety variety;
  std::vector<Member> members;
  Arc arc;
  std::uint32_t corank = 0;
  std::uint32_t steps = 0;
};

std::vector<Expr> derivatives_along(Graph& graph, std::span<const Expr> expressions,
                                    std::span<const NodeId> unknowns, std::span<const Expr> velocity) {
  const std::array s{graph.symbol()};
  std::vector<Expr> moved;
  for (std::size_t j = 0; j < velocity.size(); ++j)
    moved.push_back(graph.add(plain(unknowns[j]), graph.multiply(plain(s[0]), velocity[j])));
  const std::vector<Expr> along = substitute(graph, expressions, unknowns.first(velocity.size()), moved);
  return substitute(graph, differentiate(graph, along, s), s, std::array{Expr{}});
}

// Adds the unknowns and the equations of the arc's next order, and returns those unknowns.
std::vector<NodeId> raise_order(Variety& variety, Arc& arc) {
  Graph& graph = variety.graph;
  std::vector<NodeId> added(arc.rank);
  for (NodeId& unknown : added) unknown = graph.symbol();
  const auto order = static_cast<long>(++arc.order);
  Random random(variety.seed + arc.base, "deflation");
  for (std::size_t j = 0; order == 1 && j < arc.base; ++j)
    arc.velocity.push_back(expression_of(graph, random_form(random, arc.rank), added));
  for (std::size_t k = 0; order > 1 && k < arc.rank; ++k)
    arc.velocity.push_back(graph.multiply(graph.integer(order), plain(added[k])));
  arc.newest = derivatives_along(graph, arc.newest, variety.unknowns, arc.velocity);
  std::erase_if(arc.newest, [](const Expr& equation) { return equation.is_zero(); });
  for (Expr& equation : arc.newest)
    equation = graph.multiply(graph.number({mpq_class(1, order), 0}), equation);
  variety.unknowns.insert(variety.unknowns.end(), added.begin(), added.end());
  variety.equations.insert(variety.equations.end(), arc.newest.begin(), arc.newest.end());
  return added;
}

// The newest equations are linear in the added unknowns.
void lift_members(Stage& stage, std::span<const NodeId> added) {
  std::vector<Expr> augmented;
  const std::vector<Expr> slopes = differentiate(stage.variety.graph, stage.arc.newest, added);
  for (std::size_t i = 0; i < stage.arc.newest.size(); ++i) {
    for (std::size_t k = 0; k < added.size(); ++k) augmented.push_back(slopes[i * added.size() + k]);
    augmented.push_back(stage.arc.newest[i]);
  }
  std::vector<Member> lifted;
  for (Member& member : stage.members) {
    const std::size_t before = member.point.size();
    member.point.resize(before + added.size());
    const auto values = null_vector(matrix_at(stage.variety, augmented, added.size() + 1, member.point));
    if (!values) continue;
    std::ranges::copy(*values, member.point.begin() + static_cast<std::ptrdiff_t>(before));
    lifted.push_back(std::move(member));
  }
  stage.members = std::move(lifted);
}

std::map<std::size_t, std::vector<Member>> members_by_rank(Stage& stage) {
  Variety& variety = stage.variety;
  const std::vector<Expr> jacobian = differentiate(variety.graph, variety.equations, variety.unknowns);
  std::map<std::size_t, std::vector<Member>> by_rank;
  for (Member& member : stage.members)
    by_rank[rank_of(matrix_at(variety, jacobian, variety.unknowns.size(), member.point))].push_back(
        std::move(member));
  stage.members.clear();
  return by_rank;
}

Deflation finished(Stage stage) {
  Deflation deflation{.variety = std::move(stage.variety), .corank = stage.corank, .steps = stage.steps};
  for (const Member& member : stage.members) {
    std::vector<Cmp> centre;
    for (const Ball& z : member.point) centre.push_back(rounded(z.centre, member.point[0].centre.re.bits()));
    deflation.members.push_back(member.position);
    deflation.points.push_back({Point(std::move(centre)), member.point[0].radius});
  }
  return deflation;
}

}  // namespace

std::vector<Deflation> deflate(const Variety& variety, std::size_t dimension,
                               std::span<const PathResult> points, std::uint32_t multiplicity) {
  std::vector<Stage> open{{variety}};
  for (std::size_t k = 0; k < points.size(); ++k)
    open[0].members.push_back({k, balls_around(points[k].point, points[k].error)});
  std::vector<Deflation> done;
  while (!open.empty()) {
    Stage parent = std::move(open.back());
    open.pop_back();
    const std::size_t unknowns = parent.variety.unknowns.size();
    for (auto& [rank, members] : members_by_rank(parent)) {
      if (rank + dimension > unknowns) continue;
      Stage stage = parent;
      stage.members = std::move(members);
      if (stage.steps == 0) stage.corank = static_cast<std::uint32_t>(unknowns - dimension - rank);
      if (rank + dimension == unknowns) {
        done.push_back(finished(std::move(stage)));
        continue;
      }
      if (stage.arc.order == 0 || rank > stage.arc.rank * (stage.arc.order + 1))
        stage.arc = {.base = unknowns, .rank = rank, .newest = stage.variety.equations};
      if (++stage.steps >= multiplicity ||
          unknowns + stage.arc.rank > variety.unknowns.size() + most_added_unknowns)
        continue;
      lift_members(stage, raise_order(stage.variety, stage.arc));
      if (!stage.arc.newest.empty()) open.push_back(std::move(stage));
    }
  }
  return done;
}

}  // namespace rootpath
