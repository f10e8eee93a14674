#include "files/csv/csv_field.hpp"

namespace rootpath {

void put(std::string& out, CsvText field) {
  constexpr std::string_view misleading_starts = "=+-@.0123456789 \t\r";
  const bool quoted = field.text.find_first_of(",;\"\t\r\n") != std::string_view::npos;
  if (quoted) out += '"';
  if (field.text.find_first_of(misleading_starts) == 0) out += '\'';
  for (const char letter : field.text) out.append(letter == '"' ? 2 : 1, letter);
  if (quoted) out += '"';
}

}  // namespace rootpath
