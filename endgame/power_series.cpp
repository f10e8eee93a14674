#include "endgame/power_series.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// The series is given up unless, over this many samples, its error has fallen faster than t has.
constexpr std::size_t progress_window = 4;
constexpr std::size_t samples_before_judging = 7;
// Successive limits must agree this many times running: once may be chance.
constexpr int agreements_needed = 2;

Mp node_for(Wide t, int cycle, int bits) {
  Mp node(Mp::from_wide(t), bits);
  mpfr_rootn_ui(node.get(), node.get(), static_cast<unsigned long>(cycle), MPFR_RNDN);
  return node;
}

struct Candidate {
  Extrapolation projected;
  int agreements = 0;
};

Limit extrapolate(std::span<const Wide> times, std::span<const Sample> samples, int cycle,
                  const Sampler& sampler) {
  Extrapolation whole;
  for (std::size_t k = 0; k < samples.size(); ++k)
    whole.add(node_for(times[k], cycle, sampler.bits()), samples[k]);
  return {Limit::Kind::found, Status::arrived, whole.limit(), whole.change(), cycle};
}

}  // namespace

Routine<Limit> power_series_endgame(PathTracker tracker, Track& track, const EndgameSettings& settings,
                                    Wide accuracy) {
  Sampler sampler(tracker, track.homotopy->arrangement, accuracy);
  std::vector<Candidate> candidates(static_cast<std::size_t>(settings.most_series_cycle));
  std::vector<Wide> times;
  std::vector<Sample> samples;
  std::vector<Wide> errors;
  for (Wide t = track.t.re; t > settings.least_time.value_or(0); t = short_time(t * settings.sample_ratio)) {
    const Status status = co_await sampler.take(track, {t, 0}, samples.emplace_back());
    if (status != Status::arrived) co_return Limit{Limit::Kind::failed, status, {}};
    times.push_back(t);
    const Sample projection{sampler.project(samples.back())};
    errors.push_back(HUGE_VALL);
    for (int cycle = 1; Candidate & candidate : candidates) {
      candidate.projected.add(node_for(t, cycle, sampler.bits()), projection);
      const Wide change = candidate.projected.change();
      errors.back() = std::min(errors.back(), change);
      candidate.agreements = change <= accuracy ? candidate.agreements + 1 : 0;
      if (candidate.agreements >= agreements_needed) {
        Limit limit = extrapolate(times, samples, cycle, sampler);
        if (limit.error <= accuracy) co_return limit;
      }
      ++cycle;
    }
    const std::size_t last = errors.size() - 1;
    const bool judged = errors.size() >= samples_before_judging;
    if (judged && !(errors[last] < errors[last - progress_window] * t / times[last - progress_window])) break;
  }
  co_return Limit{};
}

}  // namespace rootpath
