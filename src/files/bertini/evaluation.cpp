#include "files/bertini/evaluation.hpp"

#include "files/bertini/point_lists.hpp"
#include "numeric/error.hpp"
#include "solver/point_evaluation.hpp"
#include "task/number_styles.hpp"

namespace rootpath {
namespace {

enum TrackType { values_only = -4, values_and_jacobians = -3, newton = -2, newton_and_condition = -1 };

class EvaluationFiles {
 public:
  EvaluationFiles(const Problem& problem, const EvaluationSettings& settings)
      : problem_(problem),
        settings_(settings),
        bits_(settings.fixed_bits == 0 ? double_bits : settings.fixed_bits),
        evaluation_(problem, bits_) {}

  std::string stage(OutputFolder& folder) {
    const std::size_t count = problem_.start_points.size();
    std::vector<OutputFile*> files;
    std::string listed;
    for (const std::string_view name : names()) {
      files.push_back(&folder.stage(name));
      files.back()->write(list_head(count, 0));
      append(listed, listed.empty() ? "" : ", ", name);
    }
    for (std::size_t i = 0; i < count; ++i) {
      evaluation_.move_to(i, settings_.times.empty() ? Rational{} : settings_.times[i]);
      const std::vector<std::string> blocks =
          settings_.track_type < newton ? value_blocks(files.size()) : newton_blocks();
      for (std::size_t k = 0; k < files.size(); ++k) files[k]->write(blocks[k] + '\n');
    }
    return listed;
  }

 private:
  [[nodiscard]] std::vector<std::string_view> names() const {
    if (settings_.track_type == values_only) return {"function"};
    if (settings_.track_type == newton) return {"newPoints", "newtonResidual", "successFlag"};
    if (settings_.track_type == newton_and_condition)
      return {"newPoints", "newtonResidual", "successFlag", "CN"};
    if (problem_.mode == Mode::solve) return {"function", "Jv"};
    return {"function", "Jv", "Jp"};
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

  [[nodiscard]] std::vector<std::string> value_blocks(std::size_t files) {
    return {lines_of(evaluation_.values()), files > 1 ? lines_of(evaluation_.jacobian()) : "",
            files > 2 ? lines_of(evaluation_.parameter_jacobian()) : ""};
  }

  [[nodiscard]] std::vector<std::string> newton_blocks() {
    const std::optional<NewtonStep> step = evaluation_.newton_step();
    if (!step) return {lines_of(evaluation_.point()), "0\n", "-1\n", "-1\n"};
    return {lines_of(step->point), concat(Measure{step->change, style_bits()}, '\n'), "0\n",
            concat(Scientific{step->condition}, '\n')};
  }

  const Problem& problem_;
  const EvaluationSettings& settings_;
  int bits_;
  PointEvaluation evaluation_;
};

}  // namespace

std::string stage_evaluation_files(OutputFolder& folder, const Problem& problem,
                                   const EvaluationSettings& settings) {
  const System& system = problem.system;
  if (settings.track_type >= newton && system.equations.size() < system.dimension()) {
    throw InputError(Fault::conflict,
                     concat("Newton's method needs at least ", counted(system.dimension(), "equation"),
                            " here, and the deck has ", system.equations.size()));
  }
  return EvaluationFiles(problem, settings).stage(folder);
}

}  // namespace rootpath
