#include "parser/csv.hpp"

#include <unordered_map>

#include "parser/cell.hpp"
#include "parser/limits.hpp"
#include "parser/number.hpp"
#include "parser/records.hpp"
#include "parser/source.hpp"
#include "parser/strings.hpp"

namespace rootpath {

using namespace parsing;

namespace {

// Where the header fits several, as one with a single column does, the first wins. That is the tab,
// under which a comma is neither a separator nor taken for a decimal mark without evidence.
constexpr std::string_view separators = "\t,;|";
constexpr std::size_t no_column = SIZE_MAX;

bool is_empty_row(const StreamLine& line) {
  return !line.too_long && line.text.find_first_not_of(" \t,;|\"") == std::string::npos;
}

// Excel's way to state the separator.
std::optional<char> stated_separator(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || !same_but_for_case(line.substr(0, 4), "sep=")) return {};
  return line[4];
}

std::string in_lower_case(std::string text) {
  for (char& c : text) c = lower_case(c);
  return text;
}

// Spreadsheets pad every row to the width of the widest.
void drop_empty_end(std::vector<std::string>& cells) {
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

// A line read as the header.
struct Header {
  std::size_t line = 0;
  char separator = separators[0];
  std::vector<std::string> names;
  std::vector<std::size_t> columns;  // Of each parameter.
  std::size_t found = 0;
  std::string_view repeated;
};

}  // namespace

class ParameterRows::Reader {
 public:
  Reader(ReadBytes read, std::string_view file_name, std::vector<std::string> parameters)
      : lines_(std::move(read)),
        file_name_(file_name),
        parameters_(std::move(parameters)),
        header_(find_header()),
        cells_(header_.separator) {
    std::vector<bool> used(header_.names.size());
    for (const std::size_t column : header_.columns) used[column] = true;
    for (std::size_t column = 0; column < used.size() && warnings_.size() < limits::warnings; ++column) {
      if (used[column] || header_.names[column].empty()) continue;
      warnings_.push_back(concat({at(header_.line), "warning: the column ", quote(header_.names[column]),
                                  " names no parameter and is ignored"}));
    }
  }

  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  std::optional<ParameterRow> next() {
    if (!skip_empty_rows()) return {};
    ParameterRow row;
    row.line = lines_.peek()->number;
    if (const std::string error = read_values(row.values); !error.empty()) {
      row.values.clear();
      row.error = at(row.line) + error;
    }
    return row;
  }

 private:
  [[nodiscard]] std::string at(std::size_t line) const {
    return concat({file_name_, ":", std::to_string(line), ": "});
  }

  bool skip_empty_rows() {
    while (lines_.peek() != nullptr && is_empty_row(*lines_.peek())) lines_.drop();
    return lines_.peek() != nullptr;
  }

  // A name in another letter case counts where it can mean only one parameter.
  [[nodiscard]] std::unordered_map<std::string, std::size_t> parameters_in_lower_case() const {
    std::unordered_map<std::string, std::size_t> index;
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      const auto [place, is_new] = index.try_emplace(in_lower_case(parameters_[i]), i);
      if (!is_new) place->second = no_column;
    }
    return index;
  }

  [[nodiscard]] Header as_header(const StreamLine& line, char separator) const {
    Header header{line.number, separator, split_record(line.text, separator).cells, {}, 0, {}};
    drop_empty_end(header.names);
    // NumPy writes the header as a comment.
    if (!header.names.empty() && header.names[0].starts_with('#')) {
      header.names[0] = std::string(trimmed(std::string_view(header.names[0]).substr(1)));
    }
    header.columns.assign(parameters_.size(), no_column);
    std::unordered_map<std::string, std::size_t> index;
    for (std::size_t i = 0; i < parameters_.size(); ++i) index.emplace(parameters_[i], i);
    for (const bool exact : {true, false}) {
      const std::vector<std::size_t> settled = header.columns;
      for (std::size_t column = 0; column < header.names.size(); ++column) {
        const auto place = index.find(exact ? header.names[column] : in_lower_case(header.names[column]));
        if (place == index.end() || place->second == no_column || settled[place->second] != no_column)
          continue;
        std::size_t& known = header.columns[place->second];
        if (known != no_column) header.repeated = parameters_[place->second];
        header.found += known == no_column ? 1 : 0;
        known = column;
      }
      index = parameters_in_lower_case();
    }
    return header;
  }

  // The first line that names every parameter. Those above it are a title.
  Header find_header() {
    std::string candidates(separators);
    Header best;
    for (std::size_t tried = 0; tried <= limits::title_lines && skip_empty_rows(); ++tried) {
      const StreamLine& line = *lines_.peek();
      if (const std::optional<char> stated = stated_separator(line.text)) candidates.assign(1, *stated);
      for (const char separator : candidates) {
        Header header = as_header(line, separator);
        if (best.line == 0 || header.found > best.found) best = std::move(header);
      }
      lines_.drop();
      if (best.found == parameters_.size()) break;
    }
    const auto fail = [&](std::string_view cause) {
      throw InputError(Fault::syntax,
                       concat({at(std::max<std::size_t>(best.line, 1)), cause,
                               "\nStart the table with a row that names each parameter once, with ',', "
                               "';' or a tab between the names."}));
    };
    if (best.line == 0) fail("the file is empty");
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      if (best.columns[i] == no_column)
        fail(concat({"the header has no column for the parameter ", quote(parameters_[i])}));
    }
    if (!best.repeated.empty())
      fail(concat({"the header has two columns for the parameter ", quote(best.repeated)}));
    return best;
  }

  // A quoted cell may hold line breaks. A quote that does not close into a whole row spoils only its own
  // line.
  Record take_record() {
    std::string text = lines_.peek()->text;
    Record first = split_record(text, header_.separator);
    for (std::size_t ahead = 1; first.quotes == Record::Quotes::open && ahead < limits::row_lines; ++ahead) {
      const StreamLine* line = lines_.peek(ahead);
      if (line == nullptr || line->too_long || text.size() > limits::row_bytes) break;
      Record joined = split_record(text.append("\n").append(line->text), header_.separator);
      if (joined.quotes == Record::Quotes::open) continue;
      if (joined.quotes == Record::Quotes::stray || joined.cells.size() < header_.names.size()) break;
      lines_.drop(ahead + 1);
      return joined;
    }
    lines_.drop();
    return first;
  }

  // Gives the cause and the remedy, or an empty string.
  std::string read_values(std::vector<Rational>& values) {
    if (lines_.peek()->too_long) {
      lines_.drop();
      return concat(
          {"the row is above the limit of ", std::to_string(limits::row_bytes), " bytes; round its numbers"});
    }
    Record record = take_record();
    if (record.quotes != Record::Quotes::balanced)
      return "unmatched '\"'; put quotes around whole cells only";
    std::vector<std::string>& cells = record.cells;
    drop_empty_end(cells);
    if (cells.size() > header_.names.size()) {
      return concat({"the row has ", counted(cells.size(), "cell"), ", but the header has ",
                     std::to_string(header_.names.size()), "; remove the surplus",
                     header_.separator == ',' ? ", and write decimal points, not commas" : ""});
    }
    cells.resize(header_.names.size());
    for (const std::size_t column : header_.columns) cells_.observe(cells[column]);
    std::size_t long_number_bits = 0;
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      const std::string& cell = cells[header_.columns[i]];
      if (cell.empty()) return concat({"no value for ", quote(parameters_[i]), "; fill in its cell"});
      CellValue read = cells_.read(cell);
      if (!read.error.empty())
        return concat({"the value ", quote(cell), " of ", quote(parameters_[i]), " ", read.error});
      if (bits_of(read.value) > limits::long_number_bits) long_number_bits += bits_of(read.value);
      if (long_number_bits > limits::total_long_number_bits(0))
        return "the row's numbers are above the limit on their total size; round them";
      values.push_back(std::move(read.value));
    }
    return {};
  }

  LineStream lines_;
  std::string file_name_;
  std::vector<std::string> parameters_;
  Header header_;
  CellReader cells_;
  std::vector<std::string> warnings_;
};

ParameterRows::ParameterRows(ReadBytes read, std::string_view file_name, std::vector<std::string> parameters)
    : reader_(std::make_unique<Reader>(std::move(read), file_name, std::move(parameters))) {}

ParameterRows::~ParameterRows() = default;

std::optional<ParameterRow> ParameterRows::next() { return reader_->next(); }

const std::vector<std::string>& ParameterRows::warnings() const { return reader_->warnings(); }

}  // namespace rootpath
