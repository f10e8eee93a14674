#include "solver/newton_step.hpp"

#include <limits>

namespace rootpath {
namespace {

using Matrix = std::vector<std::vector<Cmp>>;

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

// For the rows of [A b], the matrix [A*A  A*b  I].
Matrix normal_equations(const Matrix& rows, std::size_t unknowns) {
  Matrix normal(unknowns, std::vector<Cmp>(2 * unknowns + 1));
  for (std::size_t i = 0; i < unknowns; ++i) {
    for (const std::vector<Cmp>& row : rows) {
      for (std::size_t j = 0; j <= unknowns; ++j) normal[i][j] += conj(row[i]) * row[j];
    }
    normal[i][unknowns + 1 + i] = {1.0, 0.0};
  }
  return normal;
}

// Gauss-Jordan elimination. A*A is positive definite or singular, so it needs no exchanges.
bool eliminate(Matrix& normal, Wide least_pivot_share) {
  std::vector<Wide> diagonal;
  for (std::size_t k = 0; k < normal.size(); ++k) diagonal.push_back(modulus(normal[k][k]));
  for (std::size_t k = 0; k < normal.size(); ++k) {
    const Cmp pivot = normal[k][k];
    if (!(modulus(pivot) > least_pivot_share * diagonal[k])) return false;
    for (Cmp& entry : normal[k]) entry = entry / pivot;
    for (std::size_t i = 0; i < normal.size(); ++i) {
      if (i == k) continue;
      const Cmp factor = normal[i][k];
      for (std::size_t j = k; j < normal[i].size(); ++j) normal[i][j] -= factor * normal[k][j];
    }
  }
  return true;
}

Wide trace(const Matrix& matrix, std::size_t first_column) {
  Wide sum = 0;
  for (std::size_t i = 0; i < matrix.size(); ++i) sum += modulus(matrix[i][first_column + i]);
  return sum;
}

}  // namespace

NewtonStepper::NewtonStepper(const System& system, int bits) : system_(system), bits_(bits) {
  for (const VariableGroup& group : system.groups) {
    if (group.projective) continue;
    affine_groups_.push_back(&group);
    degrees_.push_back(degrees_in(system, group));
  }
}

// The normal equations square the condition number.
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
  const std::size_t unknowns = n + affine_groups_.size();
  Matrix normal = normal_equations(linearise(point, values, jacobian), unknowns);
  const Wide squared_norm = trace(normal, 0);
  if (!eliminate(normal,
                 std::ldexp(Wide{1}, -2 * std::min(bits_, -std::numeric_limits<Wide>::min_exponent / 2))))
    return {};

  NewtonStep result;
  result.condition = std::sqrt(squared_norm * trace(normal, unknowns + 1));
  for (std::size_t j = 0; j < n; ++j) result.point.push_back(point[j] - normal[j][unknowns]);
  for (std::size_t g = 0; g < affine_groups_.size(); ++g) {
    const Cmp homogenising = Cmp{1.0, 0.0} - normal[n + g][unknowns];
    for (const std::size_t j : affine_groups_[g]->variables) result.point[j] = result.point[j] / homogenising;
  }
  for (std::size_t j = 0; j < n; ++j) {
    const Wide change = modulus(result.point[j] - point[j]);
    if (!std::isfinite(change)) return {};
    result.change =
        system_.groups.empty() ? std::max(result.change, change) : std::hypot(result.change, change);
  }
  return result;
}

}  // namespace rootpath
