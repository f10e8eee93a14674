// Sweeps a family over rows that are given as a list.
#pragma once

#include "solver/sweep/solved_family.hpp"
#include "solving.hpp"

namespace rootpath {

using Rows = std::vector<std::vector<Rational>>;

struct SweptSolution : Solution {
  std::string fault;
};

inline Problem family_of(const std::string& deck) {
  return {.system =
              parse_deck("CONFIG\nParameterHomotopy: 1;\nEND;\nINPUT\n" + deck + "\nEND;\n", "deck").system};
}

inline std::vector<SweptSolution> sweep_rows(SolvedFamily& family,
                                             std::span<const std::vector<Rational>> rows) {
  std::vector<SweptSolution> results;
  std::size_t given = 0;
  family.sweep(
      [&]() -> std::optional<SweepRow> {
        if (given == rows.size()) return std::nullopt;
        ++given;
        return SweepRow{rows[given - 1], "", given};
      },
      [&](const SweepRow& row, Solution&& solution) {
        results.push_back({std::move(solution), row.fault});
        EXPECT_EQ(row.line, results.size());
      });
  EXPECT_EQ(results.size(), rows.size());
  return results;
}

}  // namespace rootpath
