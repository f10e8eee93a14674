// Solves a block-triangular system one block at a time.
//
// A block is a family whose parameters are the unknowns of those before it. It has no more isolated roots for
// any of them than for generic values. So if every block has that many over each root so far, and they are
// all certified apart in the whole system, none is missing.
#pragma once

#include "solver/method.hpp"

namespace rootpath {

struct Block {
  std::vector<std::size_t> equations;
  std::vector<std::size_t> unknowns;
  std::vector<std::size_t> given;  // The unknowns of earlier blocks that it uses.
};

// In the order in which they can be solved. None where splitting would not pay.
[[nodiscard]] std::vector<Block> split_into_blocks(const Problem& problem);

// Nothing if a block has a multiple root or too few, or the grade is below what is required.
[[nodiscard]] std::optional<MethodResult> solve_by_blocks(const MethodInput& input,
                                                          std::span<const Block> blocks);

}  // namespace rootpath
