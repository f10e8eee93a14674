#include "files/bertini/item_reader.hpp"

#include <charconv>
#include <limits>

#include "parser/number.hpp"
#include "task/text.hpp"
#include "tracker/settings.hpp"

namespace rootpath {
namespace {

constexpr std::string_view blanks = " \t";

template <class Integer>
bool read_whole(std::string_view text, Integer& value) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

void ItemReader::fail(std::string_view cause, Fault fault) const {
  source_.fail(line_, cause, remedy_, fault);
}

void ItemReader::fail_to_find(std::string_view expected) const { fail(concat("expected ", expected)); }

std::string_view ItemReader::next_line(std::string_view expected) {
  while (!rest_.empty()) {
    line_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
    ++line_number_;
    const std::size_t first = line_.find_first_not_of(blanks);
    if (first != std::string_view::npos)
      return line_ = line_.substr(first, line_.find_last_not_of(blanks) + 1 - first);
  }
  source_.fail(source_.end(), concat("the file ends where it should have ", expected), remedy_,
               Fault::bad_size);
}

std::pair<std::string_view, std::string_view> ItemReader::two_words(std::string_view expected) {
  const std::string_view text = next_line(expected);
  const std::size_t gap = text.find_first_of(blanks);
  if (gap == std::string_view::npos) fail_to_find(expected);
  return {text.substr(0, gap), text.substr(text.find_first_not_of(blanks, gap))};
}

std::int64_t ItemReader::integer(std::string_view expected, std::int64_t least, std::int64_t most) {
  std::int64_t value = 0;
  if (!read_whole(next_line(expected), value)) fail_to_find(expected);
  if (value < least || value > most) fail_to_find(concat(expected, " from ", least, " to ", most));
  return value;
}

std::pair<std::uint32_t, std::uint32_t> ItemReader::shape(std::string_view expected) {
  const auto [rows, columns] = two_words(expected);
  std::pair<std::uint32_t, std::uint32_t> counts;
  if (!read_whole(rows, counts.first) || !read_whole(columns, counts.second)) fail_to_find(expected);
  return counts;
}

Wide ItemReader::measure() {
  constexpr std::string_view expected = "one real number";
  const std::string_view text = next_line(expected);
  if (text.find_first_of(blanks) != std::string_view::npos) fail_to_find(expected);
  const std::optional<mpq_class> value = read_real(text);
  return value ? Mp(*value, std::numeric_limits<Wide>::digits).to_wide()
               : std::numeric_limits<Wide>::infinity();
}

Rational ItemReader::complex_number() {
  constexpr std::string_view expected = "a real and an imaginary part";
  const auto [first, second] = two_words(expected);
  const std::optional<mpq_class> re = read_real(first);
  const std::optional<mpq_class> im = read_real(second);
  if (!re || !im) fail_to_find(expected);
  return {*re, *im};
}

int ItemReader::precision() {
  return static_cast<int>(
      std::clamp<std::int64_t>(integer("a precision"), double_bits, precision_limit_bits));
}

}  // namespace rootpath
