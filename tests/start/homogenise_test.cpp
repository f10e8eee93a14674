#include "homotopy/homogenise.hpp"

#include <gtest/gtest.h>

#include "slp/calculus.hpp"

namespace rootpath {
namespace {

// The product of (k + 2) x_k + 1 over five groups, multiplied out.
TEST(Homogenise, NestsALongSumByItsGroupsAndKeepsItsValue) {
  Graph graph;
  std::vector<NodeId> variables(5);
  std::vector<VariableGroup> groups(variables.size());
  std::vector<Expr> terms{graph.integer(1)};
  terms.reserve(32);
  for (std::size_t k = 0; k < variables.size(); ++k) {
    variables[k] = graph.symbol();
    groups[k].variables = {k};
    const Expr factor = graph.multiply(graph.integer(static_cast<long>(k) + 2), plain(variables[k]));
    for (std::size_t j = terms.size(); j-- > 0;) terms.push_back(graph.multiply(terms[j], factor));
  }
  const Coordinates coordinates(graph, variables, groups, std::vector<int>(variables.size()));
  const std::vector<Expr> homogeneous = homogenise(graph, std::array{graph.sum(terms)}, coordinates);
  EXPECT_EQ(graph.terms(homogeneous[0].node).size(), 2U);

  std::vector<Expr> values(variables.size(), graph.integer(1));
  values.resize(coordinates.symbols().size(), graph.integer(3));
  EXPECT_EQ(substitute(graph, homogeneous, coordinates.symbols(), values)[0],
            graph.integer(5L * 6 * 7 * 8 * 9));
}

TEST(Coordinates, FingerprintsTellHugePointsApartByTheirLesserCoordinates) {
  Graph graph;
  const std::vector<NodeId> variables{graph.symbol(), graph.symbol()};
  const Coordinates coordinates(graph, variables, {{false, {0, 1}}}, {0, 0});
  const auto distance = [&](const std::vector<Cdouble>& other) {
    const std::array<double, 4> a =
        coordinates.fingerprint(Point(std::vector<Cdouble>{{1, 0}, {1e-9, 0}, {1e-12, 0}}));
    const std::array<double, 4> b = coordinates.fingerprint(Point(other));
    return std::hypot(a[0] - b[0], a[1] - b[1]) + std::hypot(a[2] - b[2], a[3] - b[3]);
  };
  EXPECT_LT(distance({{0, 2}, {0, 2e-9}, {0, 2e-12}}), 1e-14);
  EXPECT_GT(distance({{1, 0}, {-1e-9, 0}, {1e-12, 0}}), 1e-2);
}

}  // namespace
}  // namespace rootpath
