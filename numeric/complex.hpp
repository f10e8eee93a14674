// A plain complex number over any real type. std::complex is unspecified for types other than
// the built-in ones, and its product carries a slow recovery from NaN.
#pragma once

#include <cmath>

namespace rootpath {

// Magnitudes, tolerances and times: little precision, but a range to about 1e±4900.
using Wide = long double;

template <class T>
struct Complex {
  T re{};
  T im{};

  friend Complex operator+(const Complex& a, const Complex& b) { return {a.re + b.re, a.im + b.im}; }
  friend Complex operator-(const Complex& a, const Complex& b) { return {a.re - b.re, a.im - b.im}; }
  friend Complex operator-(const Complex& a) { return {-a.re, -a.im}; }
  friend Complex operator*(const Complex& a, const Complex& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  friend Complex operator*(const Complex& a, const T& b) { return {a.re * b, a.im * b}; }
  friend Complex operator/(const Complex& a, const T& b) { return {a.re / b, a.im / b}; }
  friend Complex operator/(const Complex& a, const Complex& b) { return a * conj(b) / norm(b); }
  friend bool operator==(const Complex& a, const Complex& b) { return a.re == b.re && a.im == b.im; }
  Complex& operator+=(const Complex& b) { return *this = *this + b; }
  Complex& operator-=(const Complex& b) { return *this = *this - b; }
  Complex& operator*=(const Complex& b) { return *this = *this * b; }

  friend Complex conj(const Complex& a) { return {a.re, -a.im}; }
  // The square of the modulus.
  friend T norm(const Complex& a) { return a.re * a.re + a.im * a.im; }
};

using Cdouble = Complex<double>;
using Cwide = Complex<Wide>;

[[nodiscard]] inline Cwide widen(const Cdouble& z) { return {z.re, z.im}; }
[[nodiscard]] inline Cdouble narrow(const Cwide& z) {
  return {static_cast<double>(z.re), static_cast<double>(z.im)};
}
[[nodiscard]] inline Wide modulus(const Cwide& z) {
  const Wide square = norm(z);
  return std::isnormal(square) ? std::sqrt(square) : std::hypot(z.re, z.im);
}
[[nodiscard]] inline double modulus(const Cdouble& z) {
  const double square = norm(z);
  return std::isnormal(square) ? std::sqrt(square) : std::hypot(z.re, z.im);
}

}  // namespace rootpath
