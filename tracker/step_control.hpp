// One step of one lane. The stepper measures, tracker/step_decision.hpp decides, and this carries the
// decisions out on the job. Nothing here touches a point.
#pragma once

#include "tracker/step_decision.hpp"

namespace rootpath {

enum class Verdict { iterate, accept, reject };

template <class Real>
class Step {
 public:
  // Plans the step: see StepState::t and StepState::s.
  void begin(PathJob& job);
  void observe(const Measurement<Real>& measurement, const Corrections<Real>& corrections);
  [[nodiscard]] Verdict judge(const Corrections<Real>& corrections, int iteration);
  // Whether an accepted step is followed by a prediction.
  [[nodiscard]] bool needs_series() const { return decision_.converged && context_.wants_series(); }
  // After an accepted step: the first while the job has the old series, and the second once it has the new
  // one, if `needs_series`.
  void advance();
  void finish();

 private:
  [[nodiscard]] Demand demand() const;
  void record(Real correction) const;
  void reject();

  PathJob* job_ = nullptr;
  StepContext<Real> context_;
  Assessment<Real> seen_;
  Decision decision_;
};

extern template class Step<double>;
extern template class Step<Wide>;

}  // namespace rootpath
