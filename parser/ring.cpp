#include "parser/ring.hpp"

#include <charconv>

#include "parser/limits.hpp"
#include "parser/notation.hpp"
#include "parser/pieces.hpp"
#include "parser/strings.hpp"

namespace rootpath::parsing {
namespace {

constexpr std::size_t npos = std::string_view::npos;

[[noreturn]] void fail_finite_field(const Source& source, std::string_view place) {
  source.fail(place, "the system is over a finite field, but roots are found in the complex numbers",
              "Use characteristic 0 if the coefficients are meant as rational numbers.");
}

// Text around its last number.
struct Numbered {
  std::string_view before;
  std::size_t number;
  std::string_view after;
};

std::optional<Numbered> as_numbered(std::string_view text) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  if (end == 0) return {};
  const std::size_t start = text.find_last_not_of("0123456789", end - 1) + 1;
  Numbered parts{text.substr(0, start), 0, text.substr(end)};
  if (std::from_chars(text.data() + start, text.data() + end, parts.number).ec != std::errc{}) return {};
  return parts;
}

// a..d, x_1..x_3 and x(1..3). Empty for any other text.
std::vector<std::string> names_in_range(std::string_view first, std::string_view last) {
  std::vector<std::string> names;
  if (first.size() == 1 && last.size() == 1) {
    for (int letter = static_cast<unsigned char>(first[0]); letter <= static_cast<unsigned char>(last[0]);
         ++letter)
      names.emplace_back(1, static_cast<char>(letter));
    return names;
  }
  const std::optional<Numbered> from = as_numbered(first);
  const std::optional<Numbered> to = as_numbered(last);
  if (!from || !to || (!to->before.empty() && to->before != from->before)) return names;
  for (std::size_t k = from->number; k <= to->number && names.size() <= limits::variables; ++k)
    names.push_back(concat({from->before, std::to_string(k), to->after}));
  return names;
}

void read_unknowns(Source& source, std::string_view list, DeckFormat format, Listing& listing) {
  listing.unknowns.clear();
  listing.has_all_unknowns = true;
  for (const std::string_view entry : split_at(list, {","})) {
    if (entry.find("=>") != npos) continue;  // An option, such as the order of monomials.
    std::vector<std::string> names{std::string(entry)};
    if (const std::size_t dots = entry.find(".."); dots != npos)
      names = names_in_range(trimmed(entry.substr(0, dots)), trimmed(entry.substr(dots + 2)));
    const auto is_name = [&](std::string_view name) {
      return take_expression_token(name, format).is_name() && name.empty();
    };
    if (names.empty() || !std::ranges::all_of(names, is_name)) {
      source.fail(entry, concat({quote(entry), " is neither a name nor a range of names"}),
                  "List the unknowns one by one.");
    }
    for (std::string& name : names) {
      if (listing.unknowns.size() <= limits::variables)
        listing.unknowns.push_back(source.stand_in(std::move(name), entry));
    }
  }
}

}  // namespace

void require_characteristic_zero(const Source& source, std::string_view characteristic) {
  if (characteristic.find_first_not_of('0') != npos) fail_finite_field(source, characteristic);
}

bool read_macaulay2_ring(Source& source, std::string_view text, Listing& listing) {
  std::string_view rest = text;
  for (Token token = take_word(rest); !token.is_end(); token = take_word(rest)) {
    if (token.text == "GF" || (token.text == "ZZ" && first_word(rest).symbol() == '/'))
      fail_finite_field(source, token.text);
  }
  const std::size_t opening = text.rfind('[');
  if (opening == npos || opening == 0) return false;
  const std::optional<Bracketed> brackets = as_bracketed(text.substr(opening));
  if (!brackets) {
    source.fail(text.substr(opening), "only a plain polynomial ring is read",
                "Put the relations of a quotient ring among the equations.");
  }
  read_unknowns(source, brackets->inside, DeckFormat::macaulay2, listing);
  return true;
}

void read_singular_ring(Source& source, std::string_view text, Listing& listing) {
  const std::vector<std::string_view> parts = split_at(text, {","});
  if (parts.size() < 2)
    source.fail(text, "this ring is not understood", "Write it as in 'ring r = 0, (x, y), dp;'.");
  const auto inside = [](std::string_view part) {
    const std::optional<Bracketed> brackets = as_bracketed(part);
    return brackets && brackets->head.empty() ? brackets->inside : part;
  };
  const std::vector<std::string_view> field = split_at(inside(parts[0]), {","});
  for (const std::string_view entry : std::span(field).first(std::min<std::size_t>(field.size(), 1))) {
    if (first_word(entry).is_number()) require_characteristic_zero(source, entry);
    if (entry.starts_with("ZZ/") || (entry == "integer" && field.size() > 1))
      fail_finite_field(source, entry);
    if (entry == "complex")
      listing.imaginary_unit =
          field.size() > 1 && first_word(field.back()).is_name() ? field.back() : source.stand_in("i", entry);
  }
  read_unknowns(source, inside(parts[1]), DeckFormat::singular, listing);
}

}  // namespace rootpath::parsing
