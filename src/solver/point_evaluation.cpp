#include "solver/point_evaluation.hpp"

#include "slp/calculus.hpp"
#include "slp/enclosure.hpp"

namespace rootpath {

PointEvaluation::PointEvaluation(const Problem& problem, int bits)
    : problem_(problem), system_(problem.system), stepper_(problem.system, bits) {}

void PointEvaluation::move_to(std::size_t point, const Rational& t) {
  const int bits = stepper_.working_bits();
  point_ = problem_.start_points[point].all(bits);
  symbols_.clear();
  values_.clear();
  const auto give = [&](const NamedSymbol& symbol, const Ball& value) {
    symbols_.push_back(symbol.node);
    values_.push_back(value);
  };
  for (std::size_t j = 0; j < system_.variables.size(); ++j) give(system_.variables[j], {point_[j]});
  for (std::size_t j = 0; j < system_.randoms.size(); ++j)
    give(system_.randoms[j].symbol, enclose(problem_.random_values[j], bits));
  if (system_.path_variable) give(*system_.path_variable, enclose(t, bits));
  const auto on_segment = [&](std::size_t j) {
    const Rational& target = problem_.final_parameters[j];
    return problem_.start_parameters.empty() ? target : target + t * (problem_.start_parameters[j] - target);
  };
  const std::vector<Cmp> on_path = at_point(system_.parameter_paths);
  for (std::size_t j = 0; j < system_.parameters.size(); ++j)
    give(system_.parameters[j], on_path.empty() ? enclose(on_segment(j), bits) : Ball{on_path[j]});
}

std::vector<Cmp> PointEvaluation::at_point(std::span<const Expr> expressions) const {
  std::vector<Cmp> centres;
  for (const Ball& ball : enclose(system_.graph, expressions, symbols_, values_, stepper_.working_bits()))
    centres.push_back(ball.centre);
  return centres;
}

std::vector<Cmp> PointEvaluation::derivatives(std::vector<Expr>& kept,
                                              const std::vector<NamedSymbol>& symbols) {
  if (kept.empty()) kept = differentiate(system_.graph, system_.equations, nodes_of(symbols));
  return at_point(kept);
}

}  // namespace rootpath
