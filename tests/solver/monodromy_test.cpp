#include <gtest/gtest.h>

#include "parser/deck.hpp"
#include "solver/monodromy/irreducibility.hpp"
#include "solver/monodromy/shortcut.hpp"
#include "solver/monodromy/stopping.hpp"

namespace rootpath {
namespace {

std::size_t free_terms_for(const std::string& f, const std::string& g) {
  const std::string deck =
      "variable_group x, y; parameter a, b; function f, g; f = " + f + "; g = " + g + ";";
  return equations_needing_free_terms(parse_deck(deck, "deck", Parameters::always).system).size();
}

TEST(Irreducibility, HoldsWhereEachEquationCanBeSolvedForSomething) {
  EXPECT_EQ(free_terms_for("x^2 + y^2 - a", "x^3*y - b"), 0U);
  EXPECT_EQ(free_terms_for("a*x + b*y^2", "x*y - 1"), 0U);
}

TEST(Irreducibility, IsNotClaimedForAFamilyWithTwoComponents) {
  EXPECT_EQ(free_terms_for("x*(x - a)", "y^2 - b"), 1U);
  EXPECT_EQ(free_terms_for("x^2 - a", "y^2 - a"), 1U);
}

TEST(Shortcut, PaysForMoreRootsWhereTheOtherPathsAreDear) {
  EXPECT_TRUE((PathSample{.paths = 48, .regular = 15}.is_few(15)));
  EXPECT_FALSE((PathSample{.paths = 48, .regular = 17}.is_few(17)));
  EXPECT_TRUE((PathSample{.paths = 48, .regular = 33, .costly = 15}.is_few(33)));
  EXPECT_FALSE((PathSample{.paths = 48, .regular = 35, .costly = 13}.is_few(35)));
}

TEST(Stopping, ExpectsFewMissingRootsOnlyWhereEdgesDisagree) {
  const std::array<std::uint64_t, 5> mixed{0, 3988, 6, 0, 0};
  const std::array<std::uint64_t, 5> sluggish{0, 1400, 700, 400, 0};
  EXPECT_LT(expected_missing(mixed), 1e-3);
  EXPECT_GT(expected_missing(sluggish), 10);
}

}  // namespace
}  // namespace rootpath
