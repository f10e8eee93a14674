#include "files/bertini/component_files.hpp"

#include <algorithm>
#include <cstdio>

#include "files/bertini/point_lists.hpp"
#include "parser/source.hpp"
#include "task/number_styles.hpp"
#include "task/version.hpp"

namespace rootpath {
namespace {

constexpr std::string_view dashes = "---------------\n";
constexpr std::string_view deck_heading =
    "*************** input file needed to reproduce this run ***************\n";
constexpr std::string_view version_heading = "*************** version information ***************\n";
// Enough for our own slices exactly, and for more digits of Bertini's than a point on them has.
constexpr int slice_bits = 192;

void put_point(std::string& out, const Point& point, const FileSettings& settings) {
  put_coordinates(out, point, settings.bits_of(point));
}

std::string dimension_heading(const WitnessSet& set) {
  return concat("\n----------DIMENSION ", set.dimension, "----------\n");
}

// By rising component number.
std::vector<std::size_t> section_of(const WitnessSet& set, bool singular, bool classified) {
  std::vector<std::size_t> section;
  for (std::size_t k = 0; k < set.points.size(); ++k) {
    const WitnessPoint& point = set.points[k];
    if (point.singular() == singular && (point.component != WitnessPoint::unclassified) == classified)
      section.push_back(k);
  }
  std::ranges::stable_sort(section, {}, [&](std::size_t k) { return set.points[k].component; });
  return section;
}

void put_section(std::string& out, const WitnessSet& set, bool singular, bool classified,
                 const FileSettings& settings) {
  const std::vector<std::size_t> section = section_of(set, singular, classified);
  if (!section.empty())
    append(out, '\n', classified ? "" : "UNCLASSIFIED ", singular ? "" : "NON", "SINGULAR SOLUTIONS\n");
  for (const std::size_t k : section) {
    const WitnessPoint& point = set.points[k];
    append(out, dashes, "Path number: ", k, '\n');
    if (classified) append(out, "Component number: ", point.component, '\n');
    std::array<char, 32> condition{};
    std::snprintf(condition.data(), condition.size(), "%Le", std::fmin(point.condition, 1e300L));
    append(out, "Estimated condition number: ", condition.data(), '\n');
    put_point(out, point.point, settings);
    append(out, "Multiplicity: ", point.multiplicity, "\nDeflations needed: ", point.deflations, '\n');
  }
}

}  // namespace

std::string main_data_text(const System& system, const Decomposition& decomposition,
                           const FileSettings& settings) {
  std::string out = concat("Number of variables: ", system.variables.size(), "\nVariables: ");
  for (const NamedSymbol& variable : system.variables) append(out, ' ', variable.name);
  append(out, "\nRank: ", decomposition.rank, '\n');
  for (const WitnessSet& set : decomposition.sets) {
    out += dimension_heading(set);
    for (const bool singular : {false, true}) {
      for (const bool classified : {true, false}) put_section(out, set, singular, classified, settings);
    }
  }
  append(out, "\n\n", deck_heading, '\n', settings.reproducing_deck, "\n\n", version_heading,
         version_banner(), '\n');
  return out;
}

std::string witness_superset_text(const Decomposition& decomposition, const FileSettings& settings) {
  std::string out;
  for (const WitnessSet& set : decomposition.superset) {
    out += dimension_heading(set);
    for (const bool singular : {false, true}) {
      const std::vector<std::size_t> section = section_of(set, singular, false);
      if (!section.empty()) append(out, '\n', singular ? "" : "NON", "SINGULAR SOLUTIONS\n", dashes);
      for (const std::size_t k : section) {
        put_point(out, set.points[k].point, settings);
        append(out, "Multiplicity: ", set.points[k].multiplicity, "\n\n");
      }
    }
  }
  return out + '\n';
}

std::string point_list_text(std::span<const Point> points, const FileSettings& settings) {
  std::string out = list_head(points.size(), 0);
  for (const Point& point : points) {
    put_point(out, point, settings);
    out += '\n';
  }
  return out;
}

std::string bracketed_points_text(std::span<const Point> points, const FileSettings& settings) {
  std::string out;
  for (const Point& point : points) {
    std::string lines;
    put_point(lines, point, settings);
    out += '[';
    for (std::size_t begin = 0, end = 0; (end = lines.find('\n', begin)) != std::string::npos;
         begin = end + 1) {
      const std::size_t gap = lines.find(' ', begin);
      append(out, '[', lines.substr(begin, gap - begin), '+', lines.substr(gap + 1, end - gap - 1), "*i];\n");
    }
    out += "];\n\n";
  }
  return out;
}

std::string incidence_matrix_text(const Decomposition& decomposition, std::span<const Incidence> incidences) {
  std::string out = concat(decomposition.sets.size(), '\n');
  std::map<std::size_t, std::size_t> first_columns;
  std::string empty_row;
  for (const WitnessSet& set : decomposition.sets) {
    const std::size_t count = components_of(set).size();
    append(out, decomposition.space_dimension() - set.dimension, ' ', count, '\n');
    first_columns[set.dimension] = empty_row.size();
    for (std::size_t k = 0; k < count; ++k) empty_row += "0 ";
  }
  append(out, '\n', incidences.size(), "\n\n");
  for (const Incidence& incidence : incidences) {
    std::string row = empty_row;
    for (const ComponentName& name : incidence.components)
      row[first_columns[name.dimension] + 2 * static_cast<std::size_t>(name.number)] = '1';
    append(out, row, '\n');
  }
  return out + '\n';
}

std::string linear_system_text(const System& system, const WitnessSet& set) {
  if (set.dimension == 0) return {};
  const bool projective = system.groups[0].projective;
  std::string out = projective ? "hom_variable_group " : "variable_group ";
  for (const NamedSymbol& variable : system.variables) append(out, variable.name, ',');
  out.back() = ';';
  out += "\nfunction ";
  std::string declarations;
  std::string constants;
  std::string functions;
  for (std::size_t i = 0; i < set.dimension; ++i) {
    append(out, "linear", i + 1, i + 1 < set.dimension ? "," : ";\n");
    append(functions, "linear", i + 1, " = ");
    for (std::size_t j = projective ? 1 : 0, column = 1; j < set.slice[i].size(); ++j, ++column) {
      const std::string name = concat("const", i + 1, '_', column);
      const Cmp value = rounded(set.slice[i][j], slice_bits);
      append(declarations, column == 1 ? "constant " : ",", name);
      append(constants, name, " = ", LongNumber{value.re, slice_bits}, value.im < Mp() ? "" : "+",
             LongNumber{value.im, slice_bits}, "*I;\n");
      append(functions, column == 1 ? "" : " + ", name, j == 0 ? "" : '*' + system.variables[j - 1].name);
    }
    declarations += ";\n";
    functions += ";\n";
  }
  return concat(out, declarations, '\n', constants, '\n', functions, "\nEND;\n");
}

std::string deck_in_main_data(std::string_view bytes, std::string_view file_name) {
  const Source source(bytes, file_name);
  const std::string_view text = source.text();
  const std::size_t heading = text.find(deck_heading);
  if (heading == std::string_view::npos) {
    source.fail(source.end(), "the file ends before the deck that reproduces its run",
                "main_data must be as the run wrote it", Fault::bad_size);
  }
  const std::string_view deck = text.substr(heading + deck_heading.size());
  return concat(std::string(source.line_of(text.substr(heading, 1)), '\n'),
                deck.substr(0, deck.find(version_heading)));
}

std::vector<bool> read_projection(std::string_view bytes, std::string_view file_name, std::size_t variables) {
  constexpr std::string_view blanks = " \t\n";
  const Source source(bytes, file_name);
  const std::string_view text = source.text();
  const std::string remedy =
      concat("give a 1 (kept) or a 0 (dropped) for each of the ", counted(variables, "variable"));
  std::vector<bool> kept;
  for (std::size_t begin = 0; (begin = text.find_first_not_of(blanks, begin)) != std::string_view::npos;
       ++begin) {
    const std::string_view word = text.substr(begin, text.find_first_of(blanks, begin) - begin);
    if (word != "0" && word != "1") source.fail(word, "expected 0 or 1", remedy);
    if (kept.size() == variables) source.fail(word, "there are too many entries", remedy, Fault::bad_size);
    kept.push_back(word == "1");
  }
  if (kept.size() < variables)
    source.fail(source.end(), "there are too few entries", remedy, Fault::bad_size);
  return kept;
}

}  // namespace rootpath
