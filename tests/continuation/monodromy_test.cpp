// A whole method as a caller of the service: all roots of a family from one of them, by monodromy.
#include <gtest/gtest.h>

#include "continuation/continuation.hpp"
#include "continuation/point_set.hpp"
#include "continuation/sample_family.hpp"

namespace rootpath {

TEST(Monodromy, FindsEveryRootFromOne) {
  const auto family = sample_family("x^3 + y - a", "y^2 + x*y - b");
  const std::vector<Cdouble> base{{3, 0}, {6, 0}};
  PointSet roots;
  roots.insert(Point(std::vector<Cdouble>{{1, 0}, {2, 0}}), 0);

  Continuation continuation;
  for (int loop = 1; loop <= 40; ++loop) {
    const auto stop = [&](double k) { return Cdouble{9 * std::cos(k * loop), 9 * std::sin(k * k * loop)}; };
    const Route route = route_through(family, {base, {stop(1), stop(2)}, {stop(3), stop(5)}, base});
    for (const PathResult& end : continuation.carry(route, roots.points(), Aim::generic_end)) {
      if (end.certified) roots.insert(end.point, end.error);
    }
  }

  EXPECT_EQ(roots.size(), 6U);
  for (const Point& root : roots.points()) {
    const Cwide x = root.approximate(0);
    const Cwide y = root.approximate(1);
    EXPECT_LT(modulus(x * x * x + y - Cwide{3, 0}) + modulus(y * y + x * y - Cwide{6, 0}), 1e-12L);
  }
}

}  // namespace rootpath
