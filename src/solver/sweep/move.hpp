// Carries generic roots to one member of the family. It needs no endgame and no verdict: the move has
// succeeded if it ends at as many distinct simple roots as it began with, and otherwise it says nothing.
#pragma once

#include <optional>

#include "continuation/continuation.hpp"
#include "roots/verdicts.hpp"
#include "solver/options.hpp"
#include "solver/solution.hpp"
#include "solver/sweep/generic_roots.hpp"
#include "solver/sweep/hub.hpp"

namespace rootpath {

// Generic roots, ready to be moved.
struct Base {
  // `like` lends its program, if it has the same scales.
  Base(GenericRoots generic, const Problem& square, const Base* like = nullptr);

  GenericRoots roots;
  std::shared_ptr<const Family> family;
  std::shared_ptr<const Family> quick_family;  // For a move's first attempt.
  JudgedSystem target;
  std::vector<Point> starts;  // In the family's coordinates.
};

class Move {
 public:
  // Sends the paths on their way. The values must fit the lanes.
  Move(Continuation& continuation, const std::shared_ptr<const Base>& from, const ParameterValues& to);

  // Waits for the paths under way, and sends those again that more effort may bring to a missing root.
  void advance();
  [[nodiscard]] bool is_over() const { return !ticket_; }
  // Advances to the end. Nothing unless the move has succeeded.
  [[nodiscard]] std::optional<Solution> finish();

 private:
  void send();
  [[nodiscard]] const std::vector<int>& scales() const;
  [[nodiscard]] bool fill_with_conjugates(std::span<const std::uint32_t> spare);

  Continuation* continuation_;
  std::shared_ptr<const Family> careful_family_;
  Call call_;
  std::optional<Ticket> ticket_;
  Solution ends_;
  bool has_succeeded_ = false;
};

}  // namespace rootpath
