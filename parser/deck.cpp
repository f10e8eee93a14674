#include "parser/deck.hpp"

#include "parser/condense.hpp"
#include "parser/declared_system.hpp"
#include "parser/given.hpp"
#include "parser/lagrange.hpp"
#include "parser/layout.hpp"
#include "parser/lift.hpp"
#include "parser/limits.hpp"
#include "parser/listed_system.hpp"

namespace rootpath {

using namespace parsing;

namespace {

// A message lists no more unknowns than this.
constexpr std::size_t most_names_shown = 12;

bool is_on(const Settings& settings, Key key) { return settings.integer(key).value_or(0) != 0; }

// The start of the line that set a key.
std::string_view place_of(const Source& source, const Setting& setting) {
  std::string_view rest = source.text();
  for (std::size_t line = 1; line < setting.line; ++line) take_line(rest);
  return trimmed(take_line(rest));
}

void check_modes(const Source& source, const Deck& deck) {
  const Settings& settings = deck.settings;
  if (is_on(settings, Key::user_homotopy) && is_on(settings, Key::parameter_homotopy)) {
    source.fail(place_of(source, *settings.find(Key::parameter_homotopy)),
                "ParameterHomotopy cannot be used with UserHomotopy", "Remove one of the two.",
                Fault::conflict);
  }
  for (const Key key : {Key::user_homotopy, Key::parameter_homotopy}) {
    if (!is_on(settings, key) || deck.format == DeckFormat::bertini) continue;
    source.fail(place_of(source, *settings.find(key)),
                concat({info(key).name, " needs a deck with declarations"}),
                "Declare the unknowns, the parameters and the functions.");
  }
}

std::string list_unknowns(const System& system) {
  std::string list;
  for (std::size_t i = 0; i < std::min(system.variables.size(), most_names_shown); ++i) {
    list.append(i == 0 ? "" : ", ").append(quote(system.variables[i].name));
  }
  return concat({counted(system.variables.size(), "unknown"), " (", list,
                 system.variables.size() > most_names_shown ? ", ...)" : ")"});
}

void check_counts(Source& source, const Counts& counts, const System& system) {
  if (counts.unknowns && *counts.unknowns != system.variables.size()) {
    source.fail(counts.place,
                concat({"the first line announces ", counted(*counts.unknowns, "unknown"), ", but there are ",
                        list_unknowns(system)}),
                "Check the spelling of the names. In PHCpack's format, 'i' is the imaginary unit.");
  }
  if (!counts.unknowns && system.variables.size() < counts.equations) {
    source.warn(counts.place,
                concat({"one count announces a square system, but this has ", list_unknowns(system)}));
  }
}

void check_shape(const Source& source, std::string_view place, const Deck& deck, const Reading& reading) {
  const System& system = deck.system;
  if (system.variables.empty()) {
    source.fail(place, "the system has no unknowns", "Declare them, as in 'variable_group x, y;'.",
                Fault::degenerate);
  }
  if (system.equations.empty()) {
    source.fail(place, "the system has no equations",
                "Declare them, as in 'function f, g;', before their definitions.", Fault::degenerate);
  }
  // Evaluation (-4, -3) and the positive-dimensional tasks (above 0) take any number of functions.
  const std::int64_t track_type = deck.settings.integer(Key::track_type).value_or(0);
  if (reading.positive_dimensional || track_type < -2 || track_type > 0 ||
      system.equations.size() >= system.dimension())
    return;
  source.fail(
      place,
      concat({"too few equations: ", std::to_string(system.equations.size()), " for ", list_unknowns(system),
              ", where an isolated root needs ", std::to_string(system.dimension())}),
      deck.format == DeckFormat::bertini
          ? "Add equations, or make some unknowns constants. Only names declared with 'function' are "
            "equations. 'solve components' finds curves and surfaces."
          : "Add equations, or give values to some names, as in --set a=2.5. Every other name is an unknown. "
            "'solve components' finds curves and surfaces.",
      track_type == 0 ? Fault::degenerate : Fault::conflict);
}

// The solver's own homotopies need polynomials. A user's homotopy and an evaluation take the system as it is.
void make_solvable(Workspace& work) {
  Deck& deck = work.deck;
  if (is_on(deck.settings, Key::user_homotopy) || is_polynomial(work)) return;
  if (deck.settings.integer(Key::track_type).value_or(0) < 0) return deck.system.groups.clear();
  lift(work);
}

}  // namespace

Deck parse_deck(std::string_view bytes, std::string_view file_name, Parameters parameters,
                const Reading& reading) {
  if (bytes.size() > limits::deck_bytes) {
    throw InputError(Fault::bad_size, concat({file_name, ": the size of the deck is above the limit of ",
                                              std::to_string(limits::deck_bytes),
                                              " bytes\nGive repeated parts names of their own."}));
  }
  Source source(bytes, file_name);
  Layout layout = read_layout(source, reading);
  if (layout.statements.empty()) {
    source.fail(source.end(), trimmed(source.text()).empty() ? "the file is empty" : "the file has no system",
                "Write equations, such as 'x^2 + y^2 = 1; y = x^2;', or a deck with declarations.",
                Fault::degenerate);
  }
  Deck deck;
  deck.format = layout.format;
  deck.settings = std::move(layout.settings);
  check_modes(source, deck);
  Workspace work{source, deck, reading};
  read_given_values(work);
  if (deck.format == DeckFormat::bertini) {
    read_declared_system(work, layout.statements, parameters);
  } else {
    read_listed_system(work, layout);
  }
  work.scope.require_given_names_used();
  if (layout.counts) check_counts(source, *layout.counts, deck.system);
  if (reading.critical) form_lagrange_conditions(work, layout.statements[0].text);
  check_shape(source, layout.statements[0].text, deck, reading);
  read_conditions(work);
  make_solvable(work);
  condense(deck);
  deck.warnings = source.warnings();
  return deck;
}

}  // namespace rootpath
