#include "tracker/product_network.hpp"

#include <numeric>

namespace rootpath {
namespace {

constexpr std::size_t most_nodes = 20'000;

}  // namespace

std::optional<ProductNetwork> product_network(const Program& program) {
  ProductNetwork network;
  network.inputs.resize(program.coordinate_slot(1));
  std::iota(network.inputs.begin(), network.inputs.end(), 0);
  network.inputs.insert(network.inputs.end(), program.constant_slots.begin(), program.constant_slots.end());
  const auto first_coefficient = static_cast<std::uint32_t>(network.inputs.size());
  network.first_sum = first_coefficient + program.coefficients.size();
  if (network.first_sum + program.time.instruction_count + program.values.instruction_count > most_nodes)
    return std::nullopt;

  std::vector<std::uint32_t> node_in(program.slot_count);
  for (std::uint32_t node = 0; node < first_coefficient; ++node) node_in[network.inputs[node]] = node;
  std::vector<bool>& varies = network.varies;
  varies.resize(network.first_sum);
  varies[Program::time_slot()] = true;
  std::fill_n(varies.begin() + program.coordinate_slot(0), program.coordinate_count, true);

  std::vector<ProductNetwork::Product> terms;
  const auto add = [&](std::uint32_t a, std::uint32_t b) {
    terms.push_back({varies[a] ? b : a, varies[a] ? a : b});
  };
  const auto close = [&] {
    varies.push_back(std::ranges::any_of(terms, [&](const auto& term) { return varies[term.right]; }));
    network.sums.push_back(std::exchange(terms, {}));
    return static_cast<std::uint32_t>(varies.size() - 1);
  };
  for (const Section* section : {&program.time, &program.values}) {
    const Operand* operand = program.operands.data() + section->first_operand;
    for (const Instruction& instruction :
         std::span(program.instructions).subspan(section->first_instruction, section->instruction_count)) {
      if (instruction.is_function) return std::nullopt;
      for (std::uint32_t k = 0; k < instruction.reals + instruction.complexes; ++k, ++operand)
        add(first_coefficient + operand->first, node_in[operand->second]);
      if (instruction.scaled) add(close(), node_in[operand++->second]);
      for (std::uint32_t k = 0; k < instruction.products; ++k, ++operand)
        add(node_in[operand->first], node_in[operand->second]);
      node_in[instruction.target] = close();
    }
  }
  for (const Slot slot : program.values.outputs) network.outputs.push_back(node_in[slot]);
  return network;
}

}  // namespace rootpath
