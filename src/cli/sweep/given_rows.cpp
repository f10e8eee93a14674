#include "cli/sweep/given_rows.hpp"

#include <sys/stat.h>

#include <algorithm>

#include "cli/console.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

bool is_range(const std::string& word) { return word.find('=') != std::string::npos && !file_exists(word); }

}  // namespace

std::vector<std::string> names_with_ranges(std::span<const std::string> operands) {
  std::vector<std::string> names;
  for (const std::string& word : operands) {
    if (!is_range(word)) continue;
    std::string name(ParameterRange(word).name());
    if (std::ranges::count(names, name) == 0) names.push_back(std::move(name));
  }
  return names;
}

GivenRows::GivenRows(std::span<const std::string> operands, std::span<const NamedSymbol> parameters)
    : parameter_count_(parameters.size()) {
  for (const std::string& word : operands) {
    if (is_range(word)) {
      add_range(word, parameters);
    } else if (table_path_.empty()) {
      table_path_ = word;
    } else {
      throw InputError(Fault::other, concat("a sweep takes one table, but both '", table_path_, "' and '",
                                            word, "' are given"));
    }
  }
  std::vector<std::string> names;
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    if (std::ranges::count(axes_, k, &Axis::parameter) != 0) continue;
    from_table_.push_back(k);
    names.push_back(parameters[k].name);
  }
  if (table_path_.empty() && !names.empty()) {
    throw InputError(Fault::conflict,
                     concat("the parameter '", names[0], "' has no values; give it one, as in ", names[0],
                            "=2, a range, as in ", names[0], "=0:1:11, or a table"));
  }
  if (!table_path_.empty() && names.empty())
    throw InputError(Fault::conflict,
                     concat("the ranges leave no parameter for the table '", table_path_, '\''));
  if (!table_path_.empty()) open_table(names);
}

void GivenRows::add_range(const std::string& word, std::span<const NamedSymbol> parameters) {
  ParameterRange range(word);
  const auto parameter = static_cast<std::size_t>(
      std::ranges::find(parameters, range.name(), &NamedSymbol::name) - parameters.begin());
  if (parameter == parameters.size()) {
    throw InputError(Fault::conflict,
                     concat("'", range.name(), "' is not among the deck's parameters, which begin with '",
                            parameters[0].name, '\''));
  }
  if (std::ranges::count(axes_, parameter, &Axis::parameter) != 0)
    throw InputError(Fault::conflict, concat("the parameter '", range.name(), "' has two ranges; keep one"));
  grid_size_ *= static_cast<double>(range.size());
  axes_.push_back({std::move(range), parameter});
}

void GivenRows::open_table(const std::vector<std::string>& names) {
  file_.emplace(table_path_, "the parameter values");
  struct stat status {};
  if (table_path_ != "-" && ::stat(table_path_.c_str(), &status) == 0 && S_ISREG(status.st_mode))
    table_bytes_ = static_cast<std::uint64_t>(status.st_size);
  const auto read = [this](std::span<char> buffer) {
    const std::size_t count = file_->read(buffer);
    bytes_read_ += count;
    lines_read_ += static_cast<std::uint64_t>(std::ranges::count(buffer.first(count), '\n'));
    return count;
  };
  table_.emplace(read, shown_name(table_path_), names);
  for (const std::string& warning : table_->warnings()) tell(warning);
}

std::optional<double> GivenRows::share_of(std::uint64_t rows) const {
  if (!table_) return static_cast<double>(rows) / grid_size_;
  if (table_bytes_ == 0 || lines_read_ == 0) return std::nullopt;
  const double lines =
      static_cast<double>(lines_read_) * static_cast<double>(table_bytes_) / static_cast<double>(bytes_read_);
  return std::min(static_cast<double>(rows) / grid_size_ / lines, 1.0);
}

bool GivenRows::take_table_row() {
  std::optional<ParameterRow> read = table_ ? table_->next() : std::nullopt;
  if (table_ ? !read : has_begun_) return false;
  row_ = read ? SweepRow{{}, std::move(read->error), read->line} : SweepRow{};
  if (!row_.fault.empty()) return true;
  row_.values.resize(parameter_count_);
  for (std::size_t k = 0; k < from_table_.size(); ++k)
    row_.values[from_table_[k]] = std::move(read->values[k]);
  return true;
}

std::optional<SweepRow> GivenRows::next() {
  // As on an odometer, the axes from `moved` on have new values.
  std::size_t moved = !has_begun_ || !row_.fault.empty() ? 0 : axes_.size();
  for (; moved > 0 && ++axes_[moved - 1].position == axes_[moved - 1].range.size(); --moved)
    axes_[moved - 1].position = 0;
  if (moved == 0 && !take_table_row()) return std::nullopt;
  has_begun_ = true;
  if (axes_.empty()) return std::move(row_);
  for (std::size_t k = moved == 0 ? 0 : moved - 1; k < axes_.size() && row_.fault.empty(); ++k)
    row_.values[axes_[k].parameter] = axes_[k].range.at(axes_[k].position);
  return row_;
}

}  // namespace rootpath
