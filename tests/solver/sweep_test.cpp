// A row of a sweep has every isolated root, whatever the family is like at other parameters.
#include "numeric/error.hpp"
#include "solver/sweep/fingerprint.hpp"
#include "sweeping.hpp"

namespace rootpath {
namespace {

using Roots = std::vector<KnownRoot>;

struct Case {
  std::vector<mpq_class> values;
  Roots roots;
};

KnownRoot at(const mpq_class& x, const mpq_class& y, std::uint32_t multiplicity = 1) {
  return {{real(x), real(y)}, multiplicity};
}

Problem in_x_and_y(const std::string& parameters, const std::vector<std::string>& equations) {
  std::string names;
  std::string definitions;
  for (std::size_t i = 0; i < equations.size(); ++i) {
    names += (i == 0 ? "f" : ", f") + std::to_string(i);
    definitions += "f" + std::to_string(i) + " = " + equations[i] + ";\n";
  }
  return family_of("variable_group x, y; parameter " + parameters + "; function " + names + ";\n" +
                   definitions);
}

// Each row alone, from the generic roots, and then all of them twice, which is enough to share a hub.
void expect_rows(const Problem& problem, const std::vector<Case>& cases) {
  SolvedFamily family(problem, {.threads = 2});
  Rows rows;
  for (std::size_t k = 0; k < 2 * cases.size(); ++k) {
    rows.emplace_back();
    for (const mpq_class& value : cases[k % cases.size()].values) rows.back().push_back(real(value));
  }
  const std::vector<SweptSolution> results = sweep_rows(family, rows);
  for (std::size_t k = 0; k < cases.size(); ++k) {
    EXPECT_TRUE(has_roots(family.solve(rows[k]), cases[k].roots)) << "alone, row " << k;
    EXPECT_TRUE(has_roots(results[k], cases[k].roots)) << "row " << k << results[k].fault;
    EXPECT_GE(results[k].grade, Grade::counted) << "row " << k;
  }
}

Rows squares(int count) {
  Rows rows;
  for (int k = 0; k < count; ++k) rows.push_back({real(1), real(mpq_class((100 + k) * (100 + k)) / 10000)});
  return rows;
}

const Problem& parabola() {
  static const Problem problem = in_x_and_y("a, b", {"a*x^2 - b", "y - x - 1"});
  return problem;
}

TEST(Sweep, FollowsRootsThatMergeEscapeAndTurnComplex) {
  const Rational i{0, 1};
  expect_rows(parabola(), {{{1, 4}, {at(2, 3), at(-2, -1)}},
                           {{1, 0}, {at(0, 1, 2)}},
                           {{0, 1}, {}},
                           {{0, 0}, {}},
                           {{1, -1}, {{{i, real(1) + i}}, {{-i, real(1) - i}}}}});
}

TEST(Sweep, FindsRootsThatOnlySomeRowsLetThroughTheSurplusEquations) {
  expect_rows(in_x_and_y("r", {"x^2 + y^2 - 25", "x + y - 7", "x*y - r"}),
              {{{5}, {}}, {{12}, {at(3, 4), at(4, 3)}}, {{12 + power_of_ten(-60)}, {}}});
}

TEST(Sweep, CertifiesRootsThatAlwaysSolveTheSurplusEquations) {
  const Problem problem = in_x_and_y("a, b", {"(x - a)*(x - 1)", "(x - a)*(x - b)", "y^2 - x^2"});
  expect_rows(problem, {{{2, 3}, {at(2, 2), at(2, -2)}},
                        {{4, 1}, {at(4, 4), at(4, -4), at(1, 1), at(1, -1)}},
                        {{5, 7}, {at(5, 5), at(5, -5)}}});
  SolvedFamily family(problem, {});
  EXPECT_EQ(family.generic().true_roots, 2U);
  EXPECT_EQ(std::ranges::count(family.solve({real(2), real(3)}).roots, true, &Root::certified), 2);
}

TEST(Sweep, LinearEquationsMayBecomeDependent) {
  expect_rows(in_x_and_y("a", {"x + y - 3", "x + a*y - 3", "(x - 3)*(y - 2)"}),
              {{{2}, {at(3, 0)}}, {{1}, {at(3, 0), at(1, 2)}}});
}

TEST(Sweep, KeepsRootsThatAreAlwaysMultiple) {
  expect_rows(in_x_and_y("a", {"(x - a)^2*(x + 1)", "y - x - 1"}),
              {{{2}, {at(-1, 0), at(2, 3, 2)}}, {{-1}, {at(-1, 0, 3)}}});
}

TEST(Sweep, SolvesRowsOfAnySize) {
  const Problem problem = in_x_and_y("n, c", {"x*y - n", "x - c*y"});
  std::vector<Case> all;
  for (const int exponent : {0, 12, -7, 40, -60, 200, -200}) {
    const mpq_class y = power_of_ten(exponent);
    const auto with_ratio = [&](int c) { return Case{{c * y * y, c}, {at(c * y, y), at(-c * y, -y)}}; };
    expect_rows(problem, {with_ratio(6), with_ratio(2)});
    all.push_back(with_ratio(6));
  }
  expect_rows(problem, all);
}

TEST(Sweep, ARowThatWouldStallTheOthersIsGivenUp) {
  SolvedFamily family(family_of("variable_group x, y, z; parameter a; function f, g, h;"
                                "f = x^2 + y^2 - x*y - (a - 1)^2 - 2; g = x^2 + z^2 - x*z/3 - (a - 2)^2 - 1;"
                                "h = y^2 + z^2 - y*z/7 - 3;"),
                      {.threads = 1});
  const auto results =
      sweep_rows(family, Rows{{real(3)}, {real(power_of_ten(900))}, {real(power_of_ten(-5000))}, {real(4)}});
  EXPECT_FALSE(results[1].resolved());
  EXPECT_TRUE(results[1].evidence.starts_with("given up"));
  EXPECT_TRUE(results[2].fault.starts_with("a value is beyond 1e4000"));
  for (const std::size_t k : {0, 3}) EXPECT_TRUE(results[k].resolved() && results[k].roots.size() == 8) << k;
}

// The total degrees are 400 and 1640.
TEST(Sweep, GenericRootsComeFromLoopsOnlyIfTheyReachTheCount) {
  const SolvedFamily looped(in_x_and_y("a, b", {"(x + y)^20 + x - a", "(x + y)^20 + y - b"}), {});
  EXPECT_EQ(looped.generic().points.size(), 20);
  EXPECT_LT(looped.generic().paths, 400);
  EXPECT_EQ(looped.generic().grade, Grade::counted);
  const SolvedFamily two_components(in_x_and_y("a, b", {"x^20*y^20 - a", "(y - b)*(y^20*x^20 + x - 1)"}), {});
  EXPECT_EQ(two_components.generic().points.size(), 40);
}

TEST(Sweep, MonodromyLeavesItsGradeOnTheRows) {
  const Problem problem = in_x_and_y("a, b", {"x*y - a", "x*y + x^2 - b"});
  SolvedFamily family(problem, {.start = StartKind::monodromy, .monodromy = {.root_count = 2}});
  const auto results = sweep_rows(family, Rows{{real(2), real(6)}, {real(2), real(2)}});
  EXPECT_TRUE(has_roots(results[0], {at(2, 1), at(-2, -1)}));
  EXPECT_EQ(results[0].grade, family.generic().grade);
  EXPECT_TRUE(has_roots(results[1], {}));
}

TEST(Sweep, ASmallCoordinateHasItsDigits) {
  SolvedFamily family(in_x_and_y("k", {"x + y - 1", "y - k*x"}), {});
  Rows rows;
  for (int exponent = 0; exponent > -80; exponent -= 5) rows.push_back({real(power_of_ten(exponent))});
  const std::vector<SweptSolution> results = sweep_rows(family, rows);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Rational y = real(rows[k][0].re / (1 + rows[k][0].re));
    ASSERT_EQ(results[k].roots.size(), 1U);
    EXPECT_LT(size_of(coordinate(results[k].paths[results[k].roots[0].path].point, 1) - y),
              1e-9L * size_of(y))
        << k;
  }
}

TEST(Sweep, ARowAtWhichACoefficientIsUndefinedIsBad) {
  SolvedFamily family(in_x_and_y("a, b", {"x^2 - 4", "y - x/(3*a - 1) + 1/sin(Pi*b) - 1"}), {});
  const Rational half = real(mpq_class(1, 2));
  const Rational third = real(mpq_class(1, 3));
  const mpq_class tiny = power_of_ten(-30);
  const auto results = sweep_rows(
      family,
      Rows{{third, half}, {real(1), half}, {real(1), real(1)}, {third + real(tiny / 3), half}, {half}});
  for (const std::size_t k : {0, 2})
    EXPECT_TRUE(results[k].fault.starts_with("a coefficient is undefined")) << k;
  EXPECT_TRUE(has_roots(results[1], {at(2, 1), at(-2, -1)}));
  EXPECT_TRUE(has_roots(results[3], {at(2, 2 / tiny), at(-2, -2 / tiny)}));
  EXPECT_EQ(results[4].fault, "the family has 2 parameters, but the row has 1 values");
  EXPECT_THROW((void)family.solve({third, half}), InputError);
}

TEST(Sweep, ABranchOfARadicalMayHaveMoreRoots) {
  // The leading coefficient is zero on half of the plane, where any one seed may draw the generic point.
  for (const std::string sign : {"+", "-"}) {
    SolvedFamily family(in_x_and_y("a", {"((a^2)^(1/2) " + sign + " a)*x^2 + x - 3", "y - 1"}), {});
    const Solution solution = family.solve({real(sign == "+" ? 1 : -1)});
    EXPECT_TRUE(has_roots(solution, {at(1, 1), at(mpq_class(-3, 2), 1)})) << sign;
  }
}

TEST(Sweep, RowsThatShareASpecialValueShareItsRoots) {
  SolvedFamily family(in_x_and_y("a, b", {"a*x^3 + x^2 - b^2", "y - x"}), {});
  Rows rows;
  for (int b = 1; b <= 8; ++b) rows.push_back({real(0), real(b)});
  int b = 0;
  for (const Solution& solution : sweep_rows(family, rows)) {
    ++b;
    EXPECT_TRUE(has_roots(solution, {at(b, b), at(-b, -b)}));
    EXPECT_EQ(solution.grade, Grade::counted);
  }
}

TEST(Sweep, OnlyARootBoundOfTheFamilyIsAProof) {
  EXPECT_EQ(SolvedFamily(parabola(), {}).solve({real(1), real(4)}).grade, Grade::proved);
  EXPECT_EQ(SolvedFamily(parabola(), {.certify = false}).solve({real(1), real(4)}).grade, Grade::counted);
  const Problem sparse = in_x_and_y("a", {"x*y - a", "x*y + x - 1"});
  EXPECT_EQ(SolvedFamily(sparse, {}).solve({real(2)}).grade, Grade::counted);
  EXPECT_EQ(SolvedFamily(sparse, {.required = Grade::proved}).solve({real(2)}).grade, Grade::proved);
}

TEST(Sweep, CloseRowsTakeFewSteps) {
  SolvedFamily family(parabola(), {});
  std::size_t steps = 0;
  const Rows rows = squares(2 * rows_per_hub);
  for (const Solution& solution : sweep_rows(family, rows)) steps += solution.paths[0].steps;
  EXPECT_LE(steps, 4 * rows.size());
}

TEST(Sweep, ABlockDependsOnNeitherThreadsNorOtherBlocks) {
  SolvedFamily one(parabola(), {.threads = 1});
  SolvedFamily three(parabola(), {.threads = 3}, one.generic());
  Rows rows = squares(3 * rows_per_hub);
  rows[rows_per_hub + 5][1] = real(0);
  const auto all = sweep_rows(one, rows);
  const auto later = sweep_rows(three, std::span(rows).subspan(rows_per_hub));
  for (std::size_t k = 0; k < later.size(); ++k) {
    const PathResult& first = all[rows_per_hub + k].paths[0];
    EXPECT_EQ(coordinate(first.point, 0), coordinate(later[k].paths[0].point, 0));
    EXPECT_EQ(first.error, later[k].paths[0].error);
  }
}

TEST(Sweep, AFamilyOutlivesAnInterruption) {
  std::atomic<bool> stop = false;
  SolvedFamily family(parabola(), {}, {.stop = &stop});
  stop = true;
  EXPECT_THROW((void)family.solve({real(1), real(4)}), Interrupted);
  stop = false;
  EXPECT_TRUE(has_roots(family.solve({real(1), real(4)}), {at(2, 3), at(-2, -1)}));
}

TEST(Sweep, SavedPointsMustBeDistinctRoots) {
  GenericRoots twice = SolvedFamily(parabola(), {}).generic();
  twice.points[1] = twice.points[0];
  EXPECT_THROW(SolvedFamily(parabola(), {}, twice), InputError);
  twice.parameters.pop_back();
  EXPECT_THROW(SolvedFamily(parabola(), {}, twice), InputError);
}

TEST(Sweep, AFingerprintFollowsTheEquationsAndNotTheirForm) {
  const std::string print = fingerprint_of(parabola());
  EXPECT_EQ(print, "2eff828947cf0ab55edc66d91ab84769");
  EXPECT_EQ(print, fingerprint_of(in_x_and_y("p, q", {"p*(x - I)*(x + I) - p - q", "y - (x + 1)"})));
  EXPECT_NE(print, fingerprint_of(in_x_and_y("b, a", {"a*x^2 - b", "y - x - 1"})));
  EXPECT_NE(print, fingerprint_of(in_x_and_y("a, b", {"a*x^2 - b + 1e-300*x^3", "y - x - 1"})));
}

}  // namespace
}  // namespace rootpath
