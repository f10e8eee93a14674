#include "tracker/linearisation.hpp"

#include <gtest/gtest.h>

#include "homotopy/coordinates.hpp"

namespace rootpath {
namespace {

Homotopy in_projective_plane() {
  const auto graph = std::make_shared<Graph>();
  const std::vector<NodeId> variables{graph->symbol(), graph->symbol()};
  const Coordinates coordinates(*graph, variables, {{false, {0, 1}}}, {0, 0});
  return make_homotopy(graph, std::array{plain(variables[0]), plain(variables[1])},
                       {coordinates.symbols(), graph->symbol(), {}}, coordinates.arrangement(), true);
}

// The weight of y at the point (x, y, 1), in those units.
double weight_of(double x, double y, bool on_a_path) {
  const Homotopy homotopy = in_projective_plane();
  Linearisation<Pack> at(homotopy, {}, false, on_a_path);
  const std::array values{1.0, y / x, 1 / x};
  for (std::size_t j = 0; j < values.size(); ++j) at.point()[j] = {broadcast(values[j]), Pack{}};
  at.choose_patch(at.point(), Scalar<Pack>::tiny);
  return lane(at.column_scale(1), 0) * x;
}

TEST(Linearisation, TheLeastWeightOnAPathFallsAsItsNormGrows) {
  EXPECT_EQ(weight_of(1, 0, true), 0x1p-16);
  EXPECT_EQ(weight_of(0x1p30, 0x1p-30, true), 0x1p-30);
  EXPECT_EQ(weight_of(0x1p30, 0, true), 0x1p-46);
  EXPECT_EQ(weight_of(0x1p300, 0, true), 0x1p-66);
  EXPECT_EQ(weight_of(0x1p30, 0, false), 0x1p-16);
}

// At this phase a magnitude is 8% too large, for x on one patch and for the anchor on the other.
TEST(Linearisation, CoordinatesOfLikeSizeDoNotTakeTurnsAsThePatch) {
  const Homotopy homotopy = in_projective_plane();
  for (const double size : {0.97, 1.03}) {
    Linearisation<Pack> at(homotopy, {}, false, true);
    at.point()[0] = {broadcast(size * 12 / 13), broadcast(size * 5 / 13)};
    at.point()[1] = {};
    at.point()[2] = {broadcast(1.0), Pack{}};
    for (int step = 0; step < 2; ++step) {
      at.choose_patch(at.point(), Scalar<Pack>::tiny);
      EXPECT_EQ(is_set(at.is_fixed(0), 0), size > 1);
    }
  }
}

TEST(Linearisation, AResidualInLimbsMayLieBelowTheRangeOfDouble) {
  const auto graph = std::make_shared<Graph>();
  const NodeId x = graph->symbol();
  const Expr equation = graph->subtract(graph->power(plain(x), 16), graph->number(power_of_two(-960)));
  const Homotopy homotopy =
      make_homotopy(graph, std::array{equation}, {{x}, graph->symbol(), {}}, {.unknowns = 1}, false);
  Linearisation<DoubleDouble> at(homotopy, Precision::mixed_double_double(), false, true);
  const auto number = [](double value) { return from_size<DoubleDouble>({broadcast(value), Pack{}}); };
  at.point()[0] = number(0x1p-60) + number(0x1p-150);
  at.choose_patch(at.point(), Scalar<Pack>::tiny);
  at.factorise(true, false);
  at.load_residual(true);
  EXPECT_NEAR(lane(at.solve() * at.column_scale(0), 0) * 0x1p150, 1, 1e-9);
}

}  // namespace
}  // namespace rootpath
