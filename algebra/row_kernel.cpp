#include "algebra/row_kernel.hpp"

#include <algorithm>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace rootpath::modular {
namespace {

#ifdef __x86_64__
// NOLINTBEGIN(portability-simd-intrinsics): compilers do not find the 32-bit product and minimum.
[[gnu::target("avx2")]] void add_row_avx2(Sums* dense, const Sums& factors,
                                          std::span<const std::uint32_t> columns, const Residue* coefficients,
                                          Residue prime) {
  const __m256i wrap = _mm256_slli_epi64(_mm256_set1_epi64x(prime), 32);
  const __m256i low = _mm256_load_si256(reinterpret_cast<const __m256i*>(&factors));
  const __m256i high = _mm256_load_si256(reinterpret_cast<const __m256i*>(&factors) + 1);
  for (const std::uint32_t column : columns) {
    const __m256i coefficient = _mm256_set1_epi32(static_cast<int>(*coefficients++));
    auto* sums = reinterpret_cast<__m256i*>(dense + column);
    const __m256i a = _mm256_add_epi64(_mm256_load_si256(sums), _mm256_mul_epu32(low, coefficient));
    const __m256i b = _mm256_add_epi64(_mm256_load_si256(sums + 1), _mm256_mul_epu32(high, coefficient));
    _mm256_store_si256(sums, _mm256_min_epu32(a, _mm256_sub_epi32(a, wrap)));
    _mm256_store_si256(sums + 1, _mm256_min_epu32(b, _mm256_sub_epi32(b, wrap)));
  }
}
// NOLINTEND(portability-simd-intrinsics)
#endif

}  // namespace

void add_row_plainly(Sums* dense, const Sums& factors, std::span<const std::uint32_t> columns,
                     const Residue* coefficients, Residue prime) {
  const std::uint64_t wrap = std::uint64_t{prime} << 32U;
  for (const std::uint32_t column : columns) {
    const std::uint64_t coefficient = *coefficients++;
    for (std::size_t lane = 0; lane < batch_rows; ++lane) {
      const std::uint64_t sum = dense[column].lanes[lane] + factors.lanes[lane] * coefficient;
      dense[column].lanes[lane] = std::min(sum, sum - wrap);
    }
  }
}

void add_row(Sums* dense, const Sums& factors, std::span<const std::uint32_t> columns,
             const Residue* coefficients, Residue prime) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return add_row_avx2(dense, factors, columns, coefficients, prime);
#endif
  add_row_plainly(dense, factors, columns, coefficients, prime);
}

}  // namespace rootpath::modular
