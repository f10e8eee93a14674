// Decides, for one lane, whether a step stands and at what precision the path goes on (the paper's
// figure 2). The stepper measures; nothing here touches a point.
//
// The paper's three open problems are answered thus. Precision cannot run away, because a step that
// Newton's method does not contract is cut before any rule is heard. The tolerance follows omega,
// which measures the distance to the nearest other path. And the step follows from the predictor:
// see tracker/step_length.hpp.
#pragma once

#include "tracker/job.hpp"
#include "tracker/rules.hpp"

namespace rootpath {

// Sizes of the corrections, in the weighted norm.
template <class Real>
struct Corrections {
  Real first = 0;
  Real second = 0;
  Real previous = 0;
  Real latest = 0;
};

// Taken once in a step, with the first iteration that is judged.
template <class Real>
struct Measurement {
  BasicConditioning<Real> by_coefficients;
  Real running_psi = 0;  // Where the track asked for running bounds.
  Real running_phi = 0;
  Real least_pivot = 0;
};

enum class Verdict { iterate, accept, reject };

// One step of one job. `Real` is double beside packed numbers, where Wide would take a fifth of the
// time of a small system, and Wide beside MPFR.
template <class Real>
class StepJudge {
 public:
  // Plans the step: see StepState::t and StepState::s.
  void begin(PathJob& job);
  // Returns false if the step is already rejected.
  [[nodiscard]] bool weigh(const Measurement<Real>& measurement, const Corrections<Real>& corrections);
  [[nodiscard]] Verdict judge(const Corrections<Real>& corrections, int iteration);
  // Whether an accepted step is followed by a prediction.
  [[nodiscard]] bool needs_series() const { return converged_ && predicts_ && !is_landing_; }
  // After an accepted step, with the new series if `needs_series`.
  void finish(double alpha, double radius);

 private:
  [[nodiscard]] BasicDemand<Real> demand_of(const BasicConditioning<Real>& at, Real correction) const;
  // Omega is measured only along the corrections, and can miss a close path in another direction. A path
  // that is tracked again takes it to be as large as it can be: the norm of the inverse times Phi.
  [[nodiscard]] bool is_wary() const { return job_->care > 0 && job_->follows_predictor(); }
  [[nodiscard]] Demand wide_demand() const;
  void update_omega(const Corrections<Real>& corrections, Real noise, Real sensitivity);
  void record(const BasicConditioning<Real>& at, Real correction) const;
  void reject();

  PathJob* job_ = nullptr;
  bool is_refinement_ = false;  // The step has no length.
  bool is_landing_ = false;     // It ends at t = 0.
  bool arrives_ = false;
  bool predicts_ = false;  // More is wanted of it than a sharper point.
  bool violated_ = false;
  bool converged_ = false;
  bool is_near_ = false;  // The point was close to the path, or its correction was noise.
  bool is_finite_ = true;
  Real omega_ = 0;
  Real tolerance_ = 0;
  Real floor_ = 0;  // Corrections below this are noise, and harmless.
  Real solve_error_ = 0;
  Real sharpness_ = 0;  // The last correction that the series would like.
  BasicDemand<Real> demand_;
};

extern template class StepJudge<double>;
extern template class StepJudge<Wide>;

}  // namespace rootpath
