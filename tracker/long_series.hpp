// A path's Taylor series in log t to a high order, for paths that would otherwise crawl.
//
// Near a multiple curve, paths run side by side at a distance d, and a prediction must be right to within d.
// With an error of order 4 the steps shrink like the fourth root of d, whatever the precision. An order
// that grows with the precision keeps them long, at the cost of ten to a hundred ordinary steps for each.
#pragma once

#include "tracker/linearisation.hpp"
#include "tracker/product_network.hpp"
#include "tracker/step_length.hpp"

namespace rootpath {

template <class S>
class LongSeries {
 public:
  using Z = Complex<S>;
  using M = Size<S>;

  LongSeries(const Program& program, ProductNetwork network, int bits, const Z& zero)
      : program_(program),
        network_(std::move(network)),
        order_(long_series_order(bits)),
        zero_(zero),
        nodes_(network_.varies.size() * (order_ + 1), zero),
        inner_(network_.sums.size(), zero),
        reciprocals_(order_ + 1, zero),
        change_(program.coordinate_count, zero),
        kept_(program.coordinate_count * (order_ + 1), zero) {
    const auto load = [&](Z& z, const Rational& value) {
      const Point point(std::vector{rounded(value, bits + double_bits)});
      for (int i = 0; i < Scalar<S>::width; ++i) load_lane(z, i, point, 0);
    };
    for (std::size_t k = 0; k < program.coefficients.size(); ++k)
      load(*series(network_.inputs.size() + k), program.graph->value(program.coefficients[k]));
    for (int k = 1; k <= order_; ++k) load(reciprocals_[k], {mpq_class(1, k), 0});
  }

  // Takes the series at the linearisation's point, in the lanes of the mask.
  void expand(Linearisation<S>& at, Mask<S> lanes) {
    for (std::size_t node = 0; node < network_.inputs.size(); ++node)
      *series(node) = at.evaluator()[network_.inputs[node]];
    convolve(0);
    evaluate(0);
    Z* const time = series(Program::time_slot());
    for (int k = 1; k <= order_; ++k) {
      // First with x_k = 0, for the right-hand side; then with x_k, for the orders above.
      time[k] = times(time[k - 1], reciprocals_[k]);
      for (std::size_t j = 0; j < change_.size(); ++j) coordinate(j)[k] = zero_;
      convolve(k);
      evaluate(k);
      for (std::size_t i = 0; i < network_.outputs.size(); ++i)
        at.solution()[i] = -scaled_parts(series(network_.outputs[i])[k], at.row_scale(i));
      last_but_one_ = std::exchange(last_, at.solve());
      at.unscale(at.solution(), change_);
      for (std::size_t j = 0; j < change_.size(); ++j) {
        coordinate(j)[k] = change_[j];
        assign_where(lanes, kept_[j * (order_ + 1) + k], change_[j]);
      }
      if (k < order_) evaluate(k);
    }
  }

  // Right after `expand`: how far in log t the last terms stay below this error.
  [[nodiscard]] double reach(int i, Wide error) const {
    const auto by = [&](const M& size, int order) {
      return std::pow(error / (lane(size, i) + Scalar<S>::tiny), Wide{1} / order);
    };
    return static_cast<double>(std::min(by(last_, order_), by(last_but_one_, order_ - 1)));
  }

  void predict(std::span<const Z> point, const Z& log_ratio, Mask<S> lanes, std::span<Z> out) const {
    for (std::size_t j = 0; j < point.size(); ++j) {
      Z sum = zero_;
      for (int k = order_; k > 0; --k) sum = times(sum + kept_[j * (order_ + 1) + k], log_ratio);
      assign_where(lanes, out[j], point[j] + sum);
    }
  }

 private:
  [[nodiscard]] Z* series(std::size_t node) { return &nodes_[node * (order_ + 1)]; }
  [[nodiscard]] Z* coordinate(std::size_t j) { return series(program_.coordinate_slot(0) + j); }

  // The part of each sum's coefficient k that comes from lower orders alone. It is nearly all the work.
  [[gnu::noinline]] void convolve(int k) {
    for (std::size_t s = 0; s < inner_.size(); ++s) {
      ComplexSum<S> sum(zero_);
      for (const auto [left, right] : network_.sums[s]) {
        const Z* const a = series(left);
        const Z* const b = series(right);
        for (int i = network_.varies[left] ? k - 1 : 0; i > 0; --i) sum.add_product(a[i], b[k - i]);
      }
      inner_[s] = sum.total();
    }
  }

  [[gnu::noinline]] void evaluate(int k) {
    for (std::size_t node = network_.first_sum; node < network_.varies.size(); ++node) {
      if (k > 0 && !network_.varies[node]) continue;
      ComplexSum<S> sum(StartingFrom{}, inner_[node - network_.first_sum]);
      for (const auto [left, right] : network_.sums[node - network_.first_sum]) {
        const Z* const a = series(left);
        const Z* const b = series(right);
        sum.add_product(a[0], b[k]);
        if (k > 0 && network_.varies[left]) sum.add_product(a[k], b[0]);
      }
      series(node)[k] = sum.total();
    }
  }

  const Program& program_;
  ProductNetwork network_;
  int order_;
  Z zero_;
  std::vector<Z> nodes_;
  std::vector<Z> inner_;
  std::vector<Z> reciprocals_;
  std::vector<Z> change_;
  std::vector<Z> kept_;  // Each lane's own series of the coordinates.
  M last_{};             // The sizes of the last two terms, in the weighted norm.
  M last_but_one_{};
};

}  // namespace rootpath
