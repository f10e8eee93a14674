#include "files/plot/real_curve.hpp"

#include <gtest/gtest.h>

#include "parser/deck.hpp"

namespace rootpath {
namespace {

// Within 3 of the origin, but off centre, so that no axis is a line of the grid.
std::vector<Polyline> curve_of(const std::string& equation) {
  const Deck deck = parse_deck("variable_group x, y; function f, g; g = x; f = " + equation + ';', "input");
  const System& system = deck.lifting ? deck.lifting->stated : deck.system;
  return real_curve(system, system.equations[0], {-2.93L, -2.97L}, {3, 3});
}

TEST(RealCurve, ClosesALoopOnItsCircle) {
  for (const std::string equation : {"x^2 + y^2 - Pi", "(x^2 + y^2 - Pi)^2"}) {
    const std::vector<Polyline> lines = curve_of(equation);
    ASSERT_EQ(lines.size(), 1U);
    EXPECT_EQ(lines[0].front(), lines[0].back());
    for (const Cwide& point : lines[0]) EXPECT_NEAR(modulus(point), 1.7724538509, 1e-4);
  }
}

TEST(RealCurve, LeavesOutPolesAndOtherBranches) {
  const std::vector<Polyline> hyperbola = curve_of("y - 1/x");
  EXPECT_EQ(hyperbola.size(), 2U);
  for (const Polyline& line : hyperbola) {
    for (const Cwide& point : line) EXPECT_NEAR(point.re * point.im, 1, 1e-3);
  }
  const std::vector<Polyline> half = curve_of("y - sqrt(x)");
  ASSERT_EQ(half.size(), 1U);
  for (const Cwide& point : half[0]) EXPECT_NEAR(point.im, std::sqrt(point.re), 1e-3);
}

}  // namespace
}  // namespace rootpath
