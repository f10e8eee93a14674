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
  Warn warn = tell;
  // For SharpenOnly. Without a menu, every point is sharpened.
  bool use_menu = true;
  bool menu_aside = false;  // It is shown on standard error.
};

// Reads the deck alone.
[[nodiscard]] Job load_deck(const Request& request);
// Reads also the files that the deck's mode needs.
[[nodiscard]] Job load_job(const Request& request);
// Reads a deck, the points of `request.start`, and the values that an earlier run drew.
[[nodiscard]] Job load_certification(const Request& request);

}  // namespace rootpath
