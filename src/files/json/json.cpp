#include "files/json/json.hpp"

#include "task/grade_words.hpp"
#include "task/number_styles.hpp"
#include "task/outcome_words.hpp"
#include "task/tally.hpp"

namespace rootpath {
namespace {

constexpr std::size_t flush_bytes = 64 << 10;

void put_path(JsonWriter& json, const PathResult& result, std::uint64_t number,
              std::optional<Wide> distance) {
  json.object([&] {
    json.field("path", number).field("outcome", words_for(result.outcome).name);
    json.field("steps", result.steps).field("bits", result.most_bits).field("cycle", result.cycle);
    if (distance) json.field("distance", *distance);
  });
}

void put_counts(JsonWriter& json, const Solution& solution, const Tally& tally) {
  json.field("paths", tally.paths).field("finite", tally.finite).field("real", tally.real);
  json.field("singular", tally.singular).field("certified", tally.certified);
  json.field("infinite", tally.infinite).field("nonisolated", tally.nonisolated);
  json.field("not_a_root", tally.not_roots).field("unresolved", tally.unresolved);
  json.field("missing_conjugates", solution.missing_conjugates);
  json.field("short_of_paths", solution.short_of_paths).field("missing_roots", solution.missing_roots);
  json.field("excess_roots", solution.excess_roots).field("unreached_roots", solution.unreached_roots);
  json.field("set_aside", tally.set_aside);
}

void put_head(JsonWriter& json, const System& system, const Solution& solution, const HomotopyFacts& facts,
              const FileSettings& settings) {
  const Tally tally = tally_of(solution);
  json.field("format", "rootpath-result").field("version", json_version);
  put_json_names(json.new_line().key("variables"), system.variables);
  json.new_line().key("projective_groups").array(system.groups, [&](const VariableGroup& group) {
    if (group.projective)
      json.array(group.variables, [&](std::size_t j) { json.value(system.variables[j].name); });
  });
  json.new_line().field("seed", settings.seed).field("start_system", facts.description);
  json.field("resolved", tally.resolved).field("complete", solution.complete);
  json.field("grade", name_of(solution.grade));
  json.new_line().key("counts").object([&] { put_counts(json, solution, tally); });
}

void put_selection(JsonWriter& json, const Selection& selection) {
  json.new_line().key("selection").object([&] {
    json.field("on_bound", selection.on_bound);
    json.key("values").array(selection.values, [&](const Ball& value) {
      const Cdouble z = narrow(value.centre);
      json.value(std::array{z.re, z.im});
    });
  });
}

}  // namespace

void put_json_names(JsonWriter& json, std::span<const NamedSymbol> symbols) {
  json.array(symbols, [&](const NamedSymbol& symbol) { json.value(symbol.name); });
}

void put_json_point(JsonWriter& json, const Point& point, const FileSettings& settings) {
  if (point.is_double())
    return json.array(point.doubles(), [&](const Cdouble& z) { json.value(std::array{z.re, z.im}); });
  const int bits = settings.bits_of(point);
  json.array(point.all(std::max(bits, point.bits())), [&](const Cmp& z) {
    json.value(std::array{concat(LongNumber{z.re, bits}), concat(LongNumber{z.im, bits})});
  });
}

void put_json_root(JsonWriter& json, const Solution& solution, const Root& root,
                   const FileSettings& settings) {
  const PathResult& result = solution.paths[root.path];
  json.object([&] {
    put_json_point(json.key("point"), result.point, settings);
    json.field("multiplicity", root.multiplicity).field("real", root.reality != Reality::nonreal);
    json.field("real_proved", root.reality == Reality::real).field("singular", root.singular);
    json.field("finite", root.finite).field("certified", root.certified);
    json.field("isolation_undecided", root.isolation_undecided);
    json.field("error_bound", error_bound(solution, result)).field("condition", result.condition);
    json.key("paths").array([&] {
      json.value(settings.number_of(root.path));
      for (const std::uint32_t path : root.other_paths) json.value(settings.number_of(path));
    });
  });
}

void write_json(const System& system, const Solution& solution, const HomotopyFacts& facts,
                const FileSettings& settings, const TextSink& sink,
                std::span<const std::optional<Wide>> distances, const std::optional<Selection>& selection) {
  std::string out;
  JsonWriter json(out);
  const auto put_lines = [&](std::string_view name, std::size_t count,
                             const std::function<void(std::size_t)>& put_item) {
    json.new_line().key(name).array([&] {
      for (std::size_t i = 0; i < count; ++i) {
        json.new_line();
        put_item(i);
        if (out.size() < flush_bytes) continue;
        sink(out);
        out.clear();
      }
    });
  };
  json.object([&] {
    put_head(json, system, solution, facts, settings);
    put_lines("roots", selection ? selection->roots.size() : solution.roots.size(), [&](std::size_t i) {
      put_json_root(json, solution, solution.roots[selection ? selection->roots[i] : i], settings);
    });
    if (selection) put_selection(json, *selection);
    put_lines("nonisolated", solution.nonisolated.size(), [&](std::size_t i) {
      put_json_point(json, solution.paths[solution.nonisolated[i]].point, settings);
    });
    put_lines("paths", solution.paths.size(), [&](std::size_t i) {
      put_path(json, solution.paths[i], settings.number_of(i),
               distances.empty() ? std::nullopt : distances[i]);
    });
  });
  sink(out + '\n');
}

}  // namespace rootpath
