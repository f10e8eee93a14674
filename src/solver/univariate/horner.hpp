// The value of an exact polynomial at a point, by Horner's rule at any precision, with a bound on its error.
// The evaluator of slp/ would not do: a value of degree 1000 can leave the range of its magnitudes.
#pragma once

#include "numeric/mp.hpp"
#include "solver/univariate/factors.hpp"

namespace rootpath::univariate {

// At this precision the hardware does the work.
inline constexpr int wide_bits = 64;

// The true value is within error * 2^exponent of centre * 2^exponent.
struct Value {
  Cwide centre;
  Wide error = 0;
  long exponent = 0;
};

class Horner {
 public:
  explicit Horner(const Polynomial& p);

  [[nodiscard]] Value at(const Cmp& z, int bits) const;
  // The same with all its digits, and no bound.
  [[nodiscard]] Cmp long_value(const Cmp& z, int bits) const;
  [[nodiscard]] Value coefficient(std::size_t k) const;
  [[nodiscard]] std::size_t degree() const { return exact_.size() - 1; }

 private:
  [[nodiscard]] std::optional<Value> in_wide(const Cwide& z) const;
  template <class See>
  Cmp in_mpfr(const Cmp& z, int bits, See see) const;

  std::vector<Cmp> exact_;
  std::vector<Cwide> wide_;
};

}  // namespace rootpath::univariate
