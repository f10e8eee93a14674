#include <set>

#include "solver/components/comparison.hpp"
#include "solver/components/decompose.hpp"
#include "solver/components/witness_count.hpp"
#include "solver/solving.hpp"
#include "solver/witness/trace.hpp"

namespace rootpath {
namespace {

// Dimension, degree and multiplicity.
using Kinds = std::multiset<std::array<std::size_t, 3>>;

Kinds kinds_of(const Decomposition& decomposition) {
  Kinds kinds;
  for (const WitnessSet& set : decomposition.sets) {
    for (const Component& component : components_of(set))
      kinds.insert({set.dimension, component.degree, component.multiplicity});
  }
  return kinds;
}

Problem system_of(const std::string& group, const std::vector<std::string>& equations) {
  std::string deck = "CONFIG TrackType: 1; END; INPUT " + group + ';';
  for (std::size_t i = 0; i < equations.size(); ++i) {
    const std::string name = 'f' + std::to_string(i);
    deck.append("function ").append(name).append("; ").append(name).append(" = ").append(equations[i]) += ';';
  }
  return problem_of(deck + "END;");
}

Problem in_plane(const std::vector<std::string>& equations) {
  return system_of("variable_group x, y", equations);
}
Problem in_space(const std::vector<std::string>& equations) {
  return system_of("variable_group x, y, z", equations);
}

struct Decomposed {
  explicit Decomposed(const Problem& problem, std::uint64_t seed = 1, const ComponentScope& scope = {})
      : options{.seed = seed, .threads = 1},
        service(component_settings(options)),
        result(decompose(service, problem, options, scope)),
        known(service, problem, options, result) {
    EXPECT_TRUE(result.resolved());
  }

  Options options;
  Continuation service;
  Decomposition result;
  KnownComponents known;
};

Kinds kinds_of(const Problem& problem, const ComponentScope& scope = {}) {
  return kinds_of(Decomposed(problem, 1, scope).result);
}

// A union of complete intersections of random polynomials, as the product of their ideals. The unknowns and
// the equations are then scaled, and the equations added to each other.
class Planted {
 public:
  explicit Planted(std::uint64_t seed) : random_(seed, "planted components") {
    for (int& exponent : exponents) exponent = draw(-4, 4);
    for (std::size_t codimension = 1; codimension <= 3; ++codimension) {
      if (seed % 4 != codimension) plant(codimension);
    }
    for (std::size_t i = 0; i < equations.size(); ++i) {
      const std::string other = i + 1 < equations.size() ? equations[i + 1] : "0";
      equations[i] = "1e" + std::to_string(draw(-9, 9)) + "*(" + equations[i] + " - 2*" + other + ')';
    }
  }

  std::array<int, 3> exponents{};  // Each unknown has the size of this power of ten.
  std::vector<std::string> equations{"1"};
  Kinds kinds;

 private:
  int draw(int least, int most) { return least + static_cast<int>(random_.next() % (most - least + 1)); }

  std::string linear() {
    std::string text = '(' + std::to_string(draw(1, 19));
    for (std::size_t j = 0; j < 3; ++j) {
      text += (draw(0, 1) == 0 ? '+' : '-') + std::to_string(draw(1, 19)) + 'e' +
              std::to_string(-exponents[j]) + '*' + "xyz"[j];
    }
    return text + ')';
  }

  std::string quadric() {
    std::string text;
    for (const char sign : {'(', '*', '-', '*'}) text += sign + linear();
    return text + ')';
  }

  // A plain linear space, a double one, or one that a quadric cuts.
  void plant(std::size_t codimension) {
    const int shape = draw(0, 2);
    std::vector<std::string> ideal{shape == 0 ? linear() : shape == 1 ? linear() + "^2" : quadric()};
    while (ideal.size() < codimension) ideal.push_back(linear());
    const std::size_t dimension = 3 - codimension;
    for (int copy = shape == 2 && dimension == 0 ? 2 : 1; copy > 0; --copy)
      kinds.insert({dimension, shape == 2 && dimension > 0 ? 2U : 1U, shape == 1 ? 2U : 1U});
    std::vector<std::string> products;
    for (const std::string& equation : equations) {
      for (const std::string& factor : ideal) products.emplace_back(equation).append("*").append(factor);
    }
    equations = std::move(products);
  }

  Random random_;
};

Point nudged(const Point& point, const std::array<int, 3>& exponents, Random& random) {
  std::vector<Cmp> moved = point.all(point.bits());
  for (std::size_t j = 0; j < moved.size(); ++j)
    moved[j] += rounded(random.phase() * std::pow(10.0, exponents[j] - 6), double_bits);
  return Point(std::move(moved));
}

class PlantedComponents : public testing::TestWithParam<std::uint64_t> {};

TEST_P(PlantedComponents, AreFoundAndHoldTheirOwnSamplesAlone) {
  const Planted planted(GetParam());
  SCOPED_TRACE(testing::PrintToString(planted.equations));
  Decomposed found(in_space(planted.equations), GetParam());
  ASSERT_EQ(kinds_of(found.result), planted.kinds);
  Random random(GetParam(), "nudges");
  for (const WitnessSet& set : found.result.sets) {
    for (int number = 0; number < std::ssize(components_of(set)); ++number) {
      const ComponentName name{set.dimension, number};
      std::vector<Point> points = found.known.sample(name, 1);
      ASSERT_EQ(points.size(), 1U);
      points.push_back(nudged(points[0], planted.exponents, random));
      const std::vector<Incidence> incidences = found.known.incidences(points, 1e-10L);
      EXPECT_TRUE(incidences[0].sure && incidences[1].sure);
      EXPECT_EQ(incidences[0].components, std::vector{name});
      EXPECT_TRUE(incidences[1].components.empty());
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, PlantedComponents, testing::Range<std::uint64_t>(1, 9));

TEST(Components, OfNoEquationAndOfContradictoryOnes) {
  EXPECT_EQ(kinds_of(in_plane({"x - x"})), (Kinds{{2, 1, 1}}));
  EXPECT_EQ(kinds_of(in_plane({"x*y - 1", "x"})), Kinds{});
  EXPECT_EQ(kinds_of(in_plane({"x", "3"})), Kinds{});
}

TEST(Components, ANearlyReducibleCurveIsOne) {
  EXPECT_EQ(kinds_of(in_plane({"(x - 1)*(y - 2) - 1e-14"})), (Kinds{{1, 2, 1}}));
  EXPECT_EQ(kinds_of(in_plane({"(x - 1)*(y - 2) - 1e-50"})), (Kinds{{1, 2, 1}}));
  EXPECT_EQ(kinds_of(in_space({"(x - 1)*(y - 2) - z^40", "11*z - 1"})), (Kinds{{1, 2, 1}}));
  EXPECT_EQ(kinds_of(in_plane({"x^2 + y^2"})), (Kinds{{1, 1, 1}, {1, 1, 1}}));
}

TEST(Components, CurvesThatNearlyTouchAreTwo) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    EXPECT_EQ(kinds_of(Decomposed(in_plane({"(y - x^3 + x)*(y - x^3 + x - 1e-7)"}), seed).result),
              (Kinds{{1, 3, 1}, {1, 3, 1}}));
  }
  EXPECT_EQ(kinds_of(in_plane({"(x^2 + y^2 - 1)^2 - 1e-50"})), (Kinds{{1, 2, 1}, {1, 2, 1}}));
}

TEST(Components, APointOnACurveIsJunkAndOneBesideItIsNot) {
  const auto with_point_at = [](const std::string& y) {
    return kinds_of(in_plane({"(y - x^2)*(x - 1)", "(y - x^2)*(y - " + y + ')'}));
  };
  EXPECT_EQ(with_point_at("1"), (Kinds{{1, 2, 1}}));
  for (const char* y : {"1.0001", "1.000000001", "1.0000000000000001"})
    EXPECT_EQ(with_point_at(y), (Kinds{{1, 2, 1}, {0, 1, 1}})) << y;
}

TEST(Components, MultiplicityIsTheNumberOfPaths) {
  EXPECT_EQ(kinds_of(in_space({"x^2", "x*y", "y^2"})), (Kinds{{1, 1, 4}}));
  EXPECT_EQ(kinds_of(in_plane({"(x^2 + y^2 - 1)^3*(x - 2)"})), (Kinds{{1, 2, 3}, {1, 1, 1}}));
}

// The vectors of its deflation grow some twentyfold with each order.
TEST(Components, AHighMultipleOnABentSurface) {
  EXPECT_EQ(kinds_of(Decomposed(in_space({"y - x - 10*x^2", "x^16"}), 3).result), (Kinds{{1, 1, 16}}));
}

// With this seed, only the last try's ends have the digits that the deflation of the twelvefold lines costs.
TEST(Components, Cyclic6HasMultipleCurvesAtInfinity) {
  std::vector<std::string> equations;
  for (std::size_t degree = 1; degree < 6; ++degree) {
    std::string& sum = equations.emplace_back("0");
    for (std::size_t first = 0; first < 6; ++first) {
      for (std::size_t k = 0; k < degree; ++k) sum.append(k == 0 ? "+" : "*") += "abcdef"[(first + k) % 6];
    }
  }
  equations.emplace_back("a*b*c*d*e*f - h^6");
  Kinds expected{{1, 1, 12}, {1, 1, 12}, {1, 2, 6}, {1, 2, 6}, {1, 2, 6}};
  for (int k = 0; k < 156; ++k) expected.insert({0, 1, 1});
  EXPECT_EQ(kinds_of(Decomposed(system_of("hom_variable_group a, b, c, d, e, f, h", equations), 3).result),
            expected);
}

TEST(Components, InProjectiveSpace) {
  EXPECT_EQ(kinds_of(system_of("hom_variable_group x, y, z, w", {"x*z - y^2", "y*w - z^2"})),
            (Kinds{{1, 3, 1}, {1, 1, 1}}));
}

TEST(Components, LoopsJoinMorePointsThanASearchCould) {
  const Decomposed found(in_space({"(x^6 + y^5 + z^6 - 2*x*z - 1)*(x - y)", "x*y^3*z + z^5 + x^5 - y + 3"}));
  EXPECT_EQ(kinds_of(found.result), (Kinds{{1, 30, 1}, {1, 5, 1}}));
  EXPECT_TRUE(std::ranges::all_of(found.result.sets[0].points, &WitnessPoint::certified));
}

TEST(Components, TheScopeLeavesSomeOut) {
  const Problem problem = in_plane({"x^2*(y - 1)*(x - 2)", "x^2*(y - 1)*(y - 3)"});
  EXPECT_EQ(kinds_of(problem, {.most_codimension = 1}), (Kinds{{1, 1, 1}, {1, 1, 2}}));
  EXPECT_EQ(kinds_of(problem, {.least_codimension = 2}), (Kinds{{0, 1, 1}}));
  EXPECT_EQ(kinds_of(problem, {.reduced_only = true}), (Kinds{{1, 1, 1}, {0, 1, 1}}));
}

TEST(Components, TheCascadeStartsWhereLinearEquationsMakeUnknownsZero) {
  const Problem problem = in_space({"x", "y"});
  Continuation service({}, {}, 0);
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const Variety variety = make_variety(problem, {.seed = seed});
    const Cascade cascade(service, variety, effort_for(variety.height, service.settings()));
    EXPECT_EQ(cascade.level().on_variety.size(), 1U) << seed;
  }
}

// The last level would have 24 times 24 paths, and the unmixed equations need fewer.
TEST(Components, ManyIsolatedPointsComeFromAStartSystem) {
  const Decomposed found(in_plane({"(x - 3)*(x^23*y - 2)", "(x - 3)*(x*y^22 - 5)"}));
  Kinds expected{{1, 1, 1}};
  for (int k = 0; k < 23 * 22 - 1; ++k) expected.insert({0, 1, 1});
  EXPECT_EQ(kinds_of(found.result), expected);
  EXPECT_LT(found.result.paths, 24U * 24U);
}

// Haste sets the paths to these double points aside, and they are taken up again.
TEST(Components, AStartSystemFindsMultiplePoints) {
  const Decomposed found(in_plane({"(x - 3)*(x^11*y - 2)^2", "(x - 3)*(x^11*y^20 - 5)"}));
  Kinds expected{{1, 1, 1}};
  for (int k = 0; k < 11 * 19; ++k) expected.insert({0, 1, 2});
  EXPECT_EQ(kinds_of(found.result), expected);
}

// The third equation becomes a slack unknown. The cascade would have 25 times 25 paths to the curves.
TEST(Components, CurvesComeFromAStartSystemThatKeepsTheEquationsSparse) {
  const Decomposed found(in_space({"x^12*y^12 - 2", "x^12*y^12*z - 6", "x^13*y^12 - 2*x"}), 1,
                         {.most_codimension = 2});
  Kinds expected;
  for (int k = 0; k < 12; ++k) expected.insert({1, 2, 1});
  EXPECT_EQ(kinds_of(found.result), expected);
  EXPECT_LT(found.result.paths, 25U * 25U);
}

TEST(Components, JunkIsNotFollowedWhereTheCountIsMet) {
  const Problem problem = in_plane({"(y - x^2)*(x - 1)", "(y - x^2)*(y - 3)"});
  const auto points_of_dimension_0 = [&](const ComponentScope& scope) {
    return Decomposed(problem, 1, scope).result.superset.back().points.size();
  };
  EXPECT_EQ(points_of_dimension_0({}), 1U);
  EXPECT_GT(points_of_dimension_0({.superset_only = true}), 1U);
}

// Its path looks divergent for as long as haste follows it.
TEST(Components, AFarPointIsNotLostToHaste) {
  EXPECT_EQ(kinds_of(in_plane({"(x^2 + y^2 - 1)*(x*y - 1)", "(x^2 + y^2 - 1)*(x*y + y - 1 - 1e-9)"})),
            (Kinds{{1, 2, 1}, {0, 1, 1}}));
}

TEST(Components, ALeapLosesNoLargerComponent) {
  EXPECT_EQ(kinds_of(in_space({"(x - y)*(z - 1)", "(x - y)*(x*y - 2)"})), (Kinds{{2, 1, 1}, {1, 2, 1}}));
}

TEST(Components, ALinearEquationMayLowerAnothersDegree) {
  const Problem problem = in_space({"(x - 1)*(y - 2) - z^20", "10*z - 1"});
  for (std::uint64_t seed = 1; seed <= 10; ++seed)
    EXPECT_EQ(kinds_of(Decomposed(problem, seed).result), (Kinds{{1, 2, 1}})) << seed;
}

TEST(WitnessCount, GivesTheDistinctPointsOfEachDimension) {
  const Variety variety = make_variety(in_space({"x^2*(y^2 - z)", "x^2*(y - 1)*(z - 4)"}), {});
  using Kind = CountVerdict::Kind;
  WitnessCount count(variety, nullptr);
  EXPECT_EQ(count.check(2, 3).kind, Kind::unknown);
  count.allow(100'000'000);
  EXPECT_EQ(count.check(2, 3).kind, Kind::confirmed);
  EXPECT_EQ(count.check(2, 1), (CountVerdict{Kind::missing, 2}));
  EXPECT_EQ(count.check(1, 1).kind, Kind::missing);
  EXPECT_EQ(count.check(1, 1, false).kind, Kind::confirmed);
  EXPECT_EQ(count.least_codimension(2), 1U);
}

TEST(Components, LostPathsAreADoubt) {
  Options options{.threads = 1};
  options.tracker.most_steps = 1;
  Continuation service(component_settings(options));
  EXPECT_GT(decompose(service, in_plane({"x^9 + y^8 - 3*x*y - 1"}), options).doubts.lost_paths, 0U);
}

TEST(Components, AreComparedWhateverTheirSlicesAndEquations) {
  Decomposed first(in_plane({"(x^2 + y^2 - 1)*(x - 2)*(y - 5)"}));
  const auto against = [&](const std::string& equation) {
    const ComponentComparison seen =
        compare_components(first.known, Decomposed(in_plane({equation}), 7).result, 1e-8L);
    EXPECT_TRUE(seen.sure);
    return std::array{seen.matched, seen.missing.size(), seen.extra.size(), seen.changed.size()};
  };
  using Counts = std::array<std::size_t, 4>;
  EXPECT_EQ(against("(5 - y)*(2*x - 4)*(x^2 + y^2 - 1)"), (Counts{3, 0, 0, 0}));
  EXPECT_EQ(against("(x^2 + y^2 - 1.001)*(x - 2)^2*(y - 5)"), (Counts{1, 1, 1, 1}));
}

TEST(Traces, VanishingSubsetsAreTheSmallestOnes) {
  std::vector<Ball> traces;
  for (const double value : {1.0, 0.0, 20.0, -1.0, 300.0, -320.0})
    traces.push_back({rounded(Cdouble{value, value}, double_bits), 1e-12L});
  using Subsets = std::vector<std::vector<std::size_t>>;
  EXPECT_EQ(vanishing_subsets(traces, 100), (Subsets{{1}, {0, 3}, {2, 4, 5}}));
  traces[5].centre += rounded(Cdouble{1e-9, 0}, double_bits);
  EXPECT_EQ(vanishing_subsets(traces, 100), (Subsets{{1}, {0, 3}}));
}

}  // namespace
}  // namespace rootpath
