#include "task/selection.hpp"

#include <algorithm>

#include "slp/enclosure.hpp"
#include "task/configuration.hpp"
#include "task/sharper_roots.hpp"

namespace rootpath {
namespace {

constexpr int guard_bits = 64;
// Double-double holds these, and each further look has this many times more.
constexpr int first_digits = 28;
constexpr int digits_growth = 4;

enum class Verdict : std::uint8_t { fails, holds, fails_on_bound, holds_on_bound };

bool is_open(Verdict verdict) { return verdict >= Verdict::fails_on_bound; }

Verdict verdict_of(std::span<const Condition> conditions, std::span<const Ball> differences) {
  bool on_bound = false;
  bool holds = true;
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const Cwide centre = widen(differences[i].centre);
    const Wide radius = differences[i].radius;
    const Condition& condition = conditions[i];
    if (std::abs(centre.im) > radius) return Verdict::fails;
    if (std::abs(centre.re) > radius) {
      if (!(centre.re > 0 ? condition.positive : condition.negative)) return Verdict::fails;
      continue;
    }
    on_bound = true;
    // At a pole of the condition nothing is known.
    holds = holds && condition.zero && std::isfinite(radius);
  }
  return !on_bound ? Verdict::holds : holds ? Verdict::holds_on_bound : Verdict::fails_on_bound;
}

class Evaluator {
 public:
  Evaluator(const System& system, const Problem& values)
      : graph_(system.graph), symbols_(nodes_of(system.variables)) {
    const auto add = [&](NodeId symbol, const Rational& value) {
      symbols_.push_back(symbol);
      constants_.push_back(value);
    };
    for (std::size_t k = 0; k < system.randoms.size(); ++k)
      add(system.randoms[k].symbol.node, values.random_values[k]);
    for (std::size_t k = 0; k < values.final_parameters.size(); ++k)
      add(system.parameters[k].node, values.final_parameters[k]);
  }

  // `scales` are those of a solution, or empty.
  [[nodiscard]] std::vector<Ball> at(std::span<const Expr> expressions, const PathResult& root,
                                     std::span<const int> scales) const {
    const int bits = root.point.bits() + guard_bits;
    std::vector<Ball> balls;
    for (std::size_t j = 0; j < root.point.size(); ++j)
      balls.push_back({root.point.at(j, bits), std::ldexp(root.error, scales.empty() ? 0 : scales[j])});
    for (const Rational& constant : constants_) balls.push_back(enclose(constant, bits));
    return enclose(graph_, expressions, symbols_, balls, bits);
  }

 private:
  const Graph& graph_;
  std::vector<NodeId> symbols_;
  std::vector<Rational> constants_;
};

// Values that are not real come last. Those that cannot be told apart keep the order of their roots.
void order_by_value(Selection& selection) {
  std::vector<std::pair<Ball, std::uint32_t>> entries;
  for (std::size_t i = 0; i < selection.roots.size(); ++i)
    entries.emplace_back(selection.values[i], selection.roots[i]);
  const auto key = [](const auto& entry) {
    return std::pair(std::abs(entry.first.centre.im.to_wide()) > entry.first.radius,
                     entry.first.centre.re.to_wide());
  };
  std::ranges::stable_sort(entries, {}, key);
  for (auto first = entries.begin(), last = first; first != entries.end(); first = last) {
    last = std::find_if(first + 1, entries.end(), [&](const auto& entry) {
      return !(modulus(entry.first.centre - first->first.centre) <= entry.first.radius + first->first.radius);
    });
    std::ranges::sort(first, last, {}, &std::pair<Ball, std::uint32_t>::second);
  }
  for (std::size_t i = 0; i < entries.size(); ++i)
    std::tie(selection.values[i], selection.roots[i]) = entries[i];
}

// A part that is within the error of zero becomes zero, as in a root.
Ball without_noise(Ball value) {
  const Wide radius = value.radius;
  for (Mp* part : {&value.centre.re, &value.centre.im}) {
    if (!std::isfinite(radius) || std::abs(part->to_wide()) > radius) continue;
    value.radius += std::abs(part->to_wide());
    *part = Mp::zero(part->bits());
  }
  return value;
}

}  // namespace

Selection select_roots(const Filter& filter, const System& system, const Problem& values,
                       const Options& options, const Solution& solution) {
  std::vector<Expr> differences;
  for (const Condition& condition : filter.conditions) differences.push_back(condition.difference);
  const Evaluator evaluator(system, values);
  std::vector<Verdict> verdicts(solution.paths.size(), Verdict::fails);
  std::vector<std::uint32_t> open;
  for (const Root& root : solution.roots) {
    if (root.reality == Reality::nonreal || !root.finite) continue;
    verdicts[root.path] =
        differences.empty()
            ? Verdict::holds
            : verdict_of(filter.conditions,
                         evaluator.at(differences, solution.paths[root.path], solution.variable_scales));
    if (is_open(verdicts[root.path])) open.push_back(root.path);
  }

  std::vector<Expr> involved = differences;
  involved.insert(involved.end(), system.equations.begin(), system.equations.end());
  const int deepest = open.empty() ? 0 : deepest_digits(system.graph, involved, values);
  for (int digits = first_digits; !open.empty() && digits < deepest * digits_growth;
       digits *= digits_growth) {
    const auto sharper = sharper_roots(system, values, options, solution, open,
                                       tolerance_for_digits(std::min(digits, deepest)));
    for (std::size_t i = 0; i < open.size(); ++i) {
      const std::optional<PathResult>& root = sharper[i];
      if (root) verdicts[open[i]] = verdict_of(filter.conditions, evaluator.at(differences, *root, {}));
    }
    std::erase_if(open, [&](std::uint32_t path) { return !is_open(verdicts[path]); });
  }

  Selection selection{.on_bound = open.size()};
  for (std::uint32_t i = 0; i < solution.roots.size(); ++i) {
    const std::uint32_t path = solution.roots[i].path;
    if (verdicts[path] != Verdict::holds && verdicts[path] != Verdict::holds_on_bound) continue;
    selection.roots.push_back(i);
    if (!filter.objective) continue;
    selection.values.push_back(without_noise(evaluator.at(
        std::span(&filter.objective->value, 1), solution.paths[path], solution.variable_scales)[0]));
  }
  if (filter.objective) order_by_value(selection);
  return selection;
}

}  // namespace rootpath
