#include "task/components.hpp"

#include <algorithm>

#include "task/summary.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

std::string table_row(std::string_view dimension, std::string_view numbers, std::string_view degree,
                      std::string_view multiplicity, std::string_view certified) {
  return concat("  ", padded(concat(dimension, ' '), 11), padded(concat(numbers, ' '), 12),
                padded(concat(degree, ' '), 8), padded(concat(multiplicity, ' '), 14), certified, '\n');
}

std::string kind_of(std::size_t dimension, std::size_t count) {
  constexpr std::array<std::string_view, 3> nouns{"isolated point", "curve", "surface"};
  return dimension < nouns.size() ? counted(count, nouns[dimension])
                                  : concat(counted(count, "component"), " of dimension ", dimension);
}

std::string headline(const Job& job, const Decomposition& decomposition) {
  const ComponentScope scope = scope_of(job);
  if (scope.superset_only) return "The witness superset was not decomposed, as the deck asks.\n";
  std::vector<std::string> kinds;
  for (const WitnessSet& set : decomposition.sets) {
    if (const std::size_t count = components_of(set).size(); count != 0)
      kinds.push_back(kind_of(set.dimension, count));
  }
  const bool is_all = decomposition.resolved() && job.track_type == track_decomposition &&
                      !scope.reduced_only && scope.least_codimension == 0 &&
                      scope.most_codimension >= decomposition.rank;
  if (kinds.empty()) return is_all ? "The system has no solution.\n" : "No component was found.\n";
  std::string out = is_all ? "The solutions" : "The components found";
  out += job.lifting && !job.lifting->radicals.empty() ? ", on all branches of the radicals, are " : " are ";
  for (std::size_t k = 0; k < kinds.size(); ++k)
    append(out, k == 0 ? "" : k + 1 < kinds.size() ? ", " : " and ", kinds[k]);
  return out + ".\n";
}

std::string new_unknowns(const Lifting& lifting) {
  std::string out;
  if (std::ranges::count(lifting.angle, true) > 0) out += "phasor_a is exp(i a); ";
  if (lifting.denominators > 0) out += "inverse1, ... are 1 over the denominators; ";
  if (!lifting.radicals.empty()) out += "radical1, ... are the radicals; ";
  return out + "degrees count them too";
}

}  // namespace

void set_track_type(Job& job, int track_type) {
  job.track_type = track_type;
  check_track_type(job);
  job.sharpen_only = false;
  job.configuration.settings.set({Key::track_type, static_cast<Wide>(track_type), concat(track_type), 0});
  job.fingerprint = extend_fingerprint(job.fingerprint, concat("TrackType ", track_type));
}

ComponentScope scope_of(const Job& job) {
  const auto value = [&](Key key) {
    return static_cast<std::size_t>(job.configuration.settings.integer(key).value_or(0));
  };
  ComponentScope scope{.least_codimension = value(Key::specific_codimension),
                       .reduced_only = value(Key::mult_one_only) != 0 || job.track_type == track_extension,
                       .superset_only = value(Key::witness_superset_only) != 0};
  const std::size_t most =
      scope.least_codimension != 0 ? scope.least_codimension : value(Key::max_codimension);
  if (most != 0) scope.most_codimension = most;
  return scope;
}

std::unique_ptr<Continuation> service_for_components(const Job& job, Services services) {
  return std::make_unique<Continuation>(component_settings(job.configuration.options), std::move(services),
                                        0);
}

Decomposition find_components(Continuation& service, const Job& job) {
  return decompose(service, job.problem, job.configuration.options, scope_of(job));
}

std::string words_for(ComponentName name) {
  return concat("component ", name.number, " of dimension ", name.dimension);
}

std::string component_table(const Decomposition& decomposition) {
  std::string out;
  for (const WitnessSet& set : decomposition.sets) {
    const std::vector<Component> components = components_of(set);
    for (auto first = components.begin(); first != components.end();) {
      const auto end =
          std::find_if(first, components.end(), [&](const Component& other) { return other != *first; });
      const auto number = first - components.begin();
      out += table_row(concat(set.dimension),
                       end - first == 1 ? concat(number) : concat(number, '-', number + (end - first) - 1),
                       concat(first->degree), concat(first->multiplicity), first->certified ? "yes" : "-");
      first = end;
    }
  }
  return out.empty() ? out
                     : table_row("Dimension", "Components", "Degree", "Multiplicity", "Certified") + out;
}

std::string summarise(const Job& job, const Decomposition& decomposition) {
  const std::string table = component_table(decomposition);
  std::string out = concat(headline(job, decomposition), '\n', table, table.empty() ? "" : "\n");
  if (job.format != DeckFormat::bertini || job.lifting) {
    std::string order;
    for (const NamedSymbol& variable : job.problem.system.variables)
      append(order, order.empty() ? "" : ", ", variable.name);
    out += summary_row("Variable order", order);
  }
  if (job.lifting) out += summary_row("New unknowns", new_unknowns(*job.lifting));
  std::size_t points = 0;
  for (const WitnessSet& set : scope_of(job).superset_only ? decomposition.superset : decomposition.sets)
    points += set.points.size();
  append(out, summary_row("Paths", concat(decomposition.paths)),
         summary_row("Witness points", concat(points)),
         summary_row("Unresolved", concat(decomposition.doubts.total())), doubts_about(decomposition));
  return out + summary_row("Seed", concat(job.configuration.options.seed));
}

std::string doubts_about(const Decomposition& decomposition) {
  std::string out;
  const auto line = [&](std::uint64_t count, std::string_view noun, std::string_view cause) {
    if (count != 0) append(out, "  ", counted(count, noun), ": ", cause, "; try another --seed\n");
  };
  const ComponentDoubts& doubts = decomposition.doubts;
  line(doubts.lost_paths, "path", "lost on the way to the witness points, so components may be missing");
  line(doubts.possible_junk, "point", "listed, but not known to be off every larger component");
  line(doubts.undeflated, "point", "unclassified, on a multiple component that could not be deflated");
  line(doubts.failed_traces, "point", "unclassified, in no set that passes the trace test");
  return out;
}

std::string summarise(std::span<const Incidence> incidences) {
  std::string out;
  for (std::size_t k = 0; k < incidences.size(); ++k) {
    const Incidence& incidence = incidences[k];
    append(out, "Point ", k, " is on ");
    for (const ComponentName& name : incidence.components)
      append(out, &name == incidence.components.data() ? "" : " and ", words_for(name));
    if (incidence.components.empty())
      out += incidence.satisfies_equations ? "no listed component"
                                           : "no component: it does not satisfy the equations";
    out += incidence.sure ? ".\n" : ", as far as could be told.\n";
  }
  return out;
}

std::string summarise(const Projection& projection) {
  return concat("Dimensions\n  Projection: ", projection.image_dimension,
                "\n       Fiber: ", projection.fibre_dimension,
                "\n\nDegrees\n  Projection: ", projection.image_degree,
                "\n       Fiber: ", projection.fibre_degree, '\n');
}

std::string summarise(const ComponentComparison& comparison, std::string_view prefix) {
  const auto describe = [](const ComponentComparison::Side& side, char list) {
    return concat(
        words_for(side.name), " of ", list, ", degree ", side.component.degree,
        side.component.multiplicity > 1 ? concat(", multiplicity ", side.component.multiplicity) : "");
  };
  std::string out;
  for (const auto& side : comparison.missing) append(out, prefix, "missing: ", describe(side, 'A'), '\n');
  for (const auto& side : comparison.extra) append(out, prefix, "extra: ", describe(side, 'B'), '\n');
  for (const auto& [first, second] : comparison.changed)
    append(out, prefix, "changed: ", describe(first, 'A'), ", is ", describe(second, 'B'), '\n');
  if (comparison.same()) return concat(out, prefix, "same: ", counted(comparison.matched, "component"), '\n');
  return concat(out, prefix, "different: ", comparison.missing.size(), " missing, ", comparison.extra.size(),
                " extra, ", comparison.changed.size(), " changed; ", counted(comparison.matched, "component"),
                " equal\n");
}

std::string doubts_about(std::span<const Incidence> incidences) {
  const auto count = static_cast<std::uint64_t>(std::ranges::count(incidences, false, &Incidence::sure));
  if (count == 0) return {};
  return concat("  ", counted(count, "point"),
                ": perhaps on more components, as paths were lost or witness points are unclassified; "
                "decompose with another --seed\n");
}

std::string doubts_about_samples(std::size_t found, std::size_t wanted) {
  return found == wanted
             ? ""
             : concat("  ", counted(wanted - found, "sample"), ": the paths were lost; try another --seed\n");
}

}  // namespace rootpath
