// Random programs at every precision, against the same expressions in exact rational arithmetic.
#include "slp/evaluator.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cstring>

#include "numeric/lanes.hpp"
#include "slp/vector_encoder.hpp"

namespace rootpath {
namespace {

constexpr std::size_t unknowns = 3;
constexpr std::size_t order = 3;

// The coefficients of a truncated power series.
using Series = std::array<Rational, order + 1>;

Series product_of(const Series& a, const Series& b) {
  Series product;
  for (std::size_t i = 0; i <= order; ++i) {
    for (std::size_t j = 0; i + j <= order; ++j) product[i + j] += a[i] * b[j];
  }
  return product;
}

// Sums, products and powers of the inputs and of each other. It keeps its own list of the steps, so
// that the exact values owe nothing to the graph.
class RandomSystem {
 public:
  static constexpr std::size_t inputs = unknowns + 1;  // The last is t.

  explicit RandomSystem(Random& random) {
    const auto graph = std::make_shared<Graph>();
    std::vector<NodeId> symbols;
    std::vector<Expr> values;
    while (values.size() < inputs) values.push_back(plain(symbols.emplace_back(graph->symbol())));
    std::vector<int> degrees(inputs, 1);
    const auto fraction = [&] { return mpq_class(static_cast<int>(random.below(19)) - 9); };
    while (steps_.size() < 12) {
      Step step{random.below(values.size()), random.below(values.size()), random.below(values.size())};
      step.weight = {fraction() / 7, random.below(2) == 0 ? mpq_class(0) : fraction() / 3};
      step.shift = {fraction() / 10, 0};
      step.power = static_cast<std::uint32_t>(random.below(4));
      const int degree =
          std::max(degrees[step.a] + degrees[step.b] * static_cast<int>(step.power), degrees[step.c]);
      if (degree > 7) continue;
      const Expr product = graph->multiply(values[step.a], graph->power(values[step.b], step.power));
      const Expr multiple = graph->multiply(graph->number(step.weight), values[step.c]);
      values.push_back(graph->sum(std::array{product, multiple, graph->number(step.shift)}));
      degrees.push_back(degree);
      steps_.push_back(step);
    }
    program = compile(graph, std::span(values).last(unknowns),
                      {{symbols.begin(), symbols.end() - 1}, symbols.back(), {}}, order);
  }

  [[nodiscard]] std::vector<Series> equations_at(std::vector<Series> values) const {
    for (const Step& step : steps_) {
      Series value = values[step.a];
      for (std::uint32_t k = 0; k < step.power; ++k) value = product_of(value, values[step.b]);
      for (std::size_t k = 0; k <= order; ++k) value[k] += step.weight * values[step.c][k];
      value[0] += step.shift;
      values.push_back(value);
    }
    return {values.end() - unknowns, values.end()};
  }

  Program program;

 private:
  // The next value is a b^power + weight c + shift.
  struct Step {
    std::size_t a;
    std::size_t b;
    std::size_t c;
    Rational weight;
    Rational shift;
    std::uint32_t power = 1;
  };

  std::vector<Step> steps_;
};

// One lane of an evaluator, so that the checks themselves need no template.
struct Reading {
  Rational value;
  Wide radius = 0;
};
using Readings = std::vector<Reading>;

// Rounds the inputs to the precision, gives each the radius, and returns the values, the Jacobian and
// the series' right-hand sides. `path` has the unknowns' series and then t.
template <class S>
std::vector<Readings> evaluate(const Program& program, int bits, std::vector<Series>& path, Wide radius) {
  constexpr int used_lane = Scalar<S>::width - 1;
  Evaluator<S> bounded(program, bits);
  Evaluator<S> bare(program, bits);
  const auto load = [&](Slot slot, Rational& value) {
    put(bounded[slot], used_lane, rounded(value, reference_bits));
    bounded.radius(slot) = uniform<S>(radius);
    bare[slot] = bounded[slot];
    value = exactly(take(bounded[slot], used_lane));
  };
  std::vector<Readings> sections;
  const auto run = [&](const Section& section) {
    bounded.run(section, true);
    bare.run(section);
    Readings& readings = sections.emplace_back();
    for (const Slot slot : section.outputs) {
      readings.push_back({exactly(take(bounded[slot], used_lane)), lane(bounded.radius(slot), used_lane)});
      EXPECT_TRUE(exactly(take(bare[slot], used_lane)) == readings.back().value);
    }
  };
  load(Program::time_slot(), path.back()[0]);
  bounded.run(program.time, true);
  bare.run(program.time);
  for (std::size_t k = 0; k < order; ++k) {
    for (Slot j = 0; j < unknowns; ++j) load(program.coordinate_slot(k) + j, path[j][k]);
    if (k == 0) run(program.values);
    if (k == 0) run(program.jacobian);
    run(program.series[k]);
  }
  return sections;
}

using Evaluate = std::vector<Readings>(const Program&, int, std::vector<Series>&, Wide);

struct Rung {
  int bits;
  Evaluate* evaluate;
};

const std::array<Rung, 5> rungs{{{53, evaluate<Pack>},
                                 {104, evaluate<DoubleDouble>},
                                 {208, evaluate<Limbs>},
                                 {256, evaluate<Limbs>},
                                 {256, evaluate<Mp>}}};

std::vector<Series> random_path(Random& random) {
  std::vector<Series> path(RandomSystem::inputs);
  for (Series& series : path) {
    for (std::size_t k = 0; k < order; ++k) series[k] = exactly(long_random(random));
  }
  return path;
}

std::vector<Series> point_of(const std::vector<Series>& path) {
  std::vector<Series> point(path.size());
  for (std::size_t j = 0; j < path.size(); ++j) point[j][0] = path[j][0];
  return point;
}

Wide error_of(const Reading& reading, const Rational& exact) {
  return modulus(rounded(reading.value - exact, 64));
}

// Covers the true error, and yet leaves all but a few digits of the precision.
void expect_bounded(const Reading& reading, const Rational& exact, int bits) {
  EXPECT_LE(error_of(reading, exact), reading.radius);
  EXPECT_LE(reading.radius, std::ldexp(1e8L * (1 + modulus(rounded(exact, 64))), -bits));
}

TEST(Evaluator, RunningBoundsCoverTheErrorsOfValuesJacobianAndSeries) {
  Random random(1, "random programs");
  for (int trial = 0; trial < 60; ++trial) {
    const RandomSystem system(random);
    const Rung& rung = rungs[trial % rungs.size()];
    SCOPED_TRACE(testing::Message() << "trial " << trial << ", " << rung.bits << " bits");
    std::vector<Series> path = random_path(random);
    const std::vector<Readings> found = rung.evaluate(system.program, rung.bits, path, 0);
    for (std::size_t j = 0; j < unknowns; ++j) {
      std::vector<Series> line = point_of(path);
      line[j][1] = {1, 0};
      const std::vector<Series> exact = system.equations_at(line);
      for (std::size_t i = 0; i < unknowns; ++i) {
        expect_bounded(found[0][i], exact[i][0], rung.bits);
        expect_bounded(found[1][i * unknowns + j], exact[i][1], rung.bits);
      }
    }
    std::vector<Series> known = point_of(path);
    known.back()[1] = known.back()[0];  // The series is in u, at the time t (1 + u).
    for (std::size_t k = 1; k <= order; ++k) {
      const std::vector<Series> exact = system.equations_at(known);
      for (std::size_t i = 0; i < unknowns; ++i) {
        expect_bounded(found[1 + k][i], exact[i][k], rung.bits);
        known[i][k] = path[i][k];
      }
    }
  }
}

TEST(Evaluator, RadiiCoverEveryPointOfABox) {
  Random random(1, "random boxes");
  for (int trial = 0; trial < 60; ++trial) {
    const RandomSystem system(random);
    const Rung& rung = rungs[trial % rungs.size()];
    const double radius = std::ldexp(1, -static_cast<int>(random.below(30)));
    std::vector<Series> path = random_path(random);
    const std::vector<Readings> found = rung.evaluate(system.program, rung.bits, path, radius);
    std::vector<Series> edge = point_of(path);
    for (Series& input : edge) input[0] += exactly(random.phase() * (0.999 * radius));
    edge[0][1] = {1, 0};
    const std::vector<Series> exact = system.equations_at(edge);
    for (std::size_t i = 0; i < unknowns; ++i) {
      EXPECT_LE(error_of(found[0][i], exact[i][0]), found[0][i].radius) << trial;
      EXPECT_LE(error_of(found[1][i * unknowns], exact[i][1]), found[1][i * unknowns].radius) << trial;
    }
  }
}

// Dense equations with every kind of coefficient, so that long sums run side by side and registers run out.
Program dense_program(Random& random) {
  const auto graph = std::make_shared<Graph>();
  ProgramInputs inputs{{graph->symbol(), graph->symbol(), graph->symbol()}, graph->symbol(), {}};
  std::vector<Expr> equations;
  for (int i = 0; i < 9; ++i) {
    std::vector<Expr> terms;
    for (std::uint32_t code = 0; code < 64; ++code) {
      const auto small = [&] { return mpq_class(static_cast<int>(random.below(7)) - 3); };
      const Rational value{small(), random.below(8) == 0 ? small() / 3 : mpq_class(0)};
      const NodeId monomial = graph->monomial({{inputs.coordinates[0], code % 4},
                                               {inputs.coordinates[1], code / 4 % 4},
                                               {inputs.coordinates[2], code / 16}});
      terms.push_back(graph->multiply(graph->number(value), plain(monomial)));
    }
    equations.push_back(graph->multiply(graph->sum(terms), plain(inputs.time)));
  }
  return compile(graph, equations, inputs, order);
}

TEST(Evaluator, SeriesOfBlendedSumsAreShorterByTheirGradientsAndTheSame) {
  // A constant term changes no right-hand side, but hides the blend.
  const auto program_with = [](long constant) {
    const auto graph = std::make_shared<Graph>();
    ProgramInputs inputs{{}, graph->symbol(), {}};
    while (inputs.coordinates.size() < unknowns) inputs.coordinates.push_back(graph->symbol());
    Random random(1, "blends");
    const auto polynomial = [&] {
      std::vector<Expr> terms(20);
      for (Expr& term : terms) {
        std::vector<Factor> factors{{inputs.time, static_cast<std::uint32_t>(random.below(2))}};
        for (const NodeId x : inputs.coordinates)
          factors.push_back({x, static_cast<std::uint32_t>(random.below(3))});
        term = {graph->integer(static_cast<long>(random.below(9)) + 1).coefficient, graph->monomial(factors)};
      }
      return graph->sum(terms);
    };
    const Expr t = plain(inputs.time);
    std::vector<Expr> equations(unknowns);
    for (Expr& equation : equations) {
      const Expr target = graph->multiply(graph->subtract(graph->integer(1), t), polynomial());
      equation = graph->sum(std::array{target, graph->multiply(t, polynomial()), graph->integer(constant)});
    }
    return compile(graph, equations, inputs, order);
  };
  const Program blended = program_with(0);
  const Program hidden = program_with(1);
  EXPECT_LT(blended.operands.size() + 100, hidden.operands.size());
  Random random(2, "blends");
  std::vector<Series> path = random_path(random);
  const std::vector<Readings> found = evaluate<Pack>(blended, double_bits, path, 0);
  const std::vector<Readings> sharp = evaluate<Mp>(hidden, 256, path, 0);
  for (std::size_t section = 1; section < found.size(); ++section) {
    for (std::size_t i = 0; i < found[section].size(); ++i)
      expect_bounded(found[section][i], sharp[section][i].value, double_bits);
  }
}

TEST(MachineCode, GivesTheInterpretersBits) {
  Random random(1, "machine code");
  for (int trial = 0; trial < 40; ++trial) {
    const Program program = trial % 8 == 0 ? dense_program(random) : RandomSystem(random).program;
    std::vector<Cdouble> coefficients;
    for (const NumberId number : program.coefficients)
      coefficients.push_back(nearest_double(program.graph->value(number)));
    Evaluator<Pack> interpreted(program, double_bits);
    for (Slot slot = Program::time_slot(); slot < program.coordinate_slot(order); ++slot) {
      // The last lane has zeros, whose signs must agree too.
      for (int i = 0; i < pack_width - static_cast<int>(slot % 2); ++i)
        put(interpreted[slot], i, long_random(random));
    }
    std::vector<Complex<Pack>> slots(&interpreted[0], &interpreted[0] + program.slot_count);
    for (const Section* section : {&program.time, &program.values, &program.jacobian, &program.series[0],
                                   &program.series[1], &program.series[2]}) {
      const std::unique_ptr<MachineCode> code =
          make_machine_code(program, *section, coefficients, pack_width);
      if (pack_width < 4) GTEST_SKIP() << "these packs have no machine code";
      ASSERT_TRUE(code);
      code->run(slots.data());
      interpreted.run(*section);
      ASSERT_EQ(std::memcmp(slots.data(), &interpreted[0], slots.size() * sizeof(slots[0])), 0) << trial;
    }
  }
}

// The bytes are those of the GNU assembler, so both widths are checked on any processor.
TEST(MachineCode, EncodesEachInstructionForBothWidths) {
  using Operation = VectorEncoder::Operation;
  using Address = VectorEncoder::Address;
  using Base = VectorEncoder::Base;
  const auto expect = [](Operation operation, unsigned target, unsigned a, auto b, const char* vex,
                         const char* evex) {
    for (const int width : {4, 8}) {
      std::array<std::uint8_t, VectorEncoder::longest_instruction> bytes{};
      VectorEncoder encoder(bytes.data(), width);
      encoder.emit(operation, target, a, b);
      std::string hex;
      for (const std::uint8_t* byte = bytes.data(); byte != encoder.end(); ++byte)
        hex += {"0123456789abcdef"[*byte / 16], "0123456789abcdef"[*byte % 16]};
      EXPECT_EQ(hex, width == 4 ? vex : evex);
    }
  };
  expect(Operation::load, 9, 0, Address{Base::first, 4096}, "c57d108f00100000", "6271fd48104f40");
  expect(Operation::store, 2, 0, Address{Base::first, 64}, "c5fd115740", "62f1fd48115701");
  expect(Operation::load, 1, 0, 3U, "c5fd10cb", "62f1fd4810cb");
  expect(Operation::add, 3, 3, 12U, "c4c16558dc", "62d1e54858dc");
  expect(Operation::subtract, 15, 15, Address{Base::first, 96}, "c5055c7f60", "627185485cbf60000000");
  expect(Operation::multiply, 8, 5, 7U, "c55559c7", "6271d54859c7");
  expect(Operation::broadcast, 10, 0, Address{Base::second, -128}, "c4627d195680", "6272fd481956f0");
  expect(Operation::add_product, 4, 11, Address{Base::first, 8192}, "c4e2a5b8a700200000",
         "62f2a548b8a700200000");
  expect(Operation::subtract_product, 13, 0, 14U, "c442fdbcee", "6252fd48bcee");
}

TEST(MachineCode, IsMadeOnlyForASectionThatRunsOften) {
  if (pack_width < 4) GTEST_SKIP() << "these packs have no machine code";
  Random random(1, "hot sections");
  const Program program = dense_program(random);
  const std::vector<Cdouble> coefficients(program.coefficients.size());
  HotSections hot(program);
  int cold_runs = 0;
  while (cold_runs < 1000 && hot.code_for(program, program.values, coefficients, pack_width) == nullptr)
    ++cold_runs;
  EXPECT_GT(cold_runs, 20);
  EXPECT_LT(cold_runs, 1000);
  EXPECT_EQ(hot.code_for(program, program.jacobian, coefficients, pack_width), nullptr);
}

// (x - 1/10)^9, expanded, at x = 1/10 as each precision rounds it: the computed value is all error.
TEST(Evaluator, TheBoundSurvivesTotalCancellation) {
  const auto graph = std::make_shared<Graph>();
  const ProgramInputs inputs{{graph->symbol(), graph->symbol(), graph->symbol()}, graph->symbol(), {}};
  const Rational root{mpq_class(1, 10), 0};
  std::vector<Expr> terms;
  Rational coefficient{1, 0};
  for (std::uint32_t k = 0; k <= 9; ++k) {
    terms.push_back(
        graph->multiply(graph->number(coefficient), graph->power(plain(inputs.coordinates[0]), 9 - k)));
    coefficient = -coefficient * root * mpq_class(9 - k) / mpq_class(k + 1);
  }
  const Program program = compile(graph, std::array{graph->sum(terms)}, inputs, order);
  for (const Rung& rung : rungs) {
    std::vector<Series> path(RandomSystem::inputs, {root});
    const Reading found = rung.evaluate(program, rung.bits, path, 0)[0][0];
    Rational exact{1, 0};
    for (int k = 0; k < 9; ++k) exact *= path[0][0] - root;
    EXPECT_LE(error_of(found, exact), found.radius) << rung.bits;
    EXPECT_LE(found.radius, std::ldexp(Wide{1}, -rung.bits)) << rung.bits;
  }
}

}  // namespace
}  // namespace rootpath
