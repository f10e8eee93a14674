#include "task/root_table.hpp"

#include <algorithm>

#include "parser/strings.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

using Cells = std::vector<std::string>;
using parsing::characters_in;

constexpr std::size_t most_width = 110;
constexpr std::size_t gap = 2;

std::size_t widest(const Cells& cells) {
  std::size_t width = 0;
  for (const std::string& cell : cells) width = std::max(width, characters_in(cell));
  return width;
}

std::size_t width_of(const std::vector<Cells>& columns) {
  std::size_t width = 0;
  for (const Cells& column : columns) width += gap + widest(column);
  return width;
}

// The first column is set to the left, and the numbers to the right.
void put_columns(LaidOut& out, const std::vector<Cells>& columns) {
  std::vector<std::string> lines(columns[0].size());
  for (const Cells& column : columns) {
    const std::size_t width = widest(column);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const std::string fill(width - characters_in(column[i]), ' ');
      const bool left = &column == columns.data();
      append(lines[i], std::string(gap, ' '), left ? column[i] : fill, left ? fill : column[i]);
    }
  }
  for (const std::string& line : lines)
    append(out.text, line.substr(0, line.find_last_not_of(' ') + 1), '\n');
  out.lines += lines.size();
}

Cells cells_of(const RootTable::Entry& entry, bool with_note) {
  Cells cells{entry.number};
  cells.insert(cells.end(), entry.values.begin(), entry.values.end());
  if (with_note) cells.push_back(entry.note);
  return cells;
}

LaidOut root_to_a_line(const RootTable& table, const Cells& heads, bool with_notes, std::size_t most_lines) {
  LaidOut out{.entries = std::min(table.entries.size(), std::max<std::size_t>(most_lines, 1) - 1)};
  std::vector<Cells> columns;
  for (const std::string& head : heads) columns.push_back({head});
  for (std::size_t i = 0; i < out.entries; ++i) {
    const Cells cells = cells_of(table.entries[i], with_notes);
    for (std::size_t k = 0; k < cells.size(); ++k) columns[k].push_back(cells[k]);
  }
  if (out.entries == 0 || width_of(columns) > most_width) return {};
  put_columns(out, columns);
  return out;
}

LaidOut root_to_a_column(const RootTable& table, const Cells& heads, bool with_notes,
                         std::size_t most_lines) {
  LaidOut out;
  while (out.entries < table.entries.size() && out.lines + heads.size() <= most_lines) {
    std::vector<Cells> columns{heads};
    for (; out.entries < table.entries.size(); ++out.entries) {
      columns.push_back(cells_of(table.entries[out.entries], with_notes));
      if (columns.size() == 2 || width_of(columns) <= most_width) continue;
      columns.pop_back();
      break;
    }
    if (out.lines != 0) out.text += '\n';
    put_columns(out, columns);
  }
  return out;
}

// A lone root reads best as equations.
LaidOut as_equations(const RootTable& table) {
  const RootTable::Entry& entry = table.entries[0];
  LaidOut out{.entries = 1, .lines = table.names.size()};
  for (std::size_t j = 0; j < table.names.size(); ++j)
    append(out.text, "  ", table.names[j], " = ", entry.values[j], '\n');
  if (!entry.note.empty()) append(out.text, "  (", entry.note, ")\n");
  return out;
}

}  // namespace

LaidOut lay_out(const RootTable& table, std::size_t most_lines) {
  if (table.entries.size() == 1 && table.names.size() <= most_lines) return as_equations(table);
  const bool with_notes =
      std::ranges::any_of(table.entries, [](const auto& entry) { return !entry.note.empty(); });
  const Cells heads = cells_of({"root", table.names, ""}, with_notes);
  const LaidOut across = root_to_a_line(table, heads, with_notes, most_lines);
  return across.entries != 0 ? across : root_to_a_column(table, heads, with_notes, most_lines);
}

}  // namespace rootpath
