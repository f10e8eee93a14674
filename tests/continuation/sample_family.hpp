// Families of two equations in x and y, with parameters a and b.
#pragma once

#include "continuation/family.hpp"
#include "parser/deck.hpp"

namespace rootpath {

inline std::shared_ptr<Family> sample_family(const std::string& f, const std::string& g) {
  const std::string deck =
      "INPUT variable_group x, y; parameter a, b; function f, g; f = " + f + "; g = " + g + "; END;";
  return make_family(parse_deck(deck, "deck", Parameters::always).system, 1);
}

}  // namespace rootpath
