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

TEST(Library, TakesTheOptionsOfTheCommand) {
  const FoundRoots found = find_roots({"x^2 = 2;", {{"no-certify", ""}, {"digits", "30"}}});
  ASSERT_EQ(found.roots.size(), 2U);
  EXPECT_FALSE(found.roots[0].certified || found.roots[0].positive);
  EXPECT_TRUE(found.roots[1].positive);
  EXPECT_LT(found.roots[1].error, 1e-29);
  EXPECT_THROW(static_cast<void>(find_roots({"x = 1;", {{"out", "folder"}}})), SolveError);
  EXPECT_EQ(solve("x = 2;").roots.at(0).decimals.at(0).real.substr(0, 5), "0.200");
}

TEST(Library, ReportsProgressAndStops) {
  std::atomic<bool> stop = false;
  std::uint64_t total = 0;
  const auto take = [&](const SolveProgress& progress) {
    total = progress.total;
    stop = true;
  };
  const SolveRequest request{"x^40 = y + 2; y^40 = x + 3;", {{"threads", "1"}}, &stop, take};
  EXPECT_THROW(static_cast<void>(find_roots(request)), SolveStopped);
  EXPECT_EQ(total, 1600U);
}

TEST(Library, CertifiesPointsAndSaysWhyNot) {
  const CertifiedPoints found = certify_points({"x^2 = 2;"}, {{7.0}, {DecimalComplex{"-1.41421356", "0"}}});
  EXPECT_FALSE(found.resolved);
  ASSERT_EQ(found.roots.size(), 1U);
  EXPECT_EQ(found.points[0].refusal, "it is not close to a regular root");
  EXPECT_EQ(found.points[1].root, 0U);
  EXPECT_NEAR(static_cast<double>(found.points[1].distance), 2.373e-9, 1e-11);
}

TEST(Library, SweepsAFamily) {
  SolveRequest request{"x^2 = a;"};
  request.parameters = {"a"};
  ParameterFamily family(request);
  EXPECT_EQ(family.facts().generic_roots, 2U);
  EXPECT_EQ(family.solve({0.0}).roots.at(0).multiplicity, 2U);
  std::vector<long> greatest;
  family.sweep(
      3, [](std::size_t row) { return std::vector<GivenNumber>{static_cast<double>(row * row)}; },
      [&](std::size_t, const FoundRoots& found) {
        greatest.push_back(std::lround(found.roots.back().coordinates[0].real()));
      });
  EXPECT_EQ(greatest, (std::vector<long>{0, 1, 2}));
}

TEST(Library, FindsComponents) {
  ComponentSet set({"x*(y - x^2) = 0;"});
  ASSERT_EQ(set.facts().components.size(), 2U);
  EXPECT_EQ(set.facts().components[1].degree, 2U);
  const std::vector<std::complex<double>> point = set.sample(1, 1).at(0);
  EXPECT_LT(std::abs(point[1] / (point[0] * point[0]) - 1.0), 1e-9);
  EXPECT_EQ(set.locate({{0.0, 0.0}}).at(0).components, (std::vector<std::size_t>{0, 1}));
  EXPECT_THROW(static_cast<void>(set.sample(2, 1)), SolveError);
}

}  // namespace
}  // namespace rootpath
