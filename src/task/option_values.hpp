// Options by name, with their values as text: from a command line, or from a caller of the library.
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
  std::span<const std::string_view> words = {};  // Those that a shell offers for the value.
};

// Every failure here is an InputError with Fault::other.
class OptionValues {
 public:
  void set(std::string name, std::string value) { values_.emplace_back(std::move(name), std::move(value)); }

  [[nodiscard]] bool has(std::string_view name) const { return text(name).has_value(); }
  // Of an option that is given twice, the last value counts.
  [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
  [[nodiscard]] std::vector<std::string> every(std::string_view name) const;
  [[nodiscard]] std::optional<std::uint64_t> integer(std::string_view name, std::uint64_t least,
                                                     std::uint64_t most) const;
  [[nodiscard]] std::optional<double> positive_real(std::string_view name) const;
  // The position of the value among the words.
  [[nodiscard]] std::optional<std::size_t> choice(std::string_view name,
                                                  std::span<const std::string_view> words) const;

  [[noreturn]] void refuse(std::string_view name, std::string_view expected) const;

 private:
  std::vector<std::pair<std::string, std::string>> values_;
};

// "a, b or c".
[[nodiscard]] std::string one_of(std::span<const std::string_view> words);
// Nothing unless the whole text is a number.
[[nodiscard]] std::optional<std::uint64_t> read_unsigned(std::string_view text);

}  // namespace rootpath
