#include "cli/sharpen.hpp"

#include <map>

#include "cli/command_line.hpp"
#include "files/input_file.hpp"
#include "numeric/error.hpp"
#include "parser/source.hpp"
#include "parser/text.hpp"
#include "task/file_patch.hpp"
#include "task/number_styles.hpp"
#include "task/restate.hpp"

namespace rootpath {
namespace {

// Bertini's, where SharpenDigits is not set.
constexpr int default_digits = 14;
constexpr std::string_view blanks = " \t\r\n";

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  for (std::size_t begin = 0; (begin = text.find_first_not_of(blanks, begin)) != std::string_view::npos;) {
    begin += words.emplace_back(text.substr(begin, text.find_first_of(blanks, begin) - begin)).size();
  }
  return words;
}

class Menu {
 public:
  Menu(const Request& request, std::span<const RawEndpoint> endpoints, int& digits, std::vector<bool>& chosen)
      : request_(request), digits_(digits), chosen_(chosen) {
    for (std::size_t i = 0; i < endpoints.size(); ++i) positions_.emplace(endpoints[i].path, i);
  }

  // False where the user leaves.
  bool run() {
    while (true) {
      const std::string choice = ask(text()).value_or("7");
      if (choice == "7") return false;
      if (choice == "1") return true;
      if (choice == "2" && choose_from_file()) return true;
      if (choice == "3") return choose_by_hand();
      if (choice == "4") {
        choose_none();
        return true;
      }
      if (choice == "5") set_digits();
      if (choice == "6")
        ask("One method serves regular and singular points alike, so 1 and 2 are the same: ");
    }
  }

 private:
  [[nodiscard]] std::string text() const {
    return concat("\nSharpening ", counted(positions_.size(), "endpoint"), " to ", digits_, " digits.\n",
                  "  1  Sharpen all\n"
                  "  2  Sharpen the paths that a file lists\n"
                  "  3  Sharpen the paths that you type\n"
                  "  4  Write the files again without sharpening\n"
                  "  5  Change the number of digits\n"
                  "  6  Change the method\n"
                  "  7  Leave\n"
                  "Your choice: ");
  }

  void show(std::string_view words) const { (request_.menu_aside ? print_aside : print)(words); }

  std::optional<std::string> ask(std::string_view question) const {
    show(question);
    std::optional<std::string> answer = read_line();
    show("\n");
    return answer;
  }

  void choose_none() { chosen_.assign(chosen_.size(), false); }

  void choose(const std::string& word) {
    const std::optional<std::uint64_t> path = read_unsigned(word);
    const auto found = path ? positions_.find(*path) : positions_.end();
    if (found == positions_.end())
      return request_.warn(concat("warning: no endpoint has the path number ", quote(word)));
    chosen_[found->second] = true;
  }

  bool choose_from_file() {
    while (true) {
      const std::string name = ask("Name of the file, or 'quit': ").value_or("quit");
      if (name == "quit") return false;
      try {
        const std::string listed = decode_text(InputFile(name, "the path numbers").read_all());
        choose_none();
        for (const std::string& word : words_of(listed)) choose(word);
        return true;
      } catch (const InputError& error) {
        request_.warn(error.what());
      }
    }
  }

  bool choose_by_hand() {
    choose_none();
    while (const std::optional<std::string> line = ask("Path number (-1 ends, -9 lists them): ")) {
      for (const std::string& word : words_of(*line)) {
        if (word == "-1") return true;
        word == "-9" ? list_paths() : choose(word);
      }
    }
    return true;
  }

  void list_paths() const {
    std::string list;
    for (const auto& entry : positions_) append(list, entry.first, ' ');
    show(list + '\n');
  }

  // A script that asks for too many digits must not be left with fewer.
  void set_digits() {
    while (const std::optional<std::string> answer = ask("Digits: ")) {
      const std::uint64_t digits = read_unsigned(*answer).value_or(0);
      if (digits > digits_limit)
        throw InputError(Fault::bad_size,
                         concat(digits, " digits are more than the limit of ", digits_limit));
      if (digits == 0) continue;
      digits_ = static_cast<int>(digits);
      return;
    }
  }

  const Request& request_;
  int& digits_;
  std::vector<bool>& chosen_;
  std::map<std::uint64_t, std::size_t> positions_;
};

}  // namespace

Sharpening::Sharpening(Job& job, const Request& request) {
  take_points(job, request.warn);
  chosen_.assign(points_.size(), true);
  Configuration& configuration = job.configuration;
  int digits = static_cast<int>(configuration.settings.integer(Key::sharpen_digits).value_or(0));
  if (digits == 0) digits = default_digits;
  if (request.use_menu) wanted_ = Menu(request, endpoints_, digits, chosen_).run();

  configuration.files.chosen = chosen_;

  Settings settings = configuration.settings;
  settings.set({Key::sharpen_digits, static_cast<Wide>(digits), concat(digits),
                settings.find(Key::sharpen_only)->line});
  Choices choices = request.choices;
  if (choices.digits) choices.digits = digits;
  const Configuration sharpened = configure(settings, choices, job.deck_name, request.warn);
  configuration.settings = sharpened.settings;
  configuration.options.endgame.final_tolerance = sharpened.options.endgame.final_tolerance;
  configuration.options.keep_path_points = false;
  job.fingerprint = extend_fingerprint(job.fingerprint, concat(digits));
}

void Sharpening::take_points(Job& job, const Warn& warn) {
  const System& system = stated_system(job, job.problem.system);
  const std::size_t coordinates = affine_group_count(system) + system.variables.size();
  for (RawEndpoint& endpoint : read_raw_data(job.raw_data, job.start_name, coordinates)) {
    std::vector<Cmp> point = dehomogenise(system, endpoint.internal);
    if (!std::ranges::all_of(point, [](const Cmp& z) { return z.re.is_finite() && z.im.is_finite(); })) {
      warn(concat(job.start_name, ':', endpoint.line, ": warning: path ", endpoint.path,
                  " ends at infinity, and is left out"));
      continue;
    }
    points_.push_back(compact_point(std::move(point)));
    job.start_lines.push_back(endpoint.line);
    job.configuration.files.path_numbers.push_back(endpoint.path);
    endpoint.internal = {};
    endpoints_.push_back(std::move(endpoint));
  }
  job.problem.start_points = points_;
  lift_start_points(job);
}

void Sharpening::carry_over(Solution& solution) const {
  PathResult unit;
  unit.error = 1;
  const Wide error_scale = error_bound(solution, unit);
  for (std::size_t i = 0; i < solution.paths.size(); ++i) {
    PathResult& result = solution.paths[i];
    const RawEndpoint& earlier = endpoints_[i];
    result.last_time = earlier.last_time;
    result.first_increase_time = static_cast<double>(earlier.first_increase_time);
    result.cycle = static_cast<std::uint16_t>(earlier.cycle);
    if (chosen_[i] && is_at_root(result.outcome)) continue;
    result.point = points_[i];
    result.residual = earlier.residual;
    result.condition = earlier.condition;
    result.error = earlier.accuracy / error_scale;
  }
}

}  // namespace rootpath
