// Polynomials modulo a prime, and all that a computation with them shares.
#pragma once

#include "algebra/field.hpp"
#include "algebra/monomials.hpp"
#include "algebra/sliced.hpp"

namespace rootpath::modular {

// No coefficient is zero. The terms are in no order, but those that leave a matrix descend.
struct Polynomial {
  std::vector<Monomial> monomials;
  std::vector<Residue> coefficients;

  [[nodiscard]] static Polynomial term(Residue coefficient, Monomial monomial = monomial_one) {
    return coefficient == 0 ? Polynomial{} : Polynomial{{monomial}, {coefficient}};
  }
  [[nodiscard]] std::size_t size() const { return monomials.size(); }
  [[nodiscard]] bool is_zero() const { return monomials.empty(); }
};

class Ring {
 public:
  Ring(const Field& given, std::size_t variables, Random& draws, Meter& work)
      : field(given), random(draws), meter(work), monomials(variables, draws) {}

  // A sum is built up in the ring, and then taken out.
  void add(Residue factor, const Polynomial& a, Monomial shift = monomial_one);
  Sliced add_product(Residue factor, const Polynomial& a, const Polynomial& b);
  [[nodiscard]] Polynomial take_sum();

  [[nodiscard]] Power degree(const Polynomial& a) const;
  [[nodiscard]] Polynomial derivative(const Polynomial& a, std::size_t variable);

  const Field field;
  Random& random;
  Meter& meter;
  Monomials monomials;

 private:
  std::vector<Residue> sum_;       // By monomial.
  std::vector<Monomial> touched_;  // Each time that it ceased to be zero.
};

}  // namespace rootpath::modular
