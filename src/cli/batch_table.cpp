#include "cli/batch_table.hpp"

#include <array>

#include "files/csv/csv_field.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr int csv_version = 1;
// In the order of DeckStatus.
constexpr std::array<std::string_view, 5> status_words{"ok", "unresolved", "timeout", "error", "interrupted"};

struct CountColumn {
  std::string_view name;
  std::uint64_t Tally::*count;
};
constexpr auto count_columns = std::to_array<CountColumn>({{"paths", &Tally::paths},
                                                           {"finite", &Tally::finite},
                                                           {"real", &Tally::real},
                                                           {"singular", &Tally::singular},
                                                           {"certified", &Tally::certified},
                                                           {"infinite", &Tally::infinite},
                                                           {"nonisolated", &Tally::nonisolated},
                                                           {"unresolved", &Tally::unresolved}});

using Cells = std::vector<std::string>;

// These and `cells_of` are the columns between the deck's name and the note.
Cells headings() {
  Cells cells{"status"};
  for (const CountColumn& column : count_columns) cells.emplace_back(column.name);
  cells.emplace_back("seconds");
  return cells;
}

Cells cells_of(const DeckReport& report) {
  const bool counted = report.status == DeckStatus::ok || report.status == DeckStatus::unresolved;
  Cells cells{std::string(status_words[static_cast<std::size_t>(report.status)])};
  for (const CountColumn& column : count_columns)
    cells.push_back(counted ? concat(report.stamp.tally.*column.count) : "");
  cells.push_back(concat(Seconds{report.stamp.seconds}));
  return cells;
}

std::string note_on(const DeckReport& report) {
  return report.skipped ? "skipped: finished and unchanged"
                        : report.message.substr(0, report.message.find('\n'));
}

// A file's name may hold anything, and a terminal obeys control characters.
std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' '; }, '?');
  return text;
}

}  // namespace

std::string batch_table(std::span<const DeckReport> reports) {
  std::vector<Cells> rows;
  const auto add = [&](const std::string& name, Cells cells, const std::string& note) {
    cells.insert(cells.begin(), printable(name));
    cells.push_back(printable(note));
    rows.push_back(std::move(cells));
  };
  add("deck", headings(), "");
  for (const DeckReport& report : reports) add(report.deck.name, cells_of(report), note_on(report));
  std::vector<std::size_t> widths(rows[0].size() - 1);
  for (const Cells& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string out;
  for (const Cells& row : rows) {
    append(out, padded(row[0], widths[0]), "  ", padded(row[1], widths[1]));
    for (std::size_t i = 2; i < widths.size(); ++i)
      append(out, std::string(2 + widths[i] - row[i].size(), ' '), row[i]);
    append(out, row.back().empty() ? "" : "  ", row.back(), '\n');
  }
  const auto good =
      static_cast<std::size_t>(std::ranges::count(reports, DeckStatus::ok, &DeckReport::status));
  return concat(out, counted(reports.size(), "deck"), ": ", good, " ok, ", reports.size() - good,
                " fell short, ", std::ranges::count(reports, true, &DeckReport::skipped), " skipped\n");
}

std::string batch_csv(std::span<const DeckReport> reports) {
  std::string out = "deck";
  for (const std::string& heading : headings()) append(out, ',', heading);
  out += ",path,message,version\n";
  for (const DeckReport& report : reports) {
    put(out, CsvText{report.deck.name});
    for (const std::string& cell : cells_of(report)) append(out, ',', cell);
    append(out, ',', CsvText{report.deck.path}, ',', CsvText{note_on(report)}, ',', csv_version, '\n');
  }
  return out;
}

}  // namespace rootpath
