#include "task/open_constants.hpp"

#include <algorithm>
#include <set>

#include "numeric/error.hpp"
#include "parser/deck.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    parts.push_back(text.substr(begin, end - begin));
    begin = end + separator.size();
  }
  return parts;
}

// A letter that follows a digit or a point is that of an exponent. Any other but I begins a name.
bool is_plain_number(std::string_view text) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (std::isalpha(static_cast<unsigned char>(text[k])) == 0) continue;
    const bool is_exponent =
        k > 0 && std::string_view("0123456789.").find(text[k - 1]) != std::string_view::npos;
    const bool is_unit =
        text[k] == 'I' &&
        (k + 1 == text.size() || std::string_view("+-*/)").find(text[k + 1]) != std::string_view::npos);
    if (!is_exponent && !is_unit) return false;
  }
  return text.find('^') == std::string_view::npos;
}

}  // namespace

std::optional<NamedData> open_constants(std::string_view statements, std::span<const std::string> only) {
  constexpr std::string_view function_keyword = "function ";
  std::set<std::string_view> functions;
  std::string names;
  std::string definitions;
  std::string rest;
  for (const std::string_view statement : split(statements, ";\n")) {
    if (statement.starts_with(function_keyword)) {
      for (const std::string_view name : split(statement.substr(function_keyword.size()), ","))
        functions.insert(name);
    }
    // A constant that depends on others becomes a subfunction.
    if (statement.starts_with("constant ")) continue;
    const std::size_t equals = statement.find('=');
    const std::string_view name = statement.substr(0, equals);
    const bool opens = equals != std::string_view::npos && !functions.contains(name) &&
                       is_plain_number(statement.substr(equals + 1)) &&
                       (only.empty() || std::ranges::count(only, name) != 0);
    if (opens && only.empty()) append(names, names.empty() ? "" : ",", name);
    append(opens ? definitions : rest, statement, ";\n");
  }
  for (const std::string& name : only) append(names, names.empty() ? "" : ",", name);
  if (names.empty()) return std::nullopt;
  try {
    NamedData data{parse_deck(concat("parameter ", names, ";\n", rest), "", Parameters::always).system, {}};
    const System numbers = parse_deck(concat("variable_group ", data.system.variables[0].name, ";\nfunction ",
                                             names, ";\n", definitions),
                                      "")
                               .system;
    for (const Expr& number : numbers.equations)
      data.values.push_back(numbers.graph.value(number.coefficient));
    return data;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace rootpath
