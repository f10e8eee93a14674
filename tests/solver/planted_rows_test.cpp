// Plants awkward roots in the rows of a hidden triangular family, and expects a sweep to give them back.
//
// Equation i is a product of factors a (u[i] - slope u[i-1]) - b, whose a and b are parameters. Shears hide
// the unknowns u, and the equations are mixed. Longer runs are chosen as in planted_test.cpp.
#include "chosen_systems.hpp"
#include "numeric/random.hpp"
#include "sweeping.hpp"

namespace rootpath {
namespace {

constexpr std::size_t rows_per_family = 10;

enum class FamilyKind {
  square,
  always_multiple,
  surplus_always_met,
  surplus_sometimes_met,
  beside_curve,
  count
};
enum class Plant { none, multiple, close, nearly_real, escaped, huge, scaled, count };

class PlantedFamily {
 public:
  explicit PlantedFamily(std::uint64_t number)
      : random_(number, "planted rows"),
        kind_(static_cast<FamilyKind>(number % static_cast<std::uint64_t>(FamilyKind::count))),
        unknowns_(static_cast<std::size_t>(between(2, kind_ == FamilyKind::square ? 3 : 2))) {
    for (std::size_t i = 0; i < unknowns_; ++i) {
      const int slope = i == 0 ? 0 : between(-2, 2);
      for (int left = i == 0 ? between(2, 3) : between(1, 2); left > 0; --left)
        factors_.push_back({i, i == 0 || between(0, 1) == 0 ? slope : between(-2, 2), 1});
      shears_.push_back(between(-2, 2));
    }
    if (kind_ == FamilyKind::always_multiple) factors_[0].power = 2;
  }

  [[nodiscard]] std::string deck() {
    std::string text = "variable_group " + list("x", unknowns_) + "; parameter " +
                       list("a", factors_.size()) + ", " + list("b", factors_.size()) + ", c; function " +
                       list("f", unknowns_ + (has_surplus() ? 1 : 0)) + ";\n";
    for (std::size_t i = 0; i < unknowns_; ++i)
      text += name("u", i) + " = " + name("x", i) +
              (i + 1 < unknowns_ ? times(shears_[i], name("x", i + 1)) : "") + ";\n";
    for (std::size_t i = 0; i < unknowns_; ++i) {
      text += name("g", i) + (kind_ == FamilyKind::beside_curve ? " = (u0 + u1 - 1/7)" : " = 1");
      for (std::size_t k = 0; k < factors_.size(); ++k) {
        if (factors_[k].equation == i) text += "*" + factor_text(k) + "^" + std::to_string(factors_[k].power);
      }
      text += ";\n";
    }
    for (std::size_t i = 0; i < unknowns_; ++i)
      text += name("f", i) + " = " + name("g", i) + (i > 0 ? times(between(-3, 3), name("g", i - 1)) : "") +
              ";\n";
    if (!has_surplus()) return text;
    return text + name("f", unknowns_) + " = g1 + " +
           (kind_ == FamilyKind::surplus_always_met ? factor_text(0) : "u0 - c") + ";\n";
  }

  // The a of every factor, then every b, and then c.
  [[nodiscard]] std::vector<Rational> draw_row() {
    const std::size_t count = factors_.size();
    std::vector<Rational> a;
    std::vector<Rational> b;
    for (std::size_t k = 0; k < count; ++k) {
      a.push_back(real(between(1, 4)));
      b.push_back(real(mpq_class(2 * between(-40, 40) + 1) / 10));
    }
    const Rational tiny = real(between(1, 9) * power_of_ten(-between(3, 30)));
    const auto plant = static_cast<Plant>(random_.below(static_cast<std::uint64_t>(Plant::count)));
    if (plant == Plant::multiple || plant == Plant::close || plant == Plant::nearly_real) {
      a[1] = a[0];
      b[1] = plant == Plant::close ? b[0] + tiny : b[0];
      if (plant == Plant::nearly_real) b[1] = conj(b[0] += tiny * Rational{0, 1});
    }
    if (plant == Plant::escaped || plant == Plant::huge)
      a[random_.below(count)] = plant == Plant::huge ? tiny : Rational{};
    const Rational scale = real(power_of_ten(plant == Plant::scaled ? between(-24, 24) : 0));
    for (Rational& value : b) value *= scale;
    Rational c = a[1] == Rational{} ? b[1] : b[1] * real(1 / a[1].re);
    if (between(0, 2) == 0) c += tiny * scale;
    a.insert(a.end(), b.begin(), b.end());
    a.push_back(c);
    return a;
  }

  // One for each choice of a factor in every equation. Where choices meet, multiplicities add up.
  [[nodiscard]] std::vector<KnownRoot> roots_at(const std::vector<Rational>& row) const {
    std::vector<KnownRoot> roots{{}};
    for (std::size_t i = 0; i < unknowns_; ++i) {
      std::vector<KnownRoot> longer;
      for (const KnownRoot& root : roots) {
        for (std::size_t k = 0; k < factors_.size(); ++k) {
          if (factors_[k].equation != i || row[k] == Rational{}) continue;
          ExactPoint u = root.point;
          u.push_back(offset(row, k) + (i == 0 ? Rational{} : real(factors_[k].slope) * u.back()));
          auto same = std::ranges::find(longer, u, &KnownRoot::point);
          if (same == longer.end()) same = longer.insert(same, {u, 0});
          same->multiplicity += root.multiplicity * factors_[k].power;
        }
      }
      roots = std::move(longer);
      if (i == 0 && has_surplus()) keep_those_that_meet_the_surplus(row, roots);
    }
    std::erase_if(roots, [&](const KnownRoot& root) {
      return kind_ == FamilyKind::beside_curve && root.point[0] + root.point[1] == real(mpq_class(1, 7));
    });
    for (KnownRoot& root : roots) {
      for (std::size_t i = unknowns_ - 1; i-- > 0;) root.point[i] -= real(shears_[i]) * root.point[i + 1];
    }
    return roots;
  }

 private:
  struct LinearFactor {
    std::size_t equation;
    int slope;
    std::uint32_t power;
  };

  int between(int least, int most) { return least + static_cast<int>(random_.below(most - least + 1)); }
  [[nodiscard]] bool has_surplus() const {
    return kind_ == FamilyKind::surplus_always_met || kind_ == FamilyKind::surplus_sometimes_met;
  }

  static std::string name(const char* stem, std::size_t k) { return stem + std::to_string(k); }
  static std::string times(int multiple, const std::string& what) {
    return " + (" + std::to_string(multiple) + ")*" + what;
  }
  static std::string list(const char* stem, std::size_t count) {
    return count == 1 ? name(stem, 0) : list(stem, count - 1) + ", " + name(stem, count - 1);
  }
  [[nodiscard]] std::string factor_text(std::size_t k) const {
    const std::size_t i = factors_[k].equation;
    return "(" + name("a", k) + "*(" + name("u", i) +
           (i == 0 ? "" : times(-factors_[k].slope, name("u", i - 1))) + ") - " + name("b", k) + ")";
  }

  [[nodiscard]] Rational offset(const std::vector<Rational>& row, std::size_t k) const {
    return row[factors_.size() + k] * real(1 / row[k].re);
  }

  void keep_those_that_meet_the_surplus(const std::vector<Rational>& row,
                                        std::vector<KnownRoot>& roots) const {
    std::erase_if(roots, [&](const KnownRoot& root) {
      if (kind_ == FamilyKind::surplus_sometimes_met) return !(root.point[0] == row.back());
      return row[0] == Rational{} || !(root.point[0] == offset(row, 0));
    });
    for (KnownRoot& root : roots) root.multiplicity = 1;
  }

  Random random_;
  FamilyKind kind_;
  std::size_t unknowns_;
  std::vector<LinearFactor> factors_;
  std::vector<int> shears_;  // u[i] = x[i] + shear x[i+1].
};

class PlantedRows : public testing::TestWithParam<std::uint64_t> {};

TEST_P(PlantedRows, RootsComeBack) {
  PlantedFamily planted(GetParam());
  const std::string deck = planted.deck();
  SCOPED_TRACE("with --seed " + std::to_string(GetParam()) + ":\n" + deck);
  Rows rows;
  while (rows.size() < rows_per_family) rows.push_back(planted.draw_row());
  SolvedFamily family(family_of(deck), {.seed = GetParam(), .threads = 1});
  const std::vector<SweptSolution> results = sweep_rows(family, rows);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    std::string values;
    for (const Rational& z : rows[k])
      values += z.re.get_str() + (z.im == 0 ? "," : "+" + z.im.get_str() + "i,");
    EXPECT_TRUE(has_roots(results[k], planted.roots_at(rows[k])))
        << "\nin the row " << values << results[k].fault;
  }
}

INSTANTIATE_TEST_SUITE_P(Seeded, PlantedRows, testing::ValuesIn(chosen_systems(10)),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace rootpath
