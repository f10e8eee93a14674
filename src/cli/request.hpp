// What a command is asked to do, and the reading of the deck and of the files that go with it.
#pragma once

#include "cli/console.hpp"
#include "task/job.hpp"

namespace rootpath {

struct Request {
  std::string deck = "input";
  std::optional<std::string> start;
  // Files with fixed names, such as `final_parameters`, are looked for here and then in `out`.
  std::string input_folder = ".";
  std::string out = ".";
  Choices choices;
  Parameters parameters = Parameters::by_config;
  std::optional<int> track_type;  // In place of the deck's.
  Warn warn = tell;
  // For SharpenOnly. Without a menu, every point is sharpened.
  bool use_menu = true;
  bool menu_aside = false;  // It is shown on standard error.
};

// The path of a file with a fixed name that the user gives, and of one that an earlier run wrote.
[[nodiscard]] std::string companion(const Request& request, std::string_view name);
[[nodiscard]] std::string earlier_result(const Request& request, std::string_view name);

// Reads the deck alone.
[[nodiscard]] Job load_deck(const Request& request);
// Reads also the files that the deck's mode needs.
[[nodiscard]] Job load_job(const Request& request);
// The same for a deck that has been read.
[[nodiscard]] Job load_job(const Request& request, std::string_view deck);
// Reads a deck, the points of `request.start`, and the values that an earlier run drew.
[[nodiscard]] Job load_certification(const Request& request);

}  // namespace rootpath
