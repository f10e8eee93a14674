#include "task/solving_options.hpp"

#include <unistd.h>

#include <array>
#include <limits>

#include "numeric/error.hpp"
#include "task/grade_words.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

using Words = std::span<const std::string_view>;

// Each list is in the order of its enumeration.
constexpr std::array<std::string_view, 4> strategy_words{"adaptive", "rerun", "rerun-last", "double"};
constexpr std::array<std::string_view, 6> start_words{"auto",       "total-degree", "groups",
                                                      "polyhedral", "monodromy",    "regeneration"};
constexpr std::array<std::string_view, 3> bound_words{"auto", "running", "coefficients"};
constexpr std::array<std::string_view, 4> instruction_words{"auto", "baseline", "avx2", "avx512"};

// More than the cores of any one machine.
constexpr std::uint64_t thread_limit = 4096;

template <class Enum>
std::string with_default(Words words, Enum value) {
  return concat(one_of(words), " (default: ", words[static_cast<std::size_t>(value)], ')');
}

template <class Enum>
std::optional<Enum> read_enum(const OptionValues& line, std::string_view name, Words words) {
  const std::optional<std::size_t> position = line.choice(name, words);
  return position ? std::optional(static_cast<Enum>(*position)) : std::nullopt;
}

// Short enough to type again, and never zero, which in a deck means that no seed is chosen.
std::uint64_t draw_seed() {
  std::uint32_t drawn = 0;
  if (::getentropy(&drawn, sizeof drawn) != 0) {
    throw InputError(Fault::other, "the system gives no random numbers; pass a number to --seed");
  }
  return 1 + drawn % std::uint32_t{std::numeric_limits<std::int32_t>::max()};
}

std::optional<std::uint64_t> read_seed(const OptionValues& line) {
  const std::optional<std::string> text = line.text("seed");
  if (!text) return {};
  const std::optional<std::uint64_t> seed = *text == "random" ? draw_seed() : read_unsigned(*text);
  if (!seed) line.refuse("seed", "a whole number or 'random'");
  return seed;
}

std::optional<PrecisionChoice> read_precision(const OptionValues& line) {
  const std::optional<std::string> text = line.text("precision");
  if (!text) return {};
  const auto* word = std::ranges::find(strategy_words, *text);
  if (word != strategy_words.end())
    return PrecisionChoice{static_cast<PrecisionStrategy>(word - strategy_words.begin())};
  const std::uint64_t bits = read_unsigned(*text).value_or(0);
  if (bits < double_bits || bits > precision_limit_bits) {
    line.refuse("precision",
                concat(one_of(strategy_words), ", or bits from ", double_bits, " to ", precision_limit_bits));
  }
  return PrecisionChoice{PrecisionStrategy::fixed, static_cast<int>(bits)};
}

// Each of these options asks for monodromy.
void read_monodromy(const OptionValues& line, Choices& choices) {
  choices.monodromy.root_count = line.integer("root-count", 1, path_limit);
  choices.monodromy.trace_test = line.has("trace-test");
  choices.symmetry = line.text("symmetry");
  for (const char* name : {"root-count", "trace-test", "symmetry"}) {
    if (!line.has(name)) continue;
    if (choices.start.value_or(StartKind::monodromy) != StartKind::monodromy)
      throw InputError(Fault::conflict,
                       concat("--", name, " is for monodromy, so it allows no other --start"));
    choices.start = StartKind::monodromy;
  }
}

}  // namespace

OptionSpec seed_option() {
  return {"seed", "N",
          concat("seed of every random choice, or 'random' to draw one (default: ", Options().seed, ')')};
}

OptionSpec set_option() { return {"set", "NAME=VALUE", "give a name of the system a value, such as k=2.5"}; }

std::vector<OptionSpec> with_selecting_options(std::vector<OptionSpec> own) {
  own.insert(own.end(), {{"real", "", "show and export the real roots alone"},
                         {"positive", "", "the real roots whose unknowns are all above zero"},
                         {"where", "LIST", "the real roots that meet conditions, such as 'x > 0, y <= 1'"}});
  return own;
}

OptionSpec all_files_option() {
  return {"all-files", "", "also write 'start' and 'midpath_data'; keeps to the deck's own groups"};
}

std::vector<OptionSpec> with_solving_options(std::vector<OptionSpec> own) {
  const Options defaults;
  const auto digits = std::lround(-std::log10(defaults.endgame.final_tolerance));
  own.insert(
      own.end(),
      {set_option(),
       seed_option(),
       {"threads", "N", "threads to use (default: one for each core)"},
       {"digits", "N",
        concat("correct digits in every root, up to ", digits_limit, " (default: ", digits, ')')},
       {"precision", "KIND",
        concat("a fixed number of bits, ", with_default(strategy_words, defaults.tracker.strategy)),
        strategy_words},
       {"start", "KIND", concat("start system or method: ", with_default(start_words, defaults.start)),
        start_words},
       {"root-count", "N", "for monodromy: stop at this many roots of a generic member of the family"},
       {"trace-test", "", "for monodromy: confirm the count by a trace test, at many times the cost"},
       {"symmetry", "MAPS",
        "for monodromy: substitutions that take roots to roots, such as 'x=y, y=x; z=-z'"},
       {"require", "GRADE",
        "counted or proved: work harder to show that no root is missing, and exit with 10 if the grade is "
        "lower",
        Words(grade_names).last(2)},
       {"no-certify", "", "do not prove the regular roots"},
       {"no-scaling", "", "do not rescale equations and variables"},
       {"error-bounds", "KIND",
        concat("bounds on rounding error: ", with_default(bound_words, defaults.tracker.error_bounds)),
        bound_words},
       {"no-mixed-precision", "", "never take residuals at a higher precision than the Jacobian"},
       {"isa", "SET", concat("instruction set: ", with_default(instruction_words, defaults.instruction_set)),
        instruction_words}});
  return own;
}

Choices read_choices(const OptionValues& line) {
  Choices choices;
  choices.reading = {.values = line.every("set"), .conditions = line.every("where")};
  choices.real = line.has("real");
  choices.positive = line.has("positive");
  choices.seed = read_seed(line);
  choices.threads = static_cast<int>(line.integer("threads", 1, thread_limit).value_or(0));
  choices.precision = read_precision(line);
  if (const auto digits = line.integer("digits", 1, digits_limit)) choices.digits = static_cast<int>(*digits);
  choices.start = read_enum<StartKind>(line, "start", start_words);
  read_monodromy(line, choices);
  choices.error_bounds = read_enum<ErrorBounds>(line, "error-bounds", bound_words);
  choices.instruction_set =
      read_enum<InstructionSet>(line, "isa", instruction_words).value_or(InstructionSet::best);
  choices.required = read_enum<Grade>(line, "require", grade_names).value_or(Grade::none);
  choices.certify = !line.has("no-certify");
  if (choices.required == Grade::proved && !choices.certify)
    throw InputError(Fault::conflict, "--require proved needs the certificates that --no-certify leaves out");
  choices.scale = !line.has("no-scaling");
  choices.mixed_precision = !line.has("no-mixed-precision");
  choices.all_files = line.has("all-files");
  if (choices.all_files && choices.start.value_or(StartKind::groups) != StartKind::groups) {
    throw InputError(Fault::conflict,
                     "--all-files keeps to the deck's own groups, so it allows no other --start");
  }
  return choices;
}

}  // namespace rootpath
