// Solves text as every front end does, and compares the roots with those wanted.
#pragma once

#include <gtest/gtest.h>

#include "solver/solver.hpp"
#include "task/restate.hpp"

namespace rootpath {

struct Answer {
  explicit Answer(const std::string& text, Choices choices = {}) {
    choices.threads = 1;
    job = job_from_deck(parse_deck(text, "input", Parameters::by_config, choices.reading), text, "input",
                        choices, [](std::string_view) {});
    solution = Solver(job.problem, job.configuration.options).solve();
    restate(job, job.problem, solution);
    apply_filter(job, job.problem, solution);
  }

  [[nodiscard]] const Point& point(std::size_t root) const {
    return solution.paths[solution.roots.at(root).path].point;
  }

  // Each is within the error bound of a root, but for its own rounding.
  [[nodiscard]] testing::AssertionResult has_roots(const std::vector<std::vector<Cdouble>>& wanted) const {
    if (!solution.resolved() || solution.roots.size() != wanted.size())
      return testing::AssertionFailure()
             << solution.roots.size() << " roots, resolved: " << solution.resolved();
    for (const std::vector<Cdouble>& coordinates : wanted) {
      const auto matches = [&](const Root& root) {
        const PathResult& result = solution.paths[root.path];
        const Wide bound = error_bound(solution, result);
        bool close = result.point.size() == coordinates.size() && bound < 1e-9;
        for (std::size_t j = 0; close && j < coordinates.size(); ++j)
          close = modulus(result.point.approximate(j) - widen(coordinates[j])) <=
                  bound + 4e-16 * modulus(coordinates[j]);
        return close;
      };
      if (std::ranges::none_of(solution.roots, matches))
        return testing::AssertionFailure() << "no root at " << coordinates[0].re << ", " << coordinates[0].im;
    }
    return testing::AssertionSuccess();
  }

  Job job;
  Solution solution;
};

}  // namespace rootpath
