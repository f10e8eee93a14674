#include "files/bertini/path_files.hpp"

#include "files/bertini/point_lists.hpp"
#include "task/file_patch.hpp"
#include "task/number_styles.hpp"
#include "task/outcome_words.hpp"
#include "task/tally.hpp"
#include "task/version.hpp"

namespace rootpath {
namespace {

using Matrix = std::vector<std::vector<Rational>>;

constexpr std::string_view dashes = "-------------------------\n";
constexpr int status_converged = 1;
constexpr int status_not_sharpened = -21;
constexpr int status_too_singular = -22;
constexpr std::size_t nonsolutions_count_width = 36;

enum FileIndex : std::size_t { raw_solutions, raw_data, main_data, failed_paths, nonsolutions, file_count };

// One path's numbers as text. Several files show each.
struct Fields {
  int bits = file_double_bits;
  std::string point, residual, condition, error, last_time, first_increase;
};

class PathFiles {
 public:
  PathFiles(const System& system, const Solution& solution, const Listing& listing,
            const HomotopyFacts& facts, const FileSettings& settings)
      : system_(system),
        solution_(solution),
        listing_(listing),
        facts_(facts),
        settings_(settings),
        patch_(system, settings.seed) {
    put_coordinates(ones_, Point(std::vector<Cdouble>(patch_.homogenising_count(), {1, 0})),
                    file_double_bits);
  }

  void stage(OutputFolder& folder) const {
    std::array<OutputFile*, file_count> files{};
    const auto open = [&](FileIndex index, std::string_view name, const std::string& head) {
      files[index] = &folder.stage(name);
      files[index]->write(head);
    };
    open(raw_data, "raw_data", concat(patch_.size(), "\n0\n"));
    if (!settings_.sharpening) open(failed_paths, "failed_paths", "");
    if (!settings_.raw_only) {
      open(raw_solutions, "raw_solutions", concat(listing_.endpoint_count(), "\n\n"));
      open(main_data, "main_data", main_data_head());
      if (!settings_.sharpening && may_have_nonsolutions(system_)) {
        open(nonsolutions, "nonsolutions",
             list_head(tally_of(solution_).not_roots, nonsolutions_count_width));
      }
    }
    write_blocks(files, plan_for_points(solution_.paths.size(), system_, settings_),
                 [&](std::size_t first, std::size_t last, std::span<std::string> texts) {
                   Fields fields;
                   for (std::size_t path = first; path < last; ++path) put_path(path, fields, texts);
                 });
    files[raw_data]->write(raw_data_tail());
    if (files[failed_paths] != nullptr) files[failed_paths]->write("\n");
    if (files[main_data] != nullptr) files[main_data]->write(main_data_tail());
  }

 private:
  void put_path(std::size_t path, Fields& fields, std::span<std::string> texts) const {
    const PathResult& result = solution_.paths[path];
    const std::uint32_t number = listing_.number_at(path);
    const std::string_view failure = words_for(result.outcome).failure;
    if (number == Listing::unlisted && failure.empty()) return;
    format_point(result.point, fields);
    if (number == Listing::unlisted) {
      const bool junk = result.outcome == Outcome::not_a_root;
      append(texts[failed_paths], dashes, "Path Number ", settings_.number_of(path), '\n', failure,
             "\ntime: ", Scientific{junk ? 0 : result.last_time}, '\n', fields.point);
      if (junk) append(texts[nonsolutions], fields.point, '\n');
      return;
    }
    format_measures(result, fields);
    const int status = status_of(path);
    append(texts[raw_solutions], settings_.number_of(path), '\n', fields.point, '\n');
    put_raw_block(texts[raw_data], path, fields, status);
    if (listing_.roots()[number]->path == path) put_main_block(texts[main_data], number, fields, status);
  }

  [[nodiscard]] int status_of(std::size_t path) const {
    const Outcome outcome = solution_.paths[path].outcome;
    if (!settings_.sharpening || outcome == Outcome::regular) return status_converged;
    if (outcome != Outcome::singular) return status_not_sharpened;
    return path < settings_.chosen.size() && settings_.chosen[path] ? status_too_singular : status_converged;
  }

  void format_point(const Point& point, Fields& fields) const {
    fields.bits = settings_.bits_of(point);
    fields.point.clear();
    put_coordinates(fields.point, point, fields.bits);
    for (std::size_t i = point.size(); i < system_.variables.size(); ++i) fields.point += "NaN NaN\n";
  }

  void format_measures(const PathResult& result, Fields& fields) const {
    const auto set = [](std::string& field, const auto& value) {
      field.clear();
      put(field, value);
    };
    set(fields.residual, Measure{result.residual, fields.bits});
    set(fields.condition, Scientific{result.condition});
    set(fields.error, Measure{error_bound(solution_, result), fields.bits});
    set(fields.last_time, Measure{result.last_time, fields.bits});
    set(fields.first_increase, Scientific{result.first_increase_time});
  }

  void put_raw_block(std::string& out, std::size_t path, const Fields& fields, int status) const {
    const PathResult& result = solution_.paths[path];
    append(out, settings_.number_of(path), '\n', fields.bits, '\n');
    if (patch_.keeps_variables() && fields.bits == file_double_bits) {
      append(out, ones_, fields.point);
    } else {
      put_coordinates(out, patch_.place(at_least(result.point, fields.bits)), fields.bits);
    }
    append(out, fields.residual, '\n', fields.condition, '\n', fields.error, '\n', fields.last_time, '\n',
           fields.error, '\n', fields.first_increase, '\n', result.cycle, '\n', status, '\n');
  }

  // A double that is printed long must lie on the patch to all the digits shown.
  static Point at_least(const Point& point, int bits) {
    return bits > point.bits() ? Point(point.all(bits)) : point;
  }

  void put_main_block(std::string& out, std::uint32_t number, const Fields& fields, int status) const {
    const Root& root = *listing_.roots()[number];
    const PathResult& result = solution_.paths[root.path];
    // These two are %.15e whatever the point's style.
    const auto put_scientific = [&](const std::string& field, Wide value) {
      fields.bits == file_double_bits ? put(out, field) : put(out, Scientific{value});
    };
    const Wide error = error_bound(solution_, result);
    append(out, dashes, "Solution ", number, " (path number ", settings_.number_of(root.path),
           status == status_converged ? ")" : "&)", "\nEstimated condition number: ", fields.condition,
           "\nFunction residual: ", fields.residual, "\nLatest Newton residual: ", fields.error,
           "\nT value at final sample point: ");
    put_scientific(fields.last_time, result.last_time);
    append(out, "\nMaximum precision utilized: ",
           settings_.fixed_bits != 0 ? fields.bits : std::max(fields.bits, ladder_bits(result.most_bits)),
           "\nT value of first precision increase: ", fields.first_increase,
           "\nAccuracy estimate, internal coordinates (difference of last two endpoint estimates):  ");
    put_scientific(fields.error, error);
    out += "\nAccuracy estimate, user's coordinates (after dehomogenization, if applicable):  ";
    result.outcome == Outcome::infinite ? put(out, "infinity") : put_scientific(fields.error, error);
    append(out, "\nCycle number: ", result.cycle, '\n', fields.point,
           "Paths with the same endpoint, to the prescribed tolerance:  ");
    for (const std::uint32_t other : root.other_paths) append(out, settings_.number_of(other), "  ");
    append(out, "\nMultiplicity: ", root.multiplicity, '\n');
  }

  [[nodiscard]] std::string main_data_head() const {
    std::string out = concat("Number of variables: ", system_.variables.size(), "\nVariables: ");
    for (const NamedSymbol& variable : system_.variables) append(out, ' ', variable.name);
    append(out, "\nRank: ", system_.dimension(), '\n');
    if (settings_.nonsingular_only) {
      out += "\nNOTE: Only nonsingular solutions are listed, as when regeneration is being used.\n\n";
    }
    return out;
  }

  [[nodiscard]] std::string main_data_tail() const {
    std::array<char, 32> tolerance{};
    std::snprintf(tolerance.data(), tolerance.size(), "%.12Le", settings_.same_root_tolerance);
    const std::size_t count = listing_.roots().size();
    return concat(dashes, "At tol=", tolerance.data(),
                  count == 1 ? ", there appears to be a unique solution."
                             : concat(", there appear to be ", count, " solutions."),
                  "\n\n\n*************** input file needed to reproduce this run ***************\n\n",
                  settings_.reproducing_deck, "\n\n*************** version information ***************\n",
                  version_banner(), '\n');
  }

  void put_entry(std::string& out, const Rational& z) const {
    if (settings_.precision_type == 0)
      return append(out, Scientific{z.re.get_d()}, ' ', Scientific{z.im.get_d()}, '\n');
    append(out, z.re.get_str(), ' ', z.im.get_str(), '\n');
  }

  void put_matrix(std::string& out, const Matrix& rows) const {
    append(out, rows.size(), ' ', rows.empty() ? 0 : rows[0].size(), '\n');
    for (const std::vector<Rational>& row : rows) {
      for (const Rational& entry : row) put_entry(out, entry);
    }
  }

  void put_identity(std::string& out) const {
    std::string zero, one;
    put_entry(zero, {0, 0});
    put_entry(one, {1, 0});
    append(out, patch_.size(), ' ', patch_.size(), '\n');
    for (std::size_t i = 0; i < patch_.size() * patch_.size(); ++i)
      out += i % (patch_.size() + 1) == 0 ? one : zero;
  }

  // What SharpenOnly needs, in Bertini, to build the internal system again.
  [[nodiscard]] std::string raw_data_tail() const {
    std::string out =
        concat("-1\n\n", settings_.precision_type, settings_.nonsingular_only ? " 1\n" : " 0\n");
    put_matrix(out, patch_.matrix());
    const bool has_factors = system_.groups.size() > 1 && !facts_.linear_factors.empty();
    out += settings_.supplied_start ? "\n-1\n" : has_factors ? "\n1\n" : "\n0\n";
    put_entry(out, facts_.gamma);
    if (settings_.supplied_start) return out + "0 0\n\n0 0\n\n0 0\n\n";
    if (has_factors) put_matrix(out, facts_.linear_factors);
    put_identity(out);
    append(out, '\n', patch_.size(), " 0\n\n");
    put_matrix(out,
               facts_.surplus_multipliers.empty() ? Matrix(system_.dimension()) : facts_.surplus_multipliers);
    return out + '\n';
  }

  const System& system_;
  const Solution& solution_;
  const Listing& listing_;
  const HomotopyFacts& facts_;
  const FileSettings& settings_;
  FilePatch patch_;
  std::string ones_;  // The homogenising coordinates of a point in double.
};

}  // namespace

void stage_path_files(OutputFolder& folder, const System& system, const Solution& solution,
                      const Listing& listing, const HomotopyFacts& facts, const FileSettings& settings) {
  PathFiles(system, solution, listing, facts, settings).stage(folder);
}

}  // namespace rootpath
