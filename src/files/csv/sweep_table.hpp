// The result of a sweep, row by row, as CSV or JSON Lines. docs/files.md gives both formats.
#pragma once

#include <string>
#include <string_view>

#include "slp/system.hpp"
#include "solver/solution.hpp"
#include "task/file_settings.hpp"

namespace rootpath {

inline constexpr int sweep_version = 1;

enum class SweepFormat { csv, json_lines };

struct RowPlace {
  std::uint64_t row = 0;  // Counted from zero, bad rows included.
  std::size_t line = 0;   // In the file of parameters.
};

class SweepTable {
 public:
  SweepTable(SweepFormat format, std::vector<NamedSymbol> variables, FileSettings settings);

  void put_head(std::string& out) const;
  void put_row(std::string& out, RowPlace place, const Solution& solution) const;
  void put_bad_row(std::string& out, RowPlace place, std::string_view message) const;

 private:
  void put_json_row(std::string& out, RowPlace place, std::string_view status, const Solution& solution,
                    std::string_view message) const;
  void put_csv_root(std::string& out, const Solution& solution, const Root& root) const;
  void put_csv_without_root(std::string& out, std::string_view start, std::string_view message) const;

  SweepFormat format_;
  std::vector<NamedSymbol> variables_;
  FileSettings settings_;
};

}  // namespace rootpath
