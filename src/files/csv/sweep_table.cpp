#include "files/csv/sweep_table.hpp"

#include "files/csv/csv_field.hpp"
#include "files/json/json.hpp"
#include "task/number_styles.hpp"
#include "task/tally.hpp"

namespace rootpath {
namespace {

constexpr std::string_view root_columns = ",root,real,singular,multiplicity,certified,error_bound";

std::string_view flag(bool value) { return value ? ",1" : ",0"; }

// What the list of roots does not show.
std::string note_on(const Tally& tally) {
  std::string note;
  const auto add = [&](std::uint64_t count, std::string_view what) {
    if (count != 0) append(note, note.empty() ? "" : " and ", counted(count, "path"), what);
  };
  add(tally.unresolved, " unresolved");
  add(tally.infinite, " at infinity");
  add(tally.nonisolated, " not isolated");
  return note;
}

std::string row_start(RowPlace place, std::string_view status) {
  return concat(sweep_version, ',', place.row, ',', place.line, ',', status, ',');
}

}  // namespace

SweepTable::SweepTable(SweepFormat format, std::vector<NamedSymbol> variables, FileSettings settings)
    : format_(format), variables_(std::move(variables)), settings_(std::move(settings)) {}

void SweepTable::put_head(std::string& out) const {
  if (format_ != SweepFormat::csv) return;
  append(out, "version,row,line,status,roots", root_columns);
  for (const NamedSymbol& variable : variables_)
    append(out, ',', variable.name, "_re,", variable.name, "_im");
  out += ",message\n";
}

void SweepTable::put_json_row(std::string& out, RowPlace place, std::string_view status,
                              const Solution& solution, std::string_view message) const {
  JsonWriter json(out);
  json.object([&] {
    json.field("format", "rootpath-sweep").field("version", sweep_version);
    json.field("row", place.row).field("line", place.line).field("status", status);
    put_json_names(json.key("variables"), variables_);
    json.key("roots").array(solution.roots,
                            [&](const Root& root) { put_json_root(json, solution, root, settings_); });
    json.field("message", message);
  });
  out += '\n';
}

void SweepTable::put_row(std::string& out, RowPlace place, const Solution& solution) const {
  const Tally tally = tally_of(solution);
  const std::string note = note_on(tally);
  const std::string_view status = tally.resolved ? "ok" : "unresolved";
  if (format_ == SweepFormat::json_lines) return put_json_row(out, place, status, solution, note);
  std::string start = row_start(place, status);
  put(start, solution.roots.size());
  if (solution.roots.empty()) put_csv_without_root(out, start, note);
  for (std::size_t number = 0; number < solution.roots.size(); ++number) {
    append(out, start, ',', number);
    put_csv_root(out, solution, solution.roots[number]);
    append(out, note, '\n');
  }
}

void SweepTable::put_bad_row(std::string& out, RowPlace place, std::string_view message) const {
  if (format_ == SweepFormat::json_lines) return put_json_row(out, place, "bad_row", {}, message);
  put_csv_without_root(out, row_start(place, "bad_row"), concat(CsvText{message}));
}

void SweepTable::put_csv_root(std::string& out, const Solution& solution, const Root& root) const {
  const PathResult& result = solution.paths[root.path];
  append(out, flag(root.reality != Reality::nonreal), flag(root.singular), ',', root.multiplicity,
         flag(root.certified), ',', Scientific{error_bound(solution, result)}, ',');
  put_coordinates(out, result.point, settings_.bits_of(result.point), {',', ','});
}

void SweepTable::put_csv_without_root(std::string& out, std::string_view start,
                                      std::string_view message) const {
  const auto empty_fields =
      static_cast<std::size_t>(std::ranges::count(root_columns, ',')) + 2 * variables_.size();
  append(out, start, std::string(empty_fields + 1, ','), message, '\n');
}

}  // namespace rootpath
