#include "files/csv/root_list.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

#include "files/csv/csv_field.hpp"
#include "files/output_folder.hpp"
#include "files/ownership.hpp"
#include "numeric/error.hpp"
#include "task/number_styles.hpp"

namespace rootpath {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t flush_bytes = 64 << 10;

[[noreturn]] void fail(const std::string& path) {
  throw InputError(Fault::unwritable, concat("cannot write '", path, "': ", std::strerror(errno)));
}

std::string head_of(const Job& job, const System& system) {
  const bool has_value = job.filter && job.filter->objective;
  std::string head = has_value ? "root,value" : "root";
  const std::string taken = concat(',', head, root_list_ending, ',');
  for (const NamedSymbol& unknown : system.variables) {
    const std::string& name = unknown.name;
    if (job.selection) {
      const bool is_taken = taken.find(concat(',', name, ',')) != std::string::npos;
      append(head, ',', CsvText{is_taken ? name + '_' : name});
    } else {
      append(head, ',', CsvText{name + "_re"}, ',', CsvText{name + "_im"});
    }
  }
  return concat(head, root_list_ending, '\n');
}

void put_real_parts(std::string& out, const Point& point, int bits) {
  for (const Cmp& z : point.all(std::max(bits, point.bits()))) {
    if (bits <= double_bits) {
      append(out, Scientific{z.re.to_wide()}, ',');
    } else {
      append(out, LongNumber{z.re, bits}, ',');
    }
  }
}

void put_root(std::string& out, const Job& job, const Solution& solution, const Root& root) {
  const PathResult& result = solution.paths[root.path];
  const int bits = job.configuration.files.bits_of(result.point);
  if (job.selection) {
    put_real_parts(out, result.point, bits);
  } else {
    put_coordinates(out, result.point, bits, {',', ','});
  }
  const auto flag = [](bool value) { return value ? "1," : "0,"; };
  append(out, flag(root.reality != Reality::nonreal), flag(root.singular), root.multiplicity, ',',
         flag(root.certified), Scientific{error_bound(solution, result)}, ',', root_list_version, '\n');
}

// A link, a pipe or a terminal is written through.
bool is_written_in_place(const std::string& path) {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(path, ignored);
  return fs::exists(status) && !fs::is_regular_file(status);
}

}  // namespace

void write_root_list(const Job& job, const System& system, const Solution& solution, const TextSink& sink) {
  std::string out = head_of(job, system);
  const std::vector<std::optional<std::uint32_t>> numbers = listed_numbers(job, solution);
  const std::size_t count = job.selection ? job.selection->roots.size() : solution.roots.size();
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = job.selection ? job.selection->roots[k] : k;
    const std::optional<std::uint32_t> number = numbers[i];
    if (!number || !solution.roots[i].finite) continue;
    append(out, *number, ',');
    if (job.selection && !job.selection->values.empty()) {
      // A real point may have a value that is not, under a radical.
      const Cmp& value = job.selection->values[k].centre;
      if (value.im.is_zero()) put(out, Scientific{value.re.to_wide()});
      out += ',';
    }
    put_root(out, job, solution, solution.roots[i]);
    if (out.size() < flush_bytes) continue;
    sink(out);
    out.clear();
  }
  sink(out);
}

void require_room_for_root_list(const std::string& path) {
  require_replaceable(path, root_list_kind);
  std::error_code ignored;
  errno = path.empty() ? ENOENT : EISDIR;
  if (path.empty() || fs::is_directory(path, ignored)) fail(path);
  const fs::path folder = fs::path(path).parent_path() / ".";
  if (!is_written_in_place(path) && ::access(folder.c_str(), W_OK) != 0) fail(path);
}

void save_root_list(const std::string& path, const Job& job, const System& system, const Solution& solution) {
  require_replaceable(path, root_list_kind);
  const auto write_to = [&](const std::string& target) {
    OutputFile file(target, path);
    write_root_list(job, system, solution, [&](std::string_view text) { file.write(text); });
    file.close();
  };
  if (is_written_in_place(path)) return write_to(path);
  const std::string hidden =
      fs::path(path).replace_filename(concat(".rootpath-", fs::path(path).filename().string(), ".part"));
  ::unlink(hidden.c_str());
  try {
    write_to(hidden);
    if (::rename(hidden.c_str(), path.c_str()) != 0) fail(path);
  } catch (const InputError&) {
    ::unlink(hidden.c_str());
    throw;
  }
}

}  // namespace rootpath
