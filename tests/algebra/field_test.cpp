// Arithmetic modulo a prime, against GMP.
#include <gtest/gtest.h>

#include "algebra/constants.hpp"
#include "algebra/row_kernel.hpp"

namespace rootpath::modular {
namespace {

TEST(Field, DrawsPrimesWithTheRootsOfUnityAskedFor) {
  Random random(1, "fields");
  for (const std::uint32_t order : {4U, 8U, 12U, 360U, 3600U}) {
    const Field field(random, order);
    EXPECT_EQ(field.prime() >> 30U, 1U);
    EXPECT_NE(mpz_probab_prime_p(mpz_class(field.prime()).get_mpz_t(), 20), 0);
    EXPECT_EQ(field.power(field.root_of_unity(), order / 2), field.prime() - 1);
    EXPECT_EQ(field.times(field.imaginary_unit(), field.imaginary_unit()), field.prime() - 1);
    for (int k = 0; k < 1000; ++k) {
      const std::uint64_t x = random.next();
      ASSERT_EQ(field.reduce(x), x % field.prime());
    }
  }
}

TEST(Field, RefusesNumbersThatItsPrimeDivides) {
  Random random(1, "fields");
  const Field field(random);
  EXPECT_EQ(field.of({0, 0}), 0U);
  EXPECT_FALSE(field.of({field.prime(), 0}));
  EXPECT_FALSE(field.of({1, mpq_class(1, field.prime())}));
}

TEST(RowKernel, AgreesWithPlainArithmetic) {
  Random random(1, "rows");
  const Field field(random);
  const std::vector<std::uint32_t> columns{2, 0};
  std::vector<Sums> fast(3);
  std::vector<Sums> plain(3);
  std::array<Residue, batch_rows> expected{};
  for (int k = 0; k < 1000; ++k) {
    const std::array coefficients{field.prime() - 1, field.draw_nonzero(random)};
    Sums factors;
    for (std::size_t lane = 0; lane < batch_rows; ++lane) {
      const Residue factor = lane == 0 ? field.prime() - 1 : field.draw_nonzero(random);
      factors.lanes[lane] = factor;
      expected[lane] = field.times_plus(factor, coefficients[0], expected[lane]);
    }
    add_row(fast.data(), factors, columns, coefficients.data(), field.prime());
    add_row_plainly(plain.data(), factors, columns, coefficients.data(), field.prime());
  }
  for (std::size_t j = 0; j < 3; ++j) EXPECT_EQ(fast[j].lanes, plain[j].lanes);
  for (std::size_t lane = 0; lane < batch_rows; ++lane)
    EXPECT_EQ(field.reduce(fast[2].lanes[lane]), expected[lane]);
}

TEST(CoprimeBase, SplitsCommonFactorsAndPowers) {
  std::vector<mpz_class> base = coprime_base({12, 18, 49, 35 * 11, 1, 64});
  std::ranges::sort(base);
  EXPECT_EQ(base, (std::vector<mpz_class>{2, 3, 7, 55}));
}

}  // namespace
}  // namespace rootpath::modular
