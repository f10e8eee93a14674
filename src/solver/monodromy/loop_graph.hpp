// Two generic points of parameter space, the roots that are known at each, and edges between them. Each edge
// remembers which root it takes where, so nothing is tracked twice, and each after the first closes a loop
// (Duff, Hill, Jensen, Lee, Leykin and Sommars 2019). An edge is a parabola with a random bulge, which costs
// one leg where a triangle of straight lines costs three.
#pragma once

#include <array>

#include "continuation/continuation.hpp"
#include "continuation/point_set.hpp"
#include "numeric/random.hpp"

namespace rootpath {

using ParameterPoint = std::vector<Cdouble>;

[[nodiscard]] ParameterPoint random_parameters(Random& random, std::span<const double> sizes,
                                               double radius = 1);

// The family of the system's parameters, for legs that are parabolas.
[[nodiscard]] std::shared_ptr<Family> make_arc_family(System system, std::uint64_t seed);

class LoopGraph {
 public:
  struct Plan {
    std::shared_ptr<const Family> family;  // From make_arc_family.
    std::vector<double> sizes;             // Of random values for the parameters.
    ParameterPoint base;                   // The first node. Empty for a random one.
    std::uint64_t seed = 0;
    // Told the number of roots, or of orbits, whenever it has grown.
    std::function<void(std::size_t)> on_growth;
  };

  LoopGraph(Continuation& continuation, Plan plan);

  // Carries roots from each of these other parameters to the first node.
  void gather(std::span<const std::pair<ParameterPoint, std::vector<Point>>> sources);
  // From now on one root of each orbit is kept. No edge may have been tracked.
  void set_symmetry(const PointSet::Symmetry& symmetry);

  // Tracks until every edge has carried every root, or a node has `enough`.
  void close(std::size_t enough);
  // Of a closed graph: adds an edge or sends scouts. Returns false once there is no reason to go on.
  [[nodiscard]] bool widen();
  // Whether `widen` stopped because the estimate was met, and not for lack of progress.
  [[nodiscard]] bool is_settled() const;
  // So many edges in a row have found nothing that more are unlikely to.
  [[nodiscard]] bool is_exhausted() const;
  void add_edge();

  // At the node that has more.
  [[nodiscard]] const std::vector<Point>& roots() const { return fuller().roots.points(); }
  [[nodiscard]] const ParameterPoint& parameters() const { return fuller().parameters; }
  [[nodiscard]] const std::vector<Point>& base_roots() const { return nodes_[0].roots.points(); }
  [[nodiscard]] const ParameterPoint& base() const { return nodes_[0].parameters; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] double mean_steps() const;

  // A straight line, and a call on it for ends that are only to be told apart.
  [[nodiscard]] Route line(const ParameterPoint& from, const ParameterPoint& to) const;
  [[nodiscard]] Call cheap_call(Route route, std::span<const Point> points, int attempt = 0) const;

 private:
  struct Node {
    ParameterPoint parameters;
    PointSet roots;
    std::vector<Wide> errors;
  };
  struct Edge {
    std::array<Route, 2> routes;                       // From each node,
    std::array<std::vector<std::uint32_t>, 2> images;  // and where each of its roots goes.
    ParameterPoint bulge;
  };

  [[nodiscard]] const Node& fuller() const { return nodes_[nodes_[1].roots.size() > nodes_[0].roots.size()]; }
  [[nodiscard]] ParameterPoint draw(double radius);
  [[nodiscard]] ParameterPoint opposite(const ParameterPoint& point, double radius);
  [[nodiscard]] Leg arc(const ParameterPoint& from, const ParameterPoint& to,
                        const ParameterPoint& bulge) const;
  [[nodiscard]] Edge draw_edge(int width, const Edge* partner = nullptr);
  [[nodiscard]] std::optional<std::uint32_t> admit(std::size_t node, const PathResult& end);
  bool carry_from(std::size_t node, int attempt);
  [[nodiscard]] bool scout();
  [[nodiscard]] std::vector<std::uint64_t> bundles() const;

  Continuation& continuation_;
  Plan plan_;
  std::shared_ptr<const Family> quick_family_;
  Random random_;
  std::array<Node, 2> nodes_;
  std::vector<Edge> edges_;
  std::size_t fruitful_edges_ = 0;  // There were this many when the last root was found.
  bool has_symmetry_ = false;
  std::uint64_t paths_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace rootpath
