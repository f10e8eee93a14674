#include "parser/config.hpp"

#include <numeric>

#include "numeric/mp.hpp"
#include "parser/grammar.hpp"
#include "parser/limits.hpp"
#include "parser/number.hpp"
#include "parser/strings.hpp"

namespace rootpath::parsing {
namespace {

// No key is half as long, so the rest of a word says nothing about which was meant.
constexpr std::size_t compared_length = 64;
// Enough for the range's ends and for every integer in it.
constexpr int value_bits = 64;

std::string squeezed(std::string_view key) {
  std::string result;
  for (const char c : key.substr(0, compared_length)) {
    if (!is_space(c) && c != '_') result += c;
  }
  return result;
}

bool has_name(const KeyInfo& key, std::string_view name) {
  return same_but_for_case(name, key.name) || (!name.empty() && same_but_for_case(name, key.old_name));
}

// Levenshtein's distance, ignoring case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (lower_case(c) == lower_case(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::string_view nearest_key(std::string_view name) {
  std::string_view nearest;
  std::size_t least = SIZE_MAX;
  for (const KeyInfo& key : all_keys()) {
    if (const std::size_t distance = edit_distance(name, key.name); distance < least) {
      least = distance;
      nearest = key.name;
    }
  }
  return nearest;
}

bool contains(const Range& range, Wide value) {
  if (!std::isfinite(value)) return false;
  return range.open ? range.least < value && value < range.most : range.least <= value && value <= range.most;
}

std::string describe(const Range& range) {
  const auto end = [](Wide value) { return std::to_string(static_cast<std::int64_t>(value)); };
  if (std::isinf(range.least)) return "finite";
  if (std::isinf(range.most))
    return concat({"finite and ", range.open ? "above " : "at least ", end(range.least)});
  return concat({range.open ? "strictly between " : "between ", end(range.least), " and ", end(range.most)});
}

}  // namespace

bool is_key(std::string_view text) {
  const std::string name = squeezed(text);
  return std::ranges::any_of(all_keys(), [&](const KeyInfo& key) { return has_name(key, name); });
}

void ConfigReader::take(std::string_view& text) {
  const std::optional<SettingText> setting = take_setting(text);
  if (!setting) {
    source_.fail(first_token(text).text, "this is in the CONFIG section, but is not a setting",
                 "Write a setting as 'Key: value;', and close the section with 'END;' before the system.");
  }
  const std::size_t colon = setting->value.find(':');
  if (colon != std::string_view::npos || take_token(text).symbol() != ';') {
    source_.fail(setting->value.substr(std::min(setting->value.find_first_of(" \t"), setting->value.size())),
                 concat({"missing ';' after the value of ", quote(setting->key)}),
                 "End each setting with ';'.");
  }
  const std::string name = squeezed(setting->key);
  if (!is_key(name)) {
    // Finding the nearest key is slow enough to matter in a file full of wrong ones.
    if (source_.warnings().size() >= limits::warnings) return;
    return source_.warn(setting->key, concat({"unknown setting ", quote(setting->key),
                                              " is ignored; did you mean ", nearest_key(name), "?"}));
  }
  if (setting->separator == "=") {
    return source_.warn(setting->separator, concat({"the setting ", quote(setting->key),
                                                    " is ignored; write ':' in place of '='"}));
  }
  line_ += static_cast<std::size_t>(std::count(counted_to_, setting->key.data(), '\n'));
  counted_to_ = setting->key.data();
  for (const KeyInfo& key : all_keys()) {
    if (!has_name(key, name)) continue;
    if (!same_but_for_case(name, key.name)) {
      source_.warn(setting->key, concat({key.old_name, " is an old name; it sets ", key.name}));
    }
    assign(key, setting->value);
  }
}

void ConfigReader::assign(const KeyInfo& key, std::string_view text) {
  const std::optional<mpq_class> exact = read_real(text);
  if (exceeds_literal_limits(text)) {
    source_.fail(text, literal_limits_cause(), "Give a value of ordinary size.", Fault::bad_size);
  }
  if (!exact) {
    source_.fail(text, concat({"the value ", quote(text), " of ", key.name, " is not a number"}),
                 text.find(',') != std::string_view::npos
                     ? "Write a decimal point, not a decimal comma, and no separator of thousands."
                     : "Write one number, such as 20, 0.5 or 1e-8; a value is not an expression.");
  }
  if (key.range.integer && exact->get_den() != 1) {
    source_.fail(text, concat({"the value ", quote(text), " of ", key.name, " is not an integer"}),
                 concat({"Give an integer ", describe(key.range), "."}));
  }
  const Wide value = Mp(*exact, value_bits).to_wide();
  if (!contains(key.range, value)) {
    return source_.warn(
        text, concat({key.name, " must be ", describe(key.range), "; ", quote(text), " is ignored"}));
  }
  settings_.set({key.key, value, key.range.integer ? exact->get_str() : std::string(text), line_});
}

}  // namespace rootpath::parsing
