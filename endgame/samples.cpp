#include "endgame/samples.hpp"

#include <algorithm>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// Extrapolation amplifies the samples' errors, by up to about 4e4 for six-cycles.
constexpr Wide sample_margin = 1e-6L;
// A fixed precision has no digits to spare, so its samples are only a little sharper than the limit.
constexpr Wide fixed_sample_margin = 1e-2L;
constexpr int guard_bits = 32;

}  // namespace

Segment endgame_segment(PathTracker tracker, Cwide t) {
  return {.target = t,
          .tolerance = tracker.settings().tolerance_during_endgame,
          .least_step = tracker.settings().least_step_during_endgame};
}

Sampler::Sampler(PathTracker tracker, const Arrangement& arrangement, Wide accuracy)
    : tracker_(tracker),
      arrangement_(arrangement),
      tolerance_(accuracy * (tracker.settings().is_fixed() ? fixed_sample_margin : sample_margin)),
      bits_(std::max(double_bits, guard_bits - std::ilogb(tolerance_))) {}

Routine<Status> Sampler::take(Track& track, Cwide t, Sample& sample) {
  if (!(track.t == t)) {
    const Status status = co_await tracker_.follow(track, endgame_segment(tracker_, t));
    if (status != Status::arrived) co_return status;
  }
  Track sharp = track;
  sharp.precision = std::max(sharp.precision, sharp_precision_);
  const Status status = co_await tracker_.follow(sharp, {.target = t, .tolerance = tolerance_});
  if (status != Status::arrived) co_return status;
  sharp_precision_ = sharp.precision;
  sample = sharp.point.all(bits_);
  for (std::size_t g = 0; g < arrangement_.groups.size(); ++g) {
    std::vector<std::uint32_t> places = arrangement_.groups[g].members;
    places.push_back(arrangement_.groups[g].anchor);
    if (patch_.size() == g)
      patch_.push_back(std::ranges::max(places, {}, [&](std::uint32_t j) { return modulus(sample[j]); }));
    const Cmp one = rounded(Cdouble{1, 0}, bits_);
    if (sample[patch_[g]] == one) continue;
    const Cmp factor = one / sample[patch_[g]];
    for (const std::uint32_t j : places) sample[j] = j == patch_[g] ? one : sample[j] * factor;
  }
  co_return status;
}

Cmp Sampler::project(const Sample& sample) const {
  Random random(0, "projection");
  Cmp total;
  for (const Cmp& z : sample) total += z * rounded(random.phase(), double_bits);
  return rounded(total, bits_);
}

void Extrapolation::add(const Mp& node, const Sample& value) {
  const Sample before = diagonal_.empty() ? Sample{} : limit();
  Sample entry = value;
  for (std::size_t j = 0; j < diagonal_.size(); ++j) {
    const Mp factor = node / (nodes_[nodes_.size() - 1 - j] - node);
    for (std::size_t i = 0; i < entry.size(); ++i) {
      const Cmp next = entry[i] + (entry[i] - diagonal_[j][i]) * factor;
      diagonal_[j][i] = entry[i];
      entry[i] = next;
    }
  }
  if (!before.empty()) change_ = distance(entry, before);
  diagonal_.push_back(std::move(entry));
  nodes_.push_back(node);
}

Wide distance(const Sample& a, const Sample& b) {
  Wide most = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Wide gap = modulus(a[i] - b[i]);
    if (!(gap <= most)) most = std::isnan(gap) ? HUGE_VALL : gap;
  }
  return most;
}

}  // namespace rootpath
