#include "task/job.hpp"

#include "numeric/error.hpp"
#include "task/open_constants.hpp"
#include "task/substitutions.hpp"
#include "task/text.hpp"
#include "task/track_type.hpp"

namespace rootpath {
namespace {

bool is_on(const Settings& settings, Key key) { return settings.integer(key).value_or(0) != 0; }

void choose_task(Job& job, const Settings& settings) {
  job.track_type = static_cast<int>(settings.integer(Key::track_type).value_or(0));
  if (is_on(settings, Key::user_homotopy)) job.task = Task::follow_homotopy;
  if (settings.integer(Key::parameter_homotopy) == 2) job.task = Task::move_parameters;
  job.sharpen_only = job.track_type == 0 && is_on(settings, Key::sharpen_only);
}

std::optional<Filter> filter_for(const Deck& deck, const Choices& choices) {
  if (!choices.real && !choices.positive && deck.conditions.empty() && !deck.objective) return {};
  Filter filter{deck.conditions, deck.objective, {}};
  const System& system = deck.lifting ? deck.lifting->stated : deck.system;
  if (choices.positive) {
    const std::size_t count = system.variables.size() - (deck.objective ? deck.objective->multipliers : 0);
    for (std::size_t j = 0; j < count; ++j)
      filter.conditions.push_back({.difference = plain(system.variables[j].node), .positive = true});
    filter.words = count == 1 ? concat(system.variables[0].name, " > 0") : "every unknown > 0";
  }
  if (!filter.conditions.empty() && system.dimension() != system.variables.size()) {
    throw InputError(Fault::conflict,
                     "the coordinates of a projective group have no signs, so --positive and --where cannot "
                     "choose among its roots; use --real");
  }
  for (const std::string& list : choices.reading.conditions)
    append(filter.words, filter.words.empty() ? "" : ", ", list);
  return filter;
}

std::string exact_text(const Rational& z) {
  return concat('(', z.re.get_str(), ")+(", z.im.get_str(), ")*I");
}

}  // namespace

Job job_from_deck(Deck deck, std::string_view bytes, std::string name, const Choices& choices,
                  const Warn& warn) {
  Job job;
  job.deck_name = std::move(name);
  for (const std::string& warning : deck.warnings) warn(warning);
  choose_task(job, deck.settings);
  job.format = deck.format;
  job.statements = std::move(deck.statements);
  job.configuration = configure(deck.settings, choices, job.deck_name, warn);
  const std::uint64_t seed = job.configuration.options.seed;
  job.filter = filter_for(deck, choices);
  job.problem.system = std::move(deck.system);
  job.lifting = std::move(deck.lifting);
  check_track_type(job);
  job.problem.random_values = draw_random_constants(job.problem.system, seed);
  job.problem.open_constants = [statements = job.statements] { return open_constants(statements); };
  if (choices.symmetry && job.lifting) {
    throw InputError(Fault::conflict, concat(job.deck_name,
                                             ": --symmetry is for polynomials alone; give each fraction, "
                                             "sine, cosine and radical an unknown and an equation"));
  }
  if (choices.symmetry) job.problem.symmetries = read_substitutions(*choices.symmetry, job.problem.system);
  job.fingerprint = extend_fingerprint(extend_fingerprint(seed, choices.signature()), bytes);
  return job;
}

void check_track_type(const Job& job) {
  if (job.track_type <= track_witness_set || !job.lifting) return;
  throw InputError(Fault::conflict, concat(job.deck_name, ": TrackType ", job.track_type,
                                           " is for polynomials alone; clear the denominators, and give "
                                           "each sine, cosine and radical an unknown and an equation"));
}

std::vector<std::optional<std::uint32_t>> listed_numbers(const Job& job, const Solution& solution) {
  std::vector<std::optional<std::uint32_t>> numbers;
  numbers.reserve(solution.roots.size());
  std::uint32_t listed = 0;
  for (const Root& root : solution.roots) {
    const bool left_out = root.singular && job.configuration.files.nonsingular_only;
    numbers.push_back(left_out ? std::nullopt : std::optional(listed++));
  }
  return numbers;
}

std::string reproducing_deck(const Job& job) {
  std::string deck = "CONFIG\n\n";
  for (const Setting& setting : job.configuration.settings.given()) {
    append(deck, info(setting.key).name, ": ", setting.text, ";\n");
  }
  deck += "\nEND;\n\nINPUT\n\n";
  const std::vector<RandomConstant>& randoms = job.problem.system.randoms;
  for (std::size_t i = 0; i < randoms.size(); ++i) {
    const std::string& name = randoms[i].symbol.name;
    append(deck, "constant ", name, ";\n", name, '=', exact_text(job.problem.random_values[i]), ";\n");
  }
  append(deck, job.statements, "\nEND;\n");
  return deck;
}

std::uint64_t extend_fingerprint(std::uint64_t fingerprint, std::string_view bytes) {
  constexpr std::uint64_t prime = 0x100000001b3U;
  fingerprint = (fingerprint * prime ^ bytes.size()) * prime;
  for (const char byte : bytes) fingerprint = (fingerprint ^ static_cast<unsigned char>(byte)) * prime;
  return fingerprint;
}

}  // namespace rootpath
