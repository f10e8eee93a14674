// Runs a straight-line program at one precision, in lanes. The exact coefficients are rounded afresh
// for each evaluator, so a higher precision solves the stated system and not a rounded one.
//
// A bounded run gives the same values, bit for bit, and beside each a radius that covers the inputs'
// radii and every rounding. With exact inputs that is the running error bound of the precision
// rules; with a box of inputs it is the ball arithmetic of the certificates.
//
// A section that has run often in double becomes machine code, which gives the same values again.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "numeric/ball.hpp"
#include "numeric/limb_scalar.hpp"
#include "slp/enclosure.hpp"
#include "slp/machine_code.hpp"
#include "slp/program.hpp"

namespace rootpath {

// A sum in double whose roundings are those of the machine code: one chain for each part, in the order of
// the terms. It starts from minus zero, so that the first term is just a product.
class OrderedSum {
 public:
  using Z = Complex<Pack>;

  explicit OrderedSum(const Z& /*like*/) {}
  void add_product(const Z& a, const Z& b) {
    sum_ = {multiply_add(-a.im, b.im, multiply_add(a.re, b.re, sum_.re)),
            multiply_add(a.im, b.re, multiply_add(a.re, b.im, sum_.im))};
  }
  void add_product(const Cdouble& c, const Z& a) { add_product(Z{broadcast(c.re), broadcast(c.im)}, a); }
  void add_scaled(const Cdouble& c, const Z& a) {
    sum_ = {multiply_add(broadcast(c.re), a.re, sum_.re), multiply_add(broadcast(c.re), a.im, sum_.im)};
  }
  [[nodiscard]] Z total() const { return sum_; }

 private:
  Z sum_{-Pack{}, -Pack{}};
};

template <class S>
class Evaluator {
 public:
  using Z = Complex<S>;
  using M = Size<S>;

  // 2^-bits must bound the relative error of one operation on S. Given a `last` section, it has no
  // room for later ones: fresh memory is a visible cost in a short run.
  Evaluator(const Program& program, int bits, const Section* last = nullptr)
      : program_(program),
        bits_(bits),
        unit_(std::ldexp(Real{1}, -bits)),
        slots_(last != nullptr ? last->slot_end : program.slot_count, complex_zero<S>(bits)),
        radii_(slots_.size()),
        sizes_(slots_.size()),
        hot_(program) {
    coefficients_.reserve(program.coefficients.size());
    coefficient_sizes_.reserve(program.coefficients.size());
    for (const NumberId number : program.coefficients) {
      const Rational& value = program.graph->value(number);
      coefficients_.push_back(Scalar<S>::coefficient(value, bits));
      if constexpr (std::is_same_v<Real, double>) {
        coefficient_sizes_.push_back(modulus(nearest_double(value)));
      } else {
        coefficient_sizes_.push_back(modulus(coefficients_.back()));
      }
    }
    const std::vector<Ball> constants = enclose_constants(*program.graph, program.constants, bits);
    for (std::size_t k = 0; k < constants.size(); ++k) {
      const Slot slot = program.constant_slots[k];
      const Point value(std::vector{constants[k].centre});
      for (int i = 0; i < Scalar<S>::width; ++i) load_lane(slots_[slot], i, value, 0);
      sizes_[slot] = magnitude(slots_[slot]);
      radii_[slot] = uniform<S>(constants[k].radius) + sizes_[slot] * unit_;
    }
  }

  [[nodiscard]] Z& operator[](Slot slot) { return slots_[slot]; }
  [[nodiscard]] M& radius(Slot slot) { return radii_[slot]; }
  [[nodiscard]] std::span<Z> coordinates(std::size_t order = 0) {
    return std::span(slots_).subspan(program_.coordinate_slot(order), program_.coordinate_count);
  }
  [[nodiscard]] typename Scalar<S>::Real unit_roundoff() const { return unit_; }

  void load_path_constants(int i, const PathConstants& constants) {
    for (std::size_t k = 0; k < program_.path_constant_count; ++k) {
      const Slot slot = Program::path_constant_slot(k);
      if constexpr (InWords<S>) {
        load_lane(slots_[slot], i, constants.words, k);
      } else {
        load_lane(slots_[slot], i, Point(std::vector{constants.at(k, bits_)}), 0);
      }
      sizes_[slot] = magnitude(slots_[slot]);
      radii_[slot] = sizes_[slot] * (2 * unit_);
    }
  }

  // A bounded run needs bounded runs of the sections before it.
  void run(const Section& section, bool bounded = false) {
    if (bounded) {
      measure_inputs(section);
      return interpret<true>(section);
    }
    if constexpr (std::is_same_v<S, Pack>) {
      if (const MachineCode* code = hot_.code_for(program_, section, coefficients_, pack_width))
        return code->run(slots_.data());
    }
    interpret<false>(section);
  }

 private:
  using Real = typename Scalar<S>::Real;
  using Sum = std::conditional_t<std::is_same_v<S, Pack>, OrderedSum, ComplexSum<S>>;

  // Covers the roundings in a radius's own arithmetic, for sums of up to 2^25 terms.
  static constexpr double radius_inflation = 1 + 0x1p-24;
  // The error of a function in units of the last place, generously.
  static constexpr double function_roundings = 16;

  // The sum of the moduli of a sum's terms, and the radius that its operands bring.
  struct Bound {
    M size{};
    M radius{};

    void add_multiple(Real coefficient, M a, M a_radius) {
      size += coefficient * a;
      radius += coefficient * a_radius;
    }
    void add_product(M a, M a_radius, M b, M b_radius) {
      size += a * b;
      radius += a * b_radius + (b + b_radius) * a_radius;
    }
  };

  void measure_inputs(const Section& section) {
    const auto measure = [&](Slot first, Slot end) {
      for (Slot slot = first; slot < end; ++slot) sizes_[slot] = magnitude(slots_[slot]);
    };
    if (&section == &program_.time) return measure(Program::time_slot(), Program::time_slot() + 1);
    if (&section == &program_.jacobian) return;
    const std::size_t orders = &section == &program_.values ? 1 : program_.series.size();
    measure(program_.coordinate_slot(0), program_.coordinate_slot(orders));
  }

  template <bool Bounded>
  void interpret(const Section& section) {
    Z* const slots = slots_.data();
    const Coefficient<S>* const coefficients = coefficients_.data();
    const Operand* operand = program_.operands.data() + section.first_operand;
    for (const Instruction& instruction :
         std::span(program_.instructions).subspan(section.first_instruction, section.instruction_count)) {
      const Slot target = instruction.target;
      if (instruction.is_function) [[unlikely]] {
        const Slot argument = operand++->second;
        if constexpr (std::is_same_v<S, Pack> && !Bounded) {
          // Real exponentials are the whole of a polyhedral homotopy's dependence on t. In line, they
          // overlap.
          if (instruction.function == Function::exp && !any(slots[argument].im != 0)) {
            slots[target] = {exponential(slots[argument].re), Pack{}};
            continue;
          }
        }
        run_function(instruction, argument, Bounded);
        continue;
      }
      // The target may be one of the operands, so the radius comes first.
      if constexpr (Bounded) radii_[target] = radius_of_sum(instruction, operand);
      Sum sum(slots[0]);
      for (const Operand* end = operand + instruction.reals; operand != end; ++operand)
        sum.add_scaled(coefficients[operand->first], slots[operand->second]);
      for (const Operand* end = operand + instruction.complexes; operand != end; ++operand)
        sum.add_product(coefficients[operand->first], slots[operand->second]);
      if (instruction.scaled) {
        const Z linear = sum.total();
        std::destroy_at(&sum);  // An assignment would copy a long sum's whole storage.
        std::construct_at(&sum, slots[0])->add_product(linear, slots[operand++->second]);
      }
      for (const Operand* end = operand + instruction.products; operand != end; ++operand)
        sum.add_product(slots[operand->first], slots[operand->second]);
      slots[target] = sum.total();
      if constexpr (Bounded) sizes_[target] = magnitude(slots[target]);
    }
  }

  [[nodiscard, gnu::always_inline]] M radius_of_sum(const Instruction& instruction,
                                                    const Operand* operand) const {
    const auto with_rounding = [&](const Bound& bound, std::size_t weight) {
      return bound.radius + bound.size * (unit_ * sum_error_factor<S>(weight)) + Scalar<S>::tiny;
    };
    Bound bound;
    for (const Operand* end = operand + instruction.reals + instruction.complexes; operand != end;
         ++operand) {
      bound.add_multiple(coefficient_sizes_[operand->first], sizes_[operand->second],
                         radii_[operand->second]);
    }
    std::size_t weight = 2 * instruction.reals + 3 * instruction.complexes;
    if (instruction.scaled) {
      const Bound linear = std::exchange(bound, {});
      const Slot scale = operand++->second;
      bound.add_product(linear.size, with_rounding(linear, weight), sizes_[scale], radii_[scale]);
      weight = 3;
    }
    for (const Operand* end = operand + instruction.products; operand != end; ++operand) {
      bound.add_product(sizes_[operand->first], radii_[operand->first], sizes_[operand->second],
                        radii_[operand->second]);
    }
    return with_rounding(bound, weight + 3 * instruction.products) * radius_inflation;
  }

  void run_function(const Instruction& instruction, Slot argument, bool bounded) {
    const Z z = slots_[argument];
    Z& result = slots_[instruction.target];
    result = function_of(instruction.function, z);
    if (!bounded) return;
    M radius = radii_[argument];
    const M size = sizes_[instruction.target] = magnitude(result);
    if (instruction.function == Function::exp) {
      // e^r - 1 is below 2r up to r = 1.
      radius = select(radius < 1, 2 * radius * size, uniform<S>(HUGE_VAL));
    } else {
      for (int i = 0; i < Scalar<S>::width; ++i) {
        set_lane(radius, i, spread(instruction.function, approximate_lane(z, i), lane(radius, i)));
      }
    }
    const double absolute_part = instruction.function == Function::log ? 1 : 0;
    radii_[instruction.target] =
        radius + (size + absolute_part) * (function_roundings * unit_) + Scalar<S>::tiny;
  }

  [[nodiscard]] Z function_of(Function function, const Z& z) const {
    if (function == Function::reciprocal) {
      const M power = 1 / binade(magnitude(z));
      return scaled_parts(inverse(scaled_parts(z, power)), power);
    }
    Z result = slots_[0];
    if constexpr (std::is_same_v<S, Pack>) {
      if (function == Function::exp) result.re = exponential(z.re);
      if (function == Function::exp && !any(z.im != 0)) return result;
    }
    Point value;
    for (int i = 0; i < Scalar<S>::width; ++i) {
      if (std::is_same_v<S, Pack> && function == Function::exp && lane(leading_parts(z).im, i) == 0) continue;
      store_lane(std::span(&z, 1), i, value);
      load_lane(result, i, Point(std::vector{apply(function, value.at(0, bits_ + double_bits))}), 0);
    }
    return result;
  }

  const Program& program_;
  int bits_;
  Real unit_;
  std::vector<Z> slots_;
  std::vector<M> radii_;
  std::vector<M> sizes_;  // The magnitudes of the slots, as of the last bounded run.
  std::vector<Coefficient<S>> coefficients_;
  std::vector<Real> coefficient_sizes_;
  HotSections hot_;
};

}  // namespace rootpath
