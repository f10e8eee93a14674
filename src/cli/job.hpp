// A deck and the files that go with it, read and made ready for the solver.
#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "cli/configuration.hpp"
#include "cli/console.hpp"
#include "parser/deck.hpp"

namespace rootpath {

struct Request {
  std::string deck = "input";
  std::optional<std::string> start;
  // Files with fixed names, such as `final_parameters`, are looked for here and then in `out`.
  std::string input_folder = ".";
  std::string out = ".";
  Choices choices;
  Parameters parameters = Parameters::by_config;
  Warn warn = tell;
  // For SharpenOnly. Without a menu, every point is sharpened.
  bool use_menu = true;
  bool menu_aside = false;  // It is shown on standard error.
};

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
  Configuration configuration;
  // Where each of the problem's start points was given.
  std::string start_name;
  std::vector<std::size_t> start_lines;
  std::vector<Rational> start_times;  // For evaluation; empty where they are all zero.
  std::string raw_data;               // For SharpenOnly.
  // Of every file that was read, the seed and the choices. Jobs that share it give the same results.
  std::uint64_t fingerprint = 0;
};

// Reads the deck alone. The problem has its random constants, but no parameter values and no points.
[[nodiscard]] Job load_deck(const Request& request);
// The same from the bytes of a deck, which messages call `request.deck`.
[[nodiscard]] Job job_from_deck(std::string_view bytes, const Request& request);
// Reads also the files that the deck's mode needs.
[[nodiscard]] Job load_job(const Request& request);
// Reads a deck, the points of `request.start`, and the values that an earlier run drew.
[[nodiscard]] Job load_certification(const Request& request);

// A deck that gives the same roots again.
[[nodiscard]] std::string reproducing_deck(const Job& job);

// FNV-1a, which is the same on every machine.
[[nodiscard]] std::uint64_t extend_fingerprint(std::uint64_t fingerprint, std::string_view bytes);

}  // namespace rootpath
