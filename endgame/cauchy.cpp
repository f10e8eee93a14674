#include "endgame/cauchy.hpp"

#include <algorithm>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

constexpr std::size_t corners = 4;
// The step budget ends a longer loop first; this only bounds the memory for samples.
constexpr std::size_t most_turns = 4096;
constexpr Wide radius_ratio = 0x1p-6L;
// A loop has closed when it is back within this many times the samples' noise.
constexpr Wide closing_margin = 100;
// Between radii the aliased terms fall by the cube of the ratio; true negative powers rise.
constexpr Wide least_fall = 0.25L;
// Negative powers are chased down to here. Deeper, the test of the residual stands in for them,
// since a radius this small is already costly to reach.
constexpr Wide deepest_negative_power = 1e-60L;

Routine<Status> go_round(Sampler& sampler, Track walker, std::vector<Sample>& samples) {
  samples.clear();
  for (Cwide t = walker.t; samples.size() <= corners * most_turns; t = {-t.im, t.re}) {
    const Status status = co_await sampler.take(walker, t, samples.emplace_back());
    if (status != Status::arrived) co_return status;
    const bool whole_turns = samples.size() > 1 && samples.size() % corners == 1;
    if (whole_turns && distance(samples.back(), samples.front()) <= closing_margin * sampler.noise()) {
      samples.pop_back();
      co_return status;
    }
  }
  co_return Status::too_many_steps;
}

Sample mean_of(std::span<const Sample> samples) {
  Sample mean = samples[0];
  for (std::size_t i = 0; i < mean.size(); ++i) {
    for (const Sample& sample : samples.subspan(1)) mean[i] += sample[i];
    mean[i] = mean[i] / Mp(static_cast<double>(samples.size()));
  }
  return mean;
}

// The Fourier coefficients of s^-1 to s^-c. A loop that encloses another branch point has such terms,
// and its mean is then an average of different roots, the same at every radius. They are added up with
// the powers of a random phase, which turns c sums into one with a geometric series for its weights.
Wide negative_powers(const Sampler& sampler, std::span<const Sample> samples) {
  const int bits = sampler.bits();
  const Mp count(static_cast<double>(samples.size()), bits);
  const Cmp one = rounded(Cdouble{1, 0}, bits);
  const Cmp root = apply(Function::exp, Cmp{Mp::zero(bits), pi(bits) * Mp(2.0) / count});
  Cmp ratio = rounded(Random(0, "negative powers").phase(), bits);
  Cmp last_power = one;  // The ratio to the power c. Each corner turns it by a right angle.
  for (std::size_t j = 0; j < samples.size() / corners; ++j) last_power *= ratio;
  Cmp sum;
  for (const Sample& sample : samples) {
    sum += sampler.project(sample) * ratio * (last_power - one) / (ratio - one);
    ratio *= root;
    last_power = {-last_power.im, last_power.re};
  }
  return modulus(sum / count);
}

}  // namespace

Routine<Limit> cauchy_endgame(PathTracker tracker, Track& track, Wide accuracy) {
  Sampler sampler(tracker, track.homotopy->arrangement, accuracy);
  Extrapolation means;
  std::vector<Sample> samples;
  std::size_t count = 0;
  Wide negative_before = HUGE_VALL;
  while (true) {
    Status status = co_await go_round(sampler, track, samples);
    if (status != Status::arrived) co_return Limit{Limit::Kind::failed, status, {}};
    const Wide negative = negative_powers(sampler, samples);
    const bool is_noise = negative <= closing_margin * sampler.noise();
    if (count != 0 && count != samples.size()) co_return Limit{};
    // A branch point at b adds negative powers of about b / t times the loop's own size.
    if (!is_noise && !(negative < negative_before * least_fall))
      co_return Limit{.branch_time = track.t.re * negative / distance(samples[0], samples[1])};
    count = samples.size();
    negative_before = negative;

    const Mp radius(Mp::from_wide(track.t.re), sampler.bits());
    const Wide change_before = means.change();
    means.add(radius * radius * radius * radius, mean_of(samples));
    const bool analytic = is_noise || negative * track.t.re <= std::max(accuracy, deepest_negative_power);
    if (means.change() <= accuracy && analytic) {
      co_return Limit{Limit::Kind::found, status, means.limit(), means.change(),
                      static_cast<int>(count / corners)};
    }
    if (means.change() > accuracy && means.change() > change_before) co_return Limit{};
    status = co_await tracker.follow(track, endgame_segment(tracker, {track.t.re * radius_ratio, 0}));
    if (status != Status::arrived) co_return Limit{Limit::Kind::failed, status, {}};
  }
}

}  // namespace rootpath
