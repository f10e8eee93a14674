// What can be asked of a decomposition once it is known: samples, membership, projections and real points.
// It needs only the system and what `witness_data` holds, so scaling and deflation are worked out again.
#pragma once

#include <map>

#include "solver/components/decomposition.hpp"
#include "solver/components/movable.hpp"

namespace rootpath {

struct ComponentName {
  std::size_t dimension = 0;
  int number = 0;

  auto operator<=>(const ComponentName&) const = default;
};

struct Incidence {
  std::vector<ComponentName> components;  // By falling dimension.
  bool satisfies_equations = false;
  bool sure = true;  // Otherwise it may lie on more.
};

struct Projection {
  std::size_t image_dimension = 0;
  std::size_t fibre_dimension = 0;
  std::size_t image_degree = 0;
  std::size_t fibre_degree = 0;
  WitnessSet set;  // Its slice's first rows cut the image, and have only the kept coordinates.
  bool sure = true;
};

struct RealCut {
  std::vector<Point> points;      // The real ones.
  Wide nearest_miss = HUGE_VALL;  // The least imaginary size of the others, in the scaled unknowns.
};

// Points are in the user's coordinates. A function throws InputError where the witness points that it needs
// are not those of the system. The components that it is given must exist.
class KnownComponents {
 public:
  // The service and the decomposition must outlive it.
  KnownComponents(Continuation& continuation, const Problem& problem, const Options& options,
                  const Decomposition& decomposition);
  KnownComponents(const KnownComponents&) = delete;
  KnownComponents& operator=(const KnownComponents&) = delete;
  ~KnownComponents() = default;

  [[nodiscard]] const Variety& variety() const { return variety_; }
  [[nodiscard]] const Decomposition& decomposition() const { return decomposition_; }

  // General complex points; fewer than `count` only if paths keep failing.
  [[nodiscard]] std::vector<Point> sample(ComponentName name, std::size_t count);
  // Each point is taken to be within `tolerance` of the one that is meant, relative to 1 or to its size in
  // the scaled unknowns.
  [[nodiscard]] std::vector<Incidence> incidences(std::span<const Point> points, Wide tolerance,
                                                  std::optional<std::size_t> only_dimension = {});
  // Of a reduced affine component, onto the variables that are `kept`.
  [[nodiscard]] Projection project(ComponentName name, const std::vector<bool>& kept);
  // Where one variable of an affine curve has each of these values.
  [[nodiscard]] std::vector<RealCut> real_cuts(int curve, std::size_t variable, std::span<const Wide> values);

 private:
  [[nodiscard]] const std::vector<MovablePoints>& movable(const WitnessSet& set);
  [[nodiscard]] MovablePoints movable(ComponentName name);
  void find_isolated(const WitnessSet& set, std::span<const Query> queries,
                     std::span<Incidence* const> results) const;

  Continuation& continuation_;
  const Decomposition& decomposition_;
  Variety variety_;
  Effort effort_;
  std::map<std::size_t, std::vector<MovablePoints>> movable_;  // By dimension, as they are needed.
};

}  // namespace rootpath
