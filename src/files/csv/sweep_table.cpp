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

std::string SweepTable::row_start(RowPlace place, std::string_view status) const {
  if (format_ == SweepFormat::csv)
    return concat(sweep_version, ',', place.row, ',', place.line, ',', status, ',');
  std::string start =
      concat(R"({"format":"rootpath-sweep","version":)", sweep_version, R"(,"row":)", place.row,
             R"(,"line":)", place.line, R"(,"status":")", status, R"(","variables":)");
  put_json_names(start, variables_);
  return start;
}

void SweepTable::put_row(std::string& out, RowPlace place, const Solution& solution) const {
  const Tally tally = tally_of(solution);
  const std::string note = note_on(tally);
  std::string start = row_start(place, tally.resolved ? "ok" : "unresolved");
  if (format_ == SweepFormat::json_lines) {
    append(out, start, R"(,"roots":[)");
    for (const Root& root : solution.roots) {
      if (&root != solution.roots.data()) out += ',';
      put_json_root(out, solution, root, settings_);
    }
    return append(out, R"(],"message":)", JsonString{note}, "}\n");
  }
  put(start, solution.roots.size());
  if (solution.roots.empty()) put_csv_without_root(out, start, note);
  for (std::size_t number = 0; number < solution.roots.size(); ++number) {
    append(out, start, ',', number);
    put_csv_root(out, solution, solution.roots[number]);
    append(out, note, '\n');
  }
}

void SweepTable::put_bad_row(std::string& out, RowPlace place, std::string_view message) const {
  const std::string start = row_start(place, "bad_row");
  if (format_ == SweepFormat::csv) return put_csv_without_root(out, start, concat(CsvText{message}));
  append(out, start, R"(,"roots":[],"message":)", JsonString{message}, "}\n");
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
