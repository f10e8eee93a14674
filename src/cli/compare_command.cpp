// `solve compare A B`: are the roots the same?
#include <algorithm>

#include "cli/commands.hpp"
#include "cli/saved_components.hpp"
#include "files/bertini/saved_roots.hpp"
#include "files/input_file.hpp"
#include "numeric/error.hpp"
#include "roots/compare.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// As diff's.
constexpr int status_different = 1;
constexpr int status_trouble = 2;

constexpr int shown_digits = 12;
// With a larger tolerance a point would match its own opposite.
constexpr double tolerance_limit = 0.5;

std::vector<OptionSpec> options() {
  return {{"tolerance", "T",
           concat("the relative distance up to which roots are equal (default: ",
                  Significant{CompareOptions().tolerance}, ')')},
          {"floor", "SIZE",
           "measure smaller roots against this size (default: 1, or the largest root if that is smaller)"},
          {"deck", "DECK", "take the projective groups from this deck"}};
}

std::string describe(const Point& point) {
  std::string text;
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Cwide z = point.approximate(j);
    append(text, j == 0 ? "(" : ", ", Significant{z.re, shown_digits});
    if (z.im != 0) append(text, z.im < 0 ? "" : "+", Significant{z.im, shown_digits}, 'i');
  }
  return text + ')';
}

std::string describe(const RootDifference::Side& side, const SavedRoots& roots, std::string_view list) {
  return concat("point ", side.position + 1, " of ", list, ' ', describe(roots.points[side.position]),
                side.multiplicity > 1 ? concat(", multiplicity ", side.multiplicity) : "");
}

// Prints the differences and a closing line, each after `prefix`. True if there are none.
bool compare_pair(const std::string& first_path, const std::string& second_path, CompareOptions settings,
                  bool groups_given, std::string_view prefix) {
  if (holds_components(first_path) || holds_components(second_path))
    return compare_decompositions(first_path, second_path, settings.tolerance, prefix);
  const int bits = bits_for_tolerance(settings.tolerance);
  const SavedRoots first = read_saved_roots(first_path, bits);
  const SavedRoots second = read_saved_roots(second_path, bits);
  if (!groups_given)
    settings.projective_groups = (first.projective_groups.empty() ? second : first).projective_groups;
  const Comparison comparison = compare_roots(first.points, second.points, settings);

  std::string text;
  std::size_t missing = 0;
  std::size_t extra = 0;
  for (const RootDifference& root : comparison.differences) {
    if (root.second.multiplicity == 0) {
      ++missing;
      append(text, prefix, "missing: ", describe(root.first, first, "A"), '\n');
    } else if (root.first.multiplicity == 0) {
      ++extra;
      append(text, prefix, "extra: ", describe(root.second, second, "B"), '\n');
    } else {
      append(text, prefix, "changed: ", describe(root.first, first, "A"), " is ",
             describe(root.second, second, "B"),
             root.distance > 0 ? concat(", at distance ", Significant{root.distance}) : "", '\n');
    }
  }
  const bool same = comparison.differences.empty();
  if (same) {
    append(text, prefix, "same: ", counted(comparison.matched, "point"));
  } else {
    append(text, prefix, "different: ", missing, " missing, ", extra, " extra, ",
           comparison.differences.size() - missing - extra, " changed; ",
           counted(comparison.matched, "point"), " equal");
  }
  print(concat(text, "; largest distance ", Significant{comparison.largest_distance}, '\n'));
  return same;
}

int run(const Invocation& invocation) {
  const CommandLine& line = invocation.line;
  CompareOptions settings;
  if (const auto tolerance = line.positive_real("tolerance")) settings.tolerance = *tolerance;
  if (settings.tolerance > tolerance_limit)
    line.refuse("tolerance", concat("at most ", Significant{tolerance_limit}));
  settings.floor = line.positive_real("floor");
  if (const auto deck = line.text("deck")) {
    settings.projective_groups =
        projective_groups_of(parse_deck(InputFile(*deck, "the deck").read_all(), *deck).system);
  }
  const std::string& first = line.operands()[0];
  const std::string& second = line.operands()[1];
  const auto decks_in = [](const std::string& path) {
    return is_result_folder(path) ? std::vector<std::string>{} : result_folders_in(path);
  };
  const std::vector<std::string> first_decks = decks_in(first);
  const std::vector<std::string> second_decks = decks_in(second);
  if (first_decks.empty() || second_decks.empty()) {
    return compare_pair(first, second, settings, line.has("deck"), "") ? status_success : status_different;
  }

  std::vector<std::string> names;
  std::ranges::set_union(first_decks, second_decks, std::back_inserter(names));
  int worst = status_success;
  for (const std::string& name : names) {
    const bool in_first = std::ranges::binary_search(first_decks, name);
    int status = status_different;
    try {
      if (!in_first || !std::ranges::binary_search(second_decks, name)) {
        print(concat(name, ": only in ", in_first ? "A\n" : "B\n"));
      } else if (compare_pair(join_path(first, name), join_path(second, name), settings, line.has("deck"),
                              name + ": ")) {
        status = status_success;
      }
    } catch (const InputError& error) {
      tell(concat("solve: ", name, ": ", error.what()));
      status = status_trouble;
    }
    worst = std::max(worst, status);
  }
  return worst;
}

}  // namespace

const Command compare_command{
    "compare",
    "A B",
    2,
    2,
    "Compares two lists of roots, result folders or batch folders.\n"
    "Order and precision do not matter; multiplicity does. The exit status is 0 if they are the same,\n"
    "1 if they differ, and 2 after any trouble.",
    options,
    run,
    status_trouble};

}  // namespace rootpath
