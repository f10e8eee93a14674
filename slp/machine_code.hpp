// A section of a program as x86-64 machine code, for packs of doubles under AVX2 or AVX-512. It does the
// interpreter's operations on each sum in the interpreter's order, so the values are the same bit for bit,
// and nothing depends on when the code is made, or whether.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "slp/program.hpp"

namespace rootpath {

class MachineCode {
 public:
  MachineCode() = default;
  MachineCode(const MachineCode&) = delete;
  MachineCode& operator=(const MachineCode&) = delete;
  virtual ~MachineCode() = default;

  // `slots` are the evaluator's.
  virtual void run(void* slots) const = 0;
};

// For packs of `width` doubles, which the processor must have. Null where the interpreter must do: for
// other processors, for a section with functions or of a huge size, or if the system forbids new code.
[[nodiscard]] std::unique_ptr<MachineCode> make_machine_code(const Program& program, const Section& section,
                                                             std::span<const Cdouble> coefficients,
                                                             int width);

// Counts the runs of one evaluator's sections, and makes code for those that have earned it.
class HotSections {
 public:
  explicit HotSections(const Program& program) { entries_.reserve(3 + program.series.size()); }

  // Call it once for each run.
  [[nodiscard]] const MachineCode* code_for(const Program& program, const Section& section,
                                            std::span<const Cdouble> coefficients, int width);

 private:
  struct Entry {
    const Section* section;
    std::size_t runs_to_go;
    std::unique_ptr<MachineCode> code;
  };

  std::vector<Entry> entries_;
};

}  // namespace rootpath
