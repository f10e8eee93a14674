// A family that is compiled and solved once, and then gives the roots of any number of its members.
//
//   SolvedFamily family(problem, options);
//   const Solution one = family.solve(values);
//   family.sweep(source, sink);
//
// A member's solution is resolved only if it has every isolated root, and its grade says what that rests on.
// One thread at a time may use it. It can be used again after an exception.
#pragma once

#include <memory>

#include "continuation/call_queue.hpp"
#include "solver/options.hpp"
#include "solver/sweep/generic_roots.hpp"
#include "solver/sweep/hub.hpp"
#include "solver/sweep/row.hpp"

namespace rootpath {

class SolvedFamily {
 public:
  // Of the problem, only the system and its random values are read. Only this first solve is journaled.
  // Throws InputError, Interrupted.
  SolvedFamily(Problem problem, const Options& options, Services services = {});
  // From the generic roots of an earlier one. Throws InputError unless they are distinct roots of this
  // family.
  SolvedFamily(Problem problem, const Options& options, GenericRoots saved, Services services = {});
  SolvedFamily(SolvedFamily&& other) noexcept;
  SolvedFamily& operator=(SolvedFamily&& other) noexcept;
  ~SolvedFamily();

  [[nodiscard]] const Problem& problem() const;
  [[nodiscard]] const GenericRoots& generic() const;

  // Each `rows_per_hub` rows in succession are a block. A row's last digits depend on the other rows of its
  // block, and on nothing else, so a stream can be taken up again where a block begins.
  void sweep(const RowSource& source, const RowSink& sink);
  // Unlike a row, it is never given up for its cost. Throws InputError if it would be a bad row.
  [[nodiscard]] Solution solve(std::vector<Rational> values);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace rootpath
