// A program may write a million terms that add up to a few. Every later stage keeps several copies of the
// graph and of its derivatives, so such a system is replaced by its exact expansion first.
#pragma once

#include "parser/deck.hpp"

namespace rootpath::parsing {

// Changes only a large graph whose expansion is far smaller. Node numbers then change throughout the deck.
void condense(Deck& deck);

}  // namespace rootpath::parsing
