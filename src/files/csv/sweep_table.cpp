#include "files/csv/sweep_table.hpp"

#include <algorithm>

#include "files/csv/csv_field.hpp"
#include "files/csv/parameter_text.hpp"
#include "files/json/json.hpp"
#include "task/grade_words.hpp"
#include "task/number_styles.hpp"
#include "task/tally.hpp"

namespace rootpath {
namespace {

constexpr std::string_view root_columns = ",root,real,singular,multiplicity,certified,error_bound";
constexpr std::string_view count_columns = ",real,positive,singular,certified";

std::string_view flag(bool value) { return value ? ",1" : ",0"; }

// What the list of roots does not show.
std::string note_on(const Solution& solution, const Tally& tally) {
  std::string note;
  const auto add = [&](std::uint64_t count, std::string_view noun, std::string_view what) {
    if (count != 0) append(note, note.empty() ? "" : " and ", counted(count, noun), what);
  };
  add(tally.unresolved, "path", " unresolved");
  add(solution.missing_roots + solution.missing_conjugates + solution.unreached_roots, "root", " missing");
  add(tally.infinite, "path", " at infinity");
  add(tally.nonisolated, "path", " not isolated");
  add(tally.set_aside, "path", " set aside");
  if (solution.grade < solution.required && !solution.has_doubts())
    append(note, note.empty() ? "" : " and ",
           solution.paths.empty() && !solution.evidence.empty()
               ? solution.evidence
               : "too little evidence that no root is missing");
  return note;
}

std::uint64_t positive_roots(const Solution& solution) {
  return static_cast<std::uint64_t>(std::ranges::count_if(solution.roots, [&](const Root& root) {
    const Point& point = solution.paths[root.path].point;
    bool positive = root.finite && root.reality != Reality::nonreal;
    for (std::size_t j = 0; positive && j < point.size(); ++j) positive = point.approximate(j).re > 0;
    return positive;
  }));
}

}  // namespace

struct SweepTable::Entry {
  std::uint64_t number;
  const SweepRow& row;
  const Solution& solution;
  Tally tally = tally_of(solution);
  bool is_bad = !row.fault.empty();
  std::string_view status = is_bad ? "bad_row" : tally.resolved ? "ok" : "unresolved";
  std::string message = is_bad ? row.fault : note_on(solution, tally);
};

SweepTable::SweepTable(SweepFormat format, const System& system, FileSettings settings)
    : format_(format),
      variables_(system.variables),
      parameters_(system.parameters),
      settings_(std::move(settings)) {}

std::string SweepTable::own_columns() const {
  std::string columns(format_.counts ? count_columns : root_columns);
  if (format_.counts) return columns;
  for (const NamedSymbol& variable : variables_)
    append(columns, ',', variable.name, "_re,", variable.name, "_im");
  return columns;
}

void SweepTable::put_head(std::string& out) const {
  if (format_.json) return;
  std::string head = concat("version,row,line,status,roots", own_columns(), ",message,grade");
  // Readers find columns by name, and the coordinates by their endings.
  for (const NamedSymbol& parameter : parameters_) {
    std::string name = parameter.name;
    while (name.ends_with("_re") || name.ends_with("_im") ||
           concat(',', head, ',').find(concat(',', name, ',')) != std::string::npos)
      name += "_value";
    append(head, ',', name);
  }
  append(out, head, '\n');
}

void SweepTable::put_row(std::string& out, std::uint64_t number, const SweepRow& row,
                         const Solution& solution) const {
  const Entry entry{number, row, solution};
  format_.json ? put_json(out, entry) : put_csv(out, entry);
}

void SweepTable::put_json(std::string& out, const Entry& entry) const {
  const Solution& solution = entry.solution;
  JsonWriter json(out);
  json.object([&] {
    json.field("format", "rootpath-sweep").field("version", sweep_version);
    json.field("row", entry.number).field("line", entry.row.line).field("status", entry.status);
    put_json_names(json.key("variables"), variables_);
    if (!format_.counts) {
      json.key("roots").array(solution.roots,
                              [&](const Root& root) { put_json_root(json, solution, root, settings_); });
    }
    json.field("message", entry.message).field("grade", name_of(solution.grade));
    json.key("counts").object([&] {
      json.field("roots", solution.roots.size()).field("real", entry.tally.real);
      json.field("positive", positive_roots(solution)).field("singular", entry.tally.singular);
      json.field("certified", entry.tally.certified);
    });
    json.key("parameters").object([&] {
      for (std::size_t k = 0; k < entry.row.values.size(); ++k) {
        const Cmp value = rounded(entry.row.values[k], double_bits);
        json.field(parameters_[k].name, std::array{value.re.to_wide(), value.im.to_wide()});
      }
    });
  });
  out += '\n';
}

void SweepTable::put_csv(std::string& out, const Entry& entry) const {
  const Solution& solution = entry.solution;
  std::string start = concat(sweep_version, ',', entry.number, ',', entry.row.line, ',', entry.status, ',');
  std::string end = entry.is_bad ? concat(CsvText{entry.message}, ',')
                                 : concat(entry.message, ',', name_of(solution.grade));
  for (std::size_t k = 0; k < parameters_.size(); ++k) {
    end += ',';
    if (k < entry.row.values.size()) put_parameter(end, entry.row.values[k]);
  }
  end += '\n';
  if (!entry.is_bad) put(start, solution.roots.size());
  if (format_.counts && !entry.is_bad) {
    return append(out, start, ',', entry.tally.real, ',', positive_roots(solution), ',', entry.tally.singular,
                  ',', entry.tally.certified, ',', end);
  }
  if (solution.roots.empty())
    append(out, start, std::string(std::ranges::count(own_columns(), ',') + 1, ','), end);
  for (std::size_t number = 0; number < solution.roots.size(); ++number) {
    append(out, start, ',', number);
    put_csv_root(out, solution, solution.roots[number]);
    out += end;
  }
}

void SweepTable::put_csv_root(std::string& out, const Solution& solution, const Root& root) const {
  const PathResult& result = solution.paths[root.path];
  append(out, flag(root.reality != Reality::nonreal), flag(root.singular), ',', root.multiplicity,
         flag(root.certified), ',', Scientific{error_bound(solution, result)}, ',');
  put_coordinates(out, result.point, settings_.bits_of(result.point), {',', ','});
}

}  // namespace rootpath
