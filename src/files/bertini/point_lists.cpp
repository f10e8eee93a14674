#include "files/bertini/point_lists.hpp"

#include "task/file_patch.hpp"
#include "task/number_styles.hpp"
#include "task/scientific.hpp"

namespace rootpath {
namespace {

struct List {
  std::string_view name;
  bool (*holds)(const Root& root);
};

bool is_real(const Root& root) { return root.reality != Reality::nonreal; }

std::vector<List> lists_for(const System& system) {
  std::vector<List> lists{{"nonsingular_solutions", [](const Root& root) { return !root.singular; }},
                          {"singular_solutions", [](const Root& root) { return root.singular; }}};
  if (affine_group_count(system) == 0) {
    lists.push_back({"real_solutions", is_real});
  } else {
    lists.push_back({"finite_solutions", [](const Root& root) { return root.finite; }});
    lists.push_back({"real_finite_solutions", [](const Root& root) { return root.finite && is_real(root); }});
  }
  return lists;
}

void put_point(std::string& out, const Point& point, const FileSettings& settings) {
  put_coordinates(out, point, settings.bits_of(point));
  out += '\n';
}

void stage_nonisolated(OutputFolder& folder, const System& system, const Solution& solution,
                       const FileSettings& settings) {
  const std::array files{&folder.stage("nonisolated_solutions")};
  files[0]->write(list_head(solution.nonisolated.size()));
  write_blocks(files, plan_for_points(solution.nonisolated.size(), system, settings),
               [&](std::size_t first, std::size_t last, std::span<std::string> texts) {
                 for (std::size_t i = first; i < last; ++i) {
                   put_point(texts[0], solution.paths[solution.nonisolated[i]].point, settings);
                 }
               });
}

}  // namespace

std::string list_head(std::uint64_t count, std::size_t width) {
  return padded(concat(count), width) + "\n\n";
}

BlockPlan plan_for_points(std::size_t count, const System& system, const FileSettings& settings) {
  return {count, (system.variables.size() + 1) * 2 * scientific_length, settings.threads, settings.stop};
}

std::vector<std::string_view> point_list_names(const System& system) {
  std::vector<std::string_view> names{"nonisolated_solutions"};
  for (const List& list : lists_for(system)) names.push_back(list.name);
  return names;
}

void stage_point_lists(OutputFolder& folder, const System& system, const Solution& solution,
                       const Listing& listing, const FileSettings& settings) {
  const std::vector<List> lists = lists_for(system);
  std::vector<OutputFile*> files;
  for (const List& list : lists) {
    std::uint64_t count = 0;
    for (const Root* root : listing.roots()) count += list.holds(*root) ? 1 + root->other_paths.size() : 0;
    files.push_back(&folder.stage(list.name));
    files.back()->write(list_head(count));
  }
  write_blocks(files, plan_for_points(listing.roots().size(), system, settings),
               [&](std::size_t first, std::size_t last, std::span<std::string> texts) {
                 std::string points;
                 for (std::size_t number = first; number < last; ++number) {
                   const Root& root = *listing.roots()[number];
                   points.clear();
                   put_point(points, solution.paths[root.path].point, settings);
                   for (const std::uint32_t path : root.other_paths)
                     put_point(points, solution.paths[path].point, settings);
                   for (std::size_t i = 0; i < lists.size(); ++i) {
                     if (lists[i].holds(root)) texts[i] += points;
                   }
                 }
               });
  if (!solution.nonisolated.empty()) stage_nonisolated(folder, system, solution, settings);
}

}  // namespace rootpath
