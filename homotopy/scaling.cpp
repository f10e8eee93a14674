#include "homotopy/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace rootpath {
namespace {

// Coefficients within this many bits of each other need no help.
constexpr double harmless_spread = 10;
// Scaling must bring the mean deviation down to this share of what it was.
constexpr double clear_gain = 0.75;
// A term this many bits off the fit counts less and less, so one tiny coefficient cannot drag it.
constexpr double outlier_bits = 4;
constexpr int reweighting_rounds = 6;
// Keeps directions that the coefficients do not determine at zero.
constexpr double ridge = 1e-9;
// The normal equations are dense.
constexpr std::size_t most_variables = 400;

double mean_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double total_deviation(std::span<const TermSizes* const> equations, std::span<const int> scales) {
  double total = 0;
  for (const TermSizes* terms : equations) {
    const std::vector<double> logs = scaled_logs(*terms, scales);
    const double mean = mean_of(logs);
    for (const double value : logs) total += std::abs(value - mean);
  }
  return total;
}

// Least squares for log + exponent . v + e = 0 over the terms, with one free e for each equation.
class Fit {
 public:
  explicit Fit(std::size_t n) : n_(n), normal_(n * (n + 1)) {}

  void add_equation(const TermSizes& terms, std::span<const double> weights) {
    std::vector<double> sums(n_ + 1);
    std::vector<std::pair<std::size_t, double>> entries;
    for (std::size_t k = 0; k < weights.size(); ++k) {
      entries.assign(1, {n_, -terms.logs[k]});
      for (std::size_t j = 0; j < n_; ++j) {
        if (terms.support[k][j] != 0) entries.emplace_back(j, terms.support[k][j]);
      }
      for (const auto& [i, a] : entries) {
        sums[i] += weights[k] * a;
        for (const auto& [j, b] : entries) {
          if (i < n_) at(i, j) += weights[k] * a * b;
        }
      }
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; sums[i] != 0 && j <= n_; ++j) at(i, j) -= sums[i] * sums[j] / total;
    }
  }

  std::vector<int> solve(const std::vector<bool>& movable) {
    for (std::size_t i = 0; i < n_; ++i) at(i, i) += ridge * (1 + at(i, i));
    for (std::size_t k = 0; k < n_; ++k) {
      for (std::size_t i = 0; movable[k] && i < n_; ++i) {
        const double factor = i == k ? 0 : at(i, k) / at(k, k);
        for (std::size_t j = k; factor != 0 && j <= n_; ++j) at(i, j) -= factor * at(k, j);
      }
    }
    std::vector<int> scales(n_);
    for (std::size_t i = 0; i < n_; ++i)
      scales[i] = movable[i] ? static_cast<int>(std::lround(at(i, n_) / at(i, i))) : 0;
    return scales;
  }

 private:
  double& at(std::size_t i, std::size_t j) { return normal_[i * (n_ + 1) + j]; }

  std::size_t n_;
  std::vector<double> normal_;  // With the right-hand side as its last column.
};

std::vector<double> weights_for(std::vector<double> logs) {
  std::vector<double> sorted = logs;
  std::sort(sorted.begin(), sorted.end());
  const double median = (sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]) / 2;
  for (double& value : logs) value = 1 / std::max(1.0, std::abs(value - median) / outlier_bits);
  return logs;
}

}  // namespace

std::vector<double> scaled_logs(const TermSizes& terms, std::span<const int> scales) {
  std::vector<double> logs = terms.logs;
  for (std::size_t j = 0; j < scales.size(); ++j) {
    for (std::size_t k = 0; scales[j] != 0 && k < logs.size(); ++k)
      logs[k] += static_cast<double>(terms.support[k][j]) * scales[j];
  }
  return logs;
}

std::vector<int> fit_variable_scales(std::span<const TermSizes* const> equations,
                                     const std::vector<bool>& movable) {
  std::vector<int> none(movable.size());
  const bool narrow = std::ranges::all_of(equations, [](const TermSizes* terms) {
    return std::ranges::max(terms->logs) - std::ranges::min(terms->logs) <= harmless_spread;
  });
  if (narrow || movable.size() > most_variables) return none;
  std::vector<int> scales = none;
  for (int round = 0; round < reweighting_rounds; ++round) {
    Fit fit(movable.size());
    for (const TermSizes* terms : equations) {
      fit.add_equation(*terms, round == 0 ? std::vector<double>(terms->logs.size(), 1)
                                          : weights_for(scaled_logs(*terms, scales)));
    }
    std::vector<int> next = fit.solve(movable);
    if (round > 0 && next == scales) break;
    scales = std::move(next);
  }
  return total_deviation(equations, scales) < clear_gain * total_deviation(equations, none) ? scales : none;
}

}  // namespace rootpath
