#include "solver/parking.hpp"

#include <numeric>

#include "solver/solving.hpp"

namespace rootpath {
namespace {

std::uint64_t steps_of(const Solution& solution) {
  std::uint64_t steps = 0;
  for (const PathResult& path : solution.paths) steps += path.steps;
  return steps;
}

// The economic model of Morgan, whose total degree is far above its 2^(size - 2) roots.
std::string economics(int size) {
  const auto x = [](int k) { return "x" + std::to_string(k); };
  std::string deck;
  for (int k = 1; k < size; ++k) {
    deck += "(" + x(k);
    for (int i = 1; i < size - k; ++i) deck += " + " + x(i) + "*" + x(i + k);
    deck += ")*" + x(size) + " - " + std::to_string(k) + ";";
  }
  for (int k = 1; k < size; ++k) deck += x(k) + " + ";
  return deck + "1;";
}

TEST(Parking, TheLikeliestPathsGetTheLargestShares) {
  EXPECT_EQ(endgame_share(0, 1), 16);
  EXPECT_EQ(endgame_share(15, 1), 16);
  EXPECT_EQ(endgame_share(16, 1), 4);
  EXPECT_EQ(endgame_share(64, 1), 1);
  EXPECT_EQ(endgame_share(15, 2), 64);
  EXPECT_EQ(endgame_share(255, 2), 4);
  EXPECT_EQ(endgame_share(100'000, 2), 1);
}

TEST(Parking, Moves) {
  const auto move = [](RootCount count, bool may_grow) {
    return decide_parking({.count = count, .count_may_grow = may_grow, .ended = 10, .parked = 5});
  };
  EXPECT_EQ(move({}, true), ParkingMove::next_pass);
  EXPECT_EQ(move({}, false), ParkingMove::finish_all);
  EXPECT_EQ(move({.at_most = 10}, true), ParkingMove::judge);
  EXPECT_EQ(move({.at_most = 15}, true), ParkingMove::next_pass);
  EXPECT_EQ(move({.at_most = 15}, false), ParkingMove::finish_all);
  EXPECT_EQ(move({.at_most = 9, .with_multiplicity = 12}, false), ParkingMove::next_pass);
  EXPECT_EQ(move({.at_most = 15, .with_multiplicity = 15}, true), ParkingMove::finish_all);
}

TEST(Parking, PathsToInfinityAreNotFollowedOnceTheCountIsReached) {
  const Options parking{.start = StartKind::total_degree};
  Options plain = parking;
  plain.plain_homotopy = true;
  const Solution quick = solve_deck(economics(6), parking);
  const Solution slow = solve_deck(economics(6), plain);
  for (const Solution* solution : {&quick, &slow}) {
    EXPECT_EQ(solution->roots.size(), 16);
    EXPECT_EQ(solution->count(Outcome::infinite), 162 - 16);
    EXPECT_EQ(solution->grade, Grade::counted);
  }
  EXPECT_LT(steps_of(quick), steps_of(slow));
  EXPECT_LT(most_bits(quick), most_bits(slow));
}

TEST(Parking, AHugeRootIsFoundAmongPathsToInfinity) {
  const mpq_class huge = power_of_ten(12);
  const Solution solution =
      solve_deck("x*y - 1; (x - 1)*(x - 1e12); y*z^2*(x*y - 1) + z - x;", {.start = StartKind::total_degree});
  EXPECT_TRUE(
      has_roots(solution, {{{real(1), real(1), real(1)}}, {{real(huge), real(1 / huge), real(huge)}}}));
  EXPECT_EQ(solution.grade, Grade::counted);
}

TEST(Parking, BesideACurveNoPathIsCalledInfiniteUnseen) {
  const Solution solution =
      solve_deck("(x^2 + y^2 - 1)^4*(x - 2); (x^2 + y^2 - 1)^4*(y - 3);", {.start = StartKind::total_degree});
  EXPECT_TRUE(has_roots(solution, {{{real(2), real(3)}}}));
  EXPECT_TRUE(solution.has_curves);
  EXPECT_GT(solution.count(Outcome::set_aside), 0);
  EXPECT_GT(solution.nonisolated.size(), 0);
}

// Of 289 paths, 64 lead to roots, and the others end on the curve.
TEST(Parking, ManyPathsToACurveNeedNoEndgame) {
  const std::string deck = "(x^9 + y^9 - 3*x - 1)*(x^8 - 2); (x^9 + y^9 - 3*x - 1)*(y^8 - 3);";
  const Solution solution = solve_deck(deck);
  EXPECT_EQ(solution.roots.size(), 64);
  EXPECT_EQ(solution.grade, Grade::counted);
  EXPECT_TRUE(solution.has_curves);
  EXPECT_GT(solution.nonisolated.size(), 0);
  EXPECT_GT(solution.count(Outcome::set_aside), 200);
  EXPECT_LT(steps_of(solution), steps_of(solve_deck(deck, {.plain_homotopy = true})) * 2 / 3);
}

TEST(Parking, RootsAlongWhatIsNearlyACurveAreNotSetAside) {
  const Solution solution = solve_deck("(x + y - 1)*(x^15 - 2); (x + y - 1)*(y^15 - 3) + (x - y)*1e-16;");
  EXPECT_TRUE(solution.resolved());
  EXPECT_EQ(solution.roots.size(), 241);
  EXPECT_FALSE(solution.has_curves);
}

}  // namespace
}  // namespace rootpath
