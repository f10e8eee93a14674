#include "start/start_system.hpp"

#include <algorithm>
#include <numbers>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// A polyhedral path starts where the terms outside its cell have fallen to e^-this: small enough for
// Newton's method to start, and no smaller, since nothing happens further out.
constexpr double polyhedral_start_time = 7;

Cdouble turn(double angle) { return {std::cos(angle), std::sin(angle)}; }

class TotalDegree final : public StartSystem {
 public:
  TotalDegree(Graph& graph, const Coordinates& coordinates, std::span<const Degrees> degrees,
              std::uint64_t seed)
      : size_(coordinates.symbols().size()) {
    Random random(seed, "total degree");
    const std::vector<NodeId>& x = coordinates.symbols();
    const NodeId anchor = coordinates.groups().empty() ? node_one : x.back();
    for (std::size_t i = 0; i < degrees.size(); ++i) {
      const auto degree = static_cast<std::uint32_t>(degrees[i][0]);
      const double angle = random.symmetric() * std::numbers::pi;
      equations_.push_back(
          graph.subtract(plain(graph.monomial({{x[i], degree}})),
                         {graph.intern(exactly(turn(angle))), graph.monomial({{anchor, degree}})}));
      roots_.emplace_back();
      for (std::uint32_t k = 0; k < degree; ++k)
        roots_.back().push_back(turn((angle + 2 * std::numbers::pi * k) / degree));
    }
  }

  [[nodiscard]] PathStart start(std::uint64_t path) const override {
    std::vector<Cdouble> point(size_, {1, 0});
    for (std::size_t i = 0; i < roots_.size(); ++i) {
      point[i] = roots_[i][path % roots_[i].size()];
      path /= roots_[i].size();
    }
    return {Point(std::move(point)), {}};
  }

 private:
  std::size_t size_;
  std::vector<std::vector<Cdouble>> roots_;
};

class Product final : public StartSystem {
 public:
  Product(Graph& graph, const Coordinates& coordinates, LinearProduct product)
      : product_(std::move(product)) {
    for (const Arrangement::Group& group : coordinates.arrangement().groups) {
      if (group.affine) places_.push_back(group.anchor);
    }
    for (std::size_t j = 0; j < coordinates.variables().size(); ++j)
      places_.push_back(coordinates.place_of(j));
    const auto of = [&](const LinearTerm& term) {
      return Expr{graph.intern(exactly(term.coefficient)),
                  coordinates.symbols()[places_[static_cast<std::size_t>(term.coordinate)]]};
    };
    for (const std::vector<FactorPencil>& pencils : product_.equations()) {
      std::vector<Expr> factors;
      for (const FactorPencil& pencil : pencils) {
        std::vector<Expr> terms;
        for (const LinearTerm& term : pencil.a) terms.push_back(of(term));
        const auto degree = static_cast<std::uint32_t>(pencil.degree);
        if (degree > 1) terms = {graph.power(graph.sum(terms), degree)};
        terms.push_back(graph.negate(graph.power(of(pencil.b), degree)));
        factors.push_back(graph.sum(terms));
      }
      equations_.push_back(graph.product(factors));
    }
  }

  [[nodiscard]] PathStart start(std::uint64_t path) const override {
    std::vector<Cdouble> listed(places_.size());
    product_.start_point(path, listed);
    std::vector<Cdouble> point(places_.size());
    for (std::size_t k = 0; k < places_.size(); ++k) point[places_[k]] = listed[k];
    return {Point(std::move(point)), {}};
  }

 private:
  LinearProduct product_;
  std::vector<std::uint32_t> places_;  // Of the product's coordinates among the tracker's.
};

// Each term of the first leg has two constants: its coefficient, and the rate at which it dies away.
class Polyhedral final : public StartSystem {
 public:
  Polyhedral(const std::shared_ptr<Graph>& shared, const Coordinates& coordinates,
             std::span<const Degrees> degrees, PolyhedralStart start)
      : start_(std::move(start)) {
    Graph& graph = *shared;
    ProgramInputs inputs{coordinates.symbols(), graph.symbol(), {}};
    std::vector<Expr> moving_equations;
    for (std::size_t i = 0; i < degrees.size(); ++i) {
      std::vector<Expr> terms;
      std::vector<Expr> moving_terms;
      for (const Exponent& exponent : start_.subdivision().supports[i]) {
        std::vector<Factor> factors{
            {coordinates.symbols().back(), static_cast<std::uint32_t>(degrees[i][0])}};
        for (std::size_t j = 0; j < exponent.size(); ++j) {
          factors.push_back({coordinates.variables()[j], static_cast<std::uint32_t>(exponent[j])});
          factors[0].power -= factors.back().power;
        }
        const NodeId monomial = graph.monomial(std::move(factors));
        const Cdouble value = start_.coefficients()[i][terms.size()];
        terms.push_back({graph.intern(exactly(value)), monomial});
        const NodeId coefficient = inputs.path_constants.emplace_back(graph.symbol());
        const NodeId rate = inputs.path_constants.emplace_back(graph.symbol());
        constants_.insert(constants_.end(), {value, {}});
        const Expr decay = graph.apply(Function::exp, plain(graph.monomial({{rate, 1}, {inputs.time, 1}})));
        moving_terms.push_back(
            plain(graph.monomial({{graph.monomial({{coefficient, 1}, {decay.node, 1}}), 1}, {monomial, 1}})));
      }
      equations_.push_back(graph.sum(terms));
      moving_equations.push_back(graph.sum(moving_terms));
    }
    first_leg_ = make_homotopy(shared, moving_equations, inputs, coordinates.arrangement(), true);
  }

  [[nodiscard]] PathStart start(std::uint64_t path) const override {
    std::vector<Cdouble> point(equations_.size() + 1, {1, 0});
    std::vector<double> excess(constants_.size() / 2);
    start_.start(path, std::span(point).first(equations_.size()), excess);
    double least = HUGE_VAL;
    for (const double height : excess) least = height > 0 ? std::min(least, height) : least;
    std::vector<Cdouble> constants = constants_;
    // Scaled so that t starts at 1.
    for (std::size_t k = 0; k < excess.size(); ++k)
      constants[2 * k + 1].re = -excess[k] / least * polyhedral_start_time;
    return {Point(std::move(point)), {Point(std::move(constants)), {}}};
  }

 private:
  PolyhedralStart start_;
  std::vector<Cdouble> constants_;
};

}  // namespace

std::unique_ptr<StartSystem> total_degree_system(Graph& graph, const Coordinates& coordinates,
                                                 std::span<const Degrees> degrees, std::uint64_t seed) {
  return std::make_unique<TotalDegree>(graph, coordinates, degrees, seed);
}

std::unique_ptr<StartSystem> linear_product_system(Graph& graph, const Coordinates& coordinates,
                                                   LinearProduct product) {
  return std::make_unique<Product>(graph, coordinates, std::move(product));
}

std::unique_ptr<StartSystem> polyhedral_system(const std::shared_ptr<Graph>& graph,
                                               const Coordinates& coordinates,
                                               std::span<const Degrees> degrees, PolyhedralStart start) {
  return std::make_unique<Polyhedral>(graph, coordinates, degrees, std::move(start));
}

}  // namespace rootpath
