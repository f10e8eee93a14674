// The options that say how to solve, which every solving command shares. Where a deck's key says the
// same thing, the command line wins.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command_line.hpp"
#include "solver/options.hpp"

namespace rootpath {

struct PrecisionChoice {
  PrecisionStrategy strategy = PrecisionStrategy::adaptive;
  int bits = double_bits;
};

struct Choices {
  std::optional<std::uint64_t> seed;
  int threads = 0;
  std::optional<PrecisionChoice> precision;
  std::optional<int> digits;
  std::optional<StartKind> start;
  std::optional<ErrorBounds> error_bounds;
  InstructionSet instruction_set = InstructionSet::best;
  bool certify = true;
  bool scale = true;
  bool mixed_precision = true;
  bool all_files = false;

  // Differs between any two choices that can give different roots or files, the seed apart.
  [[nodiscard]] std::string signature() const;
};

// A command's own options, and then the shared ones.
[[nodiscard]] std::vector<OptionSpec> with_solving_options(std::vector<OptionSpec> own);
[[nodiscard]] OptionSpec seed_option();
[[nodiscard]] OptionSpec all_files_option();

[[nodiscard]] Choices read_choices(const CommandLine& line);

}  // namespace rootpath
