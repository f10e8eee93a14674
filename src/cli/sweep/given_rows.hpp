// The rows that a sweep's operands give: each row of the table, if there is one, with every choice of a value
// from each range. The last range changes fastest.
#pragma once

#include <span>

#include "files/input_file.hpp"
#include "parser/csv.hpp"
#include "parser/range.hpp"
#include "slp/system.hpp"
#include "solver/sweep/row.hpp"

namespace rootpath {

// These are the parameters of equations that declare none.
[[nodiscard]] std::vector<std::string> names_with_ranges(std::span<const std::string> operands);

class GivenRows {
 public:
  // Throws InputError unless each parameter gets its values in one way.
  GivenRows(std::span<const std::string> operands, std::span<const NamedSymbol> parameters);

  // Empty if there is no table.
  [[nodiscard]] const std::string& table_path() const { return table_path_; }
  // About what share of all the rows so many are. Nothing for a pipe.
  [[nodiscard]] std::optional<double> share_of(std::uint64_t rows) const;
  [[nodiscard]] std::optional<SweepRow> next();

 private:
  struct Axis {
    ParameterRange range;
    std::size_t parameter;
    std::uint64_t position = 0;
  };

  void add_range(const std::string& word, std::span<const NamedSymbol> parameters);
  void open_table(const std::vector<std::string>& names);
  [[nodiscard]] bool take_table_row();

  std::string table_path_;
  std::optional<InputFile> file_;
  std::optional<ParameterRows> table_;
  std::uint64_t table_bytes_ = 0;  // Zero where that is not known.
  std::uint64_t bytes_read_ = 0;
  std::uint64_t lines_read_ = 0;
  std::vector<std::size_t> from_table_;  // The parameter of each of its values.
  std::vector<Axis> axes_;
  SweepRow row_;
  std::size_t parameter_count_;
  double grid_size_ = 1;
  bool has_begun_ = false;
};

}  // namespace rootpath
