#include "cli/stamp.hpp"

#include <sys/stat.h>

#include "cli/command_line.hpp"
#include "cli/request.hpp"
#include "files/bertini/solution_files.hpp"
#include "files/input_file.hpp"
#include "platform/platform.hpp"
#include "task/text.hpp"
#include "task/version.hpp"

namespace rootpath {
namespace {

constexpr std::string_view stamp_name = ".batch-stamp";
constexpr std::string_view summary_name = "output";
constexpr const char* mark_name = "user.rootpath.resolved";
constexpr int stamp_version = 1;
constexpr std::array kept_counts{&Tally::paths,       &Tally::finite,    &Tally::real,
                                 &Tally::singular,    &Tally::certified, &Tally::infinite,
                                 &Tally::nonisolated, &Tally::unresolved};
constexpr double microseconds = 1e6;

// The first line. The numbers follow it, one on a line.
std::string head_for(const std::string& folder, std::uint64_t fingerprint) {
  std::string sizes;
  for (const std::string_view name : result_file_names) {
    struct stat status {};
    append(sizes, ' ', ::stat(join_path(folder, name).c_str(), &status) == 0 ? status.st_size : -1);
  }
  return concat("stamp ", stamp_version, ' ', version_banner(), ' ', fingerprint, sizes, '\n');
}

}  // namespace

std::optional<Stamp> read_stamp(const std::string& folder, std::uint64_t fingerprint) {
  const std::string path = join_path(folder, stamp_name);
  if (!file_exists(path)) return {};
  const std::string text = InputFile(path, "the batch's record").read_all();
  const std::string head = head_for(folder, fingerprint);
  if (!text.starts_with(head)) return {};
  std::vector<std::uint64_t> numbers;
  for (std::size_t begin = head.size(), end = 0; (end = text.find('\n', begin)) != std::string::npos;
       begin = end + 1) {
    const std::optional<std::uint64_t> number = read_unsigned(text.substr(begin, end - begin));
    if (!number) return {};
    numbers.push_back(*number);
  }
  if (numbers.size() != kept_counts.size() + 2) return {};
  Stamp stamp;
  stamp.tally.resolved = numbers[0] != 0;
  stamp.seconds = static_cast<double>(numbers[1]) / microseconds;
  for (std::size_t i = 0; i < kept_counts.size(); ++i) stamp.tally.*kept_counts[i] = numbers[2 + i];
  return stamp;
}

// A stamp that is cut short lacks a line, and so counts as none.
void write_stamp(const std::string& folder, std::uint64_t fingerprint, const Stamp& stamp) {
  std::string text = concat(head_for(folder, fingerprint), stamp.tally.resolved ? "1\n" : "0\n",
                            std::llround(stamp.seconds * microseconds), '\n');
  for (const auto count : kept_counts) append(text, stamp.tally.*count, '\n');
  OutputFile file(join_path(folder, stamp_name));
  file.write(text);
  file.close();
}

void mark_resolved(const std::string& folder, std::uint64_t fingerprint) {
  set_attribute(join_path(folder, summary_name), mark_name, head_for(folder, fingerprint));
}

std::optional<std::string> resolved_summary(const std::string& folder, std::uint64_t fingerprint) {
  const std::string path = join_path(folder, summary_name);
  if (!has_attribute(path, mark_name, head_for(folder, fingerprint))) return {};
  return InputFile(path, "the summary").read_all();
}

}  // namespace rootpath
