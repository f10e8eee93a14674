#include "parser/notation.hpp"

#include <array>

#include "parser/functions.hpp"
#include "parser/strings.hpp"
#include "parser/text.hpp"

namespace rootpath::parsing {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// In the order of Unicode, from U+03B1.
constexpr std::array<std::string_view, 25> greek_letters{
    "Alpha", "Beta",   "Gamma",   "Delta",    "CurlyEpsilon", "Zeta",    "Eta",  "Theta", "Iota",
    "Kappa", "Lambda", "Mu",      "Nu",       "Xi",           "Omicron", "Pi",   "Rho",   "FinalSigma",
    "Sigma", "Tau",    "Upsilon", "CurlyPhi", "Chi",          "Psi",     "Omega"};

char32_t named_letter(std::string_view name) {
  const bool capital = name.starts_with("Capital");
  if (capital) name.remove_prefix(std::string_view("Capital").size());
  if (name == "Epsilon") return capital ? 0x395 : 0x3F5;
  if (name == "Phi") return capital ? 0x3A6 : 0x3D5;
  const auto* const found = std::find(greek_letters.begin(), greek_letters.end(), name);
  return found == greek_letters.end() ? 0 : (capital ? 0x391 : 0x3B1) + (found - greek_letters.begin());
}

bool is_field(std::string_view name) {
  return is_among(name.substr(0, name.find('_')), {"QQ", "RR", "CC", "ZZ"});
}

// A name that Mathematica calls with square brackets. `rest` starts with the bracket.
bool is_mathematica_function(std::string_view name, std::string_view rest) {
  if (name[0] < 'A' || name[0] > 'Z' || find_builtin(name, DeckFormat::mathematica) == nullptr) return false;
  // Those of two arguments are as likely to be names in D[1] or Power[2].
  rest.remove_prefix(1);
  return find_builtin(name, DeckFormat::mathematica)->least_arguments == 1 ||
         !is_whole_number(rest.substr(0, rest.find(']')));
}

std::optional<DeckFormat> notation_shown_by(const Token& token, std::string_view rest) {
  if (token.is_number())
    return token.text.find_first_of("`^") != npos ? std::optional(DeckFormat::mathematica) : std::nullopt;
  if (token.text == "&&" || token.text.starts_with("\\[") || (token.symbol() == '(' && rest.starts_with('*')))
    return DeckFormat::mathematica;
  if (!token.is_name()) return {};
  const std::string_view name = token.text;
  if (rest.starts_with('[') &&
      (is_among(name, {"Solve", "NSolve", "SolveValues", "NSolveValues", "Reduce", "Subscript"}) ||
       is_mathematica_function(name, rest)))
    return DeckFormat::mathematica;
  if (name.size() < 2) return {};
  const Token second = take_word(rest);
  const Token third = take_word(rest);
  if (is_among(name, {"ring", "ideal", "poly"}) && second.is_name() && third.symbol() == '=')
    return DeckFormat::singular;
  if ((is_among(name, {"ideal", "solveSystem"}) && second.opens()) ||
      (is_field(name) && second.symbol() == '[' && third.is_name()) ||
      (name == "GF" && second.symbol() == '(') ||
      (name == "ZZ" && second.symbol() == '/' && third.is_number()))
    return DeckFormat::macaulay2;
  if (name == "sympy" ||
      (second.symbol() == '(' && is_among(name, {"Eq", "Rational", "symbols", "Symbol", "solve",
                                                 "nonlinsolve", "solve_poly_system", "Matrix"})))
    return DeckFormat::sympy;
  return {};
}

// An unclosed comment is left for the reader to refuse, but for one that ends with its line.
void blank_comments(Source& source, std::string_view opening, std::string_view closing) {
  const std::string_view text = source.text();
  for (std::size_t first = 0; (first = text.find(opening, first)) != npos;) {
    std::size_t last = text.find(closing, first + opening.size());
    if (last == npos && closing != "\n") return;
    last = last == npos ? text.size() : last + closing.size();
    source.blank(text.substr(first, last - first));
    first = last;
  }
}

void blank_line_starts(Source& source, DeckFormat format) {
  for (std::string_view text = source.text(); !text.empty();) {
    std::string_view line = take_line(text);
    if (const std::string_view whole = line; format != DeckFormat::equations && take_prompt(line))
      source.blank(whole.substr(0, whole.size() - line.size()));
    const bool imports = format == DeckFormat::sympy && is_among(first_word(line).text, {"import", "from"});
    if (imports) source.blank(line.substr(0, line.find(';')));
    if (trimmed(line).starts_with("//")) source.blank(line);
    if (format == DeckFormat::sympy && line.ends_with('\\')) source.blank(line.substr(line.size() - 1));
  }
}

void blank_module_names(Source& source) {
  std::string_view text = source.text();
  for (Token token = take_word(text); !token.is_end(); token = take_word(text)) {
    if (text.starts_with('.') &&
        is_among(token.text, {"sympy", "sp", "sym", "sy", "smp", "numpy", "np", "math"}))
      source.blank(spanning(token.text, text.substr(0, 1)));
  }
}

// `f =` or `f(x, y) =`, unless f comes again and so is an unknown.
void blank_name_of_objective(Source& source) {
  std::string_view text = source.text();
  const Token name = take_word(text);
  Token token = take_word(text);
  if (!name.is_name() || find_builtin(name.text, DeckFormat::equations) != nullptr) return;
  if (token.symbol() == '(') {
    while (take_word(text).is_name() && (token = take_word(text)).symbol() == ',') continue;
    if (token.symbol() != ')') return;
    token = take_word(text);
  }
  if (token.text != "=") return;
  for (Token later = take_word(text); !later.is_end(); later = take_word(text)) {
    if (later.text == name.text) return;
  }
  source.blank(spanning(name.text, token.text));
}

}  // namespace

DeckFormat recognise_notation(std::string_view text) {
  const char opening = first_word(text).symbol();
  bool has_double_equals = false;
  bool has_double_star = false;
  bool is_mathematica = false;
  for (Token token = take_word(text); !token.is_end(); token = take_word(text)) {
    const std::optional<DeckFormat> format = notation_shown_by(token, text);
    // Its signs are short enough to occur in the comments of the others.
    if (format && format != DeckFormat::mathematica) return *format;
    is_mathematica = is_mathematica || format;
    has_double_equals = has_double_equals || token.text == "==";
    has_double_star = has_double_star || token.text == "**";
  }
  if (is_mathematica || (opening == '{' && has_double_equals)) return DeckFormat::mathematica;
  return opening == '[' && has_double_star ? DeckFormat::sympy : DeckFormat::equations;
}

void blank_foreign_text(Source& source, DeckFormat format) {
  if (format == DeckFormat::mathematica) blank_comments(source, "(*", "*)");
  if (format == DeckFormat::singular) blank_comments(source, "/*", "*/");
  // In Mathematica it starts what is done with the result, as in `// N`.
  if (format == DeckFormat::singular || format == DeckFormat::mathematica) blank_comments(source, "//", "\n");
  if (format == DeckFormat::macaulay2) blank_comments(source, "--", "\n");
  blank_line_starts(source, format);
  if (format == DeckFormat::sympy) blank_module_names(source);
}

void blank_words_of_optimisation(Source& source) {
  std::string_view text = source.text();
  for (Token token = take_word(text); !token.is_end(); token = take_word(text)) {
    const auto is = [&](std::string_view word) { return same_but_for_case(token.text, word); };
    const Token next = first_word(text);
    const std::array verbs{"min",      "max",      "minimize", "minimise",
                           "maximize", "maximise", "optimize", "optimise"};
    if (std::ranges::any_of(verbs, is)) source.blank(token.text);
    std::string_view phrase;
    if ((is("subject") && next.text == "to") || (is("such") && next.text == "that"))
      phrase = spanning(token.text, next.text);
    if (is("s") && text.starts_with(".t.")) phrase = spanning(token.text, text.substr(0, 3));
    if (!phrase.empty()) source.blank(phrase, ',');
  }
  blank_name_of_objective(source);
}

Token take_expression_token(std::string_view& text, DeckFormat format) {
  if (format == DeckFormat::bertini) return take_token(text);
  Token token = take_word(text);
  if (token.is_number() && format == DeckFormat::singular && token.text.find('.') == npos) {
    // There 2d3 is twice the cube of d.
    const std::size_t digits = std::min(token.text.find_first_not_of("0123456789"), token.text.size());
    if (!is_one_of(token.text[std::min(digits + 1, token.text.size() - 1)], "+-") ||
        token.text[digits] == 'd') {
      text = spanning(token.text.substr(digits), text);
      token.text = token.text.substr(0, digits);
    }
  }
  if (!token.is_name() || text.empty() || !is_one_of(text[0], "[({")) return token;
  const bool lowered = token.text.ends_with('_');
  if (text[0] == '[' && !is_mathematica_function(token.text, text)) {
    take_square_index(text);
  } else if (text[0] == '{' && lowered) {
    take_curly_index(text);
  } else if (lowered || (format == DeckFormat::singular && find_builtin(token.text, format) == nullptr)) {
    take_round_index(text);
  }
  token.text = spanning(token.text, text.substr(0, 0));
  return token;
}

std::optional<std::string> standard_name(std::string_view name) {
  if (name.find_first_of(" \t\\") == npos) return {};
  std::string standard;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const std::size_t end = name[i] == '\\' ? name.find(']', i) : npos;
    if (const char32_t letter = end == npos ? 0 : named_letter(name.substr(i + 2, end - i - 2))) {
      append_utf8(letter, standard);
      i = end;
    } else if (!is_space(name[i])) {
      standard += name[i];
    }
  }
  return standard;
}

}  // namespace rootpath::parsing
