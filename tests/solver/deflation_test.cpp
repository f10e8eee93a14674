#include "solver/components/deflation.hpp"

#include "numeric/error.hpp"
#include "slp/calculus.hpp"
#include "solver/solving.hpp"

namespace rootpath {
namespace {

Variety variety_of(const std::string& equations) {
  return make_variety(problem_of("CONFIG TrackType: 1; END; INPUT variable_group x, y, z; function f, g;" +
                                 equations + "END;"),
                      {.scale = false});
}

// The line x = y = z. Its local ring is spanned by the powers of one element, so each step gains one order.
Variety twelvefold_line() {
  return variety_of("f = (y - z)*(x*y*z + 3) + (x - z)*(x + y + z)^3; g = ((x - z)*(x + 2*y + 5))^12;");
}

std::array<PathResult, 1> point_of_line(Wide error) {
  std::array points{PathResult{Point(std::vector(3, rounded(Cdouble{0.75, 0.5}, 400)))}};
  points[0].error = error;
  return points;
}

TEST(TaylorCoefficients, AreThoseOfTheComposition) {
  Graph graph;
  const std::array symbols{graph.symbol(), graph.symbol()};
  const Expr x = plain(symbols[0]);
  const Expr y = plain(symbols[1]);
  const std::array polynomial{
      graph.product(std::array{graph.integer(7), graph.power(graph.add(x, y), 5), y})};
  std::vector<std::vector<Expr>> arc;
  // 7 (3 + s + s^2)^5 (2 + s^2) at (1, 2), along (s, s^2).
  for (const auto [dx, dy, expected] : {std::array{1, 0, 5670}, {0, 1, 11151}, {0, 0, 11655}}) {
    arc.push_back({graph.integer(dx), graph.integer(dy)});
    EXPECT_EQ(substitute(graph, taylor_coefficients(graph, polynomial, symbols, arc), symbols,
                         std::array{graph.integer(1), graph.integer(2)}),
              std::vector{graph.integer(expected)});
  }
}

TEST(Deflation, ManyStepsMakeASmallSystem) {
  const std::vector<Deflation> deflations = deflate(twelvefold_line(), 1, point_of_line(1e-90L), 12, nullptr);
  ASSERT_EQ(deflations.size(), 1U);
  EXPECT_EQ(deflations[0].steps, 11U);
  EXPECT_EQ(deflations[0].variety.unknowns.size(), 14U);
  EXPECT_LT(deflations[0].variety.graph.size(), 20'000U);
}

// The multiplicity would allow steps without end, so the rising corank must stop them.
TEST(Deflation, GivesUpOnAPointThatIsTooCoarse) {
  const Variety line = variety_of("f = y - z - (x - z) - 30*(x - z)^2; g = (x - z)^12;");
  EXPECT_TRUE(deflate(line, 1, point_of_line(1e-8L), UINT32_MAX, nullptr).empty());
}

TEST(Deflation, CanBeStopped) {
  const std::atomic<bool> stop = true;
  EXPECT_THROW(std::ignore = deflate(twelvefold_line(), 1, point_of_line(1e-90L), 12, &stop), Interrupted);
}

}  // namespace
}  // namespace rootpath
