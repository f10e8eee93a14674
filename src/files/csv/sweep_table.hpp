// The result of a sweep, row by row, as CSV or JSON Lines. docs/files.md gives the formats.
#pragma once

#include <string>
#include <string_view>

#include "slp/system.hpp"
#include "solver/sweep/row.hpp"
#include "task/file_settings.hpp"

namespace rootpath {

inline constexpr int sweep_version = 1;

struct SweepFormat {
  bool json = false;
  bool counts = false;  // One line a row, with counts in place of the roots.
};

class SweepTable {
 public:
  SweepTable(SweepFormat format, const System& system, FileSettings settings);

  void put_head(std::string& out) const;
  // Rows are numbered from zero, bad ones included.
  void put_row(std::string& out, std::uint64_t number, const SweepRow& row, const Solution& solution) const;

 private:
  struct Entry;
  [[nodiscard]] std::string own_columns() const;
  void put_json(std::string& out, const Entry& entry) const;
  void put_csv(std::string& out, const Entry& entry) const;
  void put_csv_root(std::string& out, const Solution& solution, const Root& root) const;

  SweepFormat format_;
  std::vector<NamedSymbol> variables_;
  std::vector<NamedSymbol> parameters_;
  FileSettings settings_;
};

}  // namespace rootpath
