#include "solver/monodromy/first_pairs.hpp"

#include <Eigen/Cholesky>

#include "slp/calculus.hpp"

namespace rootpath {
namespace {

using Number = Approximator::Number;
using Matrix = Eigen::Matrix<Number, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

constexpr int most_iterations = 100;
// Most attempts succeed, but in a family with many degenerate components most may end on one of those.
constexpr std::size_t attempts_per_pair = 32;
// Far from a pair the linear model says little, and a long step leaves the region of ordinary sizes.
constexpr double longest_step = 1;
// Surplus equations make the normal equations singular, which this mends.
constexpr double ridge = 1e-13;
// With rows of norm 1 this is the distance to a pair. The tracker corrects what is left.
constexpr double settled_residual = 1e-12;
// The normal equations cannot tell a smaller pivot from zero.
constexpr double least_pivot = 3e-7;

// Each projective group gets a random chart, which keeps its coordinates from shrinking to zero.
Approximator linearisation_of(System system, Random& random) {
  Graph& graph = system.graph;
  std::vector<NodeId> symbols = nodes_of(system.variables);
  std::vector<Expr> outputs = system.equations;
  for (const VariableGroup& group : system.groups) {
    if (!group.projective) continue;
    std::vector<Expr> terms{graph.integer(-1)};
    for (const std::size_t j : group.variables)
      terms.push_back({graph.intern(exactly(random.phase())), symbols[j]});
    outputs.push_back(graph.sum(terms));
  }
  for (const NamedSymbol& parameter : system.parameters) symbols.push_back(parameter.node);
  const std::vector<Expr> jacobian = differentiate(graph, outputs, symbols);
  outputs.insert(outputs.end(), jacobian.begin(), jacobian.end());
  return {graph, outputs, symbols};
}

Eigen::LLT<Matrix> normal_equations(const Matrix& rows, double shift) {
  Matrix product = rows.lazyProduct(rows.adjoint());
  product.diagonal().array() += shift;
  return Eigen::LLT<Matrix>(product);
}

bool has_independent_columns(Matrix jacobian) {
  jacobian.rowwise().normalize();
  jacobian.colwise().normalize();
  const Eigen::LLT<Matrix> factor = normal_equations(jacobian.adjoint(), 0);
  return factor.info() == Eigen::Success &&
         (factor.matrixLLT().diagonal().real().array() > least_pivot).all();
}

}  // namespace

PairFinder::PairFinder(System system, std::vector<double> sizes, std::uint64_t seed)
    : random_(seed, "first pairs"),
      unknowns_(system.variables.size()),
      sizes_(std::move(sizes)),
      linearisation_(linearisation_of(std::move(system), random_)) {
  sizes_.insert(sizes_.begin(), unknowns_, 1.0);
}

std::optional<Pair> PairFinder::attempt() {
  std::vector<Number> point;
  point.reserve(sizes_.size());
  for (const double size : sizes_) point.push_back(size * Number{random_.symmetric(), random_.symmetric()});
  const auto columns = static_cast<Eigen::Index>(point.size());
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const std::vector<Number> values = linearisation_(point);
    const Eigen::Index rows = static_cast<Eigen::Index>(values.size()) / (columns + 1);
    Eigen::VectorXcd residual = Eigen::Map<const Eigen::VectorXcd>(values.data(), rows);
    Matrix jacobian = Eigen::Map<const Matrix>(values.data() + rows, rows, columns);
    // A coordinate that has grown is measured against itself.
    std::vector<double> units = sizes_;
    for (Eigen::Index j = 0; j < columns; ++j)
      jacobian.col(j) *= units[j] = std::max(units[j], std::abs(point[j]));
    for (Eigen::Index i = 0; i < rows; ++i) {
      const double size = jacobian.row(i).norm();
      if (size == 0) continue;
      jacobian.row(i) /= size;
      residual[i] /= size;
    }
    if (!residual.allFinite()) return std::nullopt;
    if (residual.norm() < settled_residual) {
      if (!has_independent_columns(jacobian.leftCols(static_cast<Eigen::Index>(unknowns_)))) break;
      std::vector<Cdouble> root;
      Pair pair;
      for (const Number& z : point)
        (root.size() < unknowns_ ? root : pair.parameters).push_back({z.real(), z.imag()});
      pair.root = Point(std::move(root));
      return pair;
    }
    const Eigen::VectorXcd weights = normal_equations(jacobian, ridge).solve(residual);
    const Eigen::VectorXcd step = jacobian.adjoint().lazyProduct(weights);
    const double damping = std::min(1.0, longest_step / step.cwiseAbs().maxCoeff());
    for (Eigen::Index j = 0; j < columns; ++j) point[j] -= damping * units[j] * step[j];
  }
  return std::nullopt;
}

std::vector<Pair> PairFinder::find(std::size_t wanted) {
  std::vector<Pair> pairs;
  for (std::size_t k = 0; k < wanted * attempts_per_pair && pairs.size() < wanted; ++k) {
    if (std::optional<Pair> pair = attempt()) pairs.push_back(std::move(*pair));
  }
  return pairs;
}

}  // namespace rootpath
