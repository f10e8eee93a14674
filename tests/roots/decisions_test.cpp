// Tables of the verdicts: on singular points, on the count, on what to track again, and on crossings.
#include "roots/decisions.hpp"

#include <gtest/gtest.h>

#include "roots/coincidence.hpp"

namespace rootpath {
namespace {

using Count = CountVerdict::Kind;
using Singular = SingularVerdict::Kind;

template <class Evidence, class Verdict>
struct Case {
  const char* name;
  Evidence seen;
  Verdict expected;
};

LocalStructure isolated(std::uint32_t multiplicity) { return {Isolation::isolated, multiplicity}; }

TEST(Verdicts, OnSingularPoints) {
  const std::vector<Case<SingularEvidence, SingularVerdict>> cases{
      {"on a curve",
       {.local = {Isolation::nonisolated}, .from_first_attempt = true},
       {Singular::nonisolated}},
      {"a deep triple root", {.local = isolated(3), .paths = 3}, {.listed = 3}},
      {"a shallow one",
       {.local = isolated(3), .paths = 3, .from_first_attempt = true},
       {.retrack = Retrack::unless_counted, .listed = 3}},
      {"with digits to hide",
       {.local = isolated(3), .paths = 3, .from_first_attempt = true, .may_hide_digits = true},
       {.retrack = Retrack::yes, .listed = 3}},
      {"a cycle longer than its paths",
       {.local = isolated(2), .paths = 2, .longest_cycle = 4, .from_first_attempt = true},
       {.retrack = Retrack::yes, .listed = 2}},
      {"a cycle at a regular point",
       {.local = isolated(1), .longest_cycle = 2},
       {Singular::centre_of_cluster, Retrack::yes}},
      {"a regular point with no certificate",
       {.local = isolated(1), .from_first_attempt = true},
       {.retrack = Retrack::yes, .listed = 1, .singular = false}},
      {"too few paths", {.local = isolated(3), .paths = 2}, {.listed = 2, .short_of_paths = true}},
      {"too few of the user's paths",
       {.local = isolated(3), .longest_cycle = 3, .every_path = false},
       {.listed = 1}},
      {"too many paths", {.local = isolated(2), .paths = 3}, {.retrack = Retrack::yes, .listed = 2}},
      {"too many after squaring up",
       {.local = isolated(3), .paths = 4, .square = false},
       {.listed = 3, .surplus = Outcome::not_a_root}},
      {"undecided at first",
       {.paths = 2, .from_first_attempt = true},
       {.retrack = Retrack::yes, .listed = 2, .undecided = true}},
      {"undecided at last", {.paths = 2}, {.listed = 2, .undecided = true}},
  };
  for (const auto& [name, seen, expected] : cases) EXPECT_EQ(decide_singular(seen), expected) << name;
}

TEST(Verdicts, OnTheCount) {
  const RootCount falling{.at_most = 4};
  const RootCount half_done{.at_most = 4, .with_multiplicity = 4};
  const RootCount finite{.at_most = 3, .with_multiplicity = 4, .distinct = 3};
  const RootCount curves{.at_most = 3, .has_curves = true, .distinct = 3};
  const std::vector<Case<std::pair<RootCount, FoundRoots>, CountVerdict>> cases{
      {"nothing known", {{}, {0, 0}}, {}},
      {"a bound that certified roots meet", {falling, {4, 4, 0, 4}}, {Count::confirmed}},
      {"a bound that other roots meet", {falling, {4, 4}}, {}},
      {"a bound above them", {falling, {3, 3, 0, 3}}, {}},
      {"simple roots need no more", {half_done, {4, 4}}, {Count::confirmed}},
      {"multiple ones do", {half_done, {3, 4}}, {}},
      {"unless the user merged them", {half_done, {3, 4, 0, 0, true}}, {Count::confirmed}},
      {"a root taken for infinity", {half_done, {3, 3, 0, 3}}, {Count::missing, 1}},
      {"a near miss of a surplus equation", {half_done, {5, 5}}, {Count::excess, 1}},
      {"a double root", {finite, {3, 4, 1}}, {Count::confirmed}},
      {"close roots taken for one", {finite, {2, 4}}, {Count::missing, 1}},
      {"roots beside a curve", {curves, {3, 5}}, {Count::confirmed}},
      {"a root taken for a point of it", {curves, {2, 2}}, {Count::missing, 1}},
      {"a point of it taken for a root", {curves, {4, 5}}, {Count::excess, 1}},
      {"an undecided point that must be on it", {curves, {4, 4, 1}}, {Count::confirmed}},
      {"one that may hide a loss", {curves, {3, 3, 1}}, {}},
  };
  for (const auto& [name, seen, expected] : cases)
    EXPECT_EQ(compare(seen.first, seen.second), expected) << name;
}

TEST(Verdicts, OnWhereToSearch) {
  const std::vector<Case<AuditEvidence, Search>> cases{
      {"nothing amiss", {}, Search::none},
      {"a missing root", {.count = Count::missing, .square = false}, Search::other_paths},
      {"one that a jump has lost", {.count = Count::missing, .meetings_explain_gap = true}, Search::none},
      {"a root too many", {.count = Count::excess, .square = false}, Search::all_paths},
      {"no count, and a chain", {.first_depths_suffice = false}, Search::other_paths},
      {"the same, looked into", {.is_first_attempt = false, .first_depths_suffice = false}, Search::none},
      {"a count, and a chain", {.count = Count::confirmed, .first_depths_suffice = false}, Search::none},
      {"a lone conjugate", {.lacks_partners = true}, Search::other_paths},
      {"with a suspect", {.lacks_partners = true, .has_suspects = true}, Search::none},
      {"that had its try",
       {.lacks_partners = true, .has_suspects = true, .is_first_attempt = false},
       Search::other_paths},
  };
  for (const auto& [name, seen, expected] : cases) EXPECT_EQ(decide_search(seen), expected) << name;
}

TEST(Verdicts, OnTheGrade) {
  EXPECT_EQ(decide_grade({.is_proved = true, .is_counted = true}), Grade::proved);
  EXPECT_EQ(decide_grade({.is_counted = true, .every_path = false}), Grade::counted);
  EXPECT_EQ(decide_grade({}), Grade::followed);
  EXPECT_EQ(decide_grade({.every_path = false}), Grade::none);
  EXPECT_EQ(decide_grade({.is_counted = true, .has_doubts = true}), Grade::none);
}

TEST(Verdicts, OnTheBudgetOfTheCount) {
  EXPECT_GT(count_budget(0, 2000, Grade::none), 0U);
  EXPECT_EQ(count_budget(5'000'000, 100'000, Grade::none), 0U);
  EXPECT_GT(count_budget(5'000'000, 100'000, Grade::counted), 0U);
}

TEST(Crossings, AreFoundAndBlamed) {
  struct Pair {
    const char* name;
    double distance;
    Outcome second;
    std::uint8_t attempt;
    PathGroup suspects;
    PathGroup jumped;
  };
  const std::vector<Pair> pairs{
      {"apart", 1e-3, Outcome::infinite, 0, {}, {}},
      {"together, and one diverges", 1e-7, Outcome::infinite, 0, {0, 1}, {1}},
      {"together, and one is singular", 1e-7, Outcome::singular, 0, {0, 1}, {}},
      {"together, with a root each", 1e-7, Outcome::regular, 0, {}, {}},
      {"told apart by a later attempt", 1e-7, Outcome::infinite, 1, {}, {}},
      {"and not even then", 1e-10, Outcome::infinite, 1, {0, 1}, {1}},
  };
  for (const Pair& pair : pairs) {
    // The third has the same key, but never came to the boundary.
    std::vector<PathResult> paths(3);
    paths[0].outcome = Outcome::regular;
    paths[1].outcome = pair.second;
    paths[1].crossing_key[2] = pair.distance;
    paths[0].reached_boundary = paths[1].reached_boundary = true;
    const Crossings crossings = audit_crossings(paths, std::vector<std::uint8_t>(3, pair.attempt),
                                                {true, pair.second == Outcome::regular, false});
    EXPECT_EQ(crossings.suspects, pair.suspects) << pair.name;
    EXPECT_EQ(crossings.jumped, pair.jumped) << pair.name;
  }
}

// Modulo the first prime of the seed the second root is y = 1, which has no x.
TEST(Census, OutvotesABadPrime) {
  Graph graph;
  const std::vector<NodeId> variables{graph.symbol(), graph.symbol()};
  Random random(1, "prime 0");
  const Rational close{1 + mpq_class(modular::Field(random).prime()), 0};
  const auto y_minus = [&](const Rational& value) {
    return graph.subtract(plain(variables[1]), graph.number(value));
  };
  const std::vector<Expr> equations{
      graph.subtract(graph.multiply(plain(variables[0]), y_minus({1, 0})), graph.integer(1)),
      graph.multiply(y_minus({2, 0}), y_minus(close))};
  const JudgedSystem system{
      .exact = [&] { return std::make_shared<ExactSystem>(graph, equations, variables); }, .seed = 1};
  Census census;
  EXPECT_EQ(census.check(system, {1, 1, 0, 1}, UINT64_MAX, true), (CountVerdict{Count::missing, 1}));
  EXPECT_EQ(census.counter(system).count().at_most, 1U);
}

}  // namespace
}  // namespace rootpath
