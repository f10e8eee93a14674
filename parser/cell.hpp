// The number in one cell of a table: real or complex, with a decimal point or a decimal comma.
#pragma once

#include <string>
#include <string_view>

#include "numeric/rational.hpp"

namespace rootpath::parsing {

struct CellValue {
  Rational value;
  std::string error;  // The cause and the remedy; empty where there is a value.
};

// A number like 1,234 or 1.234 may be a decimal or a whole number with its thousands marked. Which
// it is follows from the other numbers of the table, so one reader must see them all.
class CellReader {
 public:
  // Spreadsheets separate cells with ';' where they write decimal commas.
  explicit CellReader(char separator) : comma_expected_(separator == ';') {}

  // Notes the decimal marks in a cell that can be read in one way only.
  void observe(std::string_view cell);
  [[nodiscard]] CellValue read(std::string_view cell) const;

 private:
  // Takes one unsigned real from the start of `text`. Gives an error, or an empty string.
  [[nodiscard]] std::string take_real(std::string_view& text, mpq_class& value) const;

  bool comma_expected_;
  bool seen_decimal_comma_ = false;
  bool seen_decimal_point_ = false;
};

}  // namespace rootpath::parsing
