#include "cli/command_line.hpp"

#include <algorithm>
#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>
#include <sstream>

#include "numeric/error.hpp"
#include "parser/number.hpp"
#include "parser/source.hpp"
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
        values_.emplace_back(option.string_key, std::move(value));
      }
    }
  } catch (const po::error& error) {
    throw InputError(Fault::other, concat(error.what(), "; --help lists the options"));
  }
}

std::optional<std::string> CommandLine::text(std::string_view name) const {
  std::optional<std::string> last;
  for (const auto& [key, value] : values_) {
    if (key == name) last = value;
  }
  return last;
}

std::optional<std::uint64_t> CommandLine::integer(std::string_view name, std::uint64_t least,
                                                  std::uint64_t most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return {};
  const std::optional<std::uint64_t> value = read_unsigned(*given);
  if (!value || *value < least || *value > most)
    refuse(name, concat("a whole number from ", least, " to ", most));
  return value;
}

std::optional<double> CommandLine::positive_real(std::string_view name) const {
  const std::optional<std::string> given = text(name);
  if (!given) return {};
  const std::optional<double> value = read_double(*given);
  if (!value || *value <= 0 || !std::isfinite(*value)) refuse(name, "a number above zero");
  return value;
}

std::optional<std::size_t> CommandLine::choice(std::string_view name,
                                               std::span<const std::string_view> words) const {
  const std::optional<std::string> given = text(name);
  if (!given) return {};
  const auto found = std::find(words.begin(), words.end(), *given);
  if (found == words.end()) refuse(name, one_of(words));
  return static_cast<std::size_t>(found - words.begin());
}

void CommandLine::refuse(std::string_view name, std::string_view expected) const {
  throw InputError(Fault::other,
                   concat("--", name, " takes ", expected, ", not ", quote(text(name).value_or(""))));
}

std::string describe(std::span<const OptionSpec> options) {
  std::ostringstream table;
  table << description_of(options);
  return table.str();
}

std::string one_of(std::span<const std::string_view> words) {
  std::string list;
  for (std::size_t i = 0; i < words.size(); ++i)
    append(list, i == 0 ? "" : i + 1 == words.size() ? " or " : ", ", words[i]);
  return list;
}

std::optional<std::uint64_t> read_unsigned(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return {};
  return value;
}

}  // namespace rootpath
