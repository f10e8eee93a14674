#include "files/plot/swept_rows.hpp"

#include <algorithm>
#include <cstdlib>

#include "files/csv/sweep_table.hpp"
#include "numeric/error.hpp"
#include "parser/records.hpp"
#include "task/option_values.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

class TableReader {
 public:
  TableReader(ReadBytes read, std::string_view file_name) : lines_(std::move(read)), file_name_(file_name) {}

  SweptRows run() {
    if (lines_.peek() == nullptr || !lines_.peek()->text.starts_with(sweep_table_opening))
      fail("this is not the CSV of a sweep");
    next_line();
    read_head();
    for (std::string number; next_line();) {
      if (cells_.size() != head_.size()) fail("the line has not as many cells as the header");
      if (cells_[0] != concat(sweep_version)) fail("the line is of another version of the format");
      if (cells_.back().empty()) continue;
      if (std::exchange(number, cells_[1]) != cells_[1] || table_.rows.empty()) begin_row();
      if (!table_.variable_names.empty() && cells_[real_] == "1") add_real_root(table_.rows.back());
    }
    return std::move(table_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(Fault::syntax, concat(file_name_, ':', line_, ": ", cause, "; run the sweep again"));
  }

  bool next_line() {
    while (lines_.peek() != nullptr && lines_.peek()->text.empty() && !lines_.peek()->too_long) lines_.drop();
    if (lines_.peek() == nullptr) return false;
    line_ = lines_.peek()->number;
    cells_ = parsing::split_record(lines_.peek()->text, ',').cells;
    lines_.drop();
    return true;
  }

  [[nodiscard]] std::size_t column(std::string_view name) const {
    const auto place = std::ranges::find(head_, name);
    if (place == head_.end()) fail(concat("the header has no column '", name, '\''));
    return static_cast<std::size_t>(place - head_.begin());
  }

  void read_head() {
    head_ = cells_;
    if (std::ranges::count(head_, "grade") == 0 || head_.back() == "grade")
      fail("the table has no parameters' values, as those of release 0.1.0 have none");
    first_parameter_ = column("grade") + 1;
    table_.parameter_names.assign(head_.begin() + static_cast<std::ptrdiff_t>(first_parameter_), head_.end());
    for (std::size_t k = 0; k < first_parameter_; ++k) {
      if (!head_[k].ends_with("_re")) continue;
      table_.variable_names.push_back(head_[k].substr(0, head_[k].rfind('_')));
      coordinates_.push_back(k);
    }
    real_ = column("real");
    singular_ = column("singular");
    if (coordinates_.empty()) positive_ = column("positive");
  }

  // A real number, or one like 1+2i.
  [[nodiscard]] Cwide number(std::size_t k) const {
    char* end = nullptr;
    Cwide z{std::strtold(cells_[k].c_str(), &end), 0};
    if (*end != '\0') z.im = std::strtold(end, &end);
    if (cells_[k].empty() || std::string_view(end) != (cells_[k].ends_with('i') ? "i" : "") ||
        std::isnan(z.re))
      fail(concat("the cell of '", head_[k], "' is not a number"));
    return z;
  }

  void begin_row() {
    SweptRow& row = table_.rows.emplace_back();
    for (std::size_t k = first_parameter_; k < cells_.size(); ++k) row.parameters.push_back(number(k));
    row.ok = cells_[3] == "ok";
    if (!coordinates_.empty()) return;
    row.real = read_unsigned(cells_[real_]).value_or(0);
    row.positive = read_unsigned(cells_[positive_]).value_or(0);
  }

  void add_real_root(SweptRow& row) const {
    SweptRow::RealRoot& root = row.roots.emplace_back();
    for (const std::size_t k : coordinates_) root.coordinates.push_back(number(k).re);
    root.singular = cells_[singular_] == "1";
    ++row.real;
    row.positive += std::ranges::min(root.coordinates) > 0 ? 1 : 0;
  }

  parsing::LineStream lines_;
  std::string_view file_name_;
  std::size_t line_ = 1;
  std::vector<std::string> head_;
  std::vector<std::string> cells_;
  std::vector<std::size_t> coordinates_;
  std::size_t real_ = 0;
  std::size_t positive_ = 0;
  std::size_t singular_ = 0;
  std::size_t first_parameter_ = 0;
  SweptRows table_;
};

}  // namespace

SweptRows read_swept_rows(ReadBytes read, std::string_view file_name) {
  return TableReader(std::move(read), file_name).run();
}

}  // namespace rootpath
