#include "files/bertini/solution_files.hpp"

#include "files/bertini/path_files.hpp"
#include "files/bertini/point_lists.hpp"
#include "task/file_patch.hpp"
#include "task/number_styles.hpp"

namespace rootpath {
namespace {

// Bertini's precision for drawn values. Ours are short binary fractions, which it holds exactly.
constexpr int drawn_value_bits = 1024;
constexpr std::size_t random_values_count_width = 28;

std::string drawn_values(std::span<const Rational> values, std::size_t count_width) {
  std::vector<Cmp> coordinates;
  for (const Rational& value : values) coordinates.push_back(rounded(value, drawn_value_bits));
  std::string out = list_head(values.size(), count_width);
  put_coordinates(out, Point(std::move(coordinates)), drawn_value_bits);
  return out;
}

// `put_block` takes the text so far, a path, and the lines of its point on the patch.
template <class PutBlock>
void write_path_points(OutputFile& file, const System& system, std::uint64_t paths, const PathPoints& points,
                       const FileSettings& settings, PutBlock put_block) {
  const FilePatch patch(system, settings.seed);
  write_blocks(std::array{&file}, plan_for_points(paths, system, settings),
               [&](std::size_t first, std::size_t last, std::span<std::string> texts) {
                 std::string lines;
                 for (std::size_t path = first; path < last; ++path) {
                   const Point& point = points(path);
                   lines.clear();
                   if (point.empty()) {
                     for (std::size_t i = 0; i < patch.size(); ++i) lines += "NaN NaN\n";
                   } else {
                     put_coordinates(lines, patch.place(point), settings.bits_of(point));
                   }
                   put_block(texts[0], path, lines);
                 }
               });
}

}  // namespace

std::vector<std::string_view> solution_file_names(const System& system, const FileSettings& settings) {
  if (settings.raw_only) return {"raw_data", "failed_paths"};
  std::vector<std::string_view> names = point_list_names(system);
  names.insert(names.end(), {"raw_data", "failed_paths", "raw_solutions", "main_data", "output"});
  if (may_have_nonsolutions(system)) names.emplace_back("nonsolutions");
  return names;
}

void stage_solution_files(OutputFolder& folder, const System& system, const Solution& solution,
                          const HomotopyFacts& facts, const FileSettings& settings) {
  const Listing listing(solution, settings);
  if (!settings.raw_only) stage_point_lists(folder, system, solution, listing, settings);
  stage_path_files(folder, system, solution, listing, facts, settings);
}

void stage_start(OutputFolder& folder, const System& system, std::uint64_t paths, const PathPoints& points,
                 const FileSettings& settings) {
  OutputFile& file = folder.stage("start");
  file.write(list_head(paths, 0));
  write_path_points(file, system, paths, points, settings,
                    [](std::string& out, std::size_t, const std::string& lines) {
                      for (const char letter : lines) {
                        if (letter == '\n') out += ';';
                        out += letter;
                      }
                      out += '\n';
                    });
}

void stage_midpath_data(OutputFolder& folder, const System& system, std::uint64_t paths,
                        const PathPoints& points, const FileSettings& settings) {
  write_path_points(folder.stage("midpath_data"), system, paths, points, settings,
                    [](std::string& out, std::size_t path, const std::string& lines) {
                      append(out, path, '\n', lines, '\n');
                    });
}

void stage_random_values(OutputFolder& folder, std::span<const Rational> values) {
  folder.stage("random_values").write(drawn_values(values, random_values_count_width));
}

void stage_start_parameters(OutputFolder& folder, std::span<const Rational> values) {
  folder.stage("start_parameters").write(drawn_values(values, 0) + '\n');
}

}  // namespace rootpath
