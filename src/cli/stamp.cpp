#include "cli/stamp.hpp"

#include <sys/stat.h>

#include "files/bertini/solution_files.hpp"
#include "files/input_file.hpp"
#include "files/output_folder.hpp"
#include "files/ownership.hpp"
#include "platform/platform.hpp"
#include "task/option_values.hpp"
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
// The format has a size, or -1, for each of the first results. Later kinds add one only if they exist.
constexpr std::size_t always_sized = 20;

// The first line is this, the program's version for people to read, and the job with its files.
std::string opening() { return concat("stamp ", stamp_version, ' '); }

std::string job_and_files(const std::string& folder, std::uint64_t fingerprint) {
  std::string text = concat(' ', fingerprint);
  for (std::size_t i = 0; i < result_file_names.size(); ++i) {
    struct stat status {};
    const bool exists = ::stat(join_path(folder, result_file_names[i]).c_str(), &status) == 0;
    if (exists || i < always_sized) append(text, ' ', exists ? status.st_size : -1);
  }
  return text + '\n';
}

std::string head_for(const std::string& folder, std::uint64_t fingerprint) {
  return concat(opening(), version_banner(), job_and_files(folder, fingerprint));
}

bool is_head_for(std::string_view head, const std::string& folder, std::uint64_t fingerprint) {
  return head.starts_with(opening()) && head.ends_with(job_and_files(folder, fingerprint));
}

}  // namespace

std::optional<Stamp> read_stamp(const std::string& folder, std::uint64_t fingerprint) {
  const std::string path = join_path(folder, stamp_name);
  if (!file_exists(path)) return {};
  const std::string text = InputFile(path, "the batch's record").read_all();
  const std::string head = text.substr(0, text.find('\n') + 1);
  if (!is_head_for(head, folder, fingerprint)) return {};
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
  const std::string path = join_path(folder, stamp_name);
  require_replaceable(path, stamp_name);
  OutputFile file(path);
  file.write(text);
  file.close();
}

void mark_resolved(const std::string& folder, std::uint64_t fingerprint) {
  set_attribute(join_path(folder, summary_name), mark_name, head_for(folder, fingerprint));
}

std::optional<std::string> resolved_summary(const std::string& folder, std::uint64_t fingerprint) {
  const std::string path = join_path(folder, summary_name);
  if (!is_head_for(attribute(path, mark_name), folder, fingerprint)) return {};
  return InputFile(path, "the summary").read_all();
}

}  // namespace rootpath
