// Plants a huge root, a tiny gap or a near miss whose size no single coefficient shows, and expects the
// default settings to give the roots back with a count behind them.
//
// The core is two products of factors in u and v, some of which hold a tiny number. Beside it may stand a
// curve, a surplus equation or many more unknowns, and v may be a projective group. Longer runs are chosen as
// in planted_test.cpp.
#include <iostream>

#include "chosen_systems.hpp"
#include "numeric/random.hpp"
#include "solving.hpp"

namespace rootpath {
namespace {

// An irrational constant is known to far more bits than any root is.
constexpr int constant_bits = 6000;

// As the deck writes it, and as it is.
struct Number {
  std::string text;
  Rational value;
};

Number number(const mpq_class& value) { return {"(" + value.get_str() + ")", real(value)}; }
Number operator+(const Number& a, const Number& b) {
  return {"(" + a.text + " + " + b.text + ")", a.value + b.value};
}
Number operator*(const Number& a, const Number& b) { return {a.text + "*" + b.text, a.value * b.value}; }

Rational raised(const Rational& base, int exponent) {
  Rational power = real(1);
  for (int k = 0; k < exponent; ++k) power = power * base;
  return power;
}

// a u + b v + c.
struct Line {
  Number a, b, c;

  [[nodiscard]] Rational at(const ExactPoint& p) const { return a.value * p[0] + b.value * p[1] + c.value; }
};

std::optional<ExactPoint> meet(const Line& p, const Line& q) {
  const Rational determinant = p.a.value * q.b.value - p.b.value * q.a.value;
  if (determinant == Rational{}) return std::nullopt;
  return ExactPoint{(p.b.value * q.c.value - p.c.value * q.b.value) / determinant,
                    (p.c.value * q.a.value - p.a.value * q.c.value) / determinant};
}

enum class Plant { nearly_parallel, pole, one_huge, close, nearly_real, near_curve, near_miss, count };
enum class Tiny { decimal, chain, power, radical, pi, count };

class Disguise {
 public:
  explicit Disguise(std::uint64_t index)
      : random_(index, "disguised roots"),
        plant_(static_cast<Plant>(index % static_cast<std::uint64_t>(Plant::count))),
        projective_(one_in(5)),
        tiny_(draw_tiny(static_cast<Tiny>(index % static_cast<std::uint64_t>(Tiny::count)))) {
    plant_ == Plant::pole ? plant_pole() : plant_lines();
    if (plant_ == Plant::near_curve || (plant_ != Plant::near_miss && one_in(5))) add_curve();
    equations_.insert(equations_.end(), {f_, g_});
    if (plant_ != Plant::near_miss && !projective_ && one_in(6))
      equations_.push_back(text_of(draw_line(false)) + "*" + f_ + " + 3*" + g_);
    for (KnownRoot& root : roots_) complete(root.point);
    if (one_in(6)) pad();
  }

  [[nodiscard]] const std::vector<KnownRoot>& roots() const { return roots_; }
  [[nodiscard]] bool has_curve() const { return has_curve_; }

  [[nodiscard]] std::string deck() const {
    std::string deck =
        projective_ ? "INPUT\nhom_variable_group v, h;\nvariable_group u" : "INPUT\nvariable_group v, u";
    for (std::size_t k = 0; k < helpers_; ++k) deck += ", " + helper(k);
    std::string definitions;
    for (std::size_t i = 0; i < equations_.size(); ++i) {
      deck += (i == 0 ? ";\nfunction f" : ", f") + std::to_string(i);
      definitions += "f" + std::to_string(i) + " = " + equations_[i] + ";\n";
    }
    return deck + ";\n" + definitions + "END;\n";
  }

 private:
  int between(int least, int most) { return least + static_cast<int>(random_.below(most - least + 1)); }
  bool one_in(int cases) { return random_.below(cases) == 0; }
  Number nonzero(int most) { return number(between(1, most) * (one_in(2) ? 1 : -1)); }
  static std::string helper(std::size_t k) { return "w" + std::to_string(k); }

  // Each link divides the distance from 1 by a short number.
  Number chain(int links) {
    Number distance = number(1);
    for (int k = 0; k < links; ++k) {
      const int divisor = between(5, 12);
      const std::string next = "(" + helper(helpers_++) + " - 1)";
      equations_.push_back(std::to_string(divisor) + "*" + next + " - " + distance.text);
      distance = {next, distance.value / mpq_class(divisor)};
      links_.push_back(distance.value + real(1));
    }
    return distance;
  }

  Number draw_tiny(Tiny kind) {
    const auto power_of = [](const Number& base, int exponent) {
      return Number{base.text + "^" + std::to_string(exponent), raised(base.value, exponent)};
    };
    if (kind == Tiny::decimal) return number(between(1, 9) * power_of_ten(-between(8, 50)));
    if (kind == Tiny::chain) return chain(between(10, 28));
    if (kind == Tiny::power) return power_of(chain(between(5, 10)), between(2, 3));
    Cmp constant{Mp::zero(constant_bits), Mp::zero(constant_bits)};
    if (kind == Tiny::radical) {
      mpfr_sqrt_ui(constant.re.get(), 2, MPFR_RNDN);
      return power_of({"(3 - 2*2^(1/2))", real(3) - real(2) * exactly(constant)}, between(10, 40));
    }
    mpfr_const_pi(constant.re.get(), MPFR_RNDN);
    return power_of({"(22/7 - Pi)", real({22, 7}) - exactly(constant)}, between(3, 14));
  }

  // No two are the same, and none passes through v = infinity. Some are parallel.
  Line draw_line(bool is_level) {
    const mpq_class offset = mpq_class(7 * between(-3, 3) + ++lines_) / 11;
    return {is_level ? number(0) : nonzero(3), number(1), number(offset)};
  }

  [[nodiscard]] std::string text_of(const Line& line) const {
    const std::string h = projective_ ? "*h" : "";
    return "(" + line.a.text + "*u" + h + " + " + line.b.text + "*v + " + line.c.text + h + ")";
  }

  [[nodiscard]] std::string product_of(const std::vector<Line>& lines) const {
    std::string text = "1";
    for (const Line& line : lines) text += "*" + text_of(line);
    return text;
  }

  void add_root(const ExactPoint& point) {
    const auto same = std::ranges::find(roots_, point, &KnownRoot::point);
    if (same == roots_.end()) return roots_.push_back({point});
    ++same->multiplicity;
  }

  // u (v + c)^m = 1 has a pole at one value of v, and a huge root at the next.
  void plant_pole() {
    const Line pole = draw_line(true);
    const std::vector<Line> levels{pole, {pole.a, pole.b, pole.c + tiny_}, draw_line(true)};
    const int order = between(1, 3);
    const std::string power = "^" + std::to_string(order);
    f_ = "(u*" + text_of(pole) + power + " - " + (projective_ ? "h" : "1") + power + ")";
    g_ = product_of(levels);
    for (const Line& level : std::span(levels).subspan(1))
      add_root({real(1) / raised(pole.c.value - level.c.value, order), -level.c.value});
  }

  void plant_lines() {
    std::vector<Line> f{draw_line(false)};
    std::vector<Line> g{draw_line(false)};
    const Line first = f[0];
    const Number i{"I", {0, 1}};
    if (plant_ == Plant::nearly_parallel) g[0].a = first.a + tiny_;
    // The other plants need the first two lines to meet.
    if (g[0].a.value == first.a.value) g[0].a = number(0);
    if (plant_ == Plant::one_huge) f.push_back({tiny_, number(0), nonzero(9)});
    if (plant_ == Plant::close) f.push_back({first.a, first.b, first.c + tiny_});
    if (plant_ == Plant::nearly_real) {
      f = {{first.a, first.b, first.c + i * tiny_}, {first.a, first.b, first.c + number(-1) * i * tiny_}};
      f_ = "(" + text_of(first) + "^2 + (" + tiny_.text + (projective_ ? "*h" : "") + ")^2)";
    } else {
      if (one_in(2)) f.push_back(draw_line(false));
      f_ = product_of(f);
    }
    // A near miss has simple roots, since the surplus equation would change a multiplicity.
    if (one_in(2)) g.push_back(plant_ != Plant::near_miss && one_in(4) ? g[0] : draw_line(false));
    g_ = product_of(g);
    for (const Line& p : f) {
      for (const Line& q : g) {
        if (const std::optional<ExactPoint> point = meet(p, q)) add_root(*point);
      }
    }
    if (plant_ == Plant::near_miss) miss_first_line(f);
  }

  void miss_first_line(std::vector<Line> lines) {
    lines[0].c = lines[0].c + tiny_;
    equations_.push_back(product_of(lines));
    std::erase_if(roots_, [&](const KnownRoot& root) {
      return std::ranges::none_of(lines, [&](const Line& line) { return line.at(root.point) == Rational{}; });
    });
    for (KnownRoot& root : roots_) root.multiplicity = 1;
  }

  void add_curve() {
    Line curve = draw_line(false);
    curve.a = number(between(4, 6));
    if (plant_ == Plant::near_curve) curve.c = number((curve.c.value - curve.at(roots_[0].point)).re) + tiny_;
    for (std::string* equation : {&f_, &g_}) *equation += "*" + text_of(curve);
    std::erase_if(roots_, [&](const KnownRoot& root) { return curve.at(root.point) == Rational{}; });
    has_curve_ = true;
  }

  // From (u, v) to the deck's unknowns. The largest projective coordinate is 1, and of two nearly equal ones
  // the first.
  void complete(ExactPoint& point) const {
    std::swap(point[0], point[1]);
    if (projective_) {
      const Rational largest = std::pow(size_of(point[0]), 2) >= tie_margin ? point[0] : real(1);
      point = {point[0] / largest, real(1) / largest, point[1]};
    }
    point.insert(point.end(), links_.begin(), links_.end());
  }

  // Linear equations bring the unknowns to 30.
  void pad() {
    while (helpers_ < 28) {
      const Number step = nonzero(9);
      const std::string last = helpers_ == links_.size() ? "u" : helper(helpers_ - 1);
      for (KnownRoot& root : roots_) {
        const Rational from = last == "u" ? root.point[projective_ ? 2 : 1] : root.point.back();
        root.point.push_back(from + step.value);
      }
      equations_.push_back(helper(helpers_++) + " - " + last + " - " + step.text);
    }
  }

  Random random_;
  Plant plant_;
  bool projective_;
  std::vector<std::string> equations_;
  std::size_t helpers_ = 0;
  ExactPoint links_;  // The values of the unknowns that make the tiny number.
  Number tiny_;
  int lines_ = 0;
  std::string f_, g_;
  bool has_curve_ = false;
  std::vector<KnownRoot> roots_;
};

// An error bound is relative to the largest coordinate, and may cover several roots that differ in a small
// one. So each coordinate is held against its own digits.
bool has_every_digit(const Point& found, const ExactPoint& point) {
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (size_of(coordinate(found, j) - point[j]) > 1e-10L * size_of(point[j])) return false;
  }
  return true;
}

class Disguised : public testing::TestWithParam<std::uint64_t> {};

TEST_P(Disguised, RootsComeBack) {
  const Disguise disguise(GetParam());
  SCOPED_TRACE("with --seed " + std::to_string(GetParam()) + ":\n" + disguise.deck());
  if (from_environment("ROOTPATH_PLANTED_COUNT", 0) == 1) std::cerr << disguise.deck();
  const Solution solution = solve_deck(disguise.deck(), {.seed = GetParam(), .threads = 1});
  ASSERT_TRUE(has_roots(solution, disguise.roots()));
  EXPECT_GE(solution.grade, Grade::counted);
  EXPECT_TRUE(disguise.has_curve() || solution.nonisolated.empty());
  for (const KnownRoot& known : disguise.roots()) {
    EXPECT_TRUE(std::ranges::any_of(solution.roots, [&](const Root& root) {
      return has_every_digit(solution.paths[root.path].point, known.point);
    }));
  }
}

INSTANTIATE_TEST_SUITE_P(Seeded, Disguised, testing::ValuesIn(chosen_systems(7)),
                         testing::PrintToStringParamName());
// Many unknowns at hundreds of digits take seconds, and are left to longer runs.
INSTANTIATE_TEST_SUITE_P(Quick, Disguised,
                         testing::Values(10, 13, 14, 18, 19, 20, 22, 23, 24, 26, 27, 28, 29, 30, 34, 35, 37,
                                         38, 39, 40, 41, 42, 43, 44, 45, 48, 50, 52, 53, 54, 55, 57, 58, 59,
                                         61, 62, 63, 65, 68, 69),
                         testing::PrintToStringParamName());
// Most unknowns are solved away, and what is left misleads: an extreme root, a common factor with pi, or a
// simple root next to a double one.
INSTANTIATE_TEST_SUITE_P(Reduced, Disguised, testing::Values(91, 201, 964, 1606),
                         testing::PrintToStringParamName());

// A close pair beside a surplus equation, which the deck's own equations fail to part; and poles beside one.
INSTANTIATE_TEST_SUITE_P(Surplus, Disguised, testing::Values(641, 239, 477),
                         testing::PrintToStringParamName());

// A path is followed to where numbers in limbs leave the range of double.
INSTANTIATE_TEST_SUITE_P(Underflow, Disguised, testing::Values(2087), testing::PrintToStringParamName());

}  // namespace
}  // namespace rootpath
