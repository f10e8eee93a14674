// The arithmetic in lanes, against MPFR.
#include <gtest/gtest.h>

#include "lanes.hpp"
#include "numeric/lu.hpp"

namespace rootpath {
namespace {

TEST(DoubleDouble, AgreesWithMpfr) {
  using Z = Complex<DoubleDouble>;
  constexpr int bits = 104;
  const Wide unit = std::ldexp(Wide{1}, -bits);
  Random random(1, "multi-word arithmetic");
  for (int trial = 0; trial < 500; ++trial) {
    Z a;
    Z b;
    for (int i = 0; i < pack_width; ++i) {
      const Cmp first = ldexp(long_random(random), static_cast<long>(random.below(200)) - 100);
      const Cmp other = ldexp(first * long_random(random), -static_cast<long>(random.below(bits)));
      put(a, i, first);
      put(b, i, trial % 2 == 0 ? other : other - first);  // The second kind cancels in a sum.
    }
    for (int i = 0; i < pack_width; ++i) {
      const Mp x = take(a, i).re;
      const Mp y = take(b, i).re;
      const auto error = [&](const DoubleDouble& result, const Mp& exact) {
        return std::abs((take(Z{result, {}}, i).re - exact).to_wide());
      };
      const Wide terms = std::abs(x.to_wide()) + std::abs(y.to_wide());
      ASSERT_LE(error(a.re + b.re, x + y), unit * terms);
      ASSERT_LE(error(a.re - b.re, x - y), unit * terms);
      ASSERT_LE(error(a.re * b.re, x * y), 2 * unit * std::abs((x * y).to_wide()));
      ASSERT_LE(error(reciprocal(a.re), reciprocal(x)), 2 * unit / std::abs(x.to_wide()));
      // Magnitudes are read from the first word alone, so it must lead even after cancellation.
      const Cmp sum = take(a + b, i);
      ASSERT_LE(modulus(approximate_lane(a + b, i) - widen(sum)), 1e-14L * modulus(sum) + unit * terms);
      const Cmp product = take(a, i) * take(b, i);
      ASSERT_LE(modulus(take(times(a, b), i) - product), 4 * unit * modulus(product));
    }
  }
}

TEST(Pack, ExponentialAgreesWithMpfr) {
  Random random(1, "exponential");
  for (int trial = 0; trial < 1000; ++trial) {
    const double x = random.symmetric() * (trial % 2 == 0 ? 1 : 700);
    const double exact = Mp(x, 128).map(mpfr_exp).to_double();
    ASSERT_NEAR(exponential(broadcast(x))[0], exact, 0x1p-51 * exact) << x;
  }
  EXPECT_EQ(exponential(broadcast(-1e4))[0], 0);
  EXPECT_EQ(exponential(broadcast(1e4))[0], HUGE_VAL);
}

// Each lane has a matrix of its own, with zeros that force it to swap rows of its own.
template <class S>
void check_solves(int bits) {
  Random random(1, "elimination");
  for (const std::size_t n : {1, 2, 3, 4, 7, 11, 12}) {
    // Any order will do for sparse elimination, however poor.
    std::vector<PivotPlace> order(n == 11 ? n : 0);
    for (std::uint32_t k = 0; k < order.size(); ++k) order[k] = {3 * k % 11, 7 * k % 11};
    Lu<S> lu(n, bits, order);
    std::vector<Complex<S>> x(n, complex_zero<S>(bits));
    for (int i = 0; i < Scalar<S>::width; ++i) {
      const std::size_t shift = i + n / 2;
      for (std::size_t r = 0; r < n; ++r) {
        put(x[r], i, long_random(random));
        for (std::size_t c = 0; c < n; ++c) {
          if (c == (r + shift) % n || (r != c && random.below(4) > 0))
            put(lu.row(r)[c], i, long_random(random));
        }
      }
    }
    const Lu<S> matrix = lu;
    const std::vector<Complex<S>> b = x;
    const Size<S> least_pivot = lu.factorise();
    lu.solve(x);
    for (int i = 0; i < Scalar<S>::width; ++i) {
      EXPECT_GT(lane(least_pivot, i), 1e-6);
      Wide size = 0;
      for (const Complex<S>& z : x) size = std::max(size, modulus(take(z, i)));
      for (std::size_t r = 0; r < n; ++r) {
        Cmp residual = take(b[r], i);
        for (std::size_t c = 0; c < n; ++c) residual -= take(matrix.row(r)[c], i) * take(x[c], i);
        ASSERT_LE(modulus(residual), std::ldexp(4 * n * n * size, -bits)) << "size " << n << ", lane " << i;
      }
    }
  }
}

TEST(Lu, SolvesInDouble) { check_solves<Pack>(53); }
TEST(Lu, SolvesInDoubleDouble) { check_solves<DoubleDouble>(104); }
TEST(Lu, SolvesInLimbs) { check_solves<Limbs>(256); }
TEST(Lu, SolvesInMpfr) { check_solves<Mp>(320); }

TEST(Lu, AnArrowIsEliminatedFromItsShaft) {
  const auto arrow = [](std::size_t n) {
    std::vector<bool> pattern(n * n);
    for (std::size_t k = 0; k < n; ++k) pattern[k] = pattern[k * n] = pattern[k * n + k] = true;
    return sparse_pivot_order(pattern, n);
  };
  const std::vector<PivotPlace> order = arrow(100);
  ASSERT_EQ(order.size(), 100);
  for (const PivotPlace& pivot : std::span(order).first(98))
    EXPECT_TRUE(pivot.row == pivot.column && pivot.row > 0);
  EXPECT_TRUE(arrow(10).empty());
  EXPECT_TRUE(sparse_pivot_order(std::vector<bool>(10'000, true), 100).empty());
}

TEST(Lu, ASingularLaneShowsInItsPivotAndHarmsNoOther) {
  Lu<Pack> lu(2, double_bits);
  // Lane 1 has the rows (1, 2) and (2, 5). All others have (1, 2) and (2, 4).
  lu.row(0)[0].re = broadcast(1);
  lu.row(0)[1].re = lu.row(1)[0].re = broadcast(2);
  lu.row(1)[1].re = broadcast(4);
  lu.row(1)[1].re[1] = 5;
  const Pack least_pivot = lu.factorise();
  std::array<Complex<Pack>, 2> x{{{broadcast(1), {}}, {broadcast(1), {}}}};
  lu.solve(x);
  EXPECT_FALSE(least_pivot[0] > 0);
  EXPECT_GE(least_pivot[1], 0.5);
  EXPECT_DOUBLE_EQ(x[0].re[1], 3);
  EXPECT_DOUBLE_EQ(x[1].re[1], -1);
}

}  // namespace
}  // namespace rootpath
