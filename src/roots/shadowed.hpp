// Arithmetic that tells a small number from a zero. Every number is computed twice: its value
// from the data as given, and its shadow from data moved by more than their error, with every
// product disturbed by more than its rounding. A true zero is then smaller than its distance from
// its shadow, and anything else is far larger. Unlike a threshold on singular values, this does
// not depend on how equations and variables are scaled; unlike a ball, it sees errors cancel.
#pragma once

#include <cstdint>
#include <map>
#include <type_traits>

#include "numeric/mp.hpp"
#include "numeric/random.hpp"

namespace rootpath {

template <class Real>
struct Shadowed {
  Complex<Real> value;
  Complex<Real> shadow;

  [[nodiscard]] Wide size() const { return modulus(value); }
  [[nodiscard]] Wide noise() const { return modulus(value - shadow); }
  [[nodiscard]] bool is_zero() const { return size() <= noise(); }
  // A number that is neither zero nor nonzero leaves a rank in doubt.
  [[nodiscard]] bool is_nonzero() const { return size() > clear_gap * noise(); }

  friend Shadowed operator-(const Shadowed& a) { return {-a.value, -a.shadow}; }

  // With the shadow's own margin, a zero passes for nonzero only if its error was understated a millionfold.
  static constexpr Wide clear_gap = 1e3;
};

template <class Real>
using SparseVector = std::map<std::uint64_t, Shadowed<Real>>;

// Real is Wide or Mp. Also counts the work: past the budget, results mean nothing.
template <class Real>
class ShadowArithmetic {
 public:
  using Number = Shadowed<Real>;

  ShadowArithmetic(int bits, std::uint64_t product_budget)
      : bits_(bits),
        products_left_(product_budget),
        unit_(lift(Cwide{1, 0})),
        jitter_(lift(ldexp(rounded(Cdouble{1, 0}, bits), jitter_bits - bits)).re) {}

  [[nodiscard]] int bits() const { return bits_; }
  [[nodiscard]] bool exhausted() const { return products_left_ == 0; }
  // The relative disturbance of each product.
  [[nodiscard]] Wide jitter() const { return std::ldexp(Wide{1}, jitter_bits - bits_); }
  [[nodiscard]] Number one() const { return {unit_, unit_}; }

  // z, with its shadow at a distance `shift` in a random direction.
  [[nodiscard]] Number uncertain(const Cmp& z, Wide shift = 0) {
    const Complex<Real> value = lift(z);
    return {value, disturbed(value) + lift(widen(random_.phase()) * shift)};
  }
  [[nodiscard]] Number reciprocal(const Number& a) const { return {unit_ / a.value, unit_ / a.shadow}; }

  void add_product(Number& sum, const Number& a, const Number& b) {
    if (exhausted()) return;
    --products_left_;
    sum.value += a.value * b.value;
    sum.shadow += disturbed(a.shadow * b.shadow);
  }
  // Adds factor * terms to sum, with every key raised by `offset`.
  void add_multiple(SparseVector<Real>& sum, const Number& factor, const SparseVector<Real>& terms,
                    std::uint64_t offset = 0) {
    if (exhausted()) return;
    for (const auto& [key, term] : terms) add_product(sum[key + offset], factor, term);
  }

 private:
  // So far above the rounding that the two are never confused, even by chance.
  static constexpr int jitter_bits = 14;

  template <class Other>
  [[nodiscard]] Complex<Real> lift(const Other& z) const {
    if constexpr (std::is_same_v<Real, Mp>) {
      return rounded(z, bits_);
    } else if constexpr (std::is_same_v<Other, Cwide>) {
      return z;
    } else {
      return widen(z);
    }
  }
  [[nodiscard]] Complex<Real> disturbed(const Complex<Real>& z) {
    return z + z * Complex<Real>{random_.symmetric(), random_.symmetric()} * jitter_;
  }

  int bits_;
  std::uint64_t products_left_;
  Complex<Real> unit_;
  Real jitter_;
  Random random_{0, "shadow"};
};

template <class Real>
void drop_zeros(SparseVector<Real>& vector) {
  std::erase_if(vector, [](const auto& entry) { return entry.second.is_zero(); });
}

}  // namespace rootpath
