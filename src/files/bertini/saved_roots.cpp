#include "files/bertini/saved_roots.hpp"

#include <algorithm>
#include <filesystem>

#include "files/input_file.hpp"
#include "numeric/error.hpp"
#include "parser/deck.hpp"
#include "parser/points.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

namespace fs = std::filesystem;

bool has_file(const std::string& folder, const char* name) {
  std::error_code ignored;
  return fs::is_regular_file(fs::path(folder) / name, ignored);
}

// Whether some number has an exponent of three digits or more, which a double may not hold.
bool has_long_exponent(std::string_view text) {
  const auto is_digit = [&](std::size_t i) { return i < text.size() && text[i] >= '0' && text[i] <= '9'; };
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != 'e' && text[i] != 'E' && text[i] != 'd' && text[i] != 'D') continue;
    std::size_t first = i + 1;
    while (first < text.size() && (text[first] == '+' || text[first] == '-' || text[first] == '0')) ++first;
    if (is_digit(first) && is_digit(first + 1) && is_digit(first + 2)) return true;
  }
  return false;
}

// The part of `text` after the first `opening`, up to `closing`; empty if there is no opening.
std::string_view between(std::string_view text, std::string_view opening, std::string_view closing) {
  const std::size_t start = text.find(opening);
  if (start == std::string_view::npos) return {};
  text.remove_prefix(start + opening.size());
  return text.substr(0, text.find(closing));
}

std::string_view deck_in(std::string_view main_data) {
  const std::string_view deck = between(main_data, "needed to reproduce this run", "\n***");
  return deck.substr(std::min(deck.size(), deck.find('\n')));
}

void read_main_data(const std::string& path, SavedRoots& roots) {
  const std::string text = InputFile(path, "the results").read_all();
  constexpr std::string_view blanks = " \r";
  std::string_view names = between(text, "Variables:", "\n");
  while (names.find_first_not_of(blanks) != std::string_view::npos) {
    names.remove_prefix(names.find_first_not_of(blanks));
    roots.variable_names.emplace_back(names.substr(0, names.find_first_of(blanks)));
    names.remove_prefix(roots.variable_names.back().size());
  }
  const std::string_view deck = deck_in(text);
  if (deck.find("hom_variable_group") == std::string_view::npos) return;
  roots.projective_groups = projective_groups_of(parse_deck(deck, concat("the deck in ", path)).system);
}

}  // namespace

bool is_result_folder(const std::string& path) {
  return has_file(path, "finite_solutions") || has_file(path, "nonsingular_solutions") ||
         has_file(path, "witness_data");
}

std::vector<std::string> result_folders_in(const std::string& path) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(path, error); entry != fs::directory_iterator(); entry.increment(error)) {
    if (is_result_folder(entry->path())) names.push_back(entry->path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::vector<VariableGroup> projective_groups_of(const System& system) {
  std::vector<VariableGroup> groups = system.groups;
  std::erase_if(groups, [](const VariableGroup& group) { return !group.projective; });
  return groups;
}

std::vector<Point> read_point_file(const std::string& path, int bits) {
  const std::string text = InputFile(path, "the results").read_all();
  std::vector<Point> points;
  if (bits <= double_bits && !has_long_exponent(text)) {
    for (RoundedPoint& listed : read_rounded_points(text, path))
      points.emplace_back(std::move(listed.coordinates));
    return points;
  }
  for (const ListedPoint& listed : read_points(text, path)) {
    std::vector<Cmp> coordinates;
    coordinates.reserve(listed.coordinates.size());
    for (const Rational& z : listed.coordinates) coordinates.push_back(rounded(z, bits));
    points.emplace_back(std::move(coordinates));
  }
  return points;
}

std::optional<System> read_saved_system(const std::string& folder) {
  if (!has_file(folder, "main_data")) return {};
  const std::string text = InputFile(fs::path(folder) / "main_data", "the results").read_all();
  try {
    Deck deck = parse_deck(deck_in(text), "main_data");
    if (deck.lifting) return deck.lifting->stated;
    return std::move(deck.system);
  } catch (const InputError&) {
    return {};
  }
}

SavedRoots read_saved_roots(const std::string& path, int bits) {
  SavedRoots roots;
  std::error_code ignored;
  if (!fs::is_directory(path, ignored)) {
    roots.points = read_point_file(path, bits);
    return roots;
  }
  if (!is_result_folder(path)) {
    throw InputError(Fault::missing_file, concat("the folder '", path,
                                                 "' has neither finite_solutions nor nonsingular_solutions"));
  }
  const fs::path folder(path);
  if (has_file(path, "main_data")) read_main_data(folder / "main_data", roots);
  if (has_file(path, "finite_solutions")) {
    roots.points = read_point_file(folder / "finite_solutions", bits);
    return roots;
  }
  // A deck without an affine group has no list of finite roots.
  roots.points = read_point_file(folder / "nonsingular_solutions", bits);
  if (has_file(path, "singular_solutions")) {
    for (Point& point : read_point_file(folder / "singular_solutions", bits))
      roots.points.push_back(std::move(point));
  }
  return roots;
}

}  // namespace rootpath
