// The rows of a parameter sweep, from CSV as spreadsheets save it, in constant memory.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"

namespace rootpath {

// Fills the start of a buffer and says how many bytes it gave: zero at the end of the input.
using ReadBytes = std::function<std::size_t(std::span<char>)>;

struct ParameterRow {
  std::size_t line = 0;
  std::vector<Rational> values;  // In the order of the reader's `parameters`; empty for a bad row.
  std::string error;             // For a bad row, one line: "file:line: cause; remedy".
};

class ParameterRows {
 public:
  // Reads up to the header, and throws InputError unless that names each of `parameters` once.
  ParameterRows(ReadBytes read, std::string_view file_name, std::vector<std::string> parameters);
  ~ParameterRows();

  // Nothing at the end of the input. Empty rows are passed over.
  [[nodiscard]] std::optional<ParameterRow> next();
  // About the header, such as a column that names no parameter and is ignored.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  class Reader;
  std::unique_ptr<Reader> reader_;
};

}  // namespace rootpath
