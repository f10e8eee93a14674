#include "task/substitutions.hpp"

#include <algorithm>

#include "numeric/error.hpp"
#include "parser/deck.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

std::string_view stripped(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

// Blank parts are left out, and a separator inside parentheses is none.
std::vector<std::string_view> parts_of(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  int depth = 0;
  for (std::size_t begin = 0, k = 0; k <= text.size(); ++k) {
    if (k < text.size()) depth += text[k] == '(' ? 1 : text[k] == ')' ? -1 : 0;
    if (k < text.size() && (text[k] != separator || depth > 0)) continue;
    if (const std::string_view part = stripped(text.substr(begin, k - begin)); !part.empty())
      parts.push_back(part);
    begin = k + 1;
  }
  return parts;
}

[[noreturn]] void refuse(std::string_view text, std::string_view cause) {
  throw InputError(Fault::other, concat("--symmetry '", text, "': ", cause,
                                        "; write substitutions of the unknowns such as 'x=y, y=x', with ';' "
                                        "between one and the next"));
}

// As a supplied homotopy, which is the kind of deck that allows any function of the unknowns.
System read_map(std::string_view text, const System& system, std::span<const std::string_view> images) {
  std::string prefix = "image";
  while (
      std::ranges::any_of(system.variables, [&](const NamedSymbol& x) { return x.name.starts_with(prefix); }))
    prefix += '_';
  std::string deck = concat("CONFIG\nUserHomotopy: 1;\nEND;\nINPUT\npathvariable ", prefix, ";\n");
  for (const NamedSymbol& variable : system.variables) append(deck, "variable ", variable.name, ";\n");
  for (std::size_t j = 0; j < images.size(); ++j) {
    append(deck, "function ", prefix, j, ";\n", prefix, j, '=',
           images[j].empty() ? system.variables[j].name : images[j], ";\n");
  }
  try {
    return parse_deck(deck + "END;\n", "").system;
  } catch (const InputError& error) {
    // The position is in a deck that the user never saw.
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find('\n'));
    cause.remove_prefix(cause.find(' ') + 1);
    if (cause.starts_with("error: ")) cause.remove_prefix(cause.find(' ') + 1);
    refuse(text, cause);
  }
}

}  // namespace

std::vector<Substitution> read_substitutions(std::string_view text, const System& system) {
  std::vector<Substitution> substitutions;
  for (const std::string_view whole : parts_of(text, ';')) {
    std::vector<std::string_view> images(system.variables.size());
    for (const std::string_view part : parts_of(whole, ',')) {
      const std::size_t equals = part.find('=');
      if (equals == std::string_view::npos || equals + 1 == part.size())
        refuse(whole, concat("'", part, "' gives no value to an unknown"));
      const std::string_view name = stripped(part.substr(0, equals));
      const auto variable = std::ranges::find(system.variables, name, &NamedSymbol::name);
      if (variable == system.variables.end()) refuse(whole, concat("'", name, "' is not an unknown"));
      std::string_view& image = images[static_cast<std::size_t>(variable - system.variables.begin())];
      if (!image.empty()) refuse(whole, concat("'", name, "' is given twice"));
      image = part.substr(equals + 1);
    }
    substitutions.push_back({std::string(whole), read_map(whole, system, images)});
  }
  if (substitutions.empty()) refuse(text, "it is empty");
  return substitutions;
}

}  // namespace rootpath
