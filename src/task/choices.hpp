// How the caller wants a deck solved. Where one of its keys says the same thing, the choice wins.
#pragma once

#include <optional>
#include <string>

#include "parser/deck.hpp"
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
  Grade required = Grade::none;
  MonodromyOptions monodromy;
  std::optional<std::string> symmetry;  // As read_substitutions takes it.
  bool certify = true;
  bool scale = true;
  bool mixed_precision = true;
  bool all_files = false;
  Reading reading;  // For `parse_deck`.
  // Like the conditions of the reading, these choose the roots that are shown and exported.
  bool real = false;
  bool positive = false;

  // Differs between any two choices that can give different roots or files, the seed apart.
  [[nodiscard]] std::string signature() const;
};

}  // namespace rootpath
