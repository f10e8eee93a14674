// Newton's method at t = 0, and Krawczyk's test, in every lane at once.
//
// In the scaled coordinates of the linearisation, let x be the point, Y any matrix (here nearly the
// inverse of the Jacobian), X the discs of radius lambda around x, and for each row i let
//   b_i bound |Y F(x)|_i,   m_i bound the sum over j of |I - Y J(X)|_ij.
// If b_i + m_i lambda < lambda for every i, then z - Y F(z) maps X into itself and contracts, so X
// holds exactly one root, which is simple and lies within m_i lambda of x - Y F(x). All bounds come
// from the evaluator's radii, so they hold for the exact coefficients, whatever the rounding.
#pragma once

#include "tracker/linearisation.hpp"

namespace rootpath {

template <class S>
class Certifier final : public Engine {
 public:
  // Without `proves` the test is left out, and the radii are estimates.
  Certifier(const Homotopy& homotopy, Precision precision, bool proves)
      : homotopy_(homotopy),
        n_(homotopy.arrangement.unknowns),
        proves_(proves),
        at_(homotopy, precision, false, false),
        change_(homotopy.arrangement.coordinates(), at_.zero()),
        step_(n_, at_.zero()),
        inverse_(proves ? n_ * n_ : 0, at_.zero()),
        jacobian_(inverse_),
        slack_(n_),
        contraction_(n_),
        row_errors_(n_),
        row_norms_(n_),
        radii_(change_.size()) {
    if (!at_.lu().is_sparse()) return;
    const std::vector<bool> pattern = jacobian_pattern(homotopy);
    rows_of_columns_.resize(n_);
    for (std::size_t k = 0; k < pattern.size(); ++k) {
      if (pattern[k]) rows_of_columns_[k % n_].push_back(k / n_);
    }
  }

  [[nodiscard]] int width() const override { return Scalar<S>::width; }

  void advance(std::span<PathJob* const> lanes) override {
    const std::span<Z> x = at_.point();
    for (int i = 0; i < Scalar<S>::width; ++i) {
      if (lanes[i] == nullptr) continue;
      for (std::size_t j = 0; j < x.size(); ++j) load_lane(x[j], i, lanes[i]->track->point, j);
      at_.load_constants(i, *lanes[i]->track->constants);
    }
    at_.choose_patch(x, anchor_floor);
    at_.set_time({}, true);
    at_.factorise(true, false);
    at_.load_residual(true);
    first_ = at_.solve();
    move(at_.solution());
    at_.load_residual(false, true);
    residual_ = M{};
    for (std::size_t i = 0; i < n_; ++i)
      residual_ = larger(magnitude(at_.solution()[i]) / at_.row_scale(i), residual_);
    if (proves_) {
      prove();
    } else {
      estimate();
    }
    conclude();
    for (int i = 0; i < Scalar<S>::width; ++i) {
      if (lanes[i] != nullptr) report(i, *lanes[i]);
    }
  }

 private:
  using Z = Complex<S>;
  using M = Size<S>;

  // A homogenising coordinate may be exactly zero here, so its weight needs a floor.
  static constexpr double anchor_floor = 0x1p-20;
  // X is this much wider than the largest b_i: room for the root's conjugate as well.
  static constexpr double box_factor = 8;
  // Covers the roundings in the bounds' own arithmetic.
  static constexpr double inflation = 1 + 0x1p-24;
  // An estimate stands only if Newton's method contracts this much, which it cannot at a singular root.
  static constexpr double estimate_contraction = 1.0 / 16;

  void move(std::span<const Z> step) {
    at_.unscale(step, change_);
    for (std::size_t j = 0; j < change_.size(); ++j) at_.point()[j] += change_[j];
  }

  // The relative error of a sum of n products and one more term.
  [[nodiscard]] auto sum_error() { return at_.evaluator().unit_roundoff() * sum_error_factor<S>(3 * n_ + 3); }

  // Column k of Y is stored from inverse_[k * n].
  [[nodiscard]] const Z& y(std::size_t i, std::size_t k) const { return inverse_[k * n_ + i]; }

  void invert() {
    std::fill(inverse_.begin(), inverse_.end(), at_.zero());
    for (std::size_t k = 0; k < n_; ++k) {
      inverse_[k * n_ + k] += from_size<S>({uniform<S>(1), M{}});
      at_.lu().solve(std::span(inverse_).subspan(k * n_, n_));
    }
  }

  // The step -Y F(x), and in `slack_` how far the exact one can be from it.
  void bound_step() {
    const std::span<Z> residual = at_.solution();
    for (std::size_t k = 0; k < n_; ++k) {
      row_errors_[k] = at_.residual_radius(k) + magnitude(residual[k]) * (2 * sum_error()) + Scalar<S>::tiny;
    }
    lambda_ = M{};
    second_ = M{};
    for (std::size_t i = 0; i < n_; ++i) {
      ComplexSum<S> sum(at_.zero());
      M slack = uniform<S>(Scalar<S>::tiny);
      for (std::size_t k = 0; k < n_; ++k) {
        sum.add_product(y(i, k), residual[k]);
        slack += magnitude(y(i, k)) * row_errors_[k];
      }
      step_[i] = sum.total();
      slack_[i] = slack * inflation;
      second_ = larger(magnitude(step_[i]), second_);
      lambda_ = larger((magnitude(step_[i]) + slack_[i]) * box_factor, lambda_);
    }
  }

  // The scaled Jacobian over X: its centre, and each row's radii and rounding in `row_errors_`.
  void enclose_jacobian() {
    const Program& program = homotopy_.program;
    for (std::size_t j = 0; j < n_; ++j) radii_[j] = lambda_ * at_.column_scale(j) + Scalar<S>::tiny;
    at_.spread_radii(radii_);
    for (std::size_t j = 0; j < radii_.size(); ++j)
      at_.evaluator().radius(program.coordinate_slot(0) + j) = radii_[j];
    at_.evaluator().run(program.values, true);
    at_.evaluator().run(program.jacobian, true);
    for (std::size_t j = 0; j < radii_.size(); ++j)
      at_.evaluator().radius(program.coordinate_slot(0) + j) = M{};
    for (std::size_t k = 0; k < n_; ++k) {
      Z* row = &jacobian_[k * n_];
      at_.gather_row(k, at_.row_scale(k), row, [](const Z& /*entry*/) {});
      M sum{};
      row_norms_[k] = M{};
      for (std::size_t j = 0; j < n_; ++j) {
        sum += magnitude(row[j]);
        row_norms_[k] += magnitude(row[j]) / at_.column_scale(j);
      }
      row_errors_[k] = at_.row_radius(k) + sum * sum_error() + Scalar<S>::tiny;
    }
  }

  // Adds entry (i, j) of Y J. Where a member is fixed, its column is the anchor's, which is dense.
  [[nodiscard]] Z plus_product(const Z& first, std::size_t i, std::size_t j) const {
    ComplexSum<S> dense(StartingFrom{}, first);
    if (rows_of_columns_.empty() || any(at_.is_fixed(j))) {
      for (std::size_t k = 0; k < n_; ++k) dense.add_product(y(i, k), jacobian_[k * n_ + j]);
    }
    Z total = dense.total();
    if (rows_of_columns_.empty()) return total;
    ComplexSum<S> sparse(StartingFrom{}, first);
    for (const std::size_t k : rows_of_columns_[j]) sparse.add_product(y(i, k), jacobian_[k * n_ + j]);
    assign_where(!at_.is_fixed(j), total, sparse.total());
    return total;
  }

  void prove() {
    invert();
    bound_step();
    enclose_jacobian();
    const Z minus_one = at_.zero() - from_size<S>({uniform<S>(1), M{}});
    found_ = lambda_ > 0;
    condition_ = M{};
    for (std::size_t i = 0; i < n_; ++i) {
      M bound = uniform<S>(sum_error());
      M amplification{};
      for (std::size_t j = 0; j < n_; ++j) {
        bound += magnitude(plus_product(i == j ? minus_one : at_.zero(), i, j)) +
                 magnitude(y(i, j)) * row_errors_[j];
        amplification += magnitude(y(i, j)) * row_norms_[j];
      }
      contraction_[i] = bound * inflation;
      condition_ = larger(amplification * at_.column_scale(i), condition_);
      // With b_i at most lambda / box_factor, this gives b_i + m_i lambda < lambda.
      const Mask<S> inside = (magnitude(step_[i]) + slack_[i]) * box_factor <= lambda_;
      found_ = found_ & (contraction_[i] < 0.5) & inside;
    }
  }

  void estimate() {
    M noise{};
    for (std::size_t k = 0; k < n_; ++k) noise = larger(at_.residual_radius(k), noise);
    second_ = at_.solve();
    std::copy(at_.solution().begin(), at_.solution().end(), step_.begin());
    condition_ = at_.inverse_norm();
    noise *= condition_;
    lambda_ = (second_ + noise + Scalar<S>::tiny) * box_factor;
    const M contraction = smaller(first_ + sum_error(), uniform<S>(1)) * condition_;
    std::fill(slack_.begin(), slack_.end(), noise);
    std::fill(contraction_.begin(), contraction_.end(), contraction);
    found_ = (contraction < estimate_contraction) & (lambda_ < 1);
  }

  // The conjugate of the root lies in X if twice the point's imaginary part, b_i and m_i lambda add
  // up to no more than lambda. Then the two are the same root.
  void conclude() {
    const std::span<Z> x = at_.point();
    for (std::size_t j = 0; j < n_; ++j) {
      radii_[j] = (lambda_ - (magnitude(step_[j]) + slack_[j] + contraction_[j] * lambda_) * inflation) *
                  at_.column_scale(j);
    }
    at_.spread_radii(radii_);
    symmetric_ = found_;
    for (std::size_t j = 0; j < x.size(); ++j)
      symmetric_ = symmetric_ & (absolute(leading_parts(x[j]).im) * (2 * inflation) <= radii_[j]);
    for (std::size_t j = 0; j < n_; ++j)
      radii_[j] = (slack_[j] + contraction_[j] * lambda_) * at_.column_scale(j) + Scalar<S>::tiny;
    at_.spread_radii(radii_);
    move(step_);
    const auto rounding =
        at_.evaluator().unit_roundoff() * (Scalar<S>::words > 1 ? sum_error_factor<S>(0) : 1);
    for (std::size_t j = 0; j < x.size(); ++j) {
      const M radius = radii_[j] + (magnitude(x[j]) + magnitude(change_[j])) * rounding;
      radii_[j] = select(radii_[j] == 0, M{}, radius * inflation);
    }
  }

  void report(int i, PathJob& job) {
    Enclosure& enclosure = job.enclosure;
    const Wide first = lane(first_, i);
    const Wide second = lane(second_, i);
    const bool contracts = second < first * estimate_contraction;
    const Wide noise =
        std::max<Wide>(lane(lambda_, i) / box_factor - second, at_.evaluator().unit_roundoff());
    enclosure.found = is_set(found_, i);
    enclosure.symmetric = is_set(symmetric_, i);
    enclosure.converging = contracts && first > noise * box_factor;
    Wide worst = 0;
    for (const M& bound : contraction_) worst = std::max<Wide>(worst, lane(bound, i));
    enclosure.excess = second <= noise && std::isfinite(worst) ? 2 * worst : 0;
    enclosure.condition = enclosure.found || std::isfinite(first) ? lane(condition_, i) : HUGE_VALL;
    enclosure.residual = lane(residual_, i);
    enclosure.radii.resize(radii_.size());
    for (std::size_t j = 0; j < radii_.size(); ++j) enclosure.radii[j] = lane(radii_[j], i);
    // A point that Newton's method has only thrown about is kept as it was.
    if (enclosure.found || contracts) store_lane(std::span<const Z>(at_.point()), i, job.track->point);
    job.log.most_bits = std::max(job.log.most_bits, job.track->precision.bits);
    job.status = Status::arrived;
  }

  const Homotopy& homotopy_;
  std::size_t n_;
  bool proves_;
  Linearisation<S> at_;
  std::vector<Z> change_;
  std::vector<Z> step_;
  std::vector<Z> inverse_;
  std::vector<Z> jacobian_;
  std::vector<std::vector<std::size_t>> rows_of_columns_;  // Those not always zero, if the matrix is sparse.
  std::vector<M> slack_;
  std::vector<M> contraction_;  // The m_i.
  std::vector<M> row_errors_;
  std::vector<M> row_norms_;
  std::vector<M> radii_;
  M lambda_{};
  M first_{};
  M second_{};
  M condition_{};
  M residual_{};
  Mask<S> found_{};
  Mask<S> symmetric_{};
};

}  // namespace rootpath
