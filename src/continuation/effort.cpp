#include "continuation/effort.hpp"

#include <algorithm>
#include <cmath>

namespace rootpath {
namespace {

// The depths, in digits beyond the system's height. docs/accuracy.md explains them.
constexpr double infinity_digits = 7;
constexpr double least_infinity_digits = 14;
// A path that grows slowly pays for each digit of norm with several of precision. So long coefficients
// count only this far, and later attempts, which a missing root calls for, make up for it.
constexpr double norm_digits = 6;
constexpr double most_length_for_norm = 8;
constexpr double norm_deepening = 3;
// A root can be as large as the spread to the power of the degree, as in x - y = 100, (x - y)^6 = x.
constexpr double wished_norm_digits = 3;
constexpr double most_wished_norm_digits = 20;
constexpr double limit_digits = 20;
// A limit in the first attempt only has to tell a curve from a point, so its depth is capped.
constexpr double most_first_limit_digits = 40;
// The closest that two roots can be grows with the degree times the height. Deep verdicts follow
// that up to a cap, which itself grows with coefficients that are longer still.
constexpr double deep_digits = 30;
constexpr double most_deep_digits = 200;
constexpr double most_deep_per_digit = 3;
// Each later attempt looks this many times as deep.
constexpr double deepening_per_attempt = 2;
// A path may go this many times as deep as any verdict before it is given up.
constexpr double patience_factor = 8;
constexpr double most_digits = 4400;
// To tell it from a close one, a root keeps this many digits in the second attempt, and then the full depth.
constexpr double retracked_digits = 25;

// Paths that seemed to meet at the endgame boundary are told apart by this, in the next two attempts.
constexpr Wide sharpening_per_attempt = 1e-3L;

Wide from_digits(double digits) {
  return std::pow(Wide{10}, static_cast<Wide>(-std::min(digits, most_digits)));
}

double first_norm_digits(const Height& height) {
  return norm_digits + std::max(height.spread, std::min(height.digits, most_length_for_norm));
}

}  // namespace

Effort effort_for(const Height& height, const ContinuationSettings& settings, int attempt) {
  // The first attempt goes by the longest coefficient, and leaves chains of them to the count.
  const double digits = attempt == 0 ? height.digits : std::max(height.digits, height.chain_digits);
  const double deepening = std::pow(deepening_per_attempt, std::max(attempt - 1, 0));
  const double infinity = std::max(infinity_digits + digits, least_infinity_digits);
  const double deep =
      deep_digits +
      std::max(height.expanded_digits,
               std::min(height.degree * digits, std::max(most_deep_digits, most_deep_per_digit * digits)));
  const double norm = std::max(first_norm_digits(height) * std::pow(norm_deepening, attempt),
                               attempt == 0 ? 0 : (norm_digits + height.chain_digits) * deepening);
  const double wished_norm =
      std::min(wished_norm_digits + height.degree * height.spread, most_wished_norm_digits);
  const double limit = attempt > 0 ? deep : std::clamp(infinity, limit_digits, most_first_limit_digits);
  const Depths depths{from_digits(infinity * std::pow(deepening_per_attempt, attempt)),
                      from_digits(norm),
                      from_digits(std::max(norm, wished_norm)),
                      from_digits(limit * deepening),
                      from_digits(deep * deepening),
                      from_digits(patience_factor * std::max<double>(deep, height.degree))};
  const Wide kept = attempt >= attempt_at_full_depth ? depths.zero : from_digits(retracked_digits * attempt);
  const Wide tolerance = settings.tracker.is_fixed() ? 1 : kept;
  return {height, attempt, depths, std::min(settings.endgame.final_tolerance, tolerance), settings.certify};
}

bool first_depths_suffice(const Height& height) {
  return std::max(height.chain_digits, norm_digits + height.digits) <= first_norm_digits(height);
}

Height covering_chains(Height height) {
  height.spread = height.digits = std::max(height.digits, height.chain_digits - norm_digits);
  return height;
}

std::optional<Effort> next_effort(const Effort& last, const ContinuationSettings& settings, bool in_doubt) {
  if (!in_doubt || last.attempt + 1 >= most_attempts) return std::nullopt;
  return effort_for(last.height, settings, last.attempt + 1);
}

Wide boundary_tightening(int attempt) {
  return attempt == 0 ? 1 : std::pow(sharpening_per_attempt, std::min(attempt, 2));
}

}  // namespace rootpath
