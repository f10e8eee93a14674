#include "slp/machine_code.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "slp/pack_operations.hpp"
#include "slp/vector_encoder.hpp"

#if defined(__x86_64__) && defined(__linux__)
#define ROOTPATH_MACHINE_CODE
#include <sys/mman.h>
#endif

namespace rootpath {
namespace {

// Most sections that get this far run many times as long, so code is made after a third of the runs that
// repay it:
constexpr std::size_t runs_to_repay = 22;
// and likewise for its pages and system calls, in instructions.
constexpr std::size_t instructions_to_repay = 3000;

#ifdef ROOTPATH_MACHINE_CODE

// Code for more operands than this would outgrow the caches, where the interpreter's lists are shorter.
constexpr std::size_t most_operands = 1U << 18U;

using Step = PackOperation::Kind;
using Operation = VectorEncoder::Operation;
using Base = VectorEncoder::Base;

// Its pages are never writable and executable at once.
class MappedCode final : public MachineCode {
 public:
  MappedCode(std::span<const std::uint8_t> code, std::vector<double> constants)
      : size_(code.size()),
        pages_(::mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1,
                      0)),
        constants_(std::move(constants)) {
    if (pages_ == MAP_FAILED) return;
    std::memcpy(pages_, code.data(), size_);
    is_executable_ = ::mprotect(pages_, size_, PROT_READ | PROT_EXEC) == 0;
  }
  ~MappedCode() override {
    if (pages_ != MAP_FAILED) ::munmap(pages_, size_);
  }

  [[nodiscard]] bool is_executable() const { return is_executable_; }

  void run(void* slots) const override {
    reinterpret_cast<void (*)(void*, const double*)>(pages_)(slots, constants_.data());
  }

 private:
  std::size_t size_;
  void* pages_;
  std::vector<double> constants_;
  bool is_executable_ = false;
};

// Emits the operations in order. A value stays in its register until that is needed for another, and the
// one to go is the one that is read last (Belady's rule).
class Assembly {
 public:
  Assembly(const PackOperations& operations, std::span<const Cdouble> coefficients, int width)
      : bytes_(std::make_unique_for_overwrite<std::uint8_t[]>(most_bytes_of_an_operation *
                                                              (operations.list.size() + 1))),
        encoder_(bytes_.get(), width),
        first_coefficient_(operations.first_coefficient),
        first_sum_(operations.first_sum),
        coefficients_(coefficients),
        pack_bytes_(static_cast<std::uint32_t>(width) * sizeof(double)),
        register_of_(operations.cell_count, nowhere) {
    cell_in_.fill(no_cell);
    for (int r = 0; r < register_count; ++r) set_next_use(r, PackOperation::never);
    for (const PackOperation& operation : operations.list) {
      emit(operation);
      ++position_;
    }
    encoder_.finish();
  }

  // Null if the system gives no executable memory.
  [[nodiscard]] std::unique_ptr<MachineCode> take_code() {
    auto code = std::make_unique<MappedCode>(std::span<const std::uint8_t>(bytes_.get(), encoder_.end()),
                                             std::move(constants_));
    return code->is_executable() ? std::move(code) : nullptr;
  }

 private:
  static constexpr int register_count = 16;
  static constexpr std::int8_t nowhere = -1;
  static constexpr Cell no_cell = UINT32_MAX;
  // Two loads, the operation and a move of the constants' pointer.
  static constexpr std::size_t most_bytes_of_an_operation = 4 * VectorEncoder::longest_instruction;
  // An operand that is not read again within this many operations is read straight from memory.
  static constexpr std::uint32_t near_use = 24;
  // The next use of a register that must not be given away.
  static constexpr std::uint32_t at_once = 0;

  [[nodiscard]] VectorEncoder::Address address(Cell cell) const {
    return {Base::first, static_cast<std::int32_t>(cell * pack_bytes_)};
  }

  // Constants lie in the order of their use, and the pointer follows, so that an offset is one byte: long
  // code runs only as fast as it can be fetched.
  VectorEncoder::Address constant(Cell cell) {
    const Cdouble& value = coefficients_[(cell - first_coefficient_) / 2];
    constexpr int reach = 128;
    if (constant_offset_ == reach) {
      encoder_.advance(Base::second, 2 * reach);
      constant_offset_ = -reach;
    }
    constants_.push_back(cell % 2 == 0 ? value.re : value.im);
    return {Base::second, std::exchange(constant_offset_, constant_offset_ + int{sizeof(double)})};
  }

  // A key holds a register's next use and then its number, so one maximum finds both.
  void set_next_use(int r, std::uint32_t position) {
    keys_[r] = position * register_count + (register_count - 1 - r);
  }
  [[nodiscard]] std::uint32_t last_key() const {
    const auto of_four = [&](int r) {
      return std::max(std::max(keys_[r], keys_[r + 1]), std::max(keys_[r + 2], keys_[r + 3]));
    };
    return std::max(std::max(of_four(0), of_four(4)), std::max(of_four(8), of_four(12)));
  }
  [[nodiscard]] int last_needed() const { return static_cast<int>(~last_key() % register_count); }

  void bind(Cell cell, int r) {
    if (cell_in_[r] != no_cell) register_of_[cell_in_[r]] = nowhere;
    if (register_of_[cell] != nowhere) cell_in_[register_of_[cell]] = no_cell;
    cell_in_[r] = cell;
    register_of_[cell] = static_cast<std::int8_t>(r);
    set_next_use(r, at_once);
  }

  int load(Cell cell) {
    if (register_of_[cell] != nowhere) return register_of_[cell];
    const int r = last_needed();
    bind(cell, r);
    if (cell < first_coefficient_) {
      encoder_.emit(Operation::load, r, 0, address(cell));
    } else {
      encoder_.emit(Operation::broadcast, r, 0, constant(cell));
    }
    return r;
  }

  void keep(Cell cell) {
    if (register_of_[cell] != nowhere) set_next_use(register_of_[cell], at_once);
  }
  void release(Cell cell, std::uint32_t next_use) {
    const bool has_no_home = cell >= first_sum_ && next_use != PackOperation::never;
    if (register_of_[cell] != nowhere && !has_no_home) set_next_use(register_of_[cell], next_use);
  }

  void emit(PackOperation operation) {
    if (operation.kind == Step::store) {
      const int r = load(operation.b);
      encoder_.emit(Operation::store, r, 0, address(operation.target));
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
    const int target = load(operation.target);
    const int left = is_product ? a : operation.kind == Step::set ? 0 : target;
    if (register_of_[operation.b] != nowhere ||
        (operation.next_b - position_ <= near_use && last_key() / register_count > operation.next_b)) {
      encoder_.emit(operation_for(operation.kind), target, left, load(operation.b));
    } else {
      encoder_.emit(operation_for(operation.kind), target, left, address(operation.b));
    }
    if (is_product) release(operation.a, operation.next_a);
    release(operation.b, operation.next_b);
  }

  static Operation operation_for(Step step) {
    switch (step) {
      case Step::set_product:
        return Operation::multiply;
      case Step::add_product:
        return Operation::add_product;
      case Step::subtract_product:
        return Operation::subtract_product;
      case Step::add:
        return Operation::add;
      case Step::subtract:
        return Operation::subtract;
      default:
        return Operation::load;
    }
  }

  std::unique_ptr<std::uint8_t[]> bytes_;
  VectorEncoder encoder_;
  Cell first_coefficient_;
  Cell first_sum_;
  std::span<const Cdouble> coefficients_;
  std::uint32_t pack_bytes_;
  std::vector<double> constants_;
  int constant_offset_ = 0;
  std::uint32_t position_ = 0;
  std::vector<std::int8_t> register_of_;
  std::array<Cell, register_count> cell_in_{};
  std::array<std::uint32_t, register_count> keys_{};
};

#endif

}  // namespace

std::unique_ptr<MachineCode> make_machine_code([[maybe_unused]] const Program& program,
                                               [[maybe_unused]] const Section& section,
                                               [[maybe_unused]] std::span<const Cdouble> coefficients,
                                               [[maybe_unused]] int width) {
#ifdef ROOTPATH_MACHINE_CODE
  std::size_t operands = 0;
  for (const Instruction& instruction :
       std::span(program.instructions).subspan(section.first_instruction, section.instruction_count)) {
    if (instruction.is_function) return nullptr;
    operands += instruction.reals + instruction.complexes + instruction.products;
  }
  constexpr std::size_t most_slots = INT32_MAX / (sizeof(Cdouble) * 8);  // Offsets have 32 bits.
  if (width < 4 || operands > most_operands || section.slot_end > most_slots) return nullptr;
  return Assembly(pack_operations(program, section, coefficients), coefficients, width).take_code();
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
