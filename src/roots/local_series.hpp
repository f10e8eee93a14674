// Power series in several unknowns, passed through a circuit one degree at a time.
// A monomial is a key, and the key of a product is the sum of its factors' keys.
#pragma once

#include <vector>

#include "roots/circuit.hpp"
#include "roots/shadowed.hpp"

namespace rootpath {

template <class Real>
class LocalSeries {
 public:
  using Part = SparseVector<Real>;  // The terms of one degree.

  LocalSeries(const Circuit& circuit, std::span<const Cmp> constants, ShadowArithmetic<Real>& arithmetic)
      : circuit_(circuit), arithmetic_(arithmetic) {
    for (const Cmp& constant : constants) constants_.push_back(arithmetic.uncertain(constant));
  }

  // Sets the variables' terms of one degree and computes the equations'. Those of all lower
  // degrees must have been set; any of higher degree are forgotten.
  void set_degree(std::size_t degree, std::vector<Part> variables) {
    parts_.resize(degree + 1);
    std::vector<Part>& wires = parts_[degree];
    wires = std::move(variables);
    wires.reserve(1 + wires.size() + circuit_.gates.size());
    wires.insert(wires.begin(), degree == 0 ? Part{{0, arithmetic_.one()}} : Part{});
    for (const Circuit::Gate& gate : circuit_.gates) {
      Part part;
      for (const Circuit::Term& term : gate.terms) {
        arithmetic_.add_multiple(part, constants_[term.constant], wires[term.wire]);
      }
      for (std::size_t low = 0; gate.terms.empty() && low <= degree; ++low) {
        for (const auto& [key, coefficient] : parts_[low][gate.left]) {
          arithmetic_.add_multiple(part, coefficient, parts_[degree - low][gate.right], key);
        }
      }
      wires.push_back(std::move(part));
    }
  }

  // The equations' terms of the degree last set: for each monomial, its coefficient by equation.
  [[nodiscard]] std::map<std::uint64_t, SparseVector<Real>> newest_terms() const {
    std::map<std::uint64_t, SparseVector<Real>> terms;
    for (std::size_t equation = 0; equation < circuit_.outputs.size(); ++equation) {
      for (const auto& [key, coefficient] : parts_.back()[circuit_.outputs[equation]]) {
        terms[key][equation] = coefficient;
      }
    }
    return terms;
  }

 private:
  const Circuit& circuit_;
  ShadowArithmetic<Real>& arithmetic_;
  std::vector<Shadowed<Real>> constants_;
  std::vector<std::vector<Part>> parts_;  // By degree, then wire.
};

}  // namespace rootpath
