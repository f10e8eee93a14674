// A running sum of complex products: the inner loop of both evaluation and elimination.
// Each kind of scalar has its own way to make it fast. All start at zero, at the precision of `like`.
#pragma once

#include "numeric/scalar.hpp"

namespace rootpath {

template <class S>
class ComplexSum;

// Two chains for each part, so that a multiply-add need not wait for the one before it.
template <>
class ComplexSum<Pack> {
 public:
  using Z = Complex<Pack>;

  explicit ComplexSum(const Z& /*like*/) {}
  void add_product(const Z& a, const Z& b) {
    first_ = {multiply_add(a.re, b.re, first_.re), multiply_add(a.re, b.im, first_.im)};
    second_ = {multiply_add(-a.im, b.im, second_.re), multiply_add(a.im, b.re, second_.im)};
  }
  void add_product(const Complex<Coefficient<Pack>>& c, const Z& a) {
    add_product(Z{broadcast(c.re[0]), broadcast(c.im[0])}, a);
  }
  void add_scaled(const Coefficient<Pack>& c, const Z& a) {
    const Z sum{multiply_add(broadcast(c[0]), a.re, first_.re),
                multiply_add(broadcast(c[0]), a.im, first_.im)};
    first_ = second_;
    second_ = sum;
  }
  void add(const Z& a) { first_ += a; }
  [[nodiscard]] Z total() const { return first_ + second_; }

 private:
  Z first_;
  Z second_;
};

template <int Words>
class ComplexSum<Multiword<Words>> {
 public:
  using S = Multiword<Words>;
  using Z = Complex<S>;

  explicit ComplexSum(const Z& /*like*/) {}
  [[gnu::noinline]] void add_product(const Z& a, const Z& b) {
    ComplexSum sum = *this;  // A copy, which the operands cannot alias, stays in registers.
    sum.re_.add_product(a.re, b.re);
    sum.im_.add_product(a.re, b.im);
    sum.re_.add_product(-a.im, b.im);
    sum.im_.add_product(a.im, b.re);
    *this = sum;
  }
  void add_product(const Complex<Coefficient<S>>& c, const Z& a) {
    add_product(Z{spread(c.re), spread(c.im)}, a);
  }
  [[gnu::noinline]] void add_scaled(const Coefficient<S>& c, const Z& a) {
    ComplexSum sum = *this;
    if (c[1] == 0) {
      sum.re_.add_product(broadcast(c[0]), a.re);
      sum.im_.add_product(broadcast(c[0]), a.im);
    } else {
      sum.re_.add_product(spread(c), a.re);
      sum.im_.add_product(spread(c), a.im);
    }
    *this = sum;
  }
  [[gnu::noinline]] void add(const Z& a) {
    re_.add(a.re);
    im_.add(a.im);
  }
  [[nodiscard, gnu::noinline]] Z total() const { return {re_.total(), im_.total()}; }

 private:
  static S spread(const Coefficient<S>& c) {
    S result;
#pragma GCC unroll 4
    for (int k = 0; k < Words; ++k) result.word[k] = broadcast(c[k]);
    return result;
  }

  MultiwordSum<Words> re_;
  MultiwordSum<Words> im_;
};

template <>
class ComplexSum<Mp> {
 public:
  explicit ComplexSum(const Cmp& like) : sum_(complex_zero<Mp>(like.re.bits())), product_(sum_.re) {}
  void add_product(const Cmp& a, const Cmp& b) {
    accumulate(mpfr_add, sum_.re, a.re, b.re);
    accumulate(mpfr_sub, sum_.re, a.im, b.im);
    accumulate(mpfr_add, sum_.im, a.re, b.im);
    accumulate(mpfr_add, sum_.im, a.im, b.re);
  }
  void add_scaled(const Mp& c, const Cmp& a) {
    accumulate(mpfr_add, sum_.re, c, a.re);
    accumulate(mpfr_add, sum_.im, c, a.im);
  }
  void add(const Cmp& a) { sum_ += a; }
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
[[nodiscard]] Complex<S> times(const Complex<S>& a, const Complex<S>& b) {
  if constexpr (std::is_same_v<S, Pack>) {
    return {multiply_add(a.re, b.re, -a.im * b.im), multiply_add(a.re, b.im, a.im * b.re)};
  } else {
    ComplexSum<S> sum(a);
    sum.add_product(a, b);
    return sum.total();
  }
}

// A bound on the rounding error of a sum, over the unit roundoff and the sum of its terms' moduli.
// `weight` counts 2 for each real multiple and 3 for each complex product. In a multi-word sum
// each word gathers the errors of the word before it, so the factors multiply.
template <class S>
[[nodiscard]] double sum_error_factor(std::size_t weight) {
  double factor = 1;
  for (int k = 0; k < Scalar<S>::words; ++k) factor *= static_cast<double>(weight + 2);
  return factor;
}

}  // namespace rootpath
