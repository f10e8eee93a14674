// Splits the words of a command line into options and operands. A command states its options as
// plain data, so that Boost.Program_options is compiled in one file only.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rootpath {

struct OptionSpec {
  std::string name;        // Without the dashes.
  std::string value_name;  // Empty for a switch.
  std::string help;
};

// Every failure here is an InputError with Fault::other.
class CommandLine {
 public:
  CommandLine(std::span<const OptionSpec> options, const std::vector<std::string>& words);

  [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }
  [[nodiscard]] bool has(std::string_view name) const { return text(name).has_value(); }
  // Of an option that is given twice, the last value counts.
  [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
  [[nodiscard]] std::optional<std::uint64_t> integer(std::string_view name, std::uint64_t least,
                                                     std::uint64_t most) const;
  [[nodiscard]] std::optional<double> positive_real(std::string_view name) const;
  // The position of the value among the words.
  [[nodiscard]] std::optional<std::size_t> choice(std::string_view name,
                                                  std::span<const std::string_view> words) const;

  [[noreturn]] void refuse(std::string_view name, std::string_view expected) const;

 private:
  std::vector<std::string> operands_;
  std::vector<std::pair<std::string, std::string>> values_;
};

// The table of options for --help.
[[nodiscard]] std::string describe(std::span<const OptionSpec> options);
// "a, b or c".
[[nodiscard]] std::string one_of(std::span<const std::string_view> words);
// Nothing unless the whole text is a number.
[[nodiscard]] std::optional<std::uint64_t> read_unsigned(std::string_view text);

}  // namespace rootpath
