#include "slp/pack_operations.hpp"

#include <algorithm>
#include <utility>

namespace rootpath {
namespace {

using Step = PackOperation::Kind;

// Shorter sums overlap with their neighbours by themselves, and leave the registers to their operands.
constexpr std::uint32_t least_terms_to_interleave = 5;

// An instruction on its way through its operands.
struct Sum {
  const Instruction* instruction;
  const Operand* first;
  const Operand* next;
  const Operand* end;
  Cell cell;  // The real part of its value so far. The imaginary part is the next cell.
};

class Interleaver {
 public:
  Interleaver(const Section& section, std::span<const Cdouble> coefficients)
      : coefficients_(coefficients), written_by_(section.slot_end) {
    result_.first_coefficient = static_cast<Cell>(2 * section.slot_end);
    result_.first_sum = result_.first_coefficient + static_cast<Cell>(2 * coefficients.size());
    result_.cell_count = result_.first_sum + cells_of_a_sum * PackOperations::most_sums_at_once;
  }

  PackOperations run(std::span<const Instruction> instructions, const Operand* operand) {
    std::size_t most_operations = 0;
    for (const Instruction& each : instructions) most_operations += 4 * operand_count(each) + 2;
    result_.list.resize(most_operations);
    for (const Instruction& instruction : instructions) {
      Sum sum{&instruction, operand, operand, operand + operand_count(instruction), 0};
      operand = sum.end;
      if (group_.size() == PackOperations::most_sums_at_once || needs_group(sum)) finish_group();
      sum.cell = result_.first_sum + cells_of_a_sum * static_cast<Cell>(group_.size());
      group_.push_back(sum);
      written_by_[instruction.target] = group_number_;
      if (group_.size() == 1 && operand_count(instruction) < least_terms_to_interleave) finish_group();
    }
    finish_group();
    result_.list.resize(count_);
    find_next_uses();
    return std::move(result_);
  }

 private:
  // Two parts, before scaling and after.
  static constexpr Cell cells_of_a_sum = 4;

  static std::uint32_t operand_count(const Instruction& instruction) {
    return instruction.reals + instruction.complexes + (instruction.scaled ? 1 : 0) + instruction.products;
  }

  // A group stores its results after all its reads, so only a read of such a result must wait.
  [[nodiscard]] bool needs_group(const Sum& sum) const {
    const auto is_pending = [&](Slot slot) { return written_by_[slot] == group_number_; };
    return std::any_of(sum.first, sum.end, [&](const Operand& term) { return is_pending(term.second); }) ||
           std::any_of(sum.end - sum.instruction->products, sum.end,
                       [&](const Operand& term) { return is_pending(term.first); });
  }

  // The slot that most sums read next, and of several such that of the sum with most to do.
  [[nodiscard]] const Sum* leader() const {
    const Sum* best = nullptr;
    std::pair<std::ptrdiff_t, std::ptrdiff_t> best_score;
    for (const Sum& sum : group_) {
      if (sum.next == sum.end) continue;
      const std::pair score{
          std::ranges::count_if(group_, [&](const Sum& other) { return agree(sum, other); }),
          sum.end - sum.next};
      if (score.first == std::ssize(group_)) return &sum;
      if (score <= best_score) continue;
      best = &sum;
      best_score = score;
    }
    return best;
  }

  static bool agree(const Sum& a, const Sum& b) {
    return b.next != b.end && b.next->second == a.next->second;
  }

  void finish_group() {
    while (const Sum* found = leader()) {
      const Sum chosen = *found;
      for (Sum& sum : group_) {
        if (agree(chosen, sum)) add_term(sum);
      }
    }
    for (const Sum& sum : group_) {
      for (const Cell part : {0, 1})
        push(Step::store, 2 * sum.instruction->target + part, 0, sum.cell + part);
    }
    group_.clear();
    ++group_number_;
  }

  void add_term(Sum& sum) {
    const Instruction& instruction = *sum.instruction;
    const auto position = static_cast<std::uint32_t>(sum.next - sum.first);
    const Operand term = *sum.next++;
    const std::uint32_t multiples = instruction.reals + instruction.complexes;
    const Cell coefficient = result_.first_coefficient + 2 * term.first;
    if (position < instruction.reals) {
      const double value = coefficients_[term.first].re;
      Step step = position == 0 ? Step::set_product : Step::add_product;
      if (value == 1) step = position == 0 ? Step::set : Step::add;
      if (value == -1 && position > 0) step = Step::subtract;
      for (const Cell part : {0, 1}) push(step, sum.cell + part, coefficient, 2 * term.second + part);
    } else if (position == multiples && instruction.scaled) {
      sum.cell += 2;
      add_product(sum.cell, true, sum.cell - 2, 2 * term.second);
    } else {
      add_product(sum.cell, position == 0, position < multiples ? coefficient : 2 * term.first,
                  2 * term.second);
    }
  }

  void add_product(Cell sum, bool is_first, Cell a, Cell b) {
    const Step step = is_first ? Step::set_product : Step::add_product;
    push(step, sum, a, b);
    push(step, sum + 1, a, b + 1);
    push(Step::subtract_product, sum, a + 1, b + 1);
    push(Step::add_product, sum + 1, a + 1, b);
  }

  void push(Step step, Cell target, Cell a, Cell b) { result_.list[count_++] = {step, target, a, b}; }

  void find_next_uses() {
    std::vector<std::uint32_t> next(result_.cell_count, PackOperation::never);
    for (auto position = static_cast<std::uint32_t>(result_.list.size()); position-- > 0;) {
      PackOperation& operation = result_.list[position];
      if (operation.kind == Step::store) {
        operation.next_b = std::exchange(next[operation.target], PackOperation::never);
        continue;
      }
      next[operation.target] = PackOperation::never;
      operation.next_b = next[operation.b];
      if (operation.is_product()) operation.next_a = std::exchange(next[operation.a], position);
      next[operation.b] = position;
    }
  }

  std::span<const Cdouble> coefficients_;
  std::vector<std::uint32_t> written_by_;  // For each slot, the last group that wrote it.
  std::uint32_t group_number_ = 1;
  std::vector<Sum> group_;
  std::size_t count_ = 0;  // Of the operations so far.
  PackOperations result_;
};

}  // namespace

PackOperations pack_operations(const Program& program, const Section& section,
                               std::span<const Cdouble> coefficients) {
  return Interleaver(section, coefficients)
      .run(std::span(program.instructions).subspan(section.first_instruction, section.instruction_count),
           program.operands.data() + section.first_operand);
}

}  // namespace rootpath
