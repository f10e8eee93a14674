#include "translation.hpp"

#include "parser/number.hpp"
#include "parser/terms.hpp"
#include "task/number_styles.hpp"
#include "task/restate.hpp"
#include "task/sharper_roots.hpp"
#include "task/solving_options.hpp"
#include "task/summary.hpp"
#include "task/track_type.hpp"

namespace rootpath::library {
namespace {

constexpr std::string_view text_name = "<text>";

OptionValues option_values(const SolveRequest& request) {
  const std::vector<OptionSpec> known = with_solving_options({});
  OptionValues values;
  for (const auto& [name, value] : request.options) {
    const auto option = std::ranges::find(known, name, &OptionSpec::name);
    if (option == known.end()) {
      std::vector<std::string_view> names(known.size());
      std::ranges::transform(known, names.begin(), &OptionSpec::name);
      throw InputError(Fault::other, concat("there is no option '", name, "'; choose from ", one_of(names)));
    }
    values.set(name, value);
    if (option->value_name.empty() && !value.empty()) values.refuse(name, "no value");
  }
  return values;
}

Deck deck_of(const PolynomialSystem& system, Purpose purpose) {
  const auto give_terms = [&](std::size_t i, const TermSink& take) {
    for (const auto& [value, exponents] : system.equations[i]) take({value.real(), value.imag()}, exponents);
  };
  return deck_of_terms(system.variables, system.equations.size(), give_terms, purpose == Purpose::components);
}

// A deck that declares its names pays no heed to those of the request.
void require_names(std::string_view kind, const std::vector<std::string>& asked,
                   const std::vector<NamedSymbol>& symbols) {
  if (asked.empty() || asked == names_of(symbols)) return;
  std::string list;
  for (const NamedSymbol& symbol : symbols) append(list, list.empty() ? "" : ", ", symbol.name);
  throw InputError(Fault::conflict,
                   concat("the system has its own ", kind,
                          ", which differ from those given: ", list.empty() ? "none" : list));
}

mpq_class exact_part(const std::string& text) {
  std::optional<mpq_class> value = read_real(text);
  if (value) return std::move(*value);
  throw InputError(Fault::syntax, exceeds_literal_limits(text)
                                      ? literal_limits_cause()
                                      : concat('\'', text, "' is neither a decimal nor a fraction"));
}

int bits_given(const GivenNumber& number) {
  const auto* text = std::get_if<DecimalComplex>(&number);
  const int digits = text ? std::max(significant_digits(text->real), significant_digits(text->imag)) : 0;
  if (digits <= std::numeric_limits<double>::max_digits10) return double_bits;
  return std::min(bits_for_digits(digits), precision_limit_bits);
}

bool is_positive(const Solution& solution, const PathResult& path) {
  for (std::size_t j = 0; j < path.point.size(); ++j) {
    if (path.point.approximate(j).re <= error_of(solution, path, j)) return false;
  }
  return true;
}

}  // namespace

Job job_for(const SolveRequest& request, std::vector<std::string>& warnings, Purpose purpose) {
  Choices choices = read_choices(option_values(request));
  Reading& reading = choices.reading;
  reading.unknowns = request.variables;
  reading.parameters = request.parameters;
  reading.positive_dimensional = purpose == Purpose::components;
  const auto* text = std::get_if<std::string>(&request.system);
  if (!text && !reading.values.empty())
    throw InputError(Fault::conflict, "the option 'set' needs a system that is given as text");
  const Parameters parameters = purpose == Purpose::family ? Parameters::always : Parameters::by_config;
  Job job = job_from_deck(text ? parse_deck(*text, text_name, parameters, reading)
                               : deck_of(std::get<PolynomialSystem>(request.system), purpose),
                          "", std::string(text_name), choices,
                          [&](std::string_view warning) { warnings.emplace_back(warning); });
  const System& system = stated_system(job, job.problem.system);
  require_names("unknowns", request.variables, system.variables);
  require_names("parameters", request.parameters, system.parameters);
  if (purpose == Purpose::family && system.parameters.empty())
    throw InputError(Fault::conflict, "a family needs parameters; name them, or declare them in its deck");
  const bool decomposes = purpose == Purpose::components && job.track_type == track_decomposition;
  if (job.task != Task::solve || (job.track_type != 0 && !decomposes) || job.sharpen_only ||
      (purpose != Purpose::family && !system.parameters.empty())) {
    throw InputError(Fault::conflict, "the deck's mode needs files, so it is for the command `solve` alone");
  }
  if (purpose == Purpose::components) set_track_type(job, track_decomposition);
  return job;
}

Services services_for(const SolveRequest& request) {
  Services services{.stop = request.stop};
  if (request.progress) {
    services.progress = [tell = request.progress](const Progress& progress) {
      tell({progress.done, progress.total, progress.roots, progress.stage});
    };
  }
  return services;
}

Rational exact_value(const GivenNumber& number) {
  if (const auto* text = std::get_if<DecimalComplex>(&number))
    return {exact_part(text->real), exact_part(text->imag)};
  const auto z = std::get<std::complex<double>>(number);
  if (!std::isfinite(z.real()) || !std::isfinite(z.imag()))
    throw InputError(Fault::syntax, "a number is not finite");
  return exactly(Cdouble{z.real(), z.imag()});
}

std::vector<Point> points_from(const std::vector<std::vector<GivenNumber>>& given, std::size_t coordinates) {
  std::vector<Point> points;
  for (const std::vector<GivenNumber>& point : given) {
    if (point.size() != coordinates) {
      throw InputError(Fault::bad_size,
                       concat("point ", points.size(), " has ", counted(point.size(), "coordinate"), " for ",
                              counted(coordinates, "variable")));
    }
    int bits = double_bits;
    for (const GivenNumber& number : point) bits = std::max(bits, bits_given(number));
    std::vector<Cmp> values;
    values.reserve(coordinates);
    for (const GivenNumber& number : point) values.push_back(rounded(exact_value(number), bits));
    points.push_back(compact_point(std::move(values)));
  }
  return points;
}

std::vector<std::string> names_of(const std::vector<NamedSymbol>& symbols) {
  std::vector<std::string> names(symbols.size());
  std::ranges::transform(symbols, names.begin(), &NamedSymbol::name);
  return names;
}

std::vector<std::complex<double>> doubles_of(const Point& point) {
  std::vector<std::complex<double>> coordinates(point.size());
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Cdouble z = point.is_double() ? point.leading(j) : narrow(point.at(j, point.bits()));
    coordinates[j] = {z.re, z.im};
  }
  return coordinates;
}

std::vector<DecimalComplex> decimals_of(const Point& point) {
  const int bits = point.bits();
  std::vector<DecimalComplex> decimals;
  for (const Cmp& z : point.all(bits))
    decimals.push_back({concat(LongNumber{z.re, bits}), concat(LongNumber{z.im, bits})});
  return decimals;
}

FoundRoot describe(const Root& root, const Solution& solution) {
  const PathResult& path = solution.paths[root.path];
  const bool real = root.reality != Reality::nonreal;
  return {doubles_of(path.point),
          path.point.is_double() ? std::vector<DecimalComplex>() : decimals_of(path.point),
          error_bound(solution, path),
          root.multiplicity,
          real,
          root.singular,
          root.certified,
          root.isolation_undecided,
          real && is_positive(solution, path)};
}

void describe(const Solution& solution, FoundRoots& result) {
  result.roots.clear();
  for (const Root& root : solution.roots) {
    if (root.finite) result.roots.push_back(describe(root, solution));
  }
  result.nonisolated.clear();
  for (const std::uint32_t path : solution.nonisolated)
    result.nonisolated.push_back(doubles_of(solution.paths[path].point));
  result.paths = solution.paths.size();
  result.resolved = solution.resolved();
  result.complete = solution.complete;
  result.grade = static_cast<ResultGrade>(solution.grade);
  result.doubts = result.resolved ? "" : doubts_about(solution);
}

}  // namespace rootpath::library
