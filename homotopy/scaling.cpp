#include "homotopy/scaling.hpp"

#include <Eigen/Cholesky>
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
// Terms can be a thousand times as many as variables, so only their products are kept.
class Fit {
 public:
  explicit Fit(const std::vector<bool>& movable)
      : movable_(movable), n_(std::ssize(movable)), normal_(Eigen::MatrixXd::Zero(n_ + 1, n_ + 1)) {}

  void add_equation(const TermSizes& terms, std::span<const double> weights) {
    Eigen::VectorXd sums = Eigen::VectorXd::Zero(n_ + 1);
    std::vector<std::pair<Eigen::Index, double>> entries;
    for (std::size_t k = 0; k < weights.size(); ++k) {
      entries.assign(1, {n_, -terms.logs[k]});
      for (Eigen::Index j = 0; j < n_; ++j) {
        if (movable_[j] && terms.support[k][j] != 0) entries.emplace_back(j, terms.support[k][j]);
      }
      for (const auto& [i, a] : entries) {
        sums[i] += weights[k] * a;
        for (const auto& [j, b] : entries) normal_(j, i) += weights[k] * a * b;
      }
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (Eigen::Index i = 0; i < n_; ++i) {
      if (sums[i] != 0) normal_.col(i) -= sums[i] * sums / total;
    }
  }

  std::vector<int> solve() {
    normal_.diagonal().array() += ridge * (1 + normal_.diagonal().array());
    const Eigen::VectorXd right = normal_.row(n_).head(n_);
    const Eigen::VectorXi scales =
        normal_.topLeftCorner(n_, n_).ldlt().solve(right).array().round().cast<int>();
    return {scales.begin(), scales.end()};
  }

 private:
  const std::vector<bool>& movable_;
  Eigen::Index n_;
  Eigen::MatrixXd normal_;  // With the right-hand side as its last row.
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
    Fit fit(movable);
    for (const TermSizes* terms : equations) {
      fit.add_equation(*terms, round == 0 ? std::vector<double>(terms->logs.size(), 1)
                                          : weights_for(scaled_logs(*terms, scales)));
    }
    std::vector<int> next = fit.solve();
    if (round > 0 && next == scales) break;
    scales = std::move(next);
  }
  return total_deviation(equations, scales) < clear_gain * total_deviation(equations, none) ? scales : none;
}

}  // namespace rootpath
