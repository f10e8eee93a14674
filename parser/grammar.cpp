#include "parser/grammar.hpp"

#include <boost/spirit/home/x3/auxiliary/eoi.hpp>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/directive/raw.hpp>
#include <boost/spirit/home/x3/numeric/uint.hpp>
#include <boost/spirit/home/x3/operator.hpp>

#include "parser/strings.hpp"
#include "parser/text.hpp"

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

// One character beyond ASCII that passes a test.
template <class Test>
struct Character : x3::parser<Character<Test>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <class... Unused>
  bool parse(const char*& next, const char* const& end, Unused&&... /*unused*/) const {
    if (next == end || static_cast<unsigned char>(*next) < 0x80) return false;
    std::string_view rest(next, end);
    const char32_t c = take_wide_character(rest);
    if (c == 0 || !Test{}(c)) return false;
    next = rest.data();
    return true;
  }
};
template <class Test>
constexpr Character<Test> character(Test /*unused*/) {
  return {};
}
template <char... Letters>
constexpr auto word = (lit(Letters) >> ...);

constexpr std::u32string_view superscript_digits =
    U"\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079";
constexpr char32_t superscript_minus = 0x207B;

// Whatever is outside the blocks of signs, punctuation, raised letters and pictures.
constexpr bool is_letter(char32_t c) {
  const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
  if (c == 0xB5 || within(0x2100, 0x2138)) return true;  // The micro sign, and letters like the ohm's.
  return !(c < 0xC0 || within(0x2B0, 0x36F) || within(0x1D2C, 0x1D61) || within(0x2000, 0x2BFF) ||
           within(0x2E00, 0x303F) || within(0xE000, 0xF8FF) || within(0xFE00, 0xFE6F) ||
           within(0xFFE0, 0xFFFF) || within(0x1F000, 0x1FFFF));
}
// Subscripts, accents, and the joiners of Persian and Indian scripts.
constexpr bool is_mark(char32_t c) {
  return (c >= 0x2080 && c <= 0x2089) || (c >= 0x2090 && c <= 0x209C) || (c >= 0x300 && c <= 0x36F) ||
         c == 0x200C || c == 0x200D;
}

constexpr auto digit = byte([](char c) { return is_digit(c); });
constexpr auto ascii_letter = byte([](char c) { return lower_case(c) >= 'a' && lower_case(c) <= 'z'; });
constexpr auto letter = ascii_letter | character([](char32_t c) { return is_letter(c); });
constexpr auto name_part =
    ascii_letter | digit | lit('_') | character([](char32_t c) { return is_letter(c) || is_mark(c); });
constexpr auto continuation = byte([](char c) { return !starts_character(c); });
constexpr auto blank = one_of<' ', '\t'>;

constexpr auto comment = (one_of<'%', '#'>) >> *none_of<'\n'>;
constexpr auto space = *(one_of<' ', '\t', '\n'> | comment);
constexpr auto line_end = *blank >> -comment >> (lit('\n') | x3::eoi);
// Bertini deletes colons from a system, so `f := x` and `function: f` occur in decks.
constexpr auto gap = *(one_of<' ', '\t', '\n', ':'> | comment);

constexpr auto name = letter >> *(name_part | one_of<'[', ']'>);
// Pi before a Latin letter is a factor, not the start of a name.
constexpr auto pi_as_factor = character([](char32_t c) { return c == 0x3C0; }) >> &ascii_letter;
constexpr auto named_letter = (word<'\\', '['>) >> +ascii_letter >> lit(']');
constexpr auto plain_name = pi_as_factor | ((letter | named_letter) >> *(name_part | named_letter));

constexpr auto mantissa = (+digit >> -(lit('.') >> *digit)) | (lit('.') >> +digit);
constexpr auto exponent = -(one_of<'+', '-'>) >> +digit;
constexpr auto decimal = mantissa >> -((one_of<'e', 'E', 'd', 'D'>) >> exponent);
// Mathematica writes 1.5`20*^-3, with a precision and an exponent.
constexpr auto marked_decimal = mantissa >> &(lit('`') | word<'*', '^'>) >> -(+lit('`') >> -mantissa) >>
                                -((word<'*', '^'>) >> exponent);
constexpr auto raised_minus = character([](char32_t c) { return c == superscript_minus; });
constexpr auto raised_digit =
    character([](char32_t c) { return superscript_digits.find(c) != std::u32string_view::npos; });
constexpr auto superscript = -raised_minus >> +raised_digit;
constexpr auto any_byte = none_of<>;
constexpr auto symbol = word<'*', '*'> | (any_byte >> *continuation);
constexpr auto pair_of_signs = ((one_of<'=', '<', '>', '!'>) >> lit('=')) | word<'&', '&'>;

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

template <class Name, class Number, class Symbol>
Token take_one_of(std::string_view& text, const Name& a_name, const Number& a_number,
                  const Symbol& a_symbol) {
  take(text, gap);
  const char* const start = text.data();
  Token::Kind kind = Token::Kind::end;
  if (take(text, a_name)) {
    kind = Token::Kind::name;
  } else if (take(text, a_number)) {
    kind = Token::Kind::number;
  } else if (take(text, superscript)) {
    kind = Token::Kind::superscript;
  } else if (take(text, a_symbol)) {
    kind = Token::Kind::symbol;
  }
  return {kind, {start, text.data()}};
}

}  // namespace

Token take_token(std::string_view& text) { return take_one_of(text, name, decimal, symbol); }

Token take_word(std::string_view& text) {
  return take_one_of(text, plain_name, marked_decimal | decimal, pair_of_signs | symbol);
}

bool take_square_index(std::string_view& text) {
  constexpr auto inner = lit('[') >> *name_part >> lit(']');
  constexpr auto entries = *(name_part | inner) % (lit(',') >> *blank);
  return take(text, +(lit('[') >> entries >> lit(']') >> *name_part));
}

bool take_curly_index(std::string_view& text) {
  return take(text, lit('{') >> +name_part % lit(',') >> lit('}'));
}

bool take_round_index(std::string_view& text) {
  return take(text, +(lit('(') >> +digit % (lit(',') >> *blank) >> lit(')')));
}

std::string plain_digits(std::string_view superscript) {
  std::string digits;
  while (const char32_t c = take_wide_character(superscript))
    digits += c == superscript_minus ? '-' : static_cast<char>('0' + superscript_digits.find(c));
  return digits;
}

std::size_t decimal_length(std::string_view text) {
  const std::size_t size = text.size();
  take(text, decimal);
  return size - text.size();
}

Statement take_statement(std::string_view& text) {
  Statement statement;
  statement.closed = take(text, into(statement.text, *(+none_of<';', '%', '#'> | comment)) >> lit(';'));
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
                      into(setting.value, *none_of<';', '%', '#', '\n'>))) {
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
  if (!take(text, space >> into(counts.place, equations >> -(+blank >> unknowns)) >> line_end)) return {};
  return counts;
}

std::optional<MsolveHead> take_msolve_head(std::string_view& text) {
  MsolveHead head;
  const auto unknown =
      with_text(name, [&head](std::string_view matched) { head.unknowns.push_back(matched); });
  const auto comma = *blank >> lit(',');
  if (!take(text, (space >> unknown) % comma >> -comma >> line_end >> space >>
                      into(head.characteristic, +digit) >> -comma >> line_end)) {
    return {};
  }
  return head;
}

bool take_prompt(std::string_view& line) {
  constexpr auto cell = (word<'I', 'n'> | word<'O', 'u', 't'>) >> *blank >> lit('[') >> +digit >> lit(']');
  constexpr auto prompt = (cell >> +one_of<':', '='>) | (lit('i') >> +digit >> word<' ', ':', ' '>) |
                          +lit('>') | ((word<'.', '.', '.'>) >> -lit(':'));
  return take(line, *blank >> prompt);
}

}  // namespace rootpath::parsing
