#include "cli/command_line.hpp"

#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <sstream>

#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

namespace po = boost::program_options;

constexpr unsigned help_width = 100;

// A value that stays text. Boost's typed values would read it through a stream, at the cost of a
// locale's start-up.
class TextValue : public po::untyped_value {
 public:
  explicit TextValue(std::string value_name)
      : untyped_value(value_name.empty()), value_name_(std::move(value_name)) {}
  [[nodiscard]] std::string name() const override { return value_name_; }

 private:
  std::string value_name_;
};

po::options_description description_of(std::span<const OptionSpec> options) {
  po::options_description description(help_width);
  for (const OptionSpec& option : options) {
    description.add_options()(option.name.c_str(), new TextValue(option.value_name), option.help.c_str());
  }
  return description;
}

}  // namespace

CommandLine::CommandLine(std::span<const OptionSpec> options, const std::vector<std::string>& words) {
  // An abbreviation in a script would break as soon as a new option shared it.
  constexpr int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
  const po::options_description description = description_of(options);
  try {
    for (po::option& option :
         po::command_line_parser(words).options(description).style(style).run().options) {
      std::string value = option.value.empty() ? std::string() : std::move(option.value[0]);
      if (option.string_key.empty()) {
        operands_.push_back(std::move(value));
      } else {
        set(option.string_key, std::move(value));
      }
    }
  } catch (const po::error& error) {
    throw InputError(Fault::other, concat(error.what(), "; --help lists the options"));
  }
}

std::string describe(std::span<const OptionSpec> options) {
  std::ostringstream table;
  table << description_of(options);
  return table.str();
}

}  // namespace rootpath
