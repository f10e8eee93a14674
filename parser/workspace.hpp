// What the readers of one file share while they build its deck.
#pragma once

#include "parser/expression.hpp"

namespace rootpath::parsing {

struct Workspace {
  Source& source;
  Deck& deck;  // Its format and settings are known.
  const Reading& reading;
  Arithmetic arithmetic{deck.system.graph, source};
  Scope scope{source, arithmetic, deck};
  ExpressionReader expressions{source, arithmetic, scope, deck.format};
  // Those of unknowns that the equations were written with, whether or not they cancelled.
  std::vector<Expr> reciprocals = {};
};

}  // namespace rootpath::parsing
