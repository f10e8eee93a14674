// A running sum of complex products: the inner loop of both evaluation and elimination.
// Each kind of scalar has its own way to make it fast. It starts at zero, at the precision of `like`,
// or at a first term.
#pragma once

#include "numeric/scalar.hpp"

namespace rootpath {

template <class S>
class ComplexSum;

struct StartingFrom {};

// Two chains for each part, so that a multiply-add need not wait for the one before it.
template <>
class ComplexSum<Pack> {
 public:
  using Z = Complex<Pack>;

  explicit ComplexSum(const Z& /*like*/) {}
  ComplexSum(StartingFrom /*tag*/, const Z& first) : first_(first) {}
  void add_product(const Z& a, const Z& b) {
    first_ = {multiply_add(a.re, b.re, first_.re), multiply_add(a.re, b.im, first_.im)};
    second_ = {multiply_add(-a.im, b.im, second_.re), multiply_add(a.im, b.re, second_.im)};
  }
  [[nodiscard]] Z total() const { return first_ + second_; }

 private:
  Z first_;
  Z second_;
};

template <>
class ComplexSum<DoubleDouble> {
 public:
  using S = DoubleDouble;
  using Z = Complex<S>;

  explicit ComplexSum(const Z& /*like*/) {}
  ComplexSum(StartingFrom /*tag*/, const Z& first) : re_(first.re), im_(first.im) {}
  [[gnu::always_inline]] void add_product(const Z& a, const Z& b) {
    re_.add_product(a.re, b.re);
    im_.add_product(a.re, b.im);
    re_.add_product(-a.im, b.im);
    im_.add_product(a.im, b.re);
  }
  [[gnu::always_inline]] void add_product(const Coefficient<S>& c, const Z& a) {
    add_product(Z{{{broadcast(c[0].re), broadcast(c[1].re)}}, {{broadcast(c[0].im), broadcast(c[1].im)}}}, a);
  }
  // For a coefficient that is real.
  [[gnu::always_inline]] void add_scaled(const Coefficient<S>& c, const Z& a) {
    if (c[1].re == 0) {
      re_.add_product(broadcast(c[0].re), a.re);
      im_.add_product(broadcast(c[0].re), a.im);
    } else {
      const S factor{{broadcast(c[0].re), broadcast(c[1].re)}};
      re_.add_product(factor, a.re);
      im_.add_product(factor, a.im);
    }
  }
  [[nodiscard, gnu::always_inline]] Z total() const { return {re_.total(), im_.total()}; }

 private:
  DoubleDoubleSum re_;
  DoubleDoubleSum im_;
};

template <>
class ComplexSum<Mp> {
 public:
  explicit ComplexSum(const Cmp& like) : sum_(complex_zero<Mp>(like.re.bits())), product_(sum_.re) {}
  ComplexSum(StartingFrom /*tag*/, const Cmp& first) : sum_(first), product_(sum_.re) {}
  void add_product(const Cmp& a, const Cmp& b) {
    accumulate(mpfr_add, sum_.re, a.re, b.re);
    accumulate(mpfr_sub, sum_.re, a.im, b.im);
    accumulate(mpfr_add, sum_.im, a.re, b.im);
    accumulate(mpfr_add, sum_.im, a.im, b.re);
  }
  void add_scaled(const Cmp& c, const Cmp& a) {
    accumulate(mpfr_add, sum_.re, c.re, a.re);
    accumulate(mpfr_add, sum_.im, c.re, a.im);
  }
  [[nodiscard]] const Cmp& total() const { return sum_; }

 private:
  void accumulate(decltype(mpfr_add) operation, Mp& part, const Mp& a, const Mp& b) {
    mpfr_mul(product_.get(), a.get(), b.get(), MPFR_RNDN);
    operation(part.get(), part.get(), product_.get(), MPFR_RNDN);
  }

  Cmp sum_;
  Mp product_;
};

// a * b, at the precision of a.
template <class S>
[[nodiscard]] inline Complex<S> times(const Complex<S>& a, const Complex<S>& b) {
  if constexpr (std::is_same_v<S, Pack>) {
    return {multiply_add(a.re, b.re, -a.im * b.im), multiply_add(a.re, b.im, a.im * b.re)};
  } else {
    ComplexSum<S> sum(a);
    sum.add_product(a, b);
    return sum.total();
  }
}

// A bound on the rounding error of a sum, over the unit roundoff and the sum of its terms' moduli.
// `weight` counts 2 for each real multiple and 3 for each complex product. In a double-double sum
// the second word gathers the errors of the first, so the factors multiply.
template <class S>
[[nodiscard]] double sum_error_factor(std::size_t weight) {
  double factor = 1;
  for (int k = 0; k < Scalar<S>::words; ++k) factor *= static_cast<double>(weight + 2);
  return factor;
}

}  // namespace rootpath
