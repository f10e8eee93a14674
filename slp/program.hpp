// The straight-line program: a list of instructions over numbered slots, with exact coefficients,
// the same at every precision. It computes H(x, t), its Jacobian, and the right-hand sides that give
// the Taylor coefficients of a path.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "numeric/point.hpp"
#include "slp/graph.hpp"

namespace rootpath {

using Slot = std::uint32_t;

// target = (real multiples + complex multiples) * scale + products, or a function of one slot.
// Its operands come in that order in Program::operands; without `scaled` there is no scale.
struct Instruction {
  Slot target = 0;
  std::uint32_t reals = 0;
  std::uint32_t complexes = 0;
  std::uint32_t products = 0;
  bool scaled = false;
  bool is_function = false;
  Function function = Function::reciprocal;
};

// A coefficient's number and a slot, two slots, or one slot (`second`).
struct Operand {
  std::uint32_t first = 0;
  Slot second = 0;
};

struct Section {
  std::uint32_t first_instruction = 0;
  std::uint32_t instruction_count = 0;
  std::uint32_t first_operand = 0;
  std::vector<Slot> outputs;
  std::size_t slot_end = 0;  // Enough slots for this section and those before it.
};

struct Program {
  // Slot 0 holds zero. The inputs follow it, and each series order has its own coordinates.
  [[nodiscard]] static Slot time_slot() { return 1; }
  [[nodiscard]] static Slot path_constant_slot(std::size_t i) { return static_cast<Slot>(2 + i); }
  [[nodiscard]] Slot coordinate_slot(std::size_t order) const {
    return static_cast<Slot>(2 + path_constant_count + order * coordinate_count);
  }

  std::size_t coordinate_count = 0;
  std::size_t path_constant_count = 0;
  std::size_t slot_count = 0;

  // Each section needs the ones before it to have run, and may overwrite later ones' outputs.
  Section time;  // What depends on t and the path's constants alone.
  Section values;
  Section jacobian;  // Row by row, with a column for every coordinate.
  // For x(t (1 + u)) = sum of x_k u^k: given x_1 to x_(k-1), series[k - 1] gives r_k with J x_k = -r_k.
  std::vector<Section> series;

  std::vector<Instruction> instructions;
  std::vector<Operand> operands;

  std::shared_ptr<const Graph> graph;
  std::vector<NumberId> coefficients;
  std::vector<Slot> constant_slots;  // Filled from `constants` before the first run.
  std::vector<Expr> constants;
};

struct ProgramInputs {
  std::vector<NodeId> coordinates;
  NodeId time = node_one;
  std::vector<NodeId> path_constants;
};

// The values of one path's constants.
struct PathConstants {
  Point words;                  // Enough for every packed precision.
  std::vector<Rational> exact;  // Empty where the words are exact.

  [[nodiscard]] Cmp at(std::size_t k, int bits) const {
    return exact.empty() ? words.at(k, bits) : rounded(exact[k], bits);
  }
};

// The graph must not change while a program that was compiled from it runs.
[[nodiscard]] Program compile(const std::shared_ptr<Graph>& graph, std::span<const Expr> equations,
                              const ProgramInputs& inputs, std::size_t series_order);

}  // namespace rootpath
