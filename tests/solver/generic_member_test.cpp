#include "solver/monodromy/generic_member.hpp"

#include "solver/setup.hpp"
#include "solver/sweeping.hpp"

namespace rootpath {
namespace {

std::optional<GenericMember> member_of(const std::string& f, const std::string& g,
                                       std::uint64_t most_paths = 100) {
  Problem problem =
      family_of("variable_group x, y; parameter a, b; function f, g; f = " + f + "; g = " + g + ";");
  problem.final_parameters = {real(2), real(3)};
  Continuation continuation;
  return member_by_start_system({continuation, problem, {}}, open_family(problem), most_paths);
}

// The outcomes of the paths of a total degree homotopy that may set them aside.
Solution ends_of(const std::string& deck) {
  const auto setup = set_up_solve(problem_of(deck), {.start = StartKind::total_degree}, nullptr);
  Continuation continuation;
  Effort effort = effort_for(setup.route.last_family().height, continuation.settings());
  effort.sets_aside = true;
  return {.paths = continuation.carry(call_on_start_system(setup, effort))};
}

TEST(SlidingPaths, AreThoseThatEndOnACurve) {
  const Solution ends = ends_of("(x^2 + y^2 - 1)*(x - 2); (x^2 + y^2 - 1)*(y - 3);");
  EXPECT_EQ(ends.count(Outcome::regular), 1);
  EXPECT_EQ(ends.count(Outcome::set_aside), 8);
}

TEST(SlidingPaths, AreNotThoseToAMultipleRootOrARootBesideTheCurve) {
  EXPECT_EQ(ends_of("(x + y - 1)*(x - 2)^3; (x + y - 1)*(y - 3)^2;").count(Outcome::singular), 6);
  EXPECT_EQ(ends_of("(x + y - 5 - 1e-9)*(x - 2); (x + y - 5 - 1e-9)*(y - 3);").count(Outcome::regular), 1);
}

TEST(SlidingPaths, AreNotThoseAlongWhatIsNearlyACurve) {
  const Solution ends = ends_of("(x + y - 1)*(x - 2); (x + y - 1)*(y - 3) + 1e-11*x*y;");
  EXPECT_EQ(ends.count(Outcome::regular), 4);
}

TEST(GenericMembers, HaveTheRootsOfEveryComponentBesideACurve) {
  const std::optional<GenericMember> member =
      member_of("(x + y - a)*(x^2 - b)*(x - a*b)", "(x + y - a)*(y - x - 1)");
  ASSERT_TRUE(member);
  EXPECT_EQ(member.value_or(GenericMember{}).roots.size(), 3);
  EXPECT_TRUE(member.value_or(GenericMember{}).has_curves);
}

TEST(GenericMembers, AreNotSoughtByTooManyPaths) {
  EXPECT_TRUE(member_of("x^3 - a", "y^3 - b*x", 9));
  EXPECT_FALSE(member_of("x^3 - a", "y^3 - b*x", 8));
}

TEST(GenericMembers, AreOfNoUseWithAMultipleRoot) {
  EXPECT_FALSE(member_of("(x + y - a)*(x^2 - b)*(x - a*b)^2", "(x + y - a)*(y - x - 1)"));
}

}  // namespace
}  // namespace rootpath
