// Plants awkward roots in a triangular system, hides them by an exact change of variables and by
// mixing the equations, expands, and expects the default settings to give them back.
//
// ROOTPATH_PLANTED_COUNT and ROOTPATH_PLANTED_FIRST choose the systems of a longer run. A system's
// number is also the solver's seed.
#include <array>
#include <iostream>
#include <map>

#include "chosen_systems.hpp"
#include "numeric/random.hpp"
#include "solving.hpp"

namespace rootpath {
namespace {

constexpr std::size_t most_unknowns = 3;
constexpr std::array<char, most_unknowns> names{'x', 'y', 'z'};

using Exponents = std::array<int, most_unknowns>;
using Polynomial = std::map<Exponents, Rational>;

Polynomial constant(const Rational& value) { return {{Exponents{}, value}}; }

Polynomial operator+(Polynomial a, const Polynomial& b) {
  for (const auto& [exponents, coefficient] : b) a[exponents] += coefficient;
  return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (const auto& [p, c] : a) {
    for (const auto& [q, d] : b) product[{p[0] + q[0], p[1] + q[1], p[2] + q[2]}] += c * d;
  }
  return product;
}

std::string text_of(const Polynomial& polynomial) {
  std::string text;
  for (const auto& [exponents, c] : polynomial) {
    if (c == Rational{}) continue;
    text += (text.empty() ? "(" : " + (") + c.re.get_str();
    text += c.im == 0 ? ")" : " + (" + c.im.get_str() + ")*I)";
    for (std::size_t j = 0; j < most_unknowns; ++j) {
      if (exponents[j] > 0) text += std::string{'*', names[j], '^'} + std::to_string(exponents[j]);
    }
  }
  return text;
}

enum class Plant { multiple, close, nearly_real, badly_scaled, beside_curve, count };

// The factor (u[i] - offset - slope u[i-1])^power of equation i, in the hidden unknowns u.
struct LinearFactor {
  Rational offset;
  Rational slope;
  std::uint32_t power = 1;
};

class Planting {
 public:
  explicit Planting(std::uint64_t number)
      : random_(number, "planted roots"),
        main_plant_(static_cast<Plant>(number % static_cast<std::uint64_t>(Plant::count))),
        real_(!one_in(6)),
        curve_(wants(Plant::beside_curve)),
        unknowns_(static_cast<std::size_t>(between(curve_ ? 2 : 1, most_unknowns))) {
    for (std::size_t i = 0; i < unknowns_; ++i) factors_.push_back(draw_factors(i));
    list_roots();
    change_variables();
    expand();
    if (curve_) add_curve();
    mix_equations();
    for (KnownRoot& root : roots_) root.point = unhidden(root.point);
  }

  [[nodiscard]] const std::vector<KnownRoot>& roots() const { return roots_; }
  [[nodiscard]] bool is_real() const { return real_; }
  [[nodiscard]] bool has_curve() const { return curve_; }

  [[nodiscard]] std::string deck() const {
    std::string variables = "variable_group ";
    std::string functions = "function ";
    std::string definitions;
    for (std::size_t i = 0; i < unknowns_; ++i) {
      const std::string function = "f" + std::to_string(i);
      const char* after = i + 1 < unknowns_ ? ", " : ";\n";
      variables.append(1, names[i]).append(after);
      functions.append(function).append(after);
      definitions.append(function).append(" = ").append(text_of(equations_[i])).append(";\n");
    }
    return "INPUT\n" + variables + functions + definitions + "END;\n";
  }

 private:
  // u[to] += multiple u[from] + shift, with no multiple where the two are the same.
  struct Shear {
    std::size_t to;
    std::size_t from;
    Rational multiple;
    Rational shift;
  };

  int between(int least, int most) { return least + static_cast<int>(random_.below(most - least + 1)); }
  bool one_in(int cases) { return random_.below(cases) == 0; }
  // Every system has its own kind of plant, and some have others besides.
  bool wants(Plant plant) { return plant == main_plant_ || one_in(8); }
  Rational integer(int most) { return {between(-most, most), 0}; }
  Rational fraction() { return {mpq_class(between(-12, 12)) / between(1, 5), 0}; }
  Rational tiny() { return {between(1, 9) * power_of_ten(-between(3, 20)), 0}; }

  std::vector<LinearFactor> draw_factors(std::size_t equation) {
    const Rational i{0, 1};
    const bool awkward = equation == 0 || one_in(2);
    const int most_power = unknowns_ == 1 ? 6 : unknowns_ == 2 ? 3 : 2;
    const int least_degree = between(1, unknowns_ == 1 ? 8 : unknowns_ == 2 && !curve_ ? 4 : 2);
    std::vector<LinearFactor> factors;
    int degree = 0;
    const auto add = [&](const Rational& offset, const Rational& slope, int power) {
      factors.push_back({offset, slope, static_cast<std::uint32_t>(power)});
      degree += power;
      if (!real_ || offset.im == 0) return;
      factors.push_back({conj(offset), slope, static_cast<std::uint32_t>(power)});
      degree += power;
    };
    const auto has_room = [&] { return awkward && (degree == 0 || unknowns_ == 1); };
    const Rational slope = integer(2);
    const Rational centre = fraction();
    for (const Plant plant : {main_plant_, Plant::multiple, Plant::close, Plant::nearly_real}) {
      if (!has_room() || !wants(plant)) continue;
      const Rational at = one_in(2) ? centre : fraction();
      if (plant == Plant::multiple) add(at, slope, between(2, most_power));
      if (plant == Plant::nearly_real) add(at + i * tiny(), slope, 1);
      if (plant == Plant::close) add(at, slope, unknowns_ < 3 && one_in(4) ? 2 : 1);
      if (plant == Plant::close) add(at + tiny(), slope, 1);
    }
    while (degree < least_degree) {
      Rational offset = fraction();
      if (degree + 2 <= least_degree && one_in(3)) offset += i * fraction();
      // One root far from the others, which no scaling can bring near.
      if (main_plant_ == Plant::badly_scaled && one_in(6)) offset.re *= power_of_ten(between(-12, 12));
      add(offset, integer(2), 1);
    }
    return factors;
  }

  // One for each choice of a factor in every equation. Where choices meet, multiplicities add up.
  void list_roots() {
    roots_ = {{}};
    for (const std::vector<LinearFactor>& equation : factors_) {
      std::vector<KnownRoot> longer;
      for (const KnownRoot& root : roots_) {
        for (const LinearFactor& factor : equation) {
          ExactPoint point = root.point;
          point.push_back(factor.offset + factor.slope * (point.empty() ? Rational{} : point.back()));
          auto same = std::ranges::find(longer, point, &KnownRoot::point);
          if (same == longer.end()) same = longer.insert(same, {point, 0});
          same->multiplicity += root.multiplicity * factor.power;
        }
      }
      roots_ = std::move(longer);
    }
  }

  void change_variables() {
    scaled_ = wants(Plant::badly_scaled);
    for (std::size_t j = 0; j < unknowns_; ++j) {
      Exponents exponents{};
      exponents[j] = 1;
      scales_.push_back(power_of_ten(scaled_ ? between(-12, 12) : 0));
      hidden_.push_back({{exponents, {scales_[j], 0}}});
    }
    for (std::size_t k = 0; k < 2 * unknowns_; ++k) {
      Shear shear{k % unknowns_, random_.below(unknowns_), integer(2), integer(1)};
      if (shear.to == shear.from) shear.multiple = {};
      hidden_[shear.to] =
          hidden_[shear.to] + constant(shear.multiple) * hidden_[shear.from] + constant(shear.shift);
      shears_.push_back(shear);
    }
  }

  [[nodiscard]] ExactPoint unhidden(ExactPoint u) const {
    for (auto shear = shears_.rbegin(); shear != shears_.rend(); ++shear)
      u[shear->to] -= shear->multiple * u[shear->from] + shear->shift;
    for (std::size_t j = 0; j < unknowns_; ++j) u[j] = u[j] / scales_[j];
    return u;
  }

  void expand() {
    for (std::size_t i = 0; i < unknowns_; ++i) {
      Polynomial equation = constant({1, 0});
      for (const LinearFactor& factor : factors_[i]) {
        Polynomial form = hidden_[i] + constant(-factor.offset);
        if (i > 0) form = form + constant(-factor.slope) * hidden_[i - 1];
        for (std::uint32_t k = 0; k < factor.power; ++k) equation = equation * form;
      }
      equations_.push_back(equation);
    }
  }

  // The first two equations get the common factor u[1] - offset - slope u[0] - bend u[0]^2. It
  // sometimes passes close to a root, and any root that it passes through is no longer isolated.
  void add_curve() {
    const Rational slope = fraction();
    const Rational bend = unknowns_ == 2 ? integer(1) : Rational{};
    const auto height = [&](const ExactPoint& u) { return u[1] - (slope + bend * u[0]) * u[0]; };
    const Rational offset =
        one_in(3) ? Rational{height(roots_[0].point).re + power_of_ten(-between(2, 8)), 0} : fraction();
    const Polynomial curve =
        hidden_[1] + constant(-offset) + (constant(-slope) + constant(-bend) * hidden_[0]) * hidden_[0];
    for (std::size_t i = 0; i < 2; ++i) equations_[i] = equations_[i] * curve;
    std::erase_if(roots_, [&](const KnownRoot& root) { return height(root.point) == offset; });
  }

  // None of this changes the ideal, but the degrees grow, and with them the paths to infinity.
  void mix_equations() {
    for (std::size_t k = 0; k < 2 * unknowns_; ++k) {
      const std::size_t to = k % unknowns_;
      const std::size_t from = random_.below(unknowns_);
      if (to == from) continue;
      Polynomial multiple = constant(integer(3));
      if (k == 0 && unknowns_ == 2 && one_in(3)) multiple = multiple + hidden_[random_.below(unknowns_)];
      equations_[to] = equations_[to] + multiple * equations_[from];
    }
    if (!scaled_) return;
    for (Polynomial& equation : equations_)
      equation = equation * constant({power_of_ten(between(-40, 40)), 0});
  }

  Random random_;
  Plant main_plant_;
  bool real_;
  bool curve_;
  bool scaled_ = false;
  std::size_t unknowns_;
  std::vector<std::vector<LinearFactor>> factors_;
  std::vector<mpq_class> scales_;
  std::vector<Shear> shears_;
  std::vector<Polynomial> hidden_;  // Each u[i] in terms of the deck's unknowns.
  std::vector<Polynomial> equations_;
  std::vector<KnownRoot> roots_;
};

class Planted : public testing::TestWithParam<std::uint64_t> {};

TEST_P(Planted, RootsComeBack) {
  const Planting planting(GetParam());
  SCOPED_TRACE("with --seed " + std::to_string(GetParam()) + ":\n" + planting.deck());
  // A system that is run alone is being looked into, and might crash or never end.
  if (from_environment("ROOTPATH_PLANTED_COUNT", 0) == 1) std::cerr << planting.deck();
  const Solution solution = solve_deck(planting.deck(), {.seed = GetParam(), .threads = 1});
  ASSERT_TRUE(has_roots(solution, planting.roots()));
  EXPECT_EQ(solution.has_curves, planting.has_curve());
  for (const Root& root : solution.roots) {
    ASSERT_EQ(root.certified, !root.singular);
    ASSERT_FALSE(planting.is_real() && root.certified && root.reality == Reality::real_not_proved);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeded, Planted, testing::ValuesIn(chosen_systems(40)),
                         testing::PrintToStringParamName());
// Tight clusters, and far roots beside a multiple point at infinity.
INSTANTIATE_TEST_SUITE_P(Hard, Planted, testing::Values(112, 122, 206, 263, 348, 463, 1152, 1219, 1367, 1986),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace rootpath
