#include "task/shown_roots.hpp"

#include "task/text.hpp"

namespace rootpath {
namespace {

// Roots are shown where they fit on about a screen.
constexpr std::size_t most_roots_shown = 12;
constexpr std::size_t most_coordinates_shown = 48;
// Within the default tolerance.
constexpr int digits_shown = 10;

// A part that is within the error of zero is shown as zero.
std::string coordinate_text(Cwide z, Wide error, bool real) {
  if (std::abs(z.re) <= error) z.re = 0;
  if (real || std::abs(z.im) <= error) return concat(Significant{z.re, digits_shown});
  if (z.re == 0) return concat(Significant{z.im, digits_shown}, "*I");
  return concat(Significant{z.re, digits_shown}, z.im < 0 ? " - " : " + ",
                Significant{std::abs(z.im), digits_shown}, "*I");
}

}  // namespace

std::string shown_roots(const Job& job, const System& system, const Solution& solution) {
  std::string out;
  const std::size_t count = solution.roots.size();
  if (count > most_roots_shown || count * system.variables.size() > most_coordinates_shown) return out;
  std::size_t number = 0;
  for (const Root& root : solution.roots) {
    if (root.singular && job.configuration.files.nonsingular_only) continue;
    const PathResult& result = solution.paths[root.path];
    const bool real = root.reality != Reality::nonreal;
    append(out, "Root ", number++, real ? " (real" : " (not real", root.singular ? ", singular" : "");
    if (root.multiplicity > 1) append(out, ", multiplicity ", root.multiplicity);
    out += ")\n";
    for (std::size_t j = 0; j < system.variables.size(); ++j) {
      const Wide error =
          std::ldexp(result.error, solution.variable_scales.empty() ? 0 : solution.variable_scales[j]);
      append(out, "  ", system.variables[j].name, " = ",
             coordinate_text(result.point.approximate(j), error, real), '\n');
    }
  }
  if (number != 0) out += '\n';
  return out;
}

}  // namespace rootpath
