// Splits the words of a command line into options and operands. A command states its options as
// plain data, so that Boost.Program_options is compiled in one file only.
#pragma once

#include "task/option_values.hpp"

namespace rootpath {

class CommandLine : public OptionValues {
 public:
  // Throws InputError with Fault::other.
  CommandLine(std::span<const OptionSpec> options, const std::vector<std::string>& words);

  [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }

 private:
  std::vector<std::string> operands_;
};

// The table of options for --help.
[[nodiscard]] std::string describe(std::span<const OptionSpec> options);

}  // namespace rootpath
