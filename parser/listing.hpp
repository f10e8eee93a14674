// The parts of a system that is written without a deck's declarations, as places in its text.
#pragma once

#include <string_view>
#include <vector>

namespace rootpath::parsing {

struct Listing {
  struct Definition {
    std::string_view name;
    std::string_view text;
  };

  std::vector<std::string_view> unknowns;  // Those that the text names as such, in their order.
  bool has_all_unknowns = false;
  std::string_view imaginary_unit;  // Where the text gives it a name.
  std::vector<Definition> definitions;
  std::vector<std::string_view> equations;
};

}  // namespace rootpath::parsing
