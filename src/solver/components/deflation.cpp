#include "solver/components/deflation.hpp"

#include <map>

#include "numeric/error.hpp"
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
  std::vector<NodeId> origin;  // x
  std::vector<Expr> equations;
  std::size_t rank = 0;
  std::vector<std::vector<Expr>> vectors;  // v1, v2, ...
  std::vector<Expr> newest;                // The equations of the highest order.
};

struct Stage {
  Variety variety;
  std::vector<Member> members;
  Arc arc;
  std::uint32_t corank = 0;
  std::size_t last_corank = SIZE_MAX;
  std::uint32_t steps = 0;
};

// Adds the unknowns and the equations of the arc's next order, and returns those unknowns. The first vector
// lies in a random affine space, and the later ones are parallel to it.
std::vector<NodeId> raise_order(Variety& variety, Arc& arc) {
  Graph& graph = variety.graph;
  std::vector<NodeId> added(arc.rank);
  for (NodeId& unknown : added) unknown = graph.symbol();
  Random random(variety.seed + arc.origin.size(), "deflation");
  for (Expr& coordinate : arc.vectors.emplace_back(arc.origin.size())) {
    LinearForm form = random_form(random, arc.rank);
    if (arc.vectors.size() > 1) form[0] = {};
    coordinate = expression_of(graph, form, added);
  }
  arc.newest = taylor_coefficients(graph, arc.equations, arc.origin, arc.vectors);
  std::erase_if(arc.newest, [](const Expr& equation) { return equation.is_zero(); });
  variety.unknowns.insert(variety.unknowns.end(), added.begin(), added.end());
  variety.equations.insert(variety.equations.end(), arc.newest.begin(), arc.newest.end());
  return added;
}

// The newest equations are linear in the added unknowns.
void lift_members(Stage& stage, std::span<const NodeId> added, const std::atomic<bool>* stop) {
  std::vector<Expr> augmented;
  const std::vector<Expr> slopes = differentiate(stage.variety.graph, stage.arc.newest, added);
  for (std::size_t i = 0; i < stage.arc.newest.size(); ++i) {
    for (std::size_t k = 0; k < added.size(); ++k) augmented.push_back(slopes[i * added.size() + k]);
    augmented.push_back(stage.arc.newest[i]);
  }
  std::vector<Member> lifted;
  for (Member& member : stage.members) {
    heed(stop);
    const std::size_t before = member.point.size();
    member.point.resize(before + added.size());
    const auto values = null_vector(matrix_at(stage.variety, augmented, added.size() + 1, member.point));
    if (!values) continue;
    std::ranges::copy(*values, member.point.begin() + static_cast<std::ptrdiff_t>(before));
    lifted.push_back(std::move(member));
  }
  stage.members = std::move(lifted);
}

std::map<std::size_t, std::vector<Member>> members_by_rank(Stage& stage, const std::atomic<bool>* stop) {
  Variety& variety = stage.variety;
  const std::vector<Expr> jacobian = differentiate(variety.graph, variety.equations, variety.unknowns);
  std::map<std::size_t, std::vector<Member>> by_rank;
  for (Member& member : stage.members) {
    heed(stop);
    by_rank[rank_of(matrix_at(variety, jacobian, variety.unknowns.size(), member.point))].push_back(
        std::move(member));
  }
  stage.members.clear();
  return by_rank;
}

// An arc's vectors grow with their order, and so do its equations, of which a random sum would lose the
// small ones. So the added unknowns and equations are scaled to the size of 1 at one member.
void balance(Stage& stage, const Variety& original) {
  Variety& variety = stage.variety;
  Graph& graph = variety.graph;
  std::vector<Expr> scaled;
  for (std::size_t j = 0; j < variety.unknowns.size(); ++j) {
    const Wide size = j < original.unknowns.size() ? 1 : modulus(stage.members[0].point[j].centre);
    const int exponent = std::ilogb(std::max(size, Wide{1}));
    scaled.push_back(graph.multiply(graph.number(power_of_two(exponent)), plain(variety.unknowns[j])));
    for (Member& member : stage.members) {
      Ball& z = member.point[j];
      z = {ldexp(z.centre, -exponent), std::ldexp(z.radius, -exponent)};
    }
  }
  variety.equations = substitute(graph, variety.equations, variety.unknowns, scaled);
  const auto added = std::span(variety.equations).subspan(original.equations.size());
  BallMatrix jacobian = matrix_at(variety, differentiate(graph, added, variety.unknowns),
                                  variety.unknowns.size(), stage.members[0].point);
  for (std::size_t i = 0; i < added.size(); ++i) {
    Wide size = 0;
    for (std::size_t j = 0; j < jacobian.columns; ++j) {
      if (!jacobian.at(i, j).contains_zero()) size = std::max(size, modulus(jacobian.at(i, j).centre));
    }
    if (size > 0) added[i] = graph.multiply(graph.number(power_of_two(-std::ilogb(size))), added[i]);
  }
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
                               std::span<const PathResult> points, std::uint32_t multiplicity,
                               const std::atomic<bool>* stop) {
  std::vector<Stage> open{{variety}};
  for (std::size_t k = 0; k < points.size(); ++k)
    open[0].members.push_back({k, balls_around(points[k].point, points[k].error)});
  std::vector<Deflation> done;
  while (!open.empty()) {
    Stage parent = std::move(open.back());
    open.pop_back();
    const std::size_t unknowns = parent.variety.unknowns.size();
    for (auto& [rank, members] : members_by_rank(parent, stop)) {
      // No step raises the corank. Where one seems to, the errors have swallowed a pivot.
      if (rank + dimension > unknowns || unknowns - dimension - rank > parent.last_corank) continue;
      Stage stage = parent;
      stage.members = std::move(members);
      stage.last_corank = unknowns - dimension - rank;
      if (stage.steps == 0) stage.corank = static_cast<std::uint32_t>(stage.last_corank);
      if (stage.last_corank == 0) {
        balance(stage, variety);
        done.push_back(finished(std::move(stage)));
        continue;
      }
      if (stage.steps == 0 || rank > stage.arc.rank * (stage.arc.vectors.size() + 1))
        stage.arc = {.origin = stage.variety.unknowns, .equations = stage.variety.equations, .rank = rank};
      if (++stage.steps >= multiplicity ||
          unknowns + stage.arc.rank > variety.unknowns.size() + most_added_unknowns)
        continue;
      lift_members(stage, raise_order(stage.variety, stage.arc), stop);
      if (!stage.arc.newest.empty()) open.push_back(std::move(stage));
    }
  }
  return done;
}

}  // namespace rootpath
