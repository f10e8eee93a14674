// A deck, its settings and the caller's choices, made ready for the solver.
#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "parser/deck.hpp"
#include "task/configuration.hpp"
#include "task/selection.hpp"

namespace rootpath {

enum class Task {
  solve,            // Also ParameterHomotopy 1.
  move_parameters,  // ParameterHomotopy 2.
  follow_homotopy,  // UserHomotopy.
};

struct Job {
  std::string deck_name;
  DeckFormat format = DeckFormat::bertini;
  std::string statements;  // As Deck::statements.
  Task task = Task::solve;
  int track_type = 0;  // Below zero, points are evaluated and nothing is tracked.
  bool sharpen_only = false;
  Problem problem;
  // Where it is set, the problem's system stands in for the user's: see task/restate.hpp.
  std::shared_ptr<const Lifting> lifting;
  std::optional<Filter> filter;
  std::optional<Selection> selection;  // What the filter chose, once there are roots.
  Configuration configuration;
  // Where each of the problem's start points was given.
  std::string start_name;
  std::vector<std::size_t> start_lines;
  std::vector<Rational> start_times;  // For evaluation; empty where they are all zero.
  std::string raw_data;               // For SharpenOnly.
  // Of every file that was read, the seed and the choices. Jobs that share it give the same results.
  std::uint64_t fingerprint = 0;
};

// The problem has its random constants, but no parameter values and no points. `bytes` is the text
// that the deck was read from, and `name` what messages call it.
[[nodiscard]] Job job_from_deck(Deck deck, std::string_view bytes, std::string name, const Choices& choices,
                                const Warn& warn);

// Throws InputError where the track type cannot take the job's system.
void check_track_type(const Job& job);

// The number of each root in `main_data`; none for one that the deck leaves out of the files.
[[nodiscard]] std::vector<std::optional<std::uint32_t>> listed_numbers(const Job& job,
                                                                       const Solution& solution);

// A deck that gives the same roots again.
[[nodiscard]] std::string reproducing_deck(const Job& job);

// FNV-1a, which is the same on every machine.
[[nodiscard]] std::uint64_t extend_fingerprint(std::uint64_t fingerprint, std::string_view bytes);

}  // namespace rootpath
