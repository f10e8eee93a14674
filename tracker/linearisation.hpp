// The homotopy near one point in each lane: its values and its factorised Jacobian, on the patch
// where each group's largest coordinate is 1. Both the stepper and the certifier are built on it.
//
// Columns are scaled by the coordinates' weights and rows by their sums, all by powers of two, so
// solutions come out in a norm that is relative in each coordinate. A large coordinate then cannot
// hide an error, or a jump to another path, in a small one.
#pragma once

#include <memory>
#include <optional>

#include "numeric/lu.hpp"
#include "numeric/random.hpp"
#include "slp/evaluator.hpp"
#include "tracker/job.hpp"

namespace rootpath {

// Which derivatives by the unknowns are not always zero, row by row.
[[nodiscard]] inline std::vector<bool> jacobian_pattern(const Homotopy& homotopy) {
  const std::size_t n = homotopy.arrangement.unknowns;
  std::vector<bool> pattern(n * n);
  for (std::size_t k = 0; k < n * n; ++k)
    pattern[k] = homotopy.program.jacobian.outputs[k / n * homotopy.arrangement.coordinates() + k % n] != 0;
  return pattern;
}

template <class S>
class Linearisation {
 public:
  using Z = Complex<S>;
  using M = Size<S>;
  // The scalar of the residuals under rule C', which only the numbers in words have.
  using Longer =
      std::conditional_t<std::is_same_v<S, Pack>, DoubleDouble, std::conditional_t<InWords<S>, Limbs, S>>;

  // With `plain_norms` nothing is scaled, as bounds that the user gives assume.
  Linearisation(const Homotopy& homotopy, Precision precision, bool plain_norms, bool has_series)
      : homotopy_(homotopy),
        n_(homotopy.arrangement.unknowns),
        plain_norms_(plain_norms),
        least_unit_(has_series ? least_unit_on_a_path : 1),
        evaluator_(homotopy.program, precision.bits, has_series ? nullptr : &homotopy.program.jacobian),
        lu_(n_, precision.bits, sparse_pivot_order(jacobian_pattern(homotopy), n_)),
        zero_(complex_zero<S>(precision.bits)),
        one_(zero_ + from_size<S>({uniform<S>(1), M{}})),
        fixed_(std::make_unique<Mask<S>[]>(n_)),
        anchor_of_(n_),
        sizes_(homotopy.arrangement.coordinates()),
        weights_(sizes_.size(), uniform<S>(1)),
        column_scales_(n_, uniform<S>(1)),
        row_scales_(n_, uniform<S>(1)),
        solution_(n_, zero_) {
    if (precision.is_mixed())
      longer_.emplace(homotopy.program, precision.residual_bits, &homotopy.program.values);
    for (const Arrangement::Group& group : homotopy.arrangement.groups) {
      for (const std::uint32_t j : group.members) anchor_of_[j] = group.anchor;
    }
    for (std::uint32_t j = 0; j < n_; ++j) {
      if (j == 0 || anchor_of_[j] != anchor_of_[j - 1]) runs_.push_back({j, j, anchor_of_[j]});
      ++runs_.back().end;
    }
    Random random(0, "inverse norm");
    for (std::size_t i = 0; i < n_; ++i) {
      const Cdouble phase = random.phase();
      random_vector_.push_back(zero_ + from_size<S>({uniform<S>(phase.re), uniform<S>(phase.im)}));
    }
  }

  [[nodiscard]] std::span<Z> point() { return evaluator_.coordinates(); }
  [[nodiscard]] const Z& zero() const { return zero_; }
  [[nodiscard]] Evaluator<S>& evaluator() { return evaluator_; }
  [[nodiscard]] const Lu<S>& lu() const { return lu_; }
  // The latest solution, with one scaled entry for each column.
  [[nodiscard]] std::span<Z> solution() { return solution_; }
  [[nodiscard]] const M& column_scale(std::size_t j) const { return column_scales_[j]; }
  [[nodiscard]] Mask<S> is_fixed(std::size_t j) const { return fixed_[j]; }
  [[nodiscard]] const M& row_scale(std::size_t i) const { return row_scales_[i]; }

  void load_constants(int i, const PathConstants& constants) {
    evaluator_.load_path_constants(i, constants);
    if (longer_) longer_->load_path_constants(i, constants);
  }

  void set_time(const Complex<M>& t, bool bounded) {
    const Program& program = homotopy_.program;
    evaluator_[Program::time_slot()] = zero_ + from_size<S>(t);
    evaluator_.run(program.time, bounded);
    if (!longer_) return;
    (*longer_)[Program::time_slot()] = convert<Longer>(from_size<S>(t));
    longer_->run(program.time, bounded);
  }

  // Moves the point to its patch and weighs each coordinate by the larger of its sizes there and
  // at `before`. No homogenising coordinate weighs less than `anchor_floor`.
  void choose_patch(std::span<const Z> before, Wide anchor_floor) {
    const std::span<Z> x = point();
    for (std::size_t j = 0; j < x.size(); ++j) {
      sizes_[j] = magnitude(x[j]);
      weights_[j] = larger(magnitude(before[j]), sizes_[j]);
    }
    for (const Arrangement::Group& group : homotopy_.arrangement.groups) {
      normalise(group);
      M& anchor = weights_[group.anchor];
      const M anchor_size = magnitude(x[group.anchor]);
      if (group.affine) anchor = larger(anchor * anchor_memory, anchor_size);
      anchor = larger(anchor, uniform<S>(group.affine ? anchor_floor : weight_floor));
      const M unit = anchor * larger(smaller(anchor, uniform<S>(1)), uniform<S>(least_unit_));
      const M floor =
          group.affine ? larger(unit, uniform<S>(anchor_floor)) * weight_floor : uniform<S>(weight_floor);
      for (const std::uint32_t j : group.members) {
        column_scales_[j] = binade(select(fixed_[j], anchor, larger(weights_[j], floor)));
      }
    }
    if (homotopy_.arrangement.groups.empty()) {
      M largest = uniform<S>(weight_floor);
      for (const M& weight : weights_) largest = larger(weight, largest);
      for (std::size_t j = 0; j < n_; ++j)
        column_scales_[j] = binade(larger(weights_[j], largest * weight_floor));
    }
    if (plain_norms_) std::fill(column_scales_.begin(), column_scales_.end(), uniform<S>(1));
  }

  // Evaluates and factorises at the point. Row scales are renewed only on request.
  void factorise(bool renew_scales, bool bounded) {
    evaluator_.run(homotopy_.program.values, bounded);
    evaluator_.run(homotopy_.program.jacobian, bounded);
    if (plain_norms_) jacobian_norm_ = M{};
    for (std::size_t i = 0; i < n_; ++i) {
      Z* row = lu_.row(i);
      if (renew_scales && !plain_norms_) {
        M sum{};
        gather_row(i, uniform<S>(1), row, [&](const Z& entry) { sum += sum_of_parts(entry); });
        scale_row(i, sum, row);
        continue;
      }
      gather_row(i, row_scales_[i], row, [](const Z& /*entry*/) {});
      for (std::size_t j = 0; plain_norms_ && j < n_; ++j)
        jacobian_norm_ = larger(sum_of_parts(row[j]), jacobian_norm_);
    }
    least_pivot_ = lu_.factorise();
  }

  // Row i of the scaled Jacobian, from the evaluator's slots. `see` is shown each entry.
  template <class See>
  [[gnu::always_inline]] void gather_row(std::size_t i, M row_scale, Z* row, See see) {
    // Vectors may alias anything, so the compiler would read the members again after each store.
    const Slot* const slots = jacobian_slots(i);
    const Z* const values = &evaluator_[0];
    const M* const column_scales = column_scales_.data();
    const Mask<S>* const fixed = fixed_.get();
    for (const Columns run : runs_) {
      const Z anchor = values[slots[run.anchor]];
      for (std::size_t j = run.first; j < run.end; ++j) {
        Z entry = values[slots[j]];
        assign_where(fixed[j], entry, anchor);
        entry = scaled_parts(entry, row_scale * column_scales[j]);
        see(entry);
        row[j] = entry;
      }
    }
  }

  // The sum of the radii in row i of the scaled Jacobian, after a bounded evaluation.
  [[nodiscard]] M row_radius(std::size_t i) {
    const Slot* slots = jacobian_slots(i);
    M sum{};
    for (std::size_t j = 0; j < n_; ++j) {
      sum += select(fixed_[j], evaluator_.radius(slots[anchor_of_[j]]), evaluator_.radius(slots[j])) *
             column_scales_[j];
    }
    return sum * row_scales_[i];
  }

  // Puts the negated, scaled values at the point into the solution vector, at the residuals' precision.
  // `evaluated` says that the evaluator already holds the values there.
  void load_residual(bool evaluated, bool bounded = false) {
    const Section& values = homotopy_.program.values;
    if (!longer_) {
      if (!evaluated) evaluator_.run(values, bounded);
      return load_outputs(evaluator_, values);
    }
    const std::span<Z> x = point();
    for (std::size_t j = 0; j < x.size(); ++j) longer_->coordinates()[j] = convert<Longer>(x[j]);
    longer_->run(values, bounded);
    load_outputs(*longer_, values);
  }

  // The scaled radius of residual i, after `load_residual` with bounds.
  [[nodiscard]] M residual_radius(std::size_t i) {
    const Slot slot = homotopy_.program.values.outputs[i];
    return (longer_ ? longer_->radius(slot) : evaluator_.radius(slot)) * row_scales_[i];
  }

  void load_series(std::size_t order) {
    const Section& section = homotopy_.program.series[order - 1];
    evaluator_.run(section);
    load_outputs(evaluator_, section);
  }

  // The solution vector, with each entry turned by a random angle that is the same each time.
  void turn_entries(std::span<Z> turned) const {
    for (std::size_t i = 0; i < n_; ++i) turned[i] = times(solution_[i], random_vector_[i]);
  }

  // Solves in place and returns the solution's norm.
  M solve(std::span<Z> vector) const {
    lu_.solve(vector);
    M norm{};
    M total{};  // Carries a part that is not a number, which `larger` would drop.
    for (const Z& z : vector) {
      const M size = magnitude(z);
      norm = larger(size, norm);
      total += size;
    }
    return norm + 0 * total;
  }
  M solve() { return solve(solution_); }

  // Turns a solution into a change of every coordinate.
  void unscale(std::span<const Z> vector, std::span<Z> change) const {
    const M* const scales = column_scales_.data();
    for (std::size_t j = 0, n = n_; j < n; ++j) change[j] = scaled_parts(vector[j], scales[j]);
    spread_over_anchors(change, zero_,
                        [](Mask<S> mask, Z& to, const Z& from) { assign_where(mask, to, from); });
  }
  // The same for radii, which start as one unscaled entry for each column.
  void spread_radii(std::span<M> radii) const {
    spread_over_anchors(radii, M{}, [](Mask<S> mask, M& to, const M& from) { to = select(mask, from, to); });
  }

  // The paper's estimate of the inverse's norm. It overwrites the solution.
  M inverse_norm() {
    solution_ = random_vector_;
    return solve();
  }

  [[nodiscard]] const M& least_pivot() const { return least_pivot_; }
  [[nodiscard]] const M& jacobian_norm() const { return jacobian_norm_; }

 private:
  // A coordinate is weighed as at least this share of its group's unit, or one that is nearly zero
  // by cancellation would ask for digits that nothing needs.
  static constexpr double weight_floor = 0x1p-16;
  // On the way to infinity some coordinates may fall as fast as others grow, and a floor above them would
  // make the Jacobian look singular. So a path's unit is one over its norm, down to this.
  static constexpr double least_unit_on_a_path = 0x1p-50;
  // Only this share of a homogenising coordinate's earlier size counts. With more, Newton's method
  // could slide unnoticed onto a solution at infinity.
  static constexpr double anchor_memory = 0.125;
  // The patch changes when another coordinate is this much larger than the fixed one.
  static constexpr double patch_slack = 1 + 0x1p-10;

  // Neighbours with one anchor.
  struct Columns {
    std::uint32_t first;
    std::uint32_t end;
    std::uint32_t anchor;
  };

  [[gnu::always_inline]] static M sum_of_parts(const Z& z) {
    const Complex<M> parts = leading_parts(z);
    return absolute(parts.re) + absolute(parts.im);
  }

  [[nodiscard]] const Slot* jacobian_slots(std::size_t i) const {
    return &homotopy_.program.jacobian.outputs[i * sizes_.size()];
  }

  template <class Source>
  void load_outputs(Source& source, const Section& section) {
    const auto* const values = &source[0];
    const M* scale = row_scales_.data();
    Z* out = solution_.data();
    // Scaled first: a residual in limbs can lie below the range of double.
    for (const Slot slot : section.outputs) *out++ = -convert<S>(scaled_parts(values[slot], *scale++));
  }

  // Where a member is fixed, its column stands for the anchor.
  template <class T, class Assign>
  void spread_over_anchors(std::span<T> entries, const T& zero, Assign assign) const {
    const Mask<S>* const fixed = fixed_.get();
    for (const Arrangement::Group& group : homotopy_.arrangement.groups) {
      T anchor = zero;
      for (const std::uint32_t j : group.members) {
        assign(fixed[j], anchor, entries[j]);
        assign(fixed[j], entries[j], zero);
      }
      entries[group.anchor] = anchor;
    }
  }

  [[gnu::always_inline]] void scale_row(std::size_t i, M sum, Z* row) {
    // Bounds on a row this small would be all underflow. It becomes not a number, and MPFR takes over.
    if constexpr (std::is_same_v<S, Limbs>)
      sum = select(sum * evaluator_.unit_roundoff() < Scalar<S>::tiny, M{}, sum);
    const M scale = row_scales_[i] = uniform<S>(0.5) / binade(sum);
    for (Z* end = row + n_; row != end; ++row) *row = scaled_parts(*row, scale);
  }

  void normalise(const Arrangement::Group& group) {
    const std::span<Z> x = point();
    M largest = sizes_[group.anchor];
    for (const std::uint32_t j : group.members) largest = larger(sizes_[j], largest);
    const M power = 1 / binade(largest);
    // The error of a magnitude depends on the phase, and so on the patch: by magnitudes, two coordinates of
    // like size would take turns at every step.
    const auto squared_size = [&](std::uint32_t j) { return norm(leading_parts(x[j]) * power); };
    M to_beat = squared_size(group.anchor);
    M place = uniform<S>(group.anchor);
    Z pivot = x[group.anchor];
    for (const std::uint32_t j : group.members) {
      const M squared = squared_size(j);
      const Mask<S> better = squared > to_beat * (patch_slack * patch_slack);
      to_beat = select(better, squared, to_beat);
      place = select(better, uniform<S>(0) + static_cast<double>(j), place);
      assign_where(better, pivot, x[j]);
    }
    for (const std::uint32_t j : group.members) fixed_[j] = place == static_cast<double>(j);
    const Mask<S> moves = magnitude(pivot - one_) != 0;
    if (!any(moves)) return;
    const Z factor = scaled_parts(inverse(scaled_parts(pivot, power)), power);
    const M shrink = select(moves, 1 / largest, uniform<S>(1));
    const auto divide = [&](std::uint32_t j) {
      assign_where(moves, x[j], times(x[j], factor));
      assign_where(place == static_cast<double>(j), x[j], one_);
      weights_[j] *= shrink;
    };
    divide(group.anchor);
    for (const std::uint32_t j : group.members) divide(j);
  }

  const Homotopy& homotopy_;
  std::size_t n_;
  bool plain_norms_;
  double least_unit_;
  Evaluator<S> evaluator_;
  std::optional<Evaluator<Longer>> longer_;
  Lu<S> lu_;
  Z zero_;
  Z one_;
  std::unique_ptr<Mask<S>[]> fixed_;  // For each member: the lanes in which it is the one at 1.
  std::vector<std::uint32_t> anchor_of_;
  std::vector<Columns> runs_;
  std::vector<M> sizes_;
  std::vector<M> weights_;
  std::vector<M> column_scales_;
  std::vector<M> row_scales_;
  std::vector<Z> solution_;
  std::vector<Z> random_vector_;
  M least_pivot_{};
  M jacobian_norm_ = uniform<S>(1);
};

}  // namespace rootpath
