#include "files/ownership.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <vector>

#include "files/input_file.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// A file is judged by this much of each end.
constexpr off_t sample_bytes = 4096;
// Programs print at least these after the point, and people do not.
constexpr std::size_t printed_decimals = 14;
constexpr std::string_view digits = "0123456789";

struct Sample {
  std::string head;
  std::string tail;
  bool whole = true;  // The head is all of the file.
};

Sample sample_of(const std::string& path, off_t size) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const auto read_at = [&](off_t place) {
    std::string bytes(std::min(size, sample_bytes), '\0');
    bytes.resize(std::max<ssize_t>(::pread(descriptor, bytes.data(), bytes.size(), place), 0));
    return bytes;
  };
  Sample sample{read_at(0), {}, size <= sample_bytes};
  sample.tail = sample.whole ? sample.head : read_at(size - sample_bytes);
  if (descriptor >= 0) ::close(descriptor);
  return sample;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0; begin < text.size(); begin += parts.back().size() + 1)
    parts.push_back(text.substr(begin, text.find(separator, begin) - begin));
  return parts;
}

// A pattern has a letter for each word of a line: F is a number as a program prints it, S the same
// before a semicolon, I an integer, Z either 0 or -1, and N any number.
bool is_word(std::string_view word, char letter) {
  if (letter == 'S') return word.ends_with(';') && is_word(word.substr(0, word.size() - 1), 'F');
  if (letter == 'Z') return word == "0" || word == "-1";
  if (word.starts_with('-')) word.remove_prefix(1);
  if (letter == 'I') return word.find_first_not_of(digits) == std::string_view::npos;
  if (word == "NaN" || word == "nan" || word == "inf") return true;
  if (word.find_first_not_of("0123456789.eE+-/") != std::string_view::npos) return false;
  return letter == 'N' || (word.find('.') == 1 && word.find_first_not_of(digits, 2) >= 2 + printed_decimals &&
                           word.size() >= 2 + printed_decimals);
}

bool is_line(std::string_view line, std::string_view pattern) {
  std::vector<std::string_view> words = split(line, ' ');
  std::erase(words, "");
  return std::ranges::equal(words, pattern, is_word);
}

using Patterns = std::initializer_list<std::string_view>;

// The first lines are those of `head`, and each other is one of `body`.
bool has_lines(const Sample& sample, Patterns head, Patterns body) {
  std::vector<std::string_view> lines = split(sample.head, '\n');
  if (!sample.whole && !lines.empty()) {
    // One long number can fill the sample, so the line that is cut short may stand for any.
    if (lines.back().find_first_not_of("0123456789.e+-/; Nanif") != std::string_view::npos) return false;
    lines.pop_back();
  }
  if (lines.size() + (sample.whole ? 0 : 1) < head.size()) return false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const auto fits = [&](std::string_view pattern) { return is_line(lines[i], pattern); };
    if (!(i < head.size() ? fits(head.begin()[i]) : std::ranges::any_of(body, fits))) return false;
  }
  return true;
}

bool is_point_list(const Sample& sample) { return has_lines(sample, {"I", ""}, {"", "FF"}); }

bool is_raw_data(const Sample& sample) {
  return has_lines(sample, {"I", "Z", "I", "I", "NN"}, {"", "N", "NN"}) ||
         has_lines(sample, {"I", "Z", "Z", "", "II"}, {"", "N", "NN"});
}

bool is_witness_data(const Sample& sample) {
  return has_lines(sample, {"I", "I", "I", "I", "I", "FF"}, {"", "N", "NN", "NNN"}) ||
         has_lines(sample, {"I", "Z", "Z", ""}, {"", "N", "NN", "NNN"});
}

bool is_incidence_matrix(const Sample& sample) {
  return has_lines({sample.head.substr(0, sample.head.find("\n\n"))}, {"I"}, {"II"}) &&
         sample.head.find("\n\n") != std::string::npos &&
         sample.head.find_first_not_of("0123456789 \n") == std::string::npos;
}

// Every summary has the seed among its last rows, and a row's value stands in a column.
bool is_summary(const Sample& sample) {
  const std::size_t seed = sample.tail.rfind("\nSeed:        ");
  const auto is_row = [](std::string_view line) { return line.find(": ") != std::string_view::npos; };
  return seed != std::string::npos &&
         std::ranges::all_of(split(std::string_view(sample.tail).substr(seed + 1), '\n'), is_row);
}

// Thousands of names fill the sample before the first line ends.
bool is_root_list(const Sample& sample) {
  const std::size_t end = sample.head.find('\n');
  return end == std::string::npos ? !sample.whole : sample.head.substr(0, end).ends_with(root_list_ending);
}

struct Layout {
  std::string_view kinds;  // With spaces between them.
  std::string_view opening;
  bool (*fits)(const Sample& sample) = nullptr;
};

constexpr auto layouts = std::to_array<Layout>({
    {"finite_solutions real_finite_solutions real_solutions nonsingular_solutions singular_solutions "
     "nonisolated_solutions nonsolutions start_parameters random_values function Jv Jp newPoints "
     "witness_points",
     "", is_point_list},
    {"raw_solutions", "",
     [](const Sample& s) {
       return has_lines(s, {"I", ""}, {"", "I", "FF"});
     }},
    {"newtonResidual successFlag CN", "",
     [](const Sample& s) {
       return has_lines(s, {"I", ""}, {"", "Z", "F"});
     }},
    {"start", "",
     [](const Sample& s) {
       return has_lines(s, {"I", ""}, {"", "FS"});
     }},
    {"midpath_data", "",
     [](const Sample& s) {
       return has_lines(s, {"I", "FF"}, {"", "I", "FF"});
     }},
    {"raw_data", "", is_raw_data},
    {"witness_data witness_data_projection", "", is_witness_data},
    {"incidence_matrix", "", is_incidence_matrix},
    {"isosingular_summary", "",
     [](const Sample& s) {
       return has_lines(s, {"II", ""}, {});
     }},
    {"output", "", is_summary},
    {"main_data", "Number of variables: "},
    {"failed_paths", "-------------------------\nPath Number "},
    {"failed_paths witness_superset", "\n", [](const Sample& s) { return s.head.size() == 1; }},
    {"witness_superset", "\n----------DIMENSION "},
    {"linear_system", "",
     [](const Sample& s) { return s.head.find(";\nfunction linear1") != std::string::npos; }},
    {"solve.checkpoint", "rootpath checkpoint "},
    {".batch-stamp", "stamp "},
    {root_list_kind, "root,", is_root_list},
    {"summary.csv", "deck,status,paths,finite,"},
    {"sweep.csv", "version,row,line,status,"},
    {"sweep.jsonl", R"({"format":"rootpath-sweep")"},
    {"family", "rootpath family "},
    {trace_kind, "path,round,t_re,t_im,step,"},
    {"roots.svg real.svg components.svg paths.svg precision.svg branches.svg map.svg",
     "<svg xmlns='http://www.w3.org/2000/svg' width='",
     [](const Sample& s) { return s.head.find("<clipPath id='frame'>") != std::string::npos; }},
});

bool has_layout(const Sample& sample, std::string_view kind) {
  const auto is_for_kind = [&](const Layout& layout) {
    return std::ranges::count(split(layout.kinds, ' '), kind) != 0;
  };
  const bool on_record = std::ranges::any_of(layouts, is_for_kind);
  return std::ranges::any_of(layouts, [&](const Layout& layout) {
    return sample.head.starts_with(layout.opening) && (!on_record || is_for_kind(layout)) &&
           (layout.fits == nullptr || layout.fits(sample));
  });
}

}  // namespace

Occupant occupant_of(const std::string& path, std::string_view kind) {
  struct stat status {};
  // The user names these, and the path may well lead to a pipe or a terminal.
  const bool in_place = kind == trace_kind || kind == root_list_kind;
  if ((in_place ? ::stat : ::lstat)(path.c_str(), &status) != 0) return Occupant::none;
  if (!S_ISREG(status.st_mode)) return in_place ? Occupant::none : Occupant::foreign;
  if (status.st_size == 0) return Occupant::none;
  return has_layout(sample_of(path, status.st_size), kind) ? Occupant::result : Occupant::foreign;
}

void require_replaceable(const std::string& path, std::string_view kind) {
  if (occupant_of(path, kind) != Occupant::foreign) return;
  throw InputError(
      Fault::unwritable,
      concat("'", path, "' is in the way: it is not ",
             kind == trace_kind       ? "a trace, so it is kept; give --trace another name"
             : kind == root_list_kind ? "a list of roots, so it is kept; give --csv another name"
                                      : "the result of an earlier run, so it is kept; move it, or "
                                        "choose another folder with --out"));
}

std::string set_aside_log(const std::string& folder) {
  const std::string log = join_path(folder, "output");
  const std::string data = join_path(folder, "main_data");
  struct stat status {};
  if (occupant_of(log, "output") != Occupant::foreign || occupant_of(data, "main_data") != Occupant::result ||
      ::lstat(log.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || ::stat(data.c_str(), &status) != 0 ||
      sample_of(data, status.st_size).tail.find("\nRootpath ") != std::string::npos)
    return {};
  std::string aside = log + ".bertini";
  for (int copy = 2; ::lstat(aside.c_str(), &status) == 0; ++copy) aside = concat(log, ".bertini-", copy);
  return std::rename(log.c_str(), aside.c_str()) == 0 ? aside : "";
}

}  // namespace rootpath
