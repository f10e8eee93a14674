#include "slp/machine_code.hpp"

#include <algorithm>
#include <array>

#include "slp/pack_operations.hpp"

#if defined(__x86_64__) && !defined(_WIN32) && __has_include(<xbyak/xbyak.h>)
#define ROOTPATH_XBYAK
#include <xbyak/xbyak.h>
#endif

namespace rootpath {
namespace {

// Making the code costs about as much as it saves in this many runs,
constexpr std::size_t runs_to_repay = 60;
// and its pages and system calls as much as it saves on this many instructions.
constexpr std::size_t instructions_to_repay = 10'000;

#ifdef ROOTPATH_XBYAK

// Code for more operands than this would outgrow the caches, where the interpreter's lists are shorter.
constexpr std::size_t most_operands = 1U << 18U;

using Step = PackOperation::Kind;

// Emits the operations in order. A value stays in its register until that is needed for another, and the
// one to go is the one that is read last (Belady's rule).
class Assembly final : public MachineCode, private Xbyak::CodeGenerator {
 public:
  Assembly(const PackOperations& operations, std::span<const Cdouble> coefficients, int width)
      : CodeGenerator(most_bytes_of_an_operation * (operations.list.size() + 1), Xbyak::DontSetProtectRWE),
        first_coefficient_(operations.first_coefficient),
        first_sum_(operations.first_sum),
        coefficients_(coefficients),
        pack_bytes_(static_cast<std::uint32_t>(width) * sizeof(double)),
        register_of_(operations.cell_count, nowhere) {
    cell_in_.fill(no_cell);
    next_use_.fill(PackOperation::never);
    for (int r = 0; r < register_count; ++r) vectors_[r] = width == 4 ? Xbyak::Ymm(r) : Xbyak::Zmm(r);
    for (const PackOperation& operation : operations.list) {
      emit(operation);
      ++position_;
    }
    ret();
    setProtectModeRE();
  }

  void run(void* slots) const override {
    getCode<void (*)(void*, const double*)>()(slots, constants_.data());  // In rdi and rsi.
  }

 private:
  static constexpr int register_count = 16;
  static constexpr std::int8_t nowhere = -1;
  static constexpr Cell no_cell = UINT32_MAX;
  // Two loads, the operation and a move of the constants' pointer.
  static constexpr std::size_t most_bytes_of_an_operation = 48;
  // An operand that is not read again within this many operations is read straight from memory.
  static constexpr std::uint32_t near_use = 24;
  // The next use of a register that must not be given away.
  static constexpr std::uint32_t at_once = 0;

  [[nodiscard]] Xbyak::Address address(Cell cell) const { return ptr[rdi + std::size_t{cell} * pack_bytes_]; }

  // Constants lie in the order of their use, and the pointer follows, so that an offset is one byte: long
  // code runs only as fast as it can be fetched.
  Xbyak::Address constant(Cell cell) {
    const Cdouble& value = coefficients_[(cell - first_coefficient_) / 2];
    constexpr int reach = 128;
    if (constant_offset_ == reach) {
      add(rsi, 2 * reach);
      constant_offset_ = -reach;
    }
    constants_.push_back(cell % 2 == 0 ? value.re : value.im);
    return ptr[rsi + std::exchange(constant_offset_, constant_offset_ + int{sizeof(double)})];
  }

  [[nodiscard]] int last_needed() const {
    int last = 0;
    for (int r = 1; r < register_count; ++r) last = next_use_[r] > next_use_[last] ? r : last;
    return last;
  }

  void bind(Cell cell, int r) {
    if (cell_in_[r] != no_cell) register_of_[cell_in_[r]] = nowhere;
    if (register_of_[cell] != nowhere) cell_in_[register_of_[cell]] = no_cell;
    cell_in_[r] = cell;
    register_of_[cell] = static_cast<std::int8_t>(r);
    next_use_[r] = at_once;
  }

  int load(Cell cell) {
    if (register_of_[cell] != nowhere) return register_of_[cell];
    const int r = last_needed();
    bind(cell, r);
    if (cell < first_coefficient_) {
      vmovupd(vectors_[r], address(cell));
    } else {
      vbroadcastsd(vectors_[r], constant(cell));
    }
    return r;
  }

  void keep(Cell cell) {
    if (register_of_[cell] != nowhere) next_use_[register_of_[cell]] = at_once;
  }
  void release(Cell cell, std::uint32_t next_use) {
    const bool has_no_home = cell >= first_sum_ && next_use != PackOperation::never;
    if (register_of_[cell] != nowhere && !has_no_home) next_use_[register_of_[cell]] = next_use;
  }

  void emit(PackOperation operation) {
    if (operation.kind == Step::store) {
      const int r = load(operation.b);
      vmovupd(address(operation.target), vectors_[r]);
      bind(operation.target, r);
      return release(operation.target, operation.next_b);
    }
    const bool is_product = operation.is_product();
    if (is_product && register_of_[operation.a] == nowhere && operation.a < first_coefficient_ &&
        (register_of_[operation.b] != nowhere || operation.next_b < operation.next_a)) {
      std::swap(operation.a, operation.b);
      std::swap(operation.next_a, operation.next_b);
    }
    keep(operation.b);
    if (is_product) keep(operation.a);
    const int a = is_product ? load(operation.a) : 0;
    if (operation.kind == Step::set || operation.kind == Step::set_product)
      bind(operation.target, last_needed());
    const Xbyak::Ymm& target = vectors_[load(operation.target)];
    if (register_of_[operation.b] != nowhere ||
        (operation.next_b - position_ <= near_use && next_use_[last_needed()] > operation.next_b)) {
      arithmetic(operation.kind, target, vectors_[a], vectors_[load(operation.b)]);
    } else {
      arithmetic(operation.kind, target, vectors_[a], address(operation.b));
    }
    if (is_product) release(operation.a, operation.next_a);
    release(operation.b, operation.next_b);
  }

  void arithmetic(Step step, const Xbyak::Ymm& target, const Xbyak::Ymm& a, const Xbyak::Operand& b) {
    switch (step) {
      case Step::set_product:
        return vmulpd(target, a, b);
      case Step::add_product:
        return vfmadd231pd(target, a, b);
      case Step::subtract_product:
        return vfnmadd231pd(target, a, b);
      case Step::add:
        return vaddpd(target, target, b);
      case Step::subtract:
        return vsubpd(target, target, b);
      default:
        return vmovupd(target, b);
    }
  }

  Cell first_coefficient_;
  Cell first_sum_;
  std::span<const Cdouble> coefficients_;  // Read only while the code is made.
  std::uint32_t pack_bytes_;
  std::vector<double> constants_;
  int constant_offset_ = 0;
  std::uint32_t position_ = 0;
  std::vector<std::int8_t> register_of_;
  std::array<Cell, register_count> cell_in_{};
  std::array<std::uint32_t, register_count> next_use_{};
  std::array<Xbyak::Ymm, register_count> vectors_;
};

#endif

}  // namespace

std::unique_ptr<MachineCode> make_machine_code([[maybe_unused]] const Program& program,
                                               [[maybe_unused]] const Section& section,
                                               [[maybe_unused]] std::span<const Cdouble> coefficients,
                                               [[maybe_unused]] int width) {
#ifdef ROOTPATH_XBYAK
  std::size_t operands = 0;
  for (const Instruction& instruction :
       std::span(program.instructions).subspan(section.first_instruction, section.instruction_count)) {
    if (instruction.is_function) return nullptr;
    operands += instruction.reals + instruction.complexes + instruction.products;
  }
  constexpr std::size_t most_slots = INT32_MAX / (sizeof(Cdouble) * 8);  // Offsets have 32 bits.
  if (width < 4 || operands > most_operands || section.slot_end > most_slots) return nullptr;
  try {
    return std::make_unique<Assembly>(pack_operations(program, section, coefficients), coefficients, width);
  } catch (const Xbyak::Error&) {
    return nullptr;  // The system gives no executable memory.
  }
#else
  return nullptr;
#endif
}

const MachineCode* HotSections::code_for(const Program& program, const Section& section,
                                         std::span<const Cdouble> coefficients, int width) {
  auto entry = std::ranges::find(entries_, &section, &Entry::section);
  if (entry == entries_.end()) {
    const std::size_t runs = runs_to_repay + instructions_to_repay / (section.instruction_count + 1);
    entry = entries_.insert(entry, {&section, runs, nullptr});
  }
  if (entry->runs_to_go > 0 && --entry->runs_to_go == 0)
    entry->code = make_machine_code(program, section, coefficients, width);
  return entry->code.get();
}

}  // namespace rootpath
