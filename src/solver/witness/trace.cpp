#include "solver/witness/trace.hpp"

#include <algorithm>
#include <numeric>

namespace rootpath {
namespace {

// A short move takes few steps, and costs the second difference two digits.
constexpr double displacement = 0.125;
// Along components that nearly touch, paths can change places unnoticed. Where points are this near, the move
// is this share of their distance, so Newton's method makes it alone, with all the digits that they have.
constexpr Wide crowded_gap = 1e-4L;
constexpr Wide displacement_per_gap = 1e-4L;
// A set that a coefficient of size e keeps from being reducible has parts with traces of e, or of its
// square. A power of e can stand in for it. The digits beyond that keep millions of subsets from vanishing by
// chance.
constexpr double chance_digits = 21;
constexpr double digits_per_height = 2;
// The errors of the ends are estimates.
constexpr Wide error_margin = 16;
// Sums of leading digits pick the subsets that are worth adding up in full.
constexpr Wide leading_rounding = 0x1p-56L;

using Subset = std::vector<std::size_t>;

bool vanishes(std::span<const Ball> traces, const Subset& subset) {
  Ball sum = traces[subset[0]];
  for (const std::size_t k : std::span(subset).subspan(1)) sum = sum + traces[k];
  return sum.contains_zero();
}

double binomial(std::size_t n, std::size_t k) {
  double count = 1;
  for (std::size_t i = 0; i < k; ++i) count *= static_cast<double>(n - i) / static_cast<double>(i + 1);
  return count;
}

// All subsets of one size, by the real parts of their sums.
class SubsetSums {
 public:
  struct Entry {
    Cwide sum;
    std::size_t start;  // In `members_`.
  };

  SubsetSums(std::span<const Ball> traces, const Subset& among, std::size_t size) : size_(size) {
    for (const std::size_t k : among) values_.emplace_back(k, widen(traces[k].centre));
    extend(0, {});
    std::ranges::sort(entries_, {}, [](const Entry& entry) { return std::pair(entry.sum.re, entry.start); });
  }

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] std::span<const std::uint32_t> members(const Entry& entry) const {
    return std::span(members_).subspan(entry.start, size_);
  }

 private:
  void extend(std::size_t from, const Cwide& sum) {  // NOLINT(misc-no-recursion): as deep as the size.
    if (chosen_.size() == size_) {
      entries_.push_back({sum, members_.size()});
      members_.insert(members_.end(), chosen_.begin(), chosen_.end());
      return;
    }
    for (std::size_t k = from; k + size_ <= values_.size() + chosen_.size(); ++k) {
      chosen_.push_back(static_cast<std::uint32_t>(values_[k].first));
      extend(k + 1, sum + values_[k].second);
      chosen_.pop_back();
    }
  }

  std::size_t size_;
  std::vector<std::pair<std::size_t, Cwide>> values_;
  std::vector<std::uint32_t> chosen_;
  std::vector<std::uint32_t> members_;
  std::vector<Entry> entries_;
};

// Meets in the middle: a subset is its first half and its second. Those that vanish leave `open`.
void take_subsets_of_size(std::span<const Ball> traces, std::size_t size, Subset& open,
                          std::vector<Subset>& found) {
  Wide reach = 0;
  for (const std::size_t k : open) reach += traces[k].radius + leading_rounding * modulus(traces[k].centre);
  const SubsetSums firsts(traces, open, size / 2);
  const std::optional<SubsetSums> longer =
      size % 2 == 0 ? std::nullopt : std::optional(SubsetSums(traces, open, size - size / 2));
  const SubsetSums& seconds = longer ? *longer : firsts;
  std::vector<bool> taken(traces.size());
  for (const SubsetSums::Entry& first : firsts.entries()) {
    auto second = std::ranges::lower_bound(seconds.entries(), -first.sum.re - reach, {},
                                           [](const SubsetSums::Entry& entry) { return entry.sum.re; });
    for (; second != seconds.entries().end() && second->sum.re <= reach - first.sum.re; ++second) {
      if (std::abs(first.sum.im + second->sum.im) > reach) continue;
      Subset subset(firsts.members(first).begin(), firsts.members(first).end());
      if (!subset.empty() && subset.back() >= seconds.members(*second)[0]) continue;
      subset.insert(subset.end(), seconds.members(*second).begin(), seconds.members(*second).end());
      if (std::ranges::any_of(subset, [&](std::size_t k) { return taken[k]; }) || !vanishes(traces, subset))
        continue;
      for (const std::size_t k : subset) taken[k] = true;
      found.push_back(std::move(subset));
    }
  }
  std::erase_if(open, [&](std::size_t k) { return taken[k]; });
}

// The power of two, at most 1, by which the move is shortened for these points.
int shortening_for(std::span<const Point> points) {
  std::vector<std::pair<Wide, const Point*>> sorted;
  sorted.reserve(points.size());
  for (const Point& point : points) sorted.emplace_back(point.approximate(0).re, &point);
  std::ranges::sort(sorted);
  Wide gap = crowded_gap;
  for (std::size_t k = 0; k < sorted.size(); ++k) {
    for (std::size_t l = k + 1; l < sorted.size() && sorted[l].first - sorted[k].first <= gap; ++l)
      gap = std::min(gap, distance_between(*sorted[k].second, *sorted[l].second));
  }
  return gap > 0 && gap < crowded_gap ? std::ilogb(gap * displacement_per_gap / displacement) : 0;
}

}  // namespace

bool are_crowded(std::span<const Point> points) { return shortening_for(points) < 0; }

Wide trace_tolerance(const Effort& effort) {
  const Height& height = effort.height;
  const double nearness = std::max(digits_per_height * std::max(height.digits, height.expanded_digits),
                                   height.degree * height.digits);
  const Wide digits = (chance_digits + nearness) * (1 + effort.attempt);
  return std::min(effort.tolerance, std::max(std::pow(Wide{10}, -digits), effort.depths.zero));
}

std::optional<std::vector<Ball>> traces_of(Continuation& continuation, const SlicedFamily& family,
                                           std::span<const Point> points, const Effort& effort) {
  Random random(family.variety().seed, "trace");
  const LinearForm direction = random_form(random, family.slice()[0].size() - 1);
  const int shortening = shortening_for(points);
  const Rational step = exactly(random_coefficient(random, displacement)) * power_of_two(shortening);
  const std::array routes{family.in_place(), family.to_shifted_first_row(step),
                          family.to_shifted_first_row(Rational{} - step)};
  Effort sharp = passing_effort(effort, std::ldexp(trace_tolerance(effort), 2 * shortening));
  sharp.proves = shortening < 0;  // There an estimate can be far too low.
  const std::vector<std::vector<PathResult>> ends =
      carry_apart(continuation, routes, points, sharp, shortening < 0 ? Aim::sharpen : Aim::generic_end);
  if (std::ranges::any_of(ends, [&](const auto& some) { return some.size() != points.size(); }))
    return std::nullopt;

  std::vector<Ball> traces(points.size());
  for (std::size_t k = 0; k < points.size(); ++k) {
    const int bits = ends[0][k].point.bits() + double_bits;
    const auto at = [&](std::size_t stop, std::size_t j) { return ends[stop][k].point.at(j, bits); };
    for (std::size_t j = 0; j + 1 < direction.size(); ++j)
      traces[k].centre += rounded(direction[j + 1], bits) * (at(1, j) + at(2, j) - ldexp(at(0, j), 1));
    traces[k].radius = error_margin * static_cast<Wide>(direction.size()) *
                       (2 * ends[0][k].error + ends[1][k].error + ends[2][k].error);
  }
  return traces;
}

std::vector<std::vector<std::size_t>> vanishing_subsets(std::span<const Ball> traces, std::size_t budget) {
  Subset open(traces.size());
  std::iota(open.begin(), open.end(), 0);
  std::vector<Subset> found;
  if (open.empty()) return found;
  // Where all add up to zero, so does the complement of any subset that does.
  const bool closed = vanishes(traces, open);
  for (std::size_t size = 1; size <= open.size() / (closed ? 2 : 1); ++size) {
    if (size > 2 && binomial(open.size(), size - size / 2) > static_cast<double>(budget)) return found;
    take_subsets_of_size(traces, size, open, found);
  }
  if (closed && !open.empty()) found.push_back(std::move(open));
  return found;
}

}  // namespace rootpath
