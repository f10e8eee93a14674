#include "solver/monodromy/last_leg.hpp"

#include "homotopy/survey.hpp"
#include "solver/judged_call.hpp"

namespace rootpath {

LastLeg::LastLeg(const MethodInput& input, const OpenFamily& open)
    : input_(input),
      open_(open),
      family_(make_family(open.system, input.options.seed)),
      graph_(*family_->graph),
      target_(judged_member(*family_, open.system, open.values, graph_)),
      height_(family_->height) {
  if (input.options.start == StartKind::automatic || input.options.required >= Grade::counted)
    allow_count(target_, target_.equations, open.system.groups, input.options, input.continuation.stop());
  for (const Rational& value : open.values) height_.include(value);
  height_.chain_digits = chain_digits(graph_, target_.equations);
  // Where the user asked for monodromy, the grade claims less than a second attempt would show.
  target_.first_depths_suffice = input.options.start != StartKind::automatic || first_depths_suffice(height_);
}

Solution LastLeg::carry(std::vector<Rational> from, const std::vector<Point>& roots, bool every_path,
                        const std::optional<SymmetryGroup>& symmetry) {
  const Route route = exact_route_through(family_, {std::move(from), open_.values});
  target_.real = route.ends_real;
  target_.every_path = every_path;
  const std::vector<Point> all = symmetry ? symmetry->orbits(roots) : roots;
  input_.continuation.announce("", 0);
  input_.continuation.expect(all.size());
  if (symmetry) {
    Solution solution = by_orbits(route, roots, *symmetry);
    if (solution.roots.size() == all.size() && solution.count(Outcome::regular) == all.size())
      return solution;
  }
  return judged(route, all, Aim::any_end);
}

Effort LastLeg::effort() const { return effort_for(height_, input_.continuation.settings()); }

Solution LastLeg::judged(const Route& route, std::span<const Point> points, Aim aim) {
  return carry_and_judge(input_.continuation, call_on(route, points, effort(), aim), target_, input_.options,
                         input_.inspect);
}

// The images of regular ends need only their certificates.
Solution LastLeg::by_orbits(const Route& route, std::span<const Point> roots, const SymmetryGroup& symmetry) {
  std::vector<Point> ends;
  for (PathResult& end : input_.continuation.carry(call_on(route, roots, effort()))) {
    if (end.outcome != Outcome::regular) return {};
    ends.push_back(std::move(end.point));
  }
  input_.continuation.announce("", 0);
  return judged(route, symmetry.orbits(ends), Aim::certify);
}

}  // namespace rootpath
