#include "start/product/linear_product.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "numeric/random.hpp"

namespace rootpath {
namespace {

// How far a phase may stray from the middle of its slot, in slots. Any positive amount makes the
// system generic, and a quarter keeps neighbours half a slot apart.
constexpr double phase_jitter = 0.25;

Cdouble phase_of_turns(double turns) {
  const double angle = 2 * std::numbers::pi * turns;
  return {std::cos(angle), std::sin(angle)};
}

// Fractions of a turn in random order, one in each of `count` equal slots. Independent draws would
// come within 1/count^2 of each other, and so would start points in a small group.
std::vector<double> spread_turns(std::size_t count, Random& random) {
  std::vector<double> turns(count);
  const double origin = random.symmetric();
  for (std::size_t k = 0; k < count; ++k) {
    turns[k] =
        origin + (static_cast<double>(k) + phase_jitter * random.symmetric()) / static_cast<double>(count);
    std::swap(turns[k], turns[random.below(k + 1)]);
  }
  return turns;
}

// Solves the `size` equations row . (x, 1) = 0, stored by rows, and leaves x in the last column.
void solve_in_place(Cdouble* rows, int size) {
  const int width = size + 1;
  for (int k = 0; k < size; ++k) {
    Cdouble* const top = rows + k * width;
    Cdouble* best = top;
    for (int i = k + 1; i < size; ++i) {
      if (norm(rows[i * width + k]) > norm(best[k])) best = rows + i * width;
    }
    if (best != top) std::swap_ranges(top + k, top + width, best + k);
    const Cdouble inverse = conj(top[k]) * (1 / norm(top[k]));
    for (int j = k + 1; j < width; ++j) top[j] *= inverse;
    for (int i = k + 1; i < size; ++i) {
      Cdouble* const row = rows + i * width;
      const Cdouble factor = row[k];
      if (factor == Cdouble{}) continue;
      for (int j = k + 1; j < width; ++j) row[j] -= factor * top[j];
    }
  }
  for (int k = size - 1; k >= 0; --k) {
    Cdouble sum = rows[k * width + size];
    for (int j = k + 1; j < size; ++j) sum += rows[k * width + j] * rows[j * width + size];
    rows[k * width + size] = -sum;
  }
}

// Whether factors with all their group's variables, bar the first few with one each, have fewer terms than
// factors with their equations' variables.
bool systematic_is_shorter(const ProductShape& shape) {
  std::ptrdiff_t saving = 0;
  for (std::size_t j = 0; j < shape.groups.size(); ++j) {
    const std::vector<int>& members = shape.groups[j].variables;
    const int dimension = shape.groups[j].dimension();
    saving += std::ptrdiff_t{dimension} * (dimension - 1);
    for (const ProductShape::Equation& equation : shape.equations) {
      if (equation.degrees[j] <= 0 || shape.groups[j].projective) continue;
      saving -= std::ranges::count_if(members, [&](int variable) {
        return std::ranges::find(equation.variables, variable) == equation.variables.end();
      });
    }
  }
  return saving > 0;
}

}  // namespace

LinearProduct::LinearProduct(const ProductShape& shape, std::uint64_t seed, bool restrict_variables,
                             bool may_shorten)
    : choices_(shape, restrict_variables), equations_(shape.equations.size()) {
  bool systematic = false;
  if (restrict_variables && may_shorten && choices_.exact() && systematic_is_shorter(shape)) {
    FactorChoices all(shape, false);
    systematic = all.exact() && all.count() == choices_.count();
    if (systematic) choices_ = std::move(all);
  }
  int affine_count = 0;
  for (const ProductShape::Group& group : shape.groups) {
    affine_count += group.projective ? 0 : 1;
    coordinate_count_ += group.dimension() + 1;
  }
  column_.resize(coordinate_count_);
  std::vector<std::vector<char>> occurs(equations_.size(), std::vector<char>(coordinate_count_, 0));
  for (std::size_t i = 0; i < equations_.size(); ++i) {
    for (const int variable : shape.equations[i].variables) occurs[i][affine_count + variable] = 1;
  }

  Random random(seed, "linear product");
  int next_homogenising = 0;
  for (int j = 0; j < std::ssize(shape.groups); ++j) {
    const ProductShape::Group& group = shape.groups[j];
    std::vector<int>& coordinates = coordinates_.emplace_back();
    for (const int variable : group.variables) coordinates.push_back(affine_count + variable);
    if (!group.projective) coordinates.push_back(next_homogenising++);

    std::vector<std::size_t> users;
    for (std::size_t i = 0; i < equations_.size(); ++i) {
      if (shape.equations[i].degrees[j] <= 0) continue;
      users.push_back(i);
      equations_[i].push_back({j, shape.equations[i].degrees[j], {}, {}});
    }
    const bool restricted = choices_.restricted() && !group.projective;
    for (int column = 0; column <= group.dimension(); ++column) {
      const int coordinate = coordinates[column];
      column_[coordinate] = column;
      // Only ratios of coefficients matter, so those of the first column are 1: random ones would
      // undo the even spread of the second.
      const std::vector<double> turns =
          column == 0 ? std::vector<double>(users.size()) : spread_turns(users.size(), random);
      for (std::size_t k = 0; k < users.size(); ++k) {
        FactorPencil& pencil = equations_[users[k]].back();
        if (column == group.dimension()) {
          pencil.b = {coordinate, phase_of_turns(turns[k] / pencil.degree)};
        } else if (systematic && std::cmp_less(k, group.dimension())
                       ? std::cmp_equal(k, column)
                       : !restricted || occurs[users[k]][coordinate] != 0) {
          pencil.a.push_back({coordinate, phase_of_turns(turns[k])});
        }
      }
    }
  }
}

void LinearProduct::start_point(std::uint64_t path, std::span<Cdouble> point) const {
  std::vector<FactorChoices::Choice> choices(equations_.size());
  choices_.choose(path, choices);
  std::vector<Cdouble> rows;
  for (int j = 0; j < std::ssize(coordinates_); ++j) {
    const std::vector<int>& coordinates = coordinates_[j];
    const int width = static_cast<int>(coordinates.size());
    const int size = width - 1;
    rows.assign(static_cast<std::size_t>(size) * width, Cdouble{});
    Cdouble* row = rows.data();
    for (std::size_t i = 0; i < equations_.size(); ++i) {
      if (choices[i].group != j) continue;
      const FactorPencil& pencil = *std::find_if(equations_[i].begin(), equations_[i].end(),
                                                 [j](const FactorPencil& p) { return p.group == j; });
      for (const LinearTerm& term : pencil.a) row[column_[term.coordinate]] = term.coefficient;
      row[size] = -pencil.b.coefficient;
      if (choices[i].factor != 0)
        row[size] *= phase_of_turns(static_cast<double>(choices[i].factor) / pencil.degree);
      row += width;
    }
    solve_in_place(rows.data(), size);

    double square = 1;
    for (int k = 0; k < size; ++k) square += norm(rows[k * width + size]);
    const double scale = 1 / std::sqrt(square);
    for (int k = 0; k < size; ++k) point[coordinates[k]] = rows[k * width + size] * scale;
    point[coordinates[size]] = {scale, 0};
  }
}

}  // namespace rootpath
