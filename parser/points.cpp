#include "parser/points.hpp"

#include <charconv>

#include "parser/limits.hpp"
#include "parser/number.hpp"
#include "parser/source.hpp"
#include "parser/strings.hpp"

namespace rootpath {

using namespace parsing;

namespace {

// A line that is not empty, up to any `;` or comment.
struct Line {
  std::string_view first;   // Empty at the end of the file.
  std::string_view second;  // Empty where there is one word only.
  std::string_view rest;
  std::size_t number = 0;
  bool after_empty_line = false;
};

std::string_view take_word(std::string_view& text) {
  const char* start = text.begin();
  while (start != text.end() && is_space(*start)) ++start;
  const char* end = start;
  while (end != text.end() && !is_space(*end) && *end != ';' && *end != '%') ++end;
  text = {end, text.end()};
  return {start, end};
}

std::optional<std::uint64_t> natural_number(std::string_view word) {
  std::uint64_t value = 0;
  const auto read = std::from_chars(word.begin(), word.end(), value);
  return read.ec == std::errc{} && read.ptr == word.end() ? std::optional(value) : std::nullopt;
}

// A count, or the number of a path.
std::optional<std::uint64_t> lone_number(const Line& line) {
  return line.second.empty() ? natural_number(line.first) : std::nullopt;
}

class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) { advance(); }

  [[nodiscard]] bool at_end() const { return line_.first.empty(); }
  [[nodiscard]] const Line& current() const { return line_; }
  void advance() {
    line_.first = {};
    line_.after_empty_line = false;
    while (!rest_.empty()) {
      line_.rest = take_line(rest_);
      ++line_.number;
      line_.first = take_word(line_.rest);
      line_.second = take_word(line_.rest);
      if (!at_end()) return;
      line_.after_empty_line = line_.after_empty_line || line_.rest.empty();
    }
  }

 private:
  std::string_view rest_;
  Line line_;
};

class ListReader {
 public:
  ListReader(std::string_view bytes, std::string_view file_name)
      : source_(bytes, file_name), lines_(source_.text()) {
    read_count();
  }

  void require_count(std::size_t expected) const {
    if (count_ == expected) return;
    source_.fail(count_place_,
                 concat({"the count is ", count_place_, ", but the run needs ", counted(expected, "value")}),
                 "Give the count, then one line 're im' for each value, in the order of declaration.",
                 Fault::bad_size);
  }

  template <class Number>
  std::vector<BasicListedPoint<Number>> read(std::optional<std::size_t> given_size) {
    const bool numbered = !lines_.at_end() && lone_number(lines_.current());
    const std::size_t size = given_size ? *given_size : infer_size(numbered);
    const Lines start = lines_;
    std::vector<BasicListedPoint<Number>> points;
    while (points.size() < count_) {
      if (lines_.at_end()) fail_count(start, size);
      BasicListedPoint<Number>& point = points.emplace_back();
      if (numbered) {
        point.path_number = lone_number(lines_.current());
        if (!point.path_number) fail_count(start, size);
        lines_.advance();
      }
      point.line = lines_.current().number;
      point.coordinates.reserve(size);
      for (std::size_t i = 0; i < size; ++i, lines_.advance()) {
        const Line& line = lines_.current();
        const bool cut_short =
            i > 0 && (numbered ? lone_number(line).has_value() : !given_size && line.after_empty_line);
        if (lines_.at_end() || cut_short) fail_count(start, size);
        check_words(line);
        Number& coordinate = point.coordinates.emplace_back();
        convert(line, coordinate);
        point.digits =
            std::max({point.digits, significant_digits(line.first), significant_digits(line.second)});
      }
    }
    if (!lines_.at_end()) fail_count(start, size);
    return points;
  }

 private:
  void read_count() {
    if (lines_.at_end()) {
      source_.fail(source_.end(), "the file is empty", "Give a count, then one line 're im' for each number.",
                   Fault::bad_size);
    }
    const Line first = lines_.current();
    // Lines of prose above the count are a title.
    const auto is_prose = [](const Line& line) {
      return !read_double(line.first) || (!line.second.empty() && !read_double(line.second));
    };
    for (std::size_t i = 0; i < limits::title_lines && !lines_.at_end() && is_prose(lines_.current()); ++i)
      lines_.advance();
    if (lines_.at_end() || !lone_number(lines_.current())) {
      // Or else the first of them is the count with a remark, as in "2 points".
      if (!natural_number(first.first) || !is_prose(first)) {
        source_.fail(first.first, "the file does not start with a count",
                     "Put the count on a line of its own at the top.");
      }
      lines_ = Lines(source_.text());
    }
    count_place_ = lines_.current().first;
    count_ = *natural_number(count_place_);
    lines_.advance();
  }

  // Where empty lines or path numbers part the points, the first point shows the size. Dividing by
  // the count alone would take a list that has lost half of its points for one of smaller points.
  [[nodiscard]] std::size_t infer_size(bool numbered) const {
    Lines lines = lines_;
    if (numbered) lines.advance();
    std::size_t size = 0;
    for (; !lines.at_end(); lines.advance(), ++size) {
      if (size > 0 &&
          (numbered ? lone_number(lines.current()).has_value() : lines.current().after_empty_line))
        return size;
    }
    return std::max<std::size_t>(numbered || count_ == 0 || size % count_ != 0 ? size : size / count_, 1);
  }

  [[noreturn]] void fail_count(Lines lines, std::size_t size) const {
    std::size_t found = 0;
    for (; !lines.at_end(); lines.advance()) found += lone_number(lines.current()) ? 0 : 1;
    source_.fail(
        lines_.at_end() ? source_.end() : lines_.current().first,
        concat({"the file does not match its count: expected ", counted(count_, "point"), " of ",
                counted(size, "coordinate"), ", but found ", counted(found, "line"), " of coordinates"}),
        "Correct the count, and give each coordinate a line 're im', in the order of declaration.",
        Fault::bad_size);
  }

  void check_words(const Line& line) const {
    if (line.second.empty()) {
      if (!read_double(line.first)) fail_number(line.first);
      source_.fail(line.first, "a coordinate needs a real and an imaginary part",
                   "Write both on one line, with 0 for the imaginary part of a real number.");
    }
    std::string_view rest = line.rest;
    if (const std::string_view third = take_word(rest); !third.empty() && read_double(third)) {
      source_.fail(third, "a third number on one line",
                   "Give each coordinate a line 're im', with no spaces in a number.");
    }
  }

  [[noreturn]] void fail_number(std::string_view word) const {
    if (exceeds_literal_limits(word))
      source_.fail(word, literal_limits_cause(), "Round the number.", Fault::bad_size);
    source_.fail(word, concat({quote(word), " is not a number"}),
                 word.find(',') != std::string_view::npos
                     ? "Write a decimal point, not a decimal comma, and only a space between the two parts."
                     : "Write the real and the imaginary part, as in '1.5 -2e-3' or '9/4 0'.");
  }

  template <class Real>
  [[nodiscard]] Real required(std::optional<Real> value, std::string_view word) const {
    if (!value) fail_number(word);
    return std::move(*value);
  }

  void convert(const Line& line, Cdouble& out) const {
    out = {required(read_double(line.first), line.first), required(read_double(line.second), line.second)};
  }

  void convert(const Line& line, Rational& out) {
    out = {required(read_real(line.first), line.first), required(read_real(line.second), line.second)};
    if (bits_of(out) > limits::long_number_bits) long_number_bits_ += bits_of(out);
    if (const std::size_t limit = limits::total_long_number_bits(source_.text().size());
        long_number_bits_ > limit) {
      source_.fail_limit(line.first, "the size in bits of all long numbers together", limit,
                         "Round the numbers.");
    }
  }

  Source source_;
  Lines lines_;
  std::string_view count_place_;
  std::size_t count_ = 0;
  std::size_t long_number_bits_ = 0;
};

}  // namespace

std::vector<ListedPoint> read_points(std::string_view bytes, std::string_view file_name,
                                     std::optional<std::size_t> coordinates) {
  return ListReader(bytes, file_name).read<Rational>(coordinates);
}

std::vector<RoundedPoint> read_rounded_points(std::string_view bytes, std::string_view file_name,
                                              std::optional<std::size_t> coordinates) {
  return ListReader(bytes, file_name).read<Cdouble>(coordinates);
}

std::vector<Rational> read_values(std::string_view bytes, std::string_view file_name, std::size_t expected) {
  ListReader reader(bytes, file_name);
  reader.require_count(expected);
  std::vector<Rational> values;
  for (ListedPoint& point : reader.read<Rational>(1)) values.push_back(std::move(point.coordinates[0]));
  return values;
}

}  // namespace rootpath
