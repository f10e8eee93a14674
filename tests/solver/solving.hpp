// Solves decks, and compares the answers with roots that are known exactly.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include "parser/deck.hpp"
#include "solver/solver.hpp"

namespace rootpath {

using ExactPoint = std::vector<Rational>;

struct KnownRoot {
  ExactPoint point;
  std::uint32_t multiplicity = 1;
};

inline Problem problem_of(const std::string& deck) { return {.system = parse_deck(deck, "deck").system}; }

// The paths of one equation in x and s, from these values of x at s = 1.
inline Problem homotopy_of(const std::string& equation, const std::vector<double>& starts) {
  Problem problem = problem_of(
      "CONFIG\nUserHomotopy: 1;\nEND;\n"
      "INPUT\nvariable x; pathvariable t; parameter s; function h; s = t; h = " +
      equation + "; END;");
  problem.mode = Mode::supplied_homotopy;
  for (const double x : starts) problem.start_points.emplace_back(std::vector<Cdouble>{{x, 0}});
  return problem;
}

// One variable is the simplest test of tracking, so here it is tracked.
inline Solution solve_deck(const std::string& deck, Options options = {}) {
  Problem problem = problem_of(deck);
  if (problem.system.variables.size() == 1 && options.start == StartKind::automatic)
    options.start = StartKind::total_degree;
  return Solver(std::move(problem), options).solve();
}

// Solves a problem whose paths come back as `spoil` leaves them. It is given the attempt and the path.
inline Solution solve_spoilt(const Problem& problem, Options options,
                             const std::function<void(int, std::uint32_t, PathResult&)>& spoil) {
  struct Spoiler final : Journal {
    void recall(const CallLabel& call, const std::function<void(PathRecord&&)>& take) override {
      for (std::uint32_t path = 0; path < sound.size(); ++path) {
        PathRecord record{path, sound[path]};
        spoil(call.attempt, path, record.result);
        take(std::move(record));
      }
    }
    void record(const CallLabel&, std::uint32_t, const PathResult&) override {}
    void flush() override {}

    std::vector<PathResult> sound;
    std::function<void(int, std::uint32_t, PathResult&)> spoil;
  } spoiler;
  options.plain_homotopy = true;
  spoiler.sound = Solver(problem, options).solve().paths;
  spoiler.spoil = spoil;
  return Solver(problem, options, {.services = {.journal = &spoiler}}).solve();
}

// The text of a file in data/.
inline std::string data_file(const std::string& name) {
  std::ifstream file(ROOTPATH_DATA "/" + name);
  return {std::istreambuf_iterator<char>(file), {}};
}

// (x - 1) (x - 2) ... (x - degree), expanded.
inline std::string wilkinson(int degree) {
  std::vector<mpz_class> coefficients{1};
  for (int root = 1; root <= degree; ++root) {
    coefficients.emplace_back();
    for (int k = root; k > 0; --k) coefficients[k] -= root * coefficients[k - 1];
  }
  std::string deck = "x^" + std::to_string(degree);
  for (int k = 1; k <= degree; ++k)
    deck += " + (" + coefficients[k].get_str() + ")*x^" + std::to_string(degree - k);
  return deck + ";";
}

inline std::vector<KnownRoot> wilkinson_roots(int degree) {
  std::vector<KnownRoot> roots;
  for (int root = 1; root <= degree; ++root) roots.push_back({{Rational{root, 0}}});
  return roots;
}

inline std::string cyclic(int size) {
  std::string deck;
  for (int length = 1; length <= size; ++length) {
    for (int first = 0; first < (length < size ? size : 1); ++first) {
      for (int k = 0; k < length; ++k) deck += (k == 0 ? " + x" : "*x") + std::to_string((first + k) % size);
    }
    deck += length < size ? ";" : " - 1;";
  }
  return deck;
}

inline int most_bits(const Solution& solution) {
  return std::ranges::max(solution.paths, {}, &PathResult::most_bits).most_bits;
}

inline mpq_class power_of_ten(int exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(exponent)));
  return exponent >= 0 ? mpq_class(power) : mpq_class(1, power);
}

inline Rational real(const mpq_class& value) { return {value, 0}; }

inline Wide size_of(const Rational& z) { return modulus(rounded(z, 64)); }

inline Rational coordinate(const Point& point, std::size_t j) {
  return exactly(point.at(j, point.bits() + 2200));  // Enough for a sum of any doubles.
}

// Whether the error that is reported for a root covers its distance from a point.
inline bool covers(const Solution& solution, const Root& root, const ExactPoint& point) {
  const PathResult& path = solution.paths[root.path];
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Wide radius = std::ldexp(path.error, solution.variable_scales[j]);
    if (!(size_of(coordinate(path.point, j) - point[j]) <= radius)) return false;
  }
  return true;
}

// Relative to the largest coordinate, unless the point is the origin.
inline Wide relative_error(const Point& found, const ExactPoint& point) {
  Wide error = 0;
  Wide size = 0;
  for (std::size_t j = 0; j < point.size(); ++j) {
    error = std::max(error, size_of(coordinate(found, j) - point[j]));
    size = std::max(size, size_of(point[j]));
  }
  return size > 0 ? error / size : error;
}

// What is wrong with the report of one root, or nothing.
inline std::string fault_in(const Solution& solution, const KnownRoot& known, Wide tolerance) {
  const auto is_it = [&](const Root& root) { return covers(solution, root, known.point); };
  const auto reports = std::ranges::count_if(solution.roots, is_it);
  if (reports != 1) return "is within the error of " + std::to_string(reports) + " roots";
  const Root& root = *std::ranges::find_if(solution.roots, is_it);
  if (root.multiplicity != known.multiplicity) return "has multiplicity " + std::to_string(root.multiplicity);
  if (root.singular != (known.multiplicity > 1)) return root.singular ? "is singular" : "is regular";
  if (root.isolation_undecided) return "is not known to be isolated";
  const bool is_real = std::ranges::all_of(known.point, [](const Rational& z) { return z.im == 0; });
  if (is_real != (root.reality != Reality::nonreal)) return is_real ? "is not called real" : "is called real";
  if (!(relative_error(solution.paths[root.path].point, known.point) <= tolerance)) return "lacks digits";
  return "";
}

// Every path is accounted for, and the roots are these, each with the right verdicts.
inline testing::AssertionResult has_roots(const Solution& solution, const std::vector<KnownRoot>& roots,
                                          Wide tolerance = 1e-11L) {
  testing::Message faults;
  if (!solution.resolved()) faults << "\nunresolved, with " << solution.unresolved_paths() << " such paths";
  if (solution.roots.size() != roots.size())
    faults << "\n" << solution.roots.size() << " roots instead of " << roots.size();
  for (const KnownRoot& known : roots) {
    const std::string fault = fault_in(solution, known, tolerance);
    if (fault.empty()) continue;
    faults << "\nthe " << known.multiplicity << "-fold root";
    for (const Rational& z : known.point) faults << " (" << z.re.get_d() << ", " << z.im.get_d() << ")";
    faults << " " << fault;
  }
  return faults.GetString().empty() ? testing::AssertionSuccess() : testing::AssertionFailure(faults);
}

}  // namespace rootpath
