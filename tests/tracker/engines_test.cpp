// The predictor and the certifier, as they are built for each instruction set and each kind of number.
#include "tracker/engines.hpp"

#include <gtest/gtest.h>

#include "algebra/expansion.hpp"
#include "numeric/random.hpp"
#include "parser/deck.hpp"

namespace rootpath {
namespace {

const std::array rungs{Precision{},
                       Precision::mixed(),
                       Precision::of(double_double_bits),
                       Precision::mixed_double_double(),
                       Precision::of(256),
                       Precision::of(896),
                       Precision{256, 256, true}};

std::vector<InstructionSet> available_sets() {
  std::vector sets{InstructionSet::baseline, InstructionSet::avx2, InstructionSet::avx512};
  std::erase_if(sets, [](InstructionSet set) { return !is_available(set); });
  return sets;
}

// Two equations in x and y, which may depend on t. They are expanded, so that their terms cancel.
Homotopy homotopy_of(const std::string& equations) {
  const System system = parse_deck("x; y; t; " + equations, "deck").system;
  const auto graph = std::make_shared<Graph>(system.graph);
  const std::vector<NodeId> symbols = nodes_of(system.variables);
  std::vector<Expr> expanded;
  for (const std::optional<Expansion>& terms : expand(*graph, std::span(system.equations).last(2), 1000))
    expanded.push_back(graph->sum(terms.value()));
  return make_homotopy(graph, expanded, {{symbols[0], symbols[1]}, symbols[2], {}}, {.unknowns = 2}, false);
}

// One path in the last lane of an engine.
struct Lane {
  Lane(const Homotopy& homotopy, PathJob::Kind kind, Precision precision, InstructionSet set,
       const TrackerSettings& chosen, Point point)
      : settings(chosen),
        engine(make_engine({&homotopy, kind, precision}, settings, set)),
        track{.homotopy = &homotopy,
              .constants = &constants,
              .point = std::move(point),
              .precision = precision} {}

  void advance() {
    std::vector<PathJob*> lanes(engine->width());
    lanes.back() = &job;
    engine->advance(lanes);
  }

  TrackerSettings settings;
  std::unique_ptr<Engine> engine;
  PathConstants constants;
  Track track;
  PathJob job{.settings = &settings, .track = &track, .segment = {.tolerance = 1e-10L}};
};

// The first correction is the distance from the prediction to the path.
double order_of(Predictor predictor, Precision precision, InstructionSet set) {
  const Homotopy homotopy = homotopy_of("x^3 + y - 5 + 3*t; x*y^2 - 3 + 2*t^2;");
  const auto error = [&](double step) {
    Lane lane(homotopy, PathJob::Kind::track, precision, set, {.predictor = predictor, .largest_step = step},
              Point(std::vector<Cdouble>(2, {1, 0})));
    lane.track.t = {1, 0};
    lane.advance();  // Takes the series.
    lane.job.log.first_correction = -1;
    lane.advance();
    EXPECT_NEAR(static_cast<double>(lane.job.step.t.re), 1 - step, 1e-12);
    return lane.job.log.first_correction;
  };
  return std::log2(error(0x1p-9) / error(0x1p-10));
}

TEST(Predictor, HasALocalErrorOfOrderFourOrForEulerTwo) {
  for (const InstructionSet set : available_sets()) {
    for (const Precision precision : rungs) {
      SCOPED_TRACE(testing::Message() << name_of(set) << ", " << precision.residual_bits << " bits");
      EXPECT_NEAR(order_of(Predictor::pade, precision, set), 4, 0.1);
      EXPECT_NEAR(order_of(Predictor::euler, precision, set), 2, 0.1);
    }
  }
}

std::string text_of(const Rational& z) { return "(" + z.re.get_str() + " + (" + z.im.get_str() + ")*I)"; }

// The roots are (a, a^2 / 7) and (b, b^2 / 7).
Homotopy with_roots(const Rational& a, const Rational& b) {
  return homotopy_of("(x - " + text_of(a) + ")*(x - " + text_of(b) + "); 7*y - x^2;");
}

bool covers(const Lane& lane, const Rational& x) {
  const std::array root{x, x * x / mpq_class(7)};
  for (std::size_t j = 0; j < root.size(); ++j) {
    const Rational centre = exactly(lane.track.point.at(j, 4000));
    const mpq_class radius = Mp::from_wide(lane.job.enclosure.radii[j]).to_rational();
    if (norm(centre - root[j]) > radius * radius) return false;
  }
  return true;
}

Point point_near(const Rational& x, const Cdouble& offset, int bits) {
  const Rational moved = x + exactly(offset);
  return Point(std::vector{rounded(moved, bits), rounded(moved * moved / mpq_class(7), bits)});
}

// Roots at every distance from each other, down to none, and points at every distance from the roots.
void check_certificates(Precision precision, InstructionSet set) {
  Random random(1, "certificates");
  int proved = 0;
  for (int trial = 0; trial < 24; ++trial) {
    const auto up_to = [&](int bits) {
      return static_cast<long>(random.below(static_cast<std::uint64_t>(bits)));
    };
    // Bounds in lanes end near 2^-1000. The last trials go beyond that, where nothing false may be proved.
    const int gap_bits = std::min(precision.bits * 2 / 3, trial < 16 ? 1000 - precision.bits : 1000);
    const mpq_class gap = trial % 8 == 7 ? mpq_class(0) : power_of_two(-up_to(gap_bits)).re;
    const bool is_real = trial % 2 == 0;
    const Rational a{mpq_class(1 + up_to(50)) / 13, is_real ? mpq_class(0) : gap};
    const Rational b = is_real ? a + Rational{gap, 0} : conj(a);
    const Homotopy homotopy = with_roots(a, b);
    const double distance = std::ldexp(gap == 0 ? 1 : gap.get_d(), -static_cast<int>(up_to(30)));
    Lane lane(homotopy, PathJob::Kind::prove, precision, set, {},
              point_near(a, random.phase() * distance, precision.bits));
    for (int pass = 0; pass < 8; ++pass) {
      lane.advance();
      const Enclosure& enclosure = lane.job.enclosure;
      if (!enclosure.found) continue;
      ASSERT_NE(covers(lane, a), covers(lane, b)) << "trial " << trial << ", pass " << pass;
      ASSERT_TRUE(is_real || !enclosure.symmetric) << "trial " << trial;
    }
    if (!lane.job.enclosure.found) continue;
    ++proved;
    EXPECT_LE(lane.job.enclosure.radii[0], std::ldexp(Wide{1e6}, -precision.bits) / gap.get_d()) << trial;
  }
  EXPECT_GE(proved, 8);
}

TEST(Certifier, EachEnclosureHoldsJustOneOfTheExactRoots) {
  for (const InstructionSet set : available_sets()) {
    for (const Precision precision : rungs) {
      SCOPED_TRACE(testing::Message() << name_of(set) << ", " << precision.residual_bits << " bits");
      check_certificates(precision, set);
    }
  }
}

// The path is x = t, and the first row of the Jacobian is about t^3.
TEST(Limbs, GiveWayToMpfrWhereMagnitudesUnderflow) {
  const Homotopy homotopy = homotopy_of("x^4 - t^4; y - 1;");
  Lane lane(homotopy, PathJob::Kind::track, Precision::of(256), resolve(InstructionSet::best),
            {.strategy = PrecisionStrategy::fixed, .fixed_bits = 256},
            Point(std::vector<Cdouble>{{0x1p-400, 0}, {1, 0}}));
  lane.track.t = {0x1p-400, 0};
  lane.advance();
  EXPECT_EQ(lane.job.status, Status::moved);
  EXPECT_EQ(lane.track.precision, (Precision{256, 256, true}));
}

}  // namespace
}  // namespace rootpath
