// One predictor-corrector step in every lane at once. It allocates nothing, unless a path crawls.
//
// The corrector is Newton's method, with one extra solve by the old factorisation after the first
// iteration: that costs little, measures the contraction, and gains an order. A lane that has its
// verdict keeps its point while others iterate, so it computes the same numbers again and its result
// does not depend on its neighbours.
#pragma once

#include "tracker/long_series.hpp"
#include "tracker/predictor.hpp"
#include "tracker/step_control.hpp"
#include "tracker/step_length.hpp"

namespace rootpath {

template <class S>
class Stepper final : public Engine {
 public:
  Stepper(const Homotopy& homotopy, Precision precision, bool takes_crawlers, const TrackerSettings& settings)
      : homotopy_(homotopy),
        settings_(settings),
        bounds_(homotopy.coefficient_bounds),
        at_(homotopy, precision, has_given_bounds(), true),
        predictor_(homotopy, at_.zero(), settings),
        bits_(precision.bits),
        change_(homotopy.arrangement.coordinates(), at_.zero()) {
    if (takes_crawlers)
      long_series_.emplace(homotopy.program, product_network(homotopy.program).value(), bits_, at_.zero());
    for (CoefficientBound& bound : bounds_) {
      const double degree = bound.phi / bound.psi + 1;
      degree_ = std::max<Real>(degree_, settings.degree_bound.value_or(degree));
      if (!has_given_bounds()) continue;
      bound = bound_from_coefficients(settings.coefficient_bound.value_or(bound.psi / degree),
                                      settings.degree_bound.value_or(degree));
    }
  }

  [[nodiscard]] int width() const override { return Scalar<S>::width; }

  void advance(std::span<PathJob* const> lanes) override {
    const bool bounded = predict(lanes);
    const Mask<S> accepted = correct(lanes, bounded);
    commit(lanes, accepted);
  }

 private:
  using Z = Complex<S>;
  using M = Size<S>;
  using Real = typename Scalar<S>::Real;

  // The first iteration is judged only where it is the last.
  static constexpr int first_judged = 2;
  // Psi and Phi of a scaled row, whose terms add up to about 1.
  static constexpr double error_without_cancellation = 4;

  [[nodiscard]] bool has_given_bounds() const {
    return settings_.error_bounds == ErrorBounds::coefficients &&
           (settings_.coefficient_bound || settings_.degree_bound);
  }

  // Returns whether any lane wants running error bounds.
  bool predict(std::span<PathJob* const> lanes) {
    Complex<M> t{uniform<S>(1), M{}};
    Complex<M> s{};
    bool bounded = false;
    for (int i = 0; i < Scalar<S>::width; ++i) {
      PathJob* job = lanes[i];
      if (job == nullptr) continue;
      if (!job->in_lane) load(i, *job);
      steps_[i].begin(*job);
      set_lane(t.re, i, job->step.t.re);
      set_lane(t.im, i, job->step.t.im);
      set_lane(s.re, i, job->step.s.re);
      set_lane(s.im, i, job->step.s.im);
      bounded = bounded || job->track->running_bounds;
    }
    predictor_.predict(s, at_.point());
    if (long_series_) predict_crawlers(lanes);
    at_.choose_patch(predictor_.point(), Scalar<S>::tiny);
    at_.set_time(t, bounded);
    return bounded;
  }

  void predict_crawlers(std::span<PathJob* const> lanes) {
    Mask<S> crawlers{};
    Z log_ratio = at_.zero();
    for (int i = 0; i < Scalar<S>::width; ++i) {
      if (lanes[i] == nullptr || lanes[i]->step.reach == 0) continue;
      set_lane(crawlers, i, true);
      load_lane(log_ratio, i, log_step(*lanes[i], bits_), 0);
    }
    if (any(crawlers)) long_series_->predict(predictor_.point(), log_ratio, crawlers, at_.point());
  }

  // Those of the predicting lanes whose paths would crawl without a long series.
  Mask<S> find_crawlers(std::span<PathJob* const> lanes, Mask<S> predicting) {
    Mask<S> crawlers{};
    for (int i = 0; i < Scalar<S>::width && has_network_ != false; ++i) {
      if (!is_set(predicting, i) || !may_crawl(*lanes[i])) continue;
      set_lane(crawlers, i, crawls(*lanes[i]->track, {.speed = predictor_.speed(i)}));
    }
    if (long_series_ || !any(crawlers)) return crawlers;
    if (!has_network_) has_network_ = product_network(homotopy_.program).has_value();
    return *has_network_ ? crawlers : Mask<S>{};
  }

  void load(int i, PathJob& job) {
    const std::span<Z> point = predictor_.point();
    for (std::size_t j = 0; j < point.size(); ++j) load_lane(point[j], i, job.track->point, j);
    at_.load_constants(i, *job.track->constants);
    job.in_lane = true;
    job.step.has_series = false;
  }

  void apply_correction(Mask<S> lanes) {
    at_.unscale(at_.solution(), change_);
    const std::span<Z> x = at_.point();
    for (std::size_t j = 0; j < x.size(); ++j) assign_where(lanes, x[j], x[j] + change_[j]);
  }

  // Leaves the last correction unapplied, so that the series is taken where the Jacobian was.
  Mask<S> correct(std::span<PathJob* const> lanes, bool bounded) {
    const int judged_from = std::min(first_judged, settings_.newton_limit);
    Mask<S> open{};
    Mask<S> accepted{};
    for (int i = 0; i < Scalar<S>::width; ++i) set_lane(open, i, lanes[i] != nullptr);
    M first{};
    M second{};
    M latest{};
    for (int iteration = 1;; ++iteration) {
      const bool measuring = iteration == std::max(judged_from, 1);
      at_.factorise(iteration == 1, bounded && measuring);
      if (measuring) measure(bounded);
      at_.load_residual(true);
      const M previous = std::exchange(latest, at_.solve());
      if (iteration == 1) first = latest;
      const bool reuses_factors = settings_.step_control == StepControl::from_predictor;
      if (iteration == 2 && !reuses_factors) second = latest;
      for (int i = 0; i < Scalar<S>::width && iteration >= judged_from; ++i) {
        if (!is_set(open, i)) continue;
        const Corrections<Real> corrections{lane(first, i), lane(second, i), lane(previous, i),
                                            lane(latest, i)};
        if (measuring) steps_[i].observe(measurement(i), corrections);
        const Verdict verdict = steps_[i].judge(corrections, iteration);
        set_lane(open, i, verdict == Verdict::iterate);
        set_lane(accepted, i, verdict == Verdict::accept);
      }
      if (!any(open)) return accepted;
      apply_correction(open);
      if (iteration == 1 && reuses_factors) {
        at_.load_residual(false);
        latest = second = at_.solve();
        apply_correction(open & (second < first));
      }
    }
  }

  void measure(bool bounded) {
    inverse_norm_ = at_.inverse_norm();
    psi_ = phi_ = uniform<S>(bounds_.empty() ? error_without_cancellation : 0);
    for (std::size_t i = 0; i < bounds_.size(); ++i) {
      psi_ = larger(psi_, at_.row_scale(i) * bounds_[i].psi);
      phi_ = larger(phi_, at_.row_scale(i) * bounds_[i].phi);
    }
    running_psi_ = running_phi_ = M{};
    for (std::size_t i = 0; bounded && i < homotopy_.arrangement.unknowns; ++i) {
      const M radius = at_.evaluator().radius(homotopy_.program.values.outputs[i]);
      running_psi_ = larger(running_psi_, radius * at_.row_scale(i));
      running_phi_ = larger(running_phi_, at_.row_radius(i));
    }
    running_psi_ /= at_.evaluator().unit_roundoff();
    running_phi_ /= at_.evaluator().unit_roundoff();
    if (settings_.error_bounds != ErrorBounds::coefficients) return;
    point_norm_ = M{};
    for (const Z& z : at_.point()) point_norm_ = larger(point_norm_, magnitude(z));
  }

  [[nodiscard]] Measurement<Real> measurement(int i) const {
    const auto n = static_cast<double>(homotopy_.arrangement.unknowns);
    // Coefficient sums hold for coordinates up to 1, which only a patch ensures.
    const Real norm = lane(point_norm_, i);
    const Real excess =
        norm > magnitude_excess && homotopy_.arrangement.groups.empty() ? std::pow(norm, degree_) : 1;
    return {{lane(inverse_norm_, i), lane(at_.jacobian_norm(), i), lane(psi_, i) * excess,
             lane(phi_, i) * excess, has_given_bounds() ? norm : 1, n * n},
            lane(running_psi_, i),
            lane(running_phi_, i),
            lane(at_.least_pivot(), i)};
  }

  void commit(std::span<PathJob* const> lanes, Mask<S> accepted) {
    const std::span<Z> point = predictor_.point();
    Mask<S> predicting{};
    for (int i = 0; i < Scalar<S>::width; ++i)
      set_lane(predicting, i, is_set(accepted, i) && steps_[i].needs_series());
    at_.unscale(at_.solution(), change_);
    for (std::size_t j = 0; j < point.size(); ++j)
      assign_where(accepted, point[j], at_.point()[j] + change_[j]);
    const auto wants_slide = [](const PathJob* job) { return job != nullptr && job->segment.measures_slide; };
    if (any(predicting)) predictor_.expand(at_, predicting, std::ranges::any_of(lanes, wants_slide));
    const Mask<S> crawlers = find_crawlers(lanes, predicting);
    if (long_series_ && any(crawlers)) long_series_->expand(at_, crawlers);
    for (int i = 0; i < Scalar<S>::width; ++i) {
      PathJob* job = lanes[i];
      if (job == nullptr) continue;
      if (is_set(accepted, i)) steps_[i].advance();
      if (is_set(predicting, i)) predictor_.report_outlook(i, job->step.series);
      if (is_set(accepted, i)) steps_[i].finish();
      if (is_set(predicting, i) && is_set(crawlers, i) != long_series_.has_value()) switch_series(*job);
      if (is_set(crawlers, i) && long_series_)
        use_long_series(*job, long_series_->reach(i, long_series_error(*job)));
      if (job->log.tracing) {
        for (const Z& z : is_set(accepted, i) ? point : at_.point())
          job->log.trace.back().point.push_back(approximate_lane(z, i));
      }
      if (job->status == Status::running) continue;
      store_lane(std::span<const Z>(point), i, job->track->point);
      job->track->stamp = job->log.steps;
      if (is_set(predicting, i)) predictor_.report_trend(i, job->trend);
      if (is_set(predicting, i) && wants_slide(job)) job->trend.slide = predictor_.slide(i);
    }
  }

  const Homotopy& homotopy_;
  const TrackerSettings& settings_;
  std::vector<CoefficientBound> bounds_;
  Linearisation<S> at_;
  SeriesPredictor<S> predictor_;
  int bits_;
  std::optional<LongSeries<S>> long_series_;  // In an engine for paths that crawl.
  std::optional<bool> has_network_;           // Which a long series needs.
  std::vector<Z> change_;
  M inverse_norm_{};
  M psi_{};
  M phi_{};
  M running_psi_{};
  M running_phi_{};
  M point_norm_ = uniform<S>(1);  // Measured only for coefficient sums; in the weighted norm it is 1.
  Real degree_ = 1;
  std::array<Step<Real>, Scalar<S>::width> steps_;
};

}  // namespace rootpath
