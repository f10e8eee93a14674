// Runs a straight-line program at one precision, in lanes. The exact coefficients are rounded afresh
// for each evaluator, so a higher precision solves the stated system and not a rounded one.
//
// A bounded run gives the same values, bit for bit, and beside each a radius that covers the inputs'
// radii and every rounding. With exact inputs that is the running error bound of the precision
// rules; with a box of inputs it is the ball arithmetic of the certificates.
#pragma once

#include <utility>
#include <vector>

#include "numeric/ball.hpp"
#include "numeric/complex_sum.hpp"
#include "slp/enclosure.hpp"
#include "slp/program.hpp"

namespace rootpath {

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
        radii_(last != nullptr ? last->slot_end : program.slot_count) {
    // Words together hold a little more than `bits`.
    const int stored_bits = Packed<S> ? double_bits * Scalar<S>::words : bits;
    coefficients_.reserve(program.coefficients.size());
    for (const NumberId number : program.coefficients) {
      const Cmp value = rounded(program.graph->value(number), stored_bits);
      coefficients_.push_back({Scalar<S>::coefficient(value.re), Scalar<S>::coefficient(value.im)});
      coefficient_sizes_.push_back(static_cast<Real>(modulus(value)));
    }
    const std::vector<Ball> constants = enclose_constants(*program.graph, program.constants, bits);
    for (std::size_t k = 0; k < constants.size(); ++k) {
      const Slot slot = program.constant_slots[k];
      const Point value(std::vector{constants[k].centre});
      for (int i = 0; i < Scalar<S>::width; ++i) load_lane(slots_[slot], i, value, 0);
      radii_[slot] = uniform<S>(constants[k].radius) + magnitude(slots_[slot]) * unit_;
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
      if constexpr (Packed<S>) {
        load_lane(slots_[slot], i, constants.words, k);
      } else {
        slots_[slot] = constants.at(k, bits_);
      }
      radii_[slot] = magnitude(slots_[slot]) * (2 * unit_);
    }
  }

  void run(const Section& section, bool bounded = false) {
    if (bounded) {
      execute<true>(section);
    } else {
      execute<false>(section);
    }
  }

 private:
  using Real = typename Scalar<S>::Real;

  // Covers the roundings in a radius's own arithmetic, for sums of up to 2^25 terms.
  static constexpr double radius_inflation = 1 + 0x1p-24;
  // Shorter sums overlap with their neighbours as they are.
  static constexpr std::uint32_t least_terms_to_split = 8;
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

  // In double a long sum would wait on each multiply-add in turn, so it is taken as two.
  template <class Add>
  [[gnu::always_inline]] static void add_terms(ComplexSum<S>& sum, const Operand*& operand,
                                               std::uint32_t count, Add add) {
    const Operand* const end = operand + count;
    if constexpr (std::is_same_v<S, Pack>) {
      if (count >= least_terms_to_split) {
        ComplexSum<S> other(Z{});
        for (; operand + 4 <= end; operand += 4) {
          add(sum, operand[0]);
          add(other, operand[1]);
          add(sum, operand[2]);
          add(other, operand[3]);
        }
        sum.add(other.total());
      }
    }
    for (; operand != end; ++operand) add(sum, *operand);
  }

  template <bool Bounded>
  void execute(const Section& section) {
    Z* const slots = slots_.data();
    const Complex<Coefficient<S>>* const coefficients = coefficients_.data();
    const Operand* operand = program_.operands.data() + section.first_operand;
    for (const Instruction& instruction :
         std::span(program_.instructions).subspan(section.first_instruction, section.instruction_count)) {
      if (instruction.is_function) [[unlikely]] {
        run_function(instruction, operand++->second, Bounded);
        continue;
      }
      // The target may be one of the operands, so the radius comes first.
      if constexpr (Bounded) radii_[instruction.target] = radius_of_sum(instruction, operand);
      ComplexSum<S> sum(slots[0]);
      if (instruction.reals + instruction.complexes != 0) {
        add_terms(sum, operand, instruction.reals, [&](ComplexSum<S>& to, Operand term) {
          to.add_scaled(coefficients[term.first].re, slots[term.second]);
        });
        add_terms(sum, operand, instruction.complexes, [&](ComplexSum<S>& to, Operand term) {
          to.add_product(coefficients[term.first], slots[term.second]);
        });
        if (instruction.scaled) {
          const Z linear = sum.total();
          sum = ComplexSum<S>(slots[0]);
          sum.add_product(linear, slots[operand++->second]);
        }
      }
      for (const Operand* end = operand + instruction.products; operand != end; ++operand) {
        sum.add_product(slots[operand->first], slots[operand->second]);
      }
      slots[instruction.target] = sum.total();
    }
  }

  [[nodiscard]] M radius_of_sum(const Instruction& instruction, const Operand* operand) const {
    const auto with_rounding = [&](const Bound& bound, std::size_t weight) {
      return bound.radius + bound.size * (unit_ * sum_error_factor<S>(weight)) + Scalar<S>::tiny;
    };
    Bound bound;
    for (const Operand* end = operand + instruction.reals + instruction.complexes; operand != end;
         ++operand) {
      bound.add_multiple(coefficient_sizes_[operand->first], magnitude(slots_[operand->second]),
                         radii_[operand->second]);
    }
    std::size_t weight = 2 * instruction.reals + 3 * instruction.complexes;
    if (instruction.scaled) {
      const Bound linear = std::exchange(bound, {});
      const Slot scale = operand++->second;
      bound.add_product(linear.size, with_rounding(linear, weight), magnitude(slots_[scale]), radii_[scale]);
      weight = 3;
    }
    for (const Operand* end = operand + instruction.products; operand != end; ++operand) {
      bound.add_product(magnitude(slots_[operand->first]), radii_[operand->first],
                        magnitude(slots_[operand->second]), radii_[operand->second]);
    }
    return with_rounding(bound, weight + 3 * instruction.products) * radius_inflation;
  }

  void run_function(const Instruction& instruction, Slot argument, bool bounded) {
    const Z z = slots_[argument];
    Z& result = slots_[instruction.target];
    result = function_of(instruction.function, z);
    if (!bounded) return;
    M radius = radii_[argument];
    const M size = magnitude(result);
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
      // Real exponentials are the whole of a polyhedral homotopy's dependence on t.
      if (function == Function::exp) result.re = exponential(z.re);
      if (function == Function::exp && !any(z.im != 0)) return result;
    }
    Point value;
    for (int i = 0; i < Scalar<S>::width; ++i) {
      if (std::is_same_v<S, Pack> && function == Function::exp && lane(leading(z.im), i) == 0) continue;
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
  std::vector<Complex<Coefficient<S>>> coefficients_;
  std::vector<Real> coefficient_sizes_;
};

}  // namespace rootpath
