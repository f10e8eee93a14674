#include "task/shown_roots.hpp"

#include <algorithm>

#include "task/root_table.hpp"
#include "task/sharper_roots.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// With the counts below them, about a screen. Roots that are not real get what is left of a part of it.
constexpr std::size_t most_lines = 26;
constexpr std::size_t most_nonreal_lines = 13;
// Of a root with more unknowns than there are lines, these are shown.
constexpr std::size_t most_unknowns = most_lines - 2;
// Within the default tolerance.
constexpr int digits_shown = 10;

// A part that is within the error of zero is shown as zero.
std::string number_text(Cwide z, Wide error, bool real) {
  if (std::abs(z.re) <= error) z.re = 0;
  if (real || std::abs(z.im) <= error) return concat(Significant{z.re, digits_shown});
  if (z.re == 0) return concat(Significant{z.im, digits_shown}, "*I");
  return concat(Significant{z.re, digits_shown}, z.im < 0 ? " - " : " + ",
                Significant{std::abs(z.im), digits_shown}, "*I");
}

class Display {
 public:
  Display(const Job& job, const System& system, const Solution& solution)
      : job_(job), system_(system), solution_(solution), numbers_(listed_numbers(job, solution)) {
    for (std::uint32_t i = 0; i < solution.roots.size(); ++i) {
      const Root& root = solution.roots[i];
      if (root.finite && numbers_[i]) (root.reality == Reality::nonreal ? nonreal_ : real_).push_back(i);
    }
  }

  std::string all_roots() {
    const auto positive = static_cast<std::size_t>(
        std::ranges::count_if(real_, [&](std::uint32_t i) { return is_positive(i); }));
    put_found("root");
    if (positive != 0 && positive < real_.size() && system_.dimension() == system_.variables.size())
      append(out_, ' ', positive, positive == 1 ? " is" : " are", " positive",
             system_.variables.size() > 1 ? " in every unknown." : ".");
    put_caveats();
    LaidOut real = lay_out(table_of(real_), most_lines);
    if (real.entries < real_.size()) {
      // Most applications want these.
      std::stable_partition(real_.begin(), real_.end(), [&](std::uint32_t i) { return is_positive(i); });
      real = lay_out(table_of(real_), most_lines);
    }
    const std::size_t lines_left =
        real_.empty() ? most_lines
                      : std::min(most_lines - std::min(real.lines, most_lines), most_nonreal_lines);
    const LaidOut nonreal = lay_out(table_of(nonreal_), real.entries < real_.size() ? 0 : lines_left);
    put_table(nonreal_.empty() ? "" : "Real:\n", real);
    put_table(real_.empty() ? "" : "Not real:\n", nonreal);
    const std::size_t more_real = real_.size() - real.entries;
    const std::size_t more = more_real + nonreal_.size() - nonreal.entries;
    if (more != 0) {
      append(out_, "Not shown: ", counted(more, "more root"),
             more_real == 0 || more_real == more ? "" : concat(", ", more_real, " of them real"), '.');
      if (has_files())
        append(out_, " All are in the file ",
               has_affine_group() ? "finite_solutions" : "nonsingular_solutions",
               "; --csv FILE makes a table.");
      out_ += "\n\n";
    }
    return std::move(out_);
  }

  std::string chosen_roots(const Filter& filter, const Selection& selection) {
    put_found(filter.objective ? "critical point" : "root");
    const std::size_t count = selection.roots.size();
    if (!filter.words.empty() && !real_.empty())
      append(out_, " Of the real ones, ", count == 0 ? "none" : concat(count), count > 1 ? " have " : " has ",
             filter.words, '.');
    put_caveats();
    if (selection.on_bound != 0) {
      out_.pop_back();
      append(out_, counted(selection.on_bound, "root"), " could not be told from a bound, and ",
             selection.on_bound == 1 ? "is" : "are", " taken to lie on it.\n\n");
    }
    if (filter.objective && filter.objective->multipliers != 0) {
      out_.pop_back();
      out_ +=
          "A point where the gradients of the constraints are dependent may be an extreme without being "
          "critical.\n\n";
    }
    const LaidOut shown = lay_out(table_of(selection.roots, selection.values), most_lines);
    put_table(filter.objective && count > 1 ? "The real ones, from the least value up:\n" : "", shown);
    if (shown.entries < count)
      append(out_, "Not shown: ", count - shown.entries, " more.",
             has_files() ? " --csv FILE lists them all.\n\n" : "\n\n");
    return std::move(out_);
  }

 private:
  [[nodiscard]] bool has_files() const {
    return !job_.configuration.files.reproducing_deck.empty() && !job_.configuration.files.raw_only;
  }
  [[nodiscard]] bool has_affine_group() const {
    return std::ranges::count(system_.groups, false, &VariableGroup::projective) > 0;
  }

  // The solver has set to zero what it could not tell from zero in a regular root.
  [[nodiscard]] Wide noise_in(const Root& root, std::size_t j) const {
    return root.singular ? error_of(solution_, solution_.paths[root.path], j) : 0;
  }

  [[nodiscard]] bool is_positive(std::uint32_t i) const {
    const Root& root = solution_.roots[i];
    for (std::size_t j = 0; j < system_.variables.size(); ++j) {
      if (solution_.paths[root.path].point.approximate(j).re <= noise_in(root, j)) return false;
    }
    return true;
  }

  void put_found(std::string_view noun) {
    const std::size_t real = real_.size();
    const std::size_t count = real + nonreal_.size();
    const bool isolated = solution_.has_curves || solution_.degeneracy == Degeneracy::singular_everywhere;
    const std::string kind = concat(isolated ? "isolated " : "", noun);
    if (count == 0) return append(out_, "Found no ", kind, '.');
    if (count == 1)
      return append(out_, "Found 1 ", kind, real == 1 ? ", which is real." : ", which is not real.");
    append(out_, "Found ", counted(count, kind), ", ",
           real == count ? (count == 2 ? "both" : "all")
           : real == 0   ? "none"
                         : concat(real, " of them"),
           " real.");
  }

  void put_caveats() {
    if (solution_.has_curves) out_ += " There is also a curve or surface of solutions.";
    const bool has_curve = solution_.has_curves || solution_.degeneracy == Degeneracy::singular_everywhere;
    if (has_curve && job_.lifting && !job_.lifting->radicals.empty())
      out_ +=
          "\nThat may be so only with the other sign of a radical, and a root that lies on such a curve is "
          "not found.";
    if (solution_.has_doubts()) out_ += " The answer is in doubt: see below.";
    out_ += "\n\n";
  }

  void put_table(std::string_view heading, const LaidOut& table) {
    if (table.entries == 0) return;
    append(out_, heading, table.text);
    const std::size_t unknowns = system_.variables.size();
    if (unknowns > most_unknowns)
      append(out_, "  and ", counted(unknowns - most_unknowns, "more unknown"), '\n');
    out_ += '\n';
  }

  [[nodiscard]] RootTable table_of(std::span<const std::uint32_t> roots,
                                   std::span<const Ball> values = {}) const {
    const std::size_t unknowns = std::min(system_.variables.size(), most_unknowns);
    RootTable table;
    if (!values.empty()) table.names.emplace_back("value");
    for (std::size_t j = 0; j < unknowns; ++j) table.names.push_back(system_.variables[j].name);
    // No layout shows more than a root for each line and column.
    for (std::size_t i = 0; i < std::min(roots.size(), 2 * most_lines); ++i) {
      const Root& root = solution_.roots[roots[i]];
      RootTable::Entry& entry = table.entries.emplace_back();
      entry.number = concat(numbers_[roots[i]].value_or(0));
      if (!values.empty()) entry.values.push_back(number_text(widen(values[i].centre), 0, false));
      for (std::size_t j = 0; j < unknowns; ++j) {
        entry.values.push_back(number_text(solution_.paths[root.path].point.approximate(j), noise_in(root, j),
                                           root.reality != Reality::nonreal));
      }
      entry.note = root.multiplicity > 1 ? concat("multiplicity ", root.multiplicity)
                   : root.singular       ? "singular"
                                         : "";
    }
    return table;
  }

  const Job& job_;
  const System& system_;
  const Solution& solution_;
  std::vector<std::optional<std::uint32_t>> numbers_;
  std::vector<std::uint32_t> real_;
  std::vector<std::uint32_t> nonreal_;
  std::string out_;
};

}  // namespace

std::string shown_roots(const Job& job, const System& system, const Solution& solution) {
  Display display(job, system, solution);
  return job.filter && job.selection ? display.chosen_roots(*job.filter, *job.selection)
                                     : display.all_roots();
}

}  // namespace rootpath
