#include "parser/grammar.hpp"

#include <boost/spirit/home/x3/auxiliary/eoi.hpp>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/directive/raw.hpp>
#include <boost/spirit/home/x3/numeric/uint.hpp>
#include <boost/spirit/home/x3/operator.hpp>

#include "parser/strings.hpp"

namespace rootpath::parsing {
namespace {

namespace x3 = boost::spirit::x3;
using x3::lit;

// One byte that passes a test. Spirit's own classes consult the locale, and its sets are built at
// start-up; with this the whole grammar is a compile-time constant.
template <class Test>
struct Byte : x3::char_parser<Byte<Test>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <class Context>
  [[nodiscard]] bool test(char c, const Context& /*unused*/) const {
    return Test{}(c);
  }
};
template <class Test>
constexpr Byte<Test> byte(Test /*unused*/) {
  return {};
}
template <char... Set>
constexpr auto one_of = byte([](char c) { return ((c == Set) || ...); });
template <char... Set>
constexpr auto none_of = byte([](char c) { return ((c != Set) && ...); });

constexpr auto digit = byte([](char c) { return is_digit(c); });
constexpr auto letter = byte([](char c) { return lower_case(c) >= 'a' && lower_case(c) <= 'z'; });
constexpr auto continuation = byte([](char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; });
constexpr auto blank = one_of<' ', '\t'>;

constexpr auto comment = lit('%') >> *none_of<'\n'>;
constexpr auto space = *(one_of<' ', '\t', '\n'> | comment);
// Bertini deletes colons from a system, so `f := x` and `function: f` occur in decks.
constexpr auto gap = *(one_of<' ', '\t', '\n', ':'> | comment);

constexpr auto name = letter >> *(letter | digit | one_of<'_', '[', ']'>);
constexpr auto mantissa = (+digit >> -(lit('.') >> *digit)) | (lit('.') >> +digit);
constexpr auto exponent_letter = one_of<'e', 'E', 'd', 'D'>;
constexpr auto decimal = mantissa >> -(exponent_letter >> -(lit('+') | lit('-')) >> +digit);
constexpr auto any_byte = none_of<>;
constexpr auto symbol = (lit('*') >> lit('*')) | (any_byte >> *continuation);

template <class Parser>
bool take(std::string_view& text, const Parser& parser) {
  const char* next = text.data();
  const char* const end = next + text.size();
  if (!x3::parse(next, end, parser)) return false;
  text = {next, end};
  return true;
}

// `parser`, which also hands the text that it matches to `receive`.
template <class Parser, class Receive>
auto with_text(const Parser& parser, Receive receive) {
  return x3::raw[parser][([receive](auto& context) {
    receive(std::string_view(x3::_attr(context).begin(), x3::_attr(context).end()));
  })];
}
template <class Parser>
auto into(std::string_view& part, const Parser& parser) {
  return with_text(parser, [&part](std::string_view matched) { part = matched; });
}

}  // namespace

Token take_token(std::string_view& text) {
  take(text, gap);
  const char* const start = text.data();
  Token::Kind kind = Token::Kind::end;
  if (take(text, name)) {
    kind = Token::Kind::name;
  } else if (take(text, decimal)) {
    kind = Token::Kind::number;
  } else if (take(text, symbol)) {
    kind = Token::Kind::symbol;
  }
  return {kind, {start, text.data()}};
}

std::size_t decimal_length(std::string_view text) {
  const std::size_t size = text.size();
  take(text, decimal);
  return size - text.size();
}

Statement take_statement(std::string_view& text) {
  Statement statement;
  statement.closed = take(text, into(statement.text, *(+none_of<';', '%'> | comment)) >> lit(';'));
  if (!statement.closed) text.remove_prefix(text.size());
  return statement;
}

std::vector<std::string_view> take_names(std::string_view& text) {
  std::vector<std::string_view> names;
  const auto listed = with_text(name, [&names](std::string_view matched) { names.push_back(matched); });
  take(text, (gap >> listed) % (gap >> lit(',')));
  return names;
}

std::optional<std::string_view> take_defined_name(std::string_view& text) {
  std::string_view defined;
  if (!take(text, gap >> into(defined, name) >> gap >> lit('='))) return {};
  return defined;
}

std::optional<SettingText> take_setting(std::string_view& text) {
  SettingText setting;
  if (!take(text, space >> into(setting.key, name >> *(+blank >> +(letter | digit))) >> space >>
                      into(setting.separator, one_of<':', '='>) >> space >>
                      into(setting.value, *none_of<';', '%', '\n'>))) {
    return {};
  }
  setting.value = trimmed(setting.value);
  return setting;
}

std::optional<Counts> take_counts(std::string_view& text) {
  constexpr x3::uint_parser<std::size_t> count;
  Counts counts;
  const auto equations = count[([&counts](auto& context) { counts.equations = x3::_attr(context); })];
  const auto unknowns = count[([&counts](auto& context) { counts.unknowns = x3::_attr(context); })];
  const auto line_end = *blank >> -comment >> (lit('\n') | x3::eoi);
  if (!take(text, space >> into(counts.place, equations >> -(+blank >> unknowns)) >> line_end)) return {};
  return counts;
}

}  // namespace rootpath::parsing
