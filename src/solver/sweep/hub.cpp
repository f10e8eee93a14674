#include "solver/sweep/hub.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// In bits: the third power of such a number is still a double.
constexpr long most_lane_exponent = 300;
// The hub's distance from the middle of the rows, over their median distance from it. A nearer hub saves no
// steps, as its paths pass closer to the real parameters at which roots meet.
constexpr double hub_distance = 0.5;
// A hub that is nearer than this, relative to its size, has too few random bits to be generic.
constexpr double least_hub_distance = 1e-6;
// On a straight leg, a change by a larger factor is crowded into one end.
constexpr double most_bits_per_leg = 12;

Cdouble nearly(const Rational& z) { return {z.re.get_d(), z.im.get_d()}; }

double median_of(std::vector<double> values) {
  if (values.empty()) return 0;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

// Mostly imaginary, for the rows are mostly real.
Cdouble direction(Random& random) {
  const double draw = random.symmetric();
  return {random.symmetric() / 4, (draw + std::copysign(3.0, draw)) / 4};
}

}  // namespace

bool fits_lanes(const ParameterValues& values) {
  const auto length = [](const mpz_class& z) { return static_cast<long>(mpz_sizeinbase(z.get_mpz_t(), 2)); };
  const auto fits = [&](const mpq_class& part) {
    return std::abs(length(part.get_num()) - length(part.get_den())) < most_lane_exponent;
  };
  return std::ranges::all_of(values, [&](const Rational& z) { return fits(z.re) && fits(z.im); });
}

// Medians keep an outlier from dragging the hub away from the other rows.
ParameterValues hub_of(std::span<const ParameterValues* const> rows, std::uint64_t seed) {
  Random random(seed, "hub");
  ParameterValues hub = *rows[0];
  for (std::size_t k = 0; k < hub.size(); ++k) {
    const Cdouble offset = direction(random);
    if (std::ranges::all_of(rows, [&](const ParameterValues* row) { return (*row)[k] == hub[k]; })) continue;
    std::vector<double> reals;
    std::vector<double> imaginaries;
    for (const ParameterValues* row : rows) {
      const Cdouble z = nearly((*row)[k]);
      reals.push_back(z.re);
      imaginaries.push_back(z.im);
    }
    const Cdouble middle{median_of(reals), median_of(imaginaries)};
    std::vector<double> distances;
    for (std::size_t i = 0; i < rows.size(); ++i)
      distances.push_back(modulus(Cdouble{reals[i], imaginaries[i]} - middle));
    std::erase(distances, 0);
    const double distance =
        std::max(hub_distance * median_of(std::move(distances)), least_hub_distance * modulus(middle));
    hub[k] = exactly(middle + offset * distance);
  }
  return hub;
}

// Each parameter keeps the phase that it starts with, so the stops are as generic as the start.
std::vector<ParameterValues> stops_between(const ParameterValues& from, const ParameterValues& to) {
  std::vector<double> bits(from.size());
  double most = 0;
  for (std::size_t k = 0; k < from.size(); ++k) {
    const double ratio = norm(nearly(to[k])) / norm(nearly(from[k]));
    if (ratio > 0 && std::isfinite(ratio)) bits[k] = std::log2(ratio) / 2;
    most = std::max(most, std::abs(bits[k]));
  }
  const auto legs = static_cast<int>(std::ceil(most / most_bits_per_leg));
  std::vector<ParameterValues> stops;
  for (int leg = 1; leg < legs; ++leg) {
    ParameterValues& stop = stops.emplace_back(from);
    for (std::size_t k = 0; k < from.size(); ++k) stop[k] *= power_of_two(std::lround(bits[k] * leg / legs));
  }
  return stops;
}

}  // namespace rootpath
