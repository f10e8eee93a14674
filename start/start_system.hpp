// Start systems: equations with known roots, in the coordinates of the target.
#pragma once

#include <memory>
#include <optional>

#include "homotopy/homogenise.hpp"
#include "start/polyhedral/polyhedral_start.hpp"
#include "start/product/linear_product.hpp"

namespace rootpath {

class StartSystem {
 public:
  StartSystem() = default;
  StartSystem(const StartSystem&) = delete;
  StartSystem& operator=(const StartSystem&) = delete;
  virtual ~StartSystem() = default;

  [[nodiscard]] const std::vector<Expr>& equations() const { return equations_; }
  // A homotopy that leads to the roots of `equations` at t = 0, where they are not known outright.
  [[nodiscard]] std::optional<Homotopy> take_first_leg() { return std::exchange(first_leg_, {}); }
  // Straight from the path's number, on any thread.
  [[nodiscard]] virtual PathStart start(std::uint64_t path) const = 0;

 protected:
  std::vector<Expr> equations_;
  std::optional<Homotopy> first_leg_;
};

// x_i^(d_i) = r_i h^(d_i), for coordinates with at most one group.
[[nodiscard]] std::unique_ptr<StartSystem> total_degree_system(Graph& graph, const Coordinates& coordinates,
                                                               std::span<const Degrees> degrees,
                                                               std::uint64_t seed);

[[nodiscard]] std::unique_ptr<StartSystem> linear_product_system(Graph& graph, const Coordinates& coordinates,
                                                                 LinearProduct product);

// For one affine group.
[[nodiscard]] std::unique_ptr<StartSystem> polyhedral_system(const std::shared_ptr<Graph>& graph,
                                                             const Coordinates& coordinates,
                                                             std::span<const Degrees> degrees,
                                                             PolyhedralStart start);

}  // namespace rootpath
