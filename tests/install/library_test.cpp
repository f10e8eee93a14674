#include <gtest/gtest.h>

#include <limits>

#include "rootpath/rootpath.hpp"

namespace rootpath {
namespace {

template <class Input>
int status_of(const Input& input, const SolveOptions& options = {}) {
  try {
    return solve(input, options).resolved ? 0 : -1;
  } catch (const SolveError& error) {
    return error.status();
  }
}

TEST(Library, SolvesTextToTheDigitsAskedFor) {
  SolveOptions options;
  options.digits = 40;
  const SolveResult result = solve("x^2 = 2;", options);
  EXPECT_TRUE(result.resolved && result.complete);
  EXPECT_EQ(result.variables, std::vector<std::string>{"x"});
  ASSERT_EQ(result.roots.size(), 2U);
  for (const FoundRoot& root : result.roots) {
    EXPECT_TRUE(root.real && root.certified && !root.singular);
    EXPECT_DOUBLE_EQ(std::abs(root.coordinates[0].real()), std::sqrt(2.0));
    EXPECT_NE(root.decimals[0].real.find("0.1414213562373095048801688724209698078569"), std::string::npos);
    EXPECT_LT(root.error, 1e-39);
  }
}

TEST(Library, SolvesASystemOfTerms) {
  // (a - i/2)^2 = 0 and b = 2a.
  const PolynomialSystem system{
      {"a", "b's name"}, {{{1, {2, 0}}, {{0, -1}, {1, 0}}, {-0.25, {0, 0}}}, {{1, {0, 1}}, {-2, {1, 0}}}}};
  const SolveResult result = solve(system);
  EXPECT_EQ(result.variables, system.variables);
  ASSERT_EQ(result.roots.size(), 1U);
  EXPECT_EQ(result.roots[0].multiplicity, 2U);
  EXPECT_FALSE(result.roots[0].real);
  EXPECT_LT(std::abs(result.roots[0].coordinates[1] - std::complex<double>(0, 1)), 1e-10);
}

TEST(Library, KeepsPointsOfACurveApart) {
  const SolveResult result = solve("(x - y)*(x - 1) = 0; (x - y)*(y - 2) = 0;");
  EXPECT_EQ(result.roots.size(), 1U);
  EXPECT_FALSE(result.nonisolated.empty());
}

TEST(Library, RefusesBadInputWithTheStatusOfTheCommand) {
  EXPECT_EQ(status_of("x^2 = ;"), 8);
  EXPECT_EQ(status_of("x + y = 1;"), 7);
  EXPECT_EQ(status_of("CONFIG TrackType: -4; END; INPUT variable_group x; function f; f = x; END;"), 6);
  EXPECT_EQ(status_of("x = 1;", {{}, 0}), 1);
  EXPECT_EQ(status_of(PolynomialSystem{{"x"}, {{{1, {1, 1}}}}}), 4);
  EXPECT_EQ(status_of(PolynomialSystem{{"x"}, {{{std::numeric_limits<double>::infinity(), {1}}}}}), 8);
}

}  // namespace
}  // namespace rootpath
