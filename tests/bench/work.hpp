// The real multiply-adds that each kernel needs in one lane.
#pragma once

#include "rate.hpp"
#include "slp/program.hpp"

namespace rootpath::bench {

[[nodiscard]] inline double factorisation_work(std::size_t n) {
  return complex_cost * static_cast<double>(n * n * n - n) / 3;
}

[[nodiscard]] inline double solve_work(std::size_t n) { return complex_cost * static_cast<double>(n * n); }

[[nodiscard]] inline double section_work(const Program& program, const Section& section) {
  double products = 0;
  for (const Instruction& instruction :
       std::span(program.instructions).subspan(section.first_instruction, section.instruction_count)) {
    products += instruction.reals / 2.0 + instruction.complexes + instruction.products;
    products += instruction.scaled ? 1 : 0;
  }
  return complex_cost * products;
}

}  // namespace rootpath::bench
