#include "endgame/regular.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// Passes at one precision. Each at least doubles the correct digits.
constexpr int most_passes = 12;
// A root that is still converging is taken this far, so that all of a double's digits are right.
constexpr Wide full_double = 0x1p-48L;
// With heavy cancellation the test needs up to twice the digits that tracking did. Climbs for that
// are not counted against the patience, but are few, as a singular root can look the same.
constexpr int most_rounding_climbs = 2;
// Bits on top of those that the missing accuracy alone would take.
constexpr int spare_bits = 16;

// In double, longer residuals give a root all its digits at once. Above that, they are for steps alone.
Precision for_certificate(Precision precision, const TrackerSettings& settings) {
  if (precision == Precision::mixed_double_double()) return Precision::of(precision.residual_bits);
  const bool may_mix = settings.mixed_precision && settings.strategy != PrecisionStrategy::fixed &&
                       settings.most_bits >= double_double_bits;
  return precision == Precision{} && may_mix ? Precision::mixed() : precision;
}

bool is_nonreal(const Point& point, std::span<const Wide> radii) {
  for (std::size_t j = 0; j < radii.size(); ++j) {
    if (std::abs(point.approximate(j).im) > radii[j] * (1 + full_double)) return true;
  }
  return false;
}

// Fills in the verdicts, and returns by what factor the radii are still too wide for them.
Wide assess(const Enclosure& enclosure, const Point& point, const Goal& goal, bool can_go_deeper,
            Endpoint& end) {
  const Accuracy accuracy = goal.coordinates->accuracy(point, enclosure.radii);
  const auto short_of_zero = [&] {
    return accuracy.radius / (can_go_deeper ? goal.depths.zero : goal.tolerance);
  };
  end.kind = accuracy.finite ? Endpoint::Kind::regular : Endpoint::Kind::infinite;
  if (!accuracy.finite) return short_of_zero();
  const Wide tolerance =
      enclosure.converging && can_go_deeper ? std::min(goal.tolerance, full_double) : goal.tolerance;
  Wide shortfall = accuracy.user_norm > 0 ? accuracy.user_error / (tolerance * accuracy.user_norm)
                                          : std::max(short_of_zero(), accuracy.user_error / tolerance);
  // Each coordinate has its own digits, or is zero to the full depth.
  if (can_go_deeper) {
    shortfall = std::max(
        {shortfall, accuracy.relative_error / goal.tolerance, accuracy.zero_error / goal.depths.zero});
  }
  end.real = !is_nonreal(point, enclosure.radii);
  end.real_is_proved = end.real && goal.real_system && enclosure.symmetric;
  const bool reality_is_open = end.real && !end.real_is_proved;
  end.real_is_proved = end.real_is_proved && goal.proves;
  return reality_is_open ? std::max(shortfall, short_of_zero()) : shortfall;
}

// Below `sure_bits`, precision doubles for as long as rounding alone stands in the way.
Routine<Endpoint> settle(PathTracker tracker, Track& track, const Goal& goal, int patience, int sure_bits) {
  const Ladder ladder(tracker.settings(), track.homotopy->fits_double);
  const Enclosure& enclosure = tracker.enclosure();
  Endpoint end;
  Precision rung = std::max(track.precision, ladder.lowest());
  int rounding_climbs = 0;
  while (true) {
    track.precision = for_certificate(rung, tracker.settings());
    std::optional<Precision> next = ladder.above(std::max(rung, track.precision));
    Wide shortfall = 1;
    Point before = track.point;
    for (int pass = 0; pass < most_passes; ++pass) {
      co_await tracker.enclose_root(track, goal.proves);
      if (enclosure.found) shortfall = assess(enclosure, track.point, goal, next.has_value(), end);
      if (enclosure.found && shortfall <= 1) {
        end.point = std::move(track.point);
        end.certified = goal.proves;
        end.radii = enclosure.radii;
        end.condition = enclosure.condition;
        end.residual = enclosure.residual;
        co_return end;
      }
      if (!enclosure.converging) break;
    }
    const bool seen = end.kind != Endpoint::Kind::undecided;
    if (goal.only_plain_ends && end.kind != Endpoint::Kind::regular) {
      if (seen || !next || next->residual_bits > double_double_bits) co_return Endpoint{};
      track.point = std::move(before);
      rung = *next;
      continue;
    }
    const bool lacks_digits = !enclosure.found && enclosure.excess > 1;
    // A step that is all rounding can seem to contract by chance, and lead to another root.
    if (!seen) track.point = std::move(before);
    if (lacks_digits && rounding_climbs++ < most_rounding_climbs) {
      shortfall = enclosure.excess;
    } else if (lacks_digits && rung.bits < sure_bits) {
      shortfall = std::ldexp(Wide{1}, rung.bits);
    } else if (!enclosure.found && patience-- == 0) {
      co_return Endpoint{};
    }
    if (!next) {
      end.kind = seen ? Endpoint::Kind::failed : Endpoint::Kind::undecided;
      end.failure = Status::precision_limit;
      end.point = track.point;
      co_return end;
    }
    const int wanted = rung.bits + std::min(std::ilogb(shortfall), precision_limit_bits) + spare_bits;
    for (; next && rung.bits < wanted; next = ladder.above(rung)) rung = *next;
  }
}

}  // namespace

Routine<Endpoint> settle_regular(PathTracker tracker, Track& track, const Goal& goal, int patience) {
  return settle(tracker, track, goal, patience, 0);
}

Routine<Endpoint> settle_given(PathTracker tracker, Track& track, const Goal& goal, int patience) {
  return settle(tracker, track, goal, patience, -2 * std::ilogb(goal.depths.zero));
}

}  // namespace rootpath
