#include "solver/newton_step.hpp"

#include <Eigen/QR>
#include <limits>

template <>
struct Eigen::NumTraits<rootpath::Mp> : GenericNumTraits<double> {
  using Real = rootpath::Mp;
  using NonInteger = Real;
  using Nested = Real;
  using Literal = Real;
  enum { RequireInitialization = 1 };  // NOLINT(readability-identifier-naming)
};

namespace rootpath {

// What Eigen asks of a scalar. They are found by their arguments, so cannot be in the unnamed namespace.
static Mp& operator+=(Mp& a, const Mp& b) { return a = a + b; }
static Mp& operator-=(Mp& a, const Mp& b) { return a = a - b; }
static Mp& operator*=(Mp& a, const Mp& b) { return a = a * b; }
static bool operator<=(const Mp& a, const Mp& b) { return !(b < a); }
static bool operator>=(const Mp& a, const Mp& b) { return !(a < b); }
static Mp sqrt(const Mp& a) { return a.map(mpfr_sqrt); }

namespace {

using RealMatrix = Eigen::Matrix<Mp, Eigen::Dynamic, Eigen::Dynamic>;

constexpr int guard_bits = 64;

// As the equations are written, without expanding them.
std::vector<double> degrees_in(const System& system, const VariableGroup& group) {
  const Graph& graph = system.graph;
  std::vector<double> of_node(graph.size());
  for (const std::size_t variable : group.variables) of_node[system.variables[variable].node] = 1;
  for (const NodeId node : graph.reachable(system.equations)) {
    for (const Expr& term : graph.terms(node)) of_node[node] = std::max(of_node[node], of_node[term.node]);
    for (const Factor& factor : graph.factors(node)) of_node[node] += factor.power * of_node[factor.node];
  }
  std::vector<double> degrees;
  for (const Expr& equation : system.equations) degrees.push_back(of_node[equation.node]);
  return degrees;
}

// Eigen's complex numbers are those of the built-in types, so a + bi becomes the block [a -b; b a].
RealMatrix real_form(const std::vector<std::vector<Cmp>>& rows, int bits) {
  RealMatrix real(2 * rows.size(), 2 * rows[0].size());
  for (Eigen::Index i = 0; i < real.rows(); i += 2) {
    for (Eigen::Index j = 0; j < real.cols(); j += 2) {
      const Cmp z = rounded(rows[i / 2][j / 2], bits);
      real.block<2, 2>(i, j) << z.re, -z.im, z.im, z.re;
    }
  }
  return real;
}

}  // namespace

NewtonStepper::NewtonStepper(const System& system, int bits) : system_(system), bits_(bits) {
  for (const VariableGroup& group : system.groups) {
    if (group.projective) continue;
    affine_groups_.push_back(&group);
    degrees_.push_back(degrees_in(system, group));
  }
}

// Least squares can square the condition number.
int NewtonStepper::working_bits() const { return 2 * bits_ + guard_bits; }

// Columns: the variables, the homogenising coordinates, and the values.
NewtonStepper::Matrix NewtonStepper::linearise(std::span<const Cmp> point, std::span<const Cmp> values,
                                               std::span<const Cmp> jacobian) const {
  const std::size_t n = point.size();
  Matrix rows;
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::vector<Cmp>& row = rows.emplace_back(&jacobian[i * n], &jacobian[i * n] + n);
    for (std::size_t g = 0; g < affine_groups_.size(); ++g) {
      Cmp derivative = values[i] * Mp(degrees_[g][i]);  // By Euler's identity.
      for (const std::size_t j : affine_groups_[g]->variables) derivative -= point[j] * row[j];
      row.push_back(derivative);
    }
    row.push_back(values[i]);
  }
  std::size_t homogenising = n;
  for (const VariableGroup& group : system_.groups) {
    std::vector<Cmp>& row = rows.emplace_back(n + affine_groups_.size() + 1);
    for (const std::size_t j : group.variables) row[j] = conj(point[j]);
    if (!group.projective) row[homogenising++] = {1.0, 0.0};
  }
  return rows;
}

std::optional<NewtonStep> NewtonStepper::step(std::span<const Cmp> point, std::span<const Cmp> values,
                                              std::span<const Cmp> jacobian) const {
  const std::size_t n = point.size();
  const auto size = static_cast<Eigen::Index>(2 * (n + affine_groups_.size()));
  // The factor of [A b] is [R c], and the step solves R x = c.
  const RealMatrix augmented = real_form(linearise(point, values, jacobian), working_bits());
  const RealMatrix factor = Eigen::HouseholderQR<RealMatrix>(augmented).matrixQR();
  const Wide least_share =
      std::ldexp(Wide{1}, -std::min(bits_, -std::numeric_limits<Wide>::min_exponent / 2));
  for (Eigen::Index k = 0; k < size; ++k) {
    if (!(std::abs(factor(k, k).to_wide()) > least_share * augmented.col(k).norm().to_wide())) return {};
  }
  RealMatrix solved(size, size + 1);
  solved << RealMatrix::Identity(size, size), factor.col(size).head(size);
  factor.topLeftCorner(size, size).triangularView<Eigen::Upper>().solveInPlace(solved);
  const auto correction = [&](std::size_t j) {
    const auto row = static_cast<Eigen::Index>(2 * j);
    return Cmp{solved(row, size), solved(row + 1, size)};
  };

  NewtonStep result;
  // The real form has each entry twice.
  result.condition = (augmented.leftCols(size).norm() * solved.leftCols(size).norm()).to_wide() / 2;
  for (std::size_t j = 0; j < n; ++j) result.point.push_back(point[j] - correction(j));
  for (std::size_t g = 0; g < affine_groups_.size(); ++g) {
    const Cmp homogenising = Cmp{1.0, 0.0} - correction(n + g);
    for (const std::size_t j : affine_groups_[g]->variables) result.point[j] = result.point[j] / homogenising;
  }
  for (std::size_t j = 0; j < n; ++j) {
    // The reflections leave noise in the guard bits, where a part is exactly zero.
    const Wide noise = std::ldexp(modulus(point[j]) + modulus(result.point[j]), -2 * bits_);
    for (Mp* part : {&result.point[j].re, &result.point[j].im}) {
      if (std::abs(part->to_wide()) < noise) *part = 0.0;
    }
    const Wide change = modulus(result.point[j] - point[j]);
    if (!std::isfinite(change)) return {};
    result.change =
        system_.groups.empty() ? std::max(result.change, change) : std::hypot(result.change, change);
  }
  return result;
}

}  // namespace rootpath
