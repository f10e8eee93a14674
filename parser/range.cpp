#include "parser/range.hpp"

#include <array>
#include <charconv>

#include "numeric/error.hpp"
#include "numeric/mp.hpp"
#include "parser/cell.hpp"
#include "parser/number.hpp"
#include "parser/records.hpp"
#include "parser/source.hpp"
#include "parser/strings.hpp"

namespace rootpath {

using namespace parsing;

namespace {

// A double holds any decimal of this length, so a script can hand the value back unchanged.
constexpr int logarithmic_digits = 15;
constexpr int working_bits = 128;

mpq_class as_short_decimal(const Mp& value) {
  std::array<char, logarithmic_digits + 2> digits{};
  mpfr_exp_t exponent = 0;
  mpfr_get_str(digits.data(), &exponent, 10, logarithmic_digits, value.get(), MPFR_RNDN);
  return read_real(concat({digits.data(), "e", std::to_string(exponent - logarithmic_digits)}))
      .value_or(value.to_rational());
}

}  // namespace

ParameterRange::ParameterRange(std::string_view text) : name_(trimmed(text.substr(0, text.find('=')))) {
  const auto fail = [&](std::string_view cause) {
    throw InputError(
        Fault::syntax,
        concat({"in the range ", quote(text), ", ", cause,
                "\nA range is NAME=FIRST:LAST:COUNT, NAME=FIRST:LAST:COUNT:log, or NAME=A,B,C."}));
  };
  if (name_.empty() || text.find('=') == std::string_view::npos) fail("no parameter is named");
  const std::string_view rest = text.substr(text.find('=') + 1);
  const bool is_list = rest.find(':') == std::string_view::npos;
  const std::vector<std::string> cells = split_record(rest, is_list ? ',' : ':').cells;
  if (!is_list && cells.size() != 3 && (cells.size() != 4 || cells[3] != "log"))
    fail("there must be two ends and a count, and after them only 'log'");
  const CellReader reader('\t');
  for (const std::string& cell : std::span(cells).first(is_list ? cells.size() : 2)) {
    if (cell.empty()) fail("a value is missing");
    CellValue read = reader.read(cell);
    if (!read.error.empty()) fail(concat({"the value ", quote(cell), " ", read.error}));
    values_.push_back(std::move(read.value));
  }
  size_ = values_.size();
  if (is_list) return;

  const char* end = cells[2].data() + cells[2].size();
  const std::from_chars_result count = std::from_chars(cells[2].data(), end, size_);
  if (count.ec != std::errc{} || count.ptr != end || size_ < 2)
    fail("the count of values must be a whole number, and at least 2");
  spacing_ = cells.size() == 3 ? Spacing::linear : Spacing::logarithmic;
  const bool is_real = sgn(values_[0].im) == 0 && sgn(values_[1].im) == 0;
  if (spacing_ == Spacing::logarithmic && (!is_real || sgn(values_[0].re) * sgn(values_[1].re) <= 0))
    fail("the ends of a logarithmic range must be both positive or both negative");
}

Rational ParameterRange::at(std::uint64_t k) const {
  if (spacing_ == Spacing::listed || k == 0) return values_[k];
  if (k + 1 == size_) return values_[1];
  const mpq_class share = mpq_class(k) / (size_ - 1);
  if (spacing_ == Spacing::linear) return values_[0] + (values_[1] - values_[0]) * Rational{share, 0};
  const Mp ratio(values_[1].re / values_[0].re, working_bits);
  return {as_short_decimal(Mp(values_[0].re, working_bits) *
                           Mp::combine(mpfr_pow, ratio, Mp(share, working_bits))),
          0};
}

}  // namespace rootpath
