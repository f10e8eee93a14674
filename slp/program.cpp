#include "slp/program.hpp"

#include <algorithm>
#include <utility>

#include "slp/calculus.hpp"
#include "slp/gate_network.hpp"

namespace rootpath {
namespace {

constexpr std::uint32_t nowhere = UINT32_MAX;

// Orders a network's gates into sections, folds gates with one use into their user, and gives out
// slots so that a dead value's slot is used again while it is still in the cache.
class Assembler {
 public:
  Assembler(const GateNetwork& network, const Graph& graph, Program& program)
      : network_(network),
        graph_(graph),
        program_(program),
        section_(network.size(), nowhere),
        uses_(network.size()),
        slot_(network.size(), nowhere) {}

  // The inputs take the first slots, in order. `outputs[0]`, for the time section, is empty.
  void run(std::span<const GateId> inputs, std::span<const std::vector<GateId>> outputs,
           std::span<Section*> sections) {
    for (const GateId gate : inputs) slot_[gate] = next_slot_++;
    assign_sections(outputs);
    std::vector<std::vector<GateId>> members(sections.size());
    for (GateId gate = 0; gate < network_.size(); ++gate) {
      if (section_[gate] == nowhere || slot_[gate] != nowhere) continue;
      if (network_[gate].type == Gate::Type::constant) {
        slot_[gate] = next_slot_++;
        program_.constant_slots.push_back(slot_[gate]);
        program_.constants.push_back(plain(network_[gate].node));
      } else {
        members[section_[gate]].push_back(gate);
      }
    }
    folded_.resize(network_.size());
    for (const auto& gates : members) {
      for (auto gate = gates.rbegin(); gate != gates.rend(); ++gate) plan_folding(*gate);
    }
    for (std::size_t s = 0; s < sections.size(); ++s) {
      Section& section = *sections[s];
      section.first_instruction = static_cast<std::uint32_t>(program_.instructions.size());
      section.first_operand = static_cast<std::uint32_t>(program_.operands.size());
      for (const GateId gate : members[s]) {
        if (!folded_[gate]) emit(gate);
      }
      section.instruction_count =
          static_cast<std::uint32_t>(program_.instructions.size()) - section.first_instruction;
      for (const GateId gate : outputs[s]) section.outputs.push_back(slot_[gate]);
      section.slot_end = next_slot_;
    }
    program_.slot_count = next_slot_;
  }

 private:
  // A gate runs in the first section that needs it. Outputs get a use that never ends.
  void assign_sections(std::span<const std::vector<GateId>> outputs) {
    for (std::uint32_t s = 0; s < outputs.size(); ++s) {
      for (const GateId gate : outputs[s]) {
        section_[gate] = std::min(section_[gate], s);
        uses_[gate] += 2;
      }
    }
    constexpr std::uint32_t jacobian_section = 2;
    for (auto gate = static_cast<GateId>(network_.size()); gate-- > 0;) {
      if (section_[gate] == nowhere) continue;
      if (!network_[gate].moves && section_[gate] <= jacobian_section) section_[gate] = 0;
      network_.for_each_operand(gate, [&](GateId operand) {
        section_[operand] = std::min(section_[operand], section_[gate]);
        ++uses_[operand];
      });
    }
  }

  [[nodiscard]] bool can_fold(GateId inner, GateId user) const {
    return uses_[inner] == 1 && section_[inner] == section_[user] && network_[inner].type == Gate::Type::sum;
  }

  // The products of a gate, with those of the gates that are folded into it, and its other terms.
  void gather(GateId gate) {
    multiples_.clear();
    products_.assign(network_.products(gate).begin(), network_.products(gate).end());
    for (const Gate::Multiple& term : network_.multiples(gate)) {
      if (!folded_[term.gate]) {
        multiples_.push_back(term);
        continue;
      }
      products_.insert(products_.end(), network_.products(term.gate).begin(),
                       network_.products(term.gate).end());
    }
  }

  void plan_folding(GateId gate) {
    if (folded_[gate] || network_[gate].type != Gate::Type::sum) return;
    for (const Gate::Multiple& term : network_.multiples(gate)) {
      if (term.coefficient == number_one && can_fold(term.gate, gate) &&
          network_.multiples(term.gate).empty()) {
        folded_[term.gate] = true;
      }
    }
    gather(gate);
    if (!multiples_.empty()) return;
    // One factor that is a plain linear sum can be summed in place and then scaled.
    for (const Gate::Product& product : products_) {
      for (const GateId factor : {product.left, product.right}) {
        if (can_fold(factor, gate) && network_.products(factor).empty() && !hides_products(factor)) {
          folded_[factor] = true;
          return;
        }
      }
    }
  }

  // Such a sum gains more from folding its own terms.
  [[nodiscard]] bool hides_products(GateId gate) const {
    return std::ranges::any_of(network_.multiples(gate), [&](const Gate::Multiple& term) {
      return term.coefficient == number_one && can_fold(term.gate, gate) &&
             network_.multiples(term.gate).empty();
    });
  }

  // Values of the time section outlive every run of the later ones.
  Slot read(GateId gate) {
    const Gate::Type type = network_[gate].type;
    const bool temporary = section_[gate] != 0 && (type == Gate::Type::sum || type == Gate::Type::function);
    if (--uses_[gate] == 0 && temporary) free_slots_.push_back(slot_[gate]);
    return slot_[gate];
  }

  std::uint32_t coefficient_index(NumberId number) {
    if (number >= index_of_number_.size()) index_of_number_.resize(2 * number + 1, nowhere);
    if (index_of_number_[number] == nowhere) {
      index_of_number_[number] = static_cast<std::uint32_t>(program_.coefficients.size());
      program_.coefficients.push_back(number);
    }
    return index_of_number_[number];
  }

  std::uint32_t emit_multiples(bool real) {
    std::uint32_t count = 0;
    for (const Gate::Multiple& term : multiples_) {
      if ((sgn(graph_.value(term.coefficient).im) == 0) != real) continue;
      program_.operands.push_back({coefficient_index(term.coefficient), read(term.gate)});
      ++count;
    }
    return count;
  }

  Instruction emit_sum(GateId gate) {
    gather(gate);
    Instruction instruction;
    GateId scale = gate_zero;
    const auto scaled =
        std::ranges::find_if(products_, [&](const auto& p) { return folded_[p.left] || folded_[p.right]; });
    if (scaled != products_.end()) {
      const GateId inner = folded_[scaled->left] ? scaled->left : scaled->right;
      scale = scaled->left == inner ? scaled->right : scaled->left;
      multiples_.assign(network_.multiples(inner).begin(), network_.multiples(inner).end());
      products_.erase(scaled);
      instruction.scaled = true;
    }
    instruction.reals = emit_multiples(true);
    instruction.complexes = emit_multiples(false);
    if (instruction.scaled) program_.operands.push_back({0, read(scale)});
    for (const Gate::Product& product : products_)
      program_.operands.push_back({read(product.left), read(product.right)});
    instruction.products = static_cast<std::uint32_t>(products_.size());
    return instruction;
  }

  void emit(GateId gate) {
    Instruction instruction;
    if (network_[gate].type == Gate::Type::function) {
      instruction.is_function = true;
      instruction.function = graph_.function(network_[gate].node);
      program_.operands.push_back({0, read(network_.multiples(gate)[0].gate)});
    } else {
      instruction = emit_sum(gate);
    }
    if (free_slots_.empty()) free_slots_.push_back(next_slot_++);
    instruction.target = slot_[gate] = free_slots_.back();
    free_slots_.pop_back();
    program_.instructions.push_back(instruction);
  }

  const GateNetwork& network_;
  const Graph& graph_;
  Program& program_;
  std::vector<std::uint32_t> section_;
  std::vector<std::uint32_t> uses_;
  std::vector<bool> folded_;
  std::vector<Slot> slot_;
  std::vector<Slot> free_slots_;
  Slot next_slot_ = 0;
  std::vector<std::uint32_t> index_of_number_;
  std::vector<Gate::Multiple> multiples_;
  std::vector<Gate::Product> products_;
};

// The polynomials f and g of equations such as (1 - t) f + t g. Each order of the series needs their own
// coefficients of the orders below, and their gradients are by-products of the Jacobian.
std::vector<Expr> blended_sums(const Graph& graph, std::span<const Expr> equations) {
  std::vector<Expr> sums;
  for (const Expr& equation : equations) {
    if (graph.terms(equation.node).size() != 2) continue;
    for (const Expr& term : graph.terms(equation.node)) {
      for (const Factor& factor : graph.factors(term.node)) {
        if (graph.kind(factor.node) == Kind::sum) sums.push_back(plain(factor.node));
      }
    }
  }
  return sums;
}

// Whether a coefficient of the sum takes fewer real multiply-adds by its gradient than term by term. The
// sums that use a product share its cost.
bool gradient_is_shorter(const Graph& graph, NodeId sum, std::span<const Expr> gradient,
                         std::span<const double> uses) {
  double by_terms = 0;
  for (const Expr& term : graph.terms(sum))
    by_terms += 2 + (graph.kind(term.node) == Kind::product ? 8 / uses[term.node] : 0);
  return 4 * static_cast<double>(std::ranges::count(gradient, false, &Expr::is_zero)) < by_terms;
}

}  // namespace

Program compile(const std::shared_ptr<Graph>& graph, std::span<const Expr> equations,
                const ProgramInputs& inputs, std::size_t series_order) {
  Program program;
  program.graph = graph;
  program.coordinate_count = inputs.coordinates.size();
  program.path_constant_count = inputs.path_constants.size();
  program.series.resize(series_order);

  GateNetwork network(*graph);
  const GateId time = network.input(inputs.time, false);
  std::vector<GateId> input_gates{gate_zero, time};
  for (const NodeId symbol : inputs.path_constants) input_gates.push_back(network.input(symbol, false));
  const std::size_t first_coordinate = input_gates.size();
  for (const NodeId symbol : inputs.coordinates) input_gates.push_back(network.input(symbol, true));

  std::vector<std::vector<GateId>> outputs(1);
  outputs.push_back(network.lower(equations));
  const std::vector<GateId> gates = network.support_of(outputs[1]);
  const std::size_t value_gates = network.size();
  std::vector<Expr> rows = blended_sums(*graph, equations);
  std::vector<double> uses(graph->size());
  for (const Expr& sum : rows) {
    for (const Expr& term : graph->terms(sum.node)) ++uses[term.node];
  }
  rows.insert(rows.begin(), equations.begin(), equations.end());
  const std::vector<Expr> derivatives = differentiate(*graph, rows, inputs.coordinates);
  const std::size_t width = inputs.coordinates.size();
  outputs.push_back(network.lower(std::span(derivatives).first(equations.size() * width)));
  const std::vector<GateId> row_gates = network.lower(rows);
  std::vector<Expr> wanted;
  std::vector<GateId> owners;
  for (std::size_t i = equations.size(); i < rows.size() && series_order > 1; ++i) {
    const std::span<const Expr> gradient = std::span(derivatives).subspan(i * width, width);
    if (!gradient_is_shorter(*graph, rows[i].node, gradient, uses)) continue;
    wanted.insert(wanted.end(), gradient.begin(), gradient.end());
    owners.push_back(row_gates[i]);
  }
  const std::vector<GateId> partials = network.lower(wanted);
  Gradients gradients;
  for (std::size_t i = 0; i < owners.size(); ++i) {
    std::vector<Gate::Product>& gradient = gradients[owners[i]];
    gradient.resize(width);
    for (std::size_t j = 0; j < width; ++j)
      gradient[j] = {partials[i * width + j], input_gates[first_coordinate + j]};
  }

  std::vector<Section*> sections{&program.time, &program.values, &program.jacobian};
  std::vector<std::vector<GateId>> series;
  for (std::size_t order = 1; order <= series_order; ++order) {
    // First with x_k = 0, for the right-hand side; then with x_k, for the orders above.
    std::vector<GateId> next(value_gates, gate_zero);
    if (order == 1) next[time] = time;
    network.extend_series(gates, series, next);
    outputs.emplace_back();
    for (const GateId gate : outputs[1]) outputs.back().push_back(next[gate]);
    sections.push_back(&program.series[order - 1]);
    if (order == series_order) break;
    for (std::size_t j = 0; j < inputs.coordinates.size(); ++j) {
      input_gates.push_back(next[input_gates[first_coordinate + j]] = network.input(true));
    }
    network.extend_series(gates, series, next, gradients);
    series.push_back(std::move(next));
  }
  Assembler(network, *graph, program).run(input_gates, outputs, sections);
  return program;
}

}  // namespace rootpath
