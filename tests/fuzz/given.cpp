// Any bytes, as the values of --set, the conditions of --where and an objective with its constraints, give
// a deck or an InputError. The first line is the values, and the second the conditions.
#include <cstdint>
#include <cstdlib>

#include "numeric/error.hpp"
#include "parser/deck.hpp"
#include "parser/strings.hpp"

using namespace rootpath;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string_view text(reinterpret_cast<const char*>(data), size);
  Reading reading;
  for (std::vector<std::string>* list : {&reading.values, &reading.conditions}) {
    if (const std::string_view line = parsing::take_line(text); !line.empty()) list->emplace_back(line);
  }
  for (const bool critical : {false, true}) {
    reading.critical = critical;
    try {
      const Deck deck = parse_deck(text, "input", Parameters::always, reading);
      if (deck.objective.has_value() != critical || deck.conditions.empty() != reading.conditions.empty())
        std::abort();
    } catch (const InputError&) {
      continue;
    }
  }
  return 0;
}
