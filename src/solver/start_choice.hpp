// Chooses the start system: the one that is expected to be fastest, counting the search for it.
// Every budget is in operations, so the choice does not depend on the clock.
#pragma once

#include "homotopy/squaring.hpp"
#include "homotopy/survey.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"
#include "start/start_system.hpp"

namespace rootpath {

// The square system, as far as a start system needs to know it.
class SystemShape {
 public:
  SystemShape(const Graph& graph, std::span<const SurveyedEquation> equations, const Squaring& squaring,
              std::span<const NodeId> variables);

  // Of each surveyed equation: true ones where it was expanded, and as written otherwise.
  [[nodiscard]] static std::vector<Degrees> degrees_of(const Graph& graph,
                                                       std::span<const SurveyedEquation> equations,
                                                       std::span<const NodeId> variables,
                                                       std::span<const VariableGroup> groups);
  [[nodiscard]] ProductShape product_shape(std::span<const VariableGroup> groups) const;
  // With the origin added, so that roots with zero coordinates count. Empty if any is not known.
  [[nodiscard]] const std::vector<Support>& supports() const { return supports_; }
  [[nodiscard]] std::vector<Support> torus_supports() const;
  // Nanoseconds, very roughly.
  [[nodiscard]] double path_cost() const { return path_cost_; }

 private:
  [[nodiscard]] Support joined_support(const std::vector<std::size_t>& row, Support support) const;

  const Graph& graph_;
  std::span<const SurveyedEquation> equations_;
  std::span<const NodeId> variables_;
  std::vector<std::vector<std::size_t>> rows_;  // The equations that each square one is made of.
  std::vector<Support> supports_;
  double path_cost_ = 0;
};

struct StartChoice {
  std::vector<VariableGroup> groups;
  mpz_class paths;
  bool count_is_exact = true;
  std::optional<LinearProduct> product;  // With neither, the start system is of total degree.
  std::optional<MixedSubdivision> cells;
  std::optional<std::uint64_t> mixed_volume;  // Where it was found, although another system was chosen.
};

// Throws InputError where the user asks for a polyhedral system that cannot be had.
[[nodiscard]] StartChoice choose_start(const SystemShape& shape,
                                       const std::vector<VariableGroup>& deck_groups, const Options& options,
                                       const std::atomic<bool>* stop, double rival_paths);

// The mixed volume, if the choice came upon it or a proof is required. Nothing if the paths are the best
// bound.
[[nodiscard]] std::optional<std::uint64_t> least_root_bound(const SystemShape& shape,
                                                            const StartChoice& choice, const Options& options,
                                                            const std::atomic<bool>* stop);

[[nodiscard]] std::vector<RootBound> root_bounds(const SystemShape& shape, const System& system,
                                                 const Options& options);

// Such as "{x, y} {z}".
[[nodiscard]] std::string describe_groups(const System& system, std::span<const VariableGroup> groups);

}  // namespace rootpath
