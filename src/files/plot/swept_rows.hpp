// What a picture needs of a sweep's CSV: each row's parameters, counts and real roots.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/csv.hpp"

namespace rootpath {

struct SweptRow {
  struct RealRoot {
    std::vector<Wide> coordinates;
    bool singular = false;
  };

  std::vector<Cwide> parameters;
  bool ok = false;
  std::uint64_t real = 0;
  std::uint64_t positive = 0;
  std::vector<RealRoot> roots;  // None in a table of counts.
};

struct SweptRows {
  std::vector<std::string> parameter_names;
  std::vector<std::string> variable_names;  // None in a table of counts.
  std::vector<SweptRow> rows;               // But for those that have no values.
};

inline constexpr std::string_view sweep_table_opening = "version,row,line,status,";

// Throws InputError.
[[nodiscard]] SweptRows read_swept_rows(ReadBytes read, std::string_view file_name);

}  // namespace rootpath
