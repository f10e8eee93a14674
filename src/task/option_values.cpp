#include "task/option_values.hpp"

#include <algorithm>
#include <charconv>

#include "numeric/error.hpp"
#include "parser/number.hpp"
#include "parser/source.hpp"
#include "task/text.hpp"

namespace rootpath {

std::optional<std::string> OptionValues::text(std::string_view name) const {
  std::optional<std::string> last;
  for (const auto& [key, value] : values_) {
    if (key == name) last = value;
  }
  return last;
}

std::vector<std::string> OptionValues::every(std::string_view name) const {
  std::vector<std::string> all;
  for (const auto& [key, value] : values_) {
    if (key == name) all.push_back(value);
  }
  return all;
}

std::optional<std::uint64_t> OptionValues::integer(std::string_view name, std::uint64_t least,
                                                   std::uint64_t most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return {};
  const std::optional<std::uint64_t> value = read_unsigned(*given);
  if (!value || *value < least || *value > most)
    refuse(name, concat("a whole number from ", least, " to ", most));
  return value;
}

std::optional<double> OptionValues::positive_real(std::string_view name) const {
  const std::optional<std::string> given = text(name);
  if (!given) return {};
  const std::optional<double> value = read_double(*given);
  if (!value || *value <= 0 || !std::isfinite(*value)) refuse(name, "a number above zero");
  return value;
}

std::optional<std::size_t> OptionValues::choice(std::string_view name,
                                                std::span<const std::string_view> words) const {
  const std::optional<std::string> given = text(name);
  if (!given) return {};
  const auto found = std::find(words.begin(), words.end(), *given);
  if (found == words.end()) refuse(name, one_of(words));
  return static_cast<std::size_t>(found - words.begin());
}

void OptionValues::refuse(std::string_view name, std::string_view expected) const {
  throw InputError(Fault::other,
                   concat("--", name, " takes ", expected, ", not ", quote(text(name).value_or(""))));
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
