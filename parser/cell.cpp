#include "parser/cell.hpp"

#include "parser/number.hpp"
#include "parser/strings.hpp"

namespace rootpath::parsing {
namespace {

constexpr std::string_view not_a_number = "is not a number; write one like 1.5, -2e-3, 1/3 or 1+2i";
constexpr std::string_view digits_and_marks = "0123456789.,";

// Like 1,234 or 999.000, but not 0,123 or 1234,567 or 1,23.
bool may_mark_thousands(std::string_view digits) {
  const std::size_t mark = digits.find_first_of(".,");
  return mark >= 1 && mark <= 3 && digits.size() == mark + 4 && digits[0] != '0';
}

std::size_t marks_in(std::string_view digits) {
  return static_cast<std::size_t>(std::ranges::count_if(digits, [](char c) { return c == '.' || c == ','; }));
}

std::string_view leading(std::string_view text, std::string_view characters) {
  return text.substr(0, text.find_first_not_of(characters));
}

// Removes one of `characters` and the spaces around it. Gives zero if there is none.
char take(std::string_view& text, std::string_view characters) {
  text = trimmed(text);
  if (text.empty() || !is_one_of(text[0], characters)) return 0;
  const char taken = text[0];
  text = trimmed(text.substr(1));
  return taken;
}

// Digits, marks and an exponent.
std::string_view leading_decimal(std::string_view text) {
  std::size_t length = leading(text, digits_and_marks).size();
  if (length < text.size() && is_one_of(text[length], "eEdD")) {
    ++length;
    if (length < text.size() && is_one_of(text[length], "+-")) ++length;
    while (length < text.size() && is_digit(text[length])) ++length;
  }
  return text.substr(0, length);
}

}  // namespace

void CellReader::observe(std::string_view cell) {
  for (std::size_t start = 0; (start = cell.find_first_of(digits_and_marks)) != std::string_view::npos;) {
    const std::string_view decimal = leading_decimal(cell.substr(start));
    cell.remove_prefix(start + decimal.size());
    if (marks_in(decimal) != 1 || may_mark_thousands(decimal) || !is_digit(decimal.back())) continue;
    (decimal.find(',') != std::string_view::npos ? seen_decimal_comma_ : seen_decimal_point_) = true;
  }
}

std::string CellReader::take_real(std::string_view& text, mpq_class& value) const {
  std::string spelling;
  do {
    const std::string_view decimal = leading_decimal(text);
    text.remove_prefix(decimal.size());
    if (decimal.empty() || decimal.ends_with(',')) return std::string(not_a_number);
    if (marks_in(decimal) > 1) return "has several points or commas; write it with no separator of thousands";
    if (may_mark_thousands(decimal)) {
      const bool has_comma = decimal.find(',') != std::string_view::npos;
      const bool commas_are_decimal = !seen_decimal_point_ && (seen_decimal_comma_ || comma_expected_);
      if (has_comma ? !commas_are_decimal : seen_decimal_comma_) {
        return "may be a decimal or a number of thousands; use decimal points throughout, and no separator "
               "of "
               "thousands";
      }
    }
    spelling.append(spelling.empty() ? "" : "/").append(decimal);
  } while (take(text, "/") != 0);
  std::replace(spelling.begin(), spelling.end(), ',', '.');
  std::optional<mpq_class> real = read_real(spelling);
  if (!real)
    return exceeds_literal_limits(spelling) ? "is refused: " + literal_limits_cause()
                                            : std::string(not_a_number);
  value = std::move(*real);
  return {};
}

CellValue CellReader::read(std::string_view cell) const {
  constexpr std::string_view units = "iIjJ";
  CellValue result;
  // Python puts parentheses around a complex number, and accountants around a negative one.
  if (cell.starts_with('(') && cell.ends_with(')')) {
    if (cell.find_first_of(units) == std::string_view::npos) {
      return {{}, "may be positive or negative; write it with its sign and no parentheses"};
    }
    cell = cell.substr(1, cell.size() - 2);
  }
  bool has_real = false;
  bool has_imaginary = false;
  do {
    const char sign = take(cell, "+-");
    if (sign == 0 && (has_real || has_imaginary)) return {{}, std::string(not_a_number)};
    mpq_class part = 1;
    bool imaginary = take(cell, units) != 0;
    if (!imaginary || take(cell, "*") != 0) {
      result.error = take_real(cell, part);
      if (!result.error.empty()) return result;
    }
    if (!imaginary) {
      const bool has_star = take(cell, "*") != 0;
      imaginary = take(cell, units) != 0;
      if (has_star && !imaginary) return {{}, std::string(not_a_number)};
    }
    bool& has_part = imaginary ? has_imaginary : has_real;
    if (has_part) return {{}, std::string(not_a_number)};
    has_part = true;
    (imaginary ? result.value.im : result.value.re) = sign == '-' ? mpq_class(-part) : part;
  } while (!cell.empty());
  return result;
}

}  // namespace rootpath::parsing
