// Text as a field of a CSV file.
#pragma once

#include <string>
#include <string_view>

namespace rootpath {

// Quoted where it must be. A text that a spreadsheet would take for a formula, a number or a date
// gets an apostrophe in front.
struct CsvText {
  std::string_view text;
};

void put(std::string& out, CsvText field);

}  // namespace rootpath
