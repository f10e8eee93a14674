#include "files/bertini/evaluation.hpp"

#include "files/bertini/point_lists.hpp"
#include "numeric/error.hpp"
#include "slp/calculus.hpp"
#include "slp/enclosure.hpp"
#include "solver/newton_step.hpp"
#include "task/number_styles.hpp"

namespace rootpath {
namespace {

enum TrackType { values_only = -4, values_and_jacobians = -3, newton = -2, newton_and_condition = -1 };

std::vector<Cmp> centres(const std::vector<Ball>& balls) {
  std::vector<Cmp> result;
  result.reserve(balls.size());
  for (const Ball& ball : balls) result.push_back(ball.centre);
  return result;
}

class Evaluation {
 public:
  Evaluation(OutputFolder& folder, const Problem& problem, const EvaluationSettings& settings)
      : folder_(folder),
        problem_(problem),
        settings_(settings),
        system_(problem.system),
        bits_(settings.fixed_bits == 0 ? double_bits : settings.fixed_bits),
        stepper_(problem.system, bits_) {}

  std::string stage() {
    const int type = settings_.track_type;
    if (type >= newton && system_.equations.size() < system_.dimension()) {
      throw InputError(Fault::conflict,
                       concat("Newton's method needs at least ", counted(system_.dimension(), "equation"),
                              " here, and the deck has ", system_.equations.size()));
    }
    const bool moving = problem_.mode != Mode::solve;
    if (type != values_only)
      by_variables_ = differentiate(system_.graph, system_.equations, nodes_of(system_.variables));
    if (type == values_and_jacobians && moving) {
      by_parameters_ = differentiate(system_.graph, system_.equations, nodes_of(system_.parameters));
    }
    if (type < newton) open("function");
    if (type == values_and_jacobians) open("Jv");
    if (type == values_and_jacobians && moving) open("Jp");
    if (type >= newton) {
      for (const std::string_view name : {"newPoints", "newtonResidual", "successFlag"}) open(name);
    }
    if (type == newton_and_condition) open("CN");
    for (std::size_t i = 0; i < problem_.start_points.size(); ++i) {
      bind(i);
      const std::vector<std::string> blocks = type < newton ? evaluate() : take_newton_step(i);
      for (std::size_t k = 0; k < files_.size(); ++k) files_[k]->write(blocks[k] + '\n');
    }
    return names_;
  }

 private:
  void open(std::string_view name) {
    files_.push_back(&folder_.stage(name));
    files_.back()->write(list_head(problem_.start_points.size(), 0));
    append(names_, names_.empty() ? "" : ", ", name);
  }

  // Gives every symbol its value at one point.
  void bind(std::size_t point) {
    const int bits = stepper_.working_bits();
    symbols_.clear();
    values_.clear();
    const auto give = [&](const NamedSymbol& symbol, const Ball& value) {
      symbols_.push_back(symbol.node);
      values_.push_back(value);
    };
    for (std::size_t j = 0; j < system_.variables.size(); ++j)
      give(system_.variables[j], {problem_.start_points[point].at(j, bits)});
    for (std::size_t j = 0; j < system_.randoms.size(); ++j)
      give(system_.randoms[j].symbol, enclose(problem_.random_values[j], bits));
    const Rational t = settings_.times.empty() ? Rational{} : settings_.times[point];
    if (system_.path_variable) give(*system_.path_variable, enclose(t, bits));
    const std::vector<Cmp> on_path = at_point(system_.parameter_paths);
    for (std::size_t j = 0; j < system_.parameters.size(); ++j) {
      give(system_.parameters[j], on_path.empty() ? enclose(parameter_at(j, t), bits) : Ball{on_path[j]});
    }
  }

  [[nodiscard]] Rational parameter_at(std::size_t j, const Rational& t) const {
    const Rational& target = problem_.final_parameters[j];
    return problem_.start_parameters.empty() ? target : target + t * (problem_.start_parameters[j] - target);
  }

  [[nodiscard]] std::vector<Cmp> at_point(std::span<const Expr> expressions) const {
    return centres(enclose(system_.graph, expressions, symbols_, values_, stepper_.working_bits()));
  }

  [[nodiscard]] int style_bits() const { return settings_.fixed_bits == 0 ? file_double_bits : bits_; }

  [[nodiscard]] std::string lines_of(std::vector<Cmp> numbers) const {
    for (Cmp& z : numbers) z = rounded(z, bits_);
    const Point point = compact_point(std::move(numbers));
    std::string lines;
    put_coordinates(lines, point,
                    settings_.fixed_bits != 0 || point.is_double() ? style_bits() : ladder_bits(bits_ + 1));
    return lines;
  }

  [[nodiscard]] std::vector<std::string> evaluate() const {
    return {lines_of(at_point(system_.equations)), lines_of(at_point(by_variables_)),
            lines_of(at_point(by_parameters_))};
  }

  [[nodiscard]] std::vector<std::string> take_newton_step(std::size_t i) const {
    const std::vector<Cmp> point = problem_.start_points[i].all(stepper_.working_bits());
    const std::optional<NewtonStep> step =
        stepper_.step(point, at_point(system_.equations), at_point(by_variables_));
    if (!step) return {lines_of(point), "0\n", "-1\n", "-1\n"};
    return {lines_of(step->point), concat(Measure{step->change, style_bits()}, '\n'), "0\n",
            concat(Scientific{step->condition}, '\n')};
  }

  OutputFolder& folder_;
  const Problem& problem_;
  const EvaluationSettings& settings_;
  System system_;  // A copy, since differentiating adds to its graph.
  int bits_;
  NewtonStepper stepper_;
  std::vector<Expr> by_variables_;
  std::vector<Expr> by_parameters_;
  std::vector<NodeId> symbols_;
  std::vector<Ball> values_;
  std::vector<OutputFile*> files_;
  std::string names_;
};

}  // namespace

std::string stage_evaluation_files(OutputFolder& folder, const Problem& problem,
                                   const EvaluationSettings& settings) {
  return Evaluation(folder, problem, settings).stage();
}

}  // namespace rootpath
