#include "parser/script.hpp"

#include <map>
#include <set>

#include "parser/limits.hpp"
#include "parser/notation.hpp"
#include "parser/pieces.hpp"
#include "parser/ring.hpp"
#include "parser/strings.hpp"

namespace rootpath::parsing {
namespace {

constexpr std::size_t npos = std::string_view::npos;

struct Line {
  std::string_view whole;
  std::string_view name;  // Empty unless it is an assignment.
  std::string_view value;
  bool is_list = false;
  bool used = false;
};

// A statement ends with ';', or but for Singular's with a line that is complete.
std::vector<std::string_view> statements_of(std::string_view text, DeckFormat format) {
  std::vector<std::string_view> statements;
  for (std::string_view rest : split_at(text, {";"})) {
    int depth = 0;
    Token previous;
    for (Token token = take_word(rest); !token.is_end(); previous = token, token = take_word(rest)) {
      const bool is_complete = depth == 0 && (previous.ends_operand() || previous.symbol() == '"');
      if (previous.is_end() || (format != DeckFormat::singular && is_complete && token.starts_operand() &&
                                line_ends_between(previous.text, token.text))) {
        statements.push_back(token.text);
      }
      statements.back() = spanning(statements.back(), token.text);
      depth += token.opens() ? 1 : token.closes() ? -1 : 0;
    }
  }
  return statements;
}

// What has no bearing on the system.
bool is_housekeeping(std::string_view statement) {
  return is_among(first_word(statement).text, {"LIB", "option", "quit", "exit", "restart", "needsPackage",
                                               "loadPackage", "init_printing", "Clear", "ClearAll"});
}

bool is_solver(std::string_view name) {
  return is_among(name, {"solve", "nonlinsolve", "solve_poly_system", "solveset", "Solve", "NSolve",
                         "SolveValues", "NSolveValues", "Reduce", "solveSystem"});
}

class Script {
 public:
  Script(Source& source, DeckFormat format) : source_(source), format_(format) {}

  void read(std::string_view statement) {
    if (is_housekeeping(statement)) return;
    Line line{statement, {}, statement};
    std::string_view type;
    if (const std::vector<std::string_view> sides = split_at(statement, {"="}); sides.size() > 1) {
      std::string_view left = sides[0];
      if (format_ == DeckFormat::singular) type = take_word(left).text;
      if (first_word(left).is_end()) left = std::exchange(type, {});
      line.name = trimmed(left);
      line.value = spanning(sides[1], sides.back());
    }
    if (read_declaration(type, line) || read_query(line.value)) return;
    std::string_view rest = line.name;
    // `x^2 = y` is an equation.
    if (!take_expression_token(rest, format_).is_name() || !rest.empty()) line = {statement, {}, statement};
    if (std::string_view value = line.value;
        take_word(value).text == "ideal" && first_word(value).is_name()) {
      line.value = trimmed(value);
      type = "ideal";
    }
    line.is_list = type == "ideal" || as_list(line.value).has_value();
    is_script_ = is_script_ || !type.empty() || (line.is_list && !line.name.empty());
    if (!line.name.empty()) assignments_[line.name].push_back(lines_.size());
    lines_.push_back(line);
  }

  std::optional<Listing> finish() {
    if (!is_script_) return {};
    choose_equations();
    const std::set<std::string_view> names = choose_definitions();
    if (query_.size() > 1) read_unknowns_of_query();
    for (const Line& line : lines_) {
      if (!line.used)
        source_.warn(line.whole, concat({quote(line.whole), " is not part of the system, and is ignored"}));
    }
    if (!listing_.has_all_unknowns) {
      std::ranges::copy_if(symbols_, std::back_inserter(listing_.unknowns), [&](std::string_view name) {
        return names.contains(name) && !assignments_.contains(name);
      });
    }
    return std::move(listing_);
  }

 private:
  bool read_declaration(std::string_view type, const Line& line) {
    if (format_ == DeckFormat::singular && (line.name == "minpoly" || type == "qring"))
      source_.fail(line.whole, "only a plain polynomial ring is read",
                   "Put its relations among the equations.");
    const bool declares =
        type == "ring" || (format_ == DeckFormat::sympy && read_symbols(line)) ||
        (format_ == DeckFormat::macaulay2 && read_macaulay2_ring(source_, line.value, listing_));
    if (type == "ring") read_singular_ring(source_, line.value, listing_);
    is_script_ = is_script_ || declares;
    return declares;
  }

  // x, y = symbols('x y'), or var('x y').
  bool read_symbols(const Line& line) {
    const std::optional<Bracketed> call = as_bracketed(line.value);
    if (!call || !is_among(call->head, {"symbols", "Symbol", "var"})) return false;
    std::string_view names = line.name.empty() ? call->inside.substr(0, call->inside.find('=')) : line.name;
    for (Token token = take_word(names); !token.is_end(); token = take_word(names)) {
      if (token.is_name() && std::ranges::count(symbols_, token.text) == 0 &&
          symbols_.size() <= limits::variables)
        symbols_.push_back(token.text);
    }
    if (call->inside.find("True") != npos)
      source_.warn(call->inside, "assumptions are ignored; choose roots with --real, --positive or --where");
    return true;
  }

  bool read_query(std::string_view value) {
    std::optional<Bracketed> call = as_bracketed(value);
    for (int depth = 0;
         call && is_among(call->head, {"print", "pprint", "Print", "N"}) && depth < limits::list_nesting;
         ++depth)
      call = as_bracketed(call->inside);
    if (!call || !is_solver(call->head)) return false;
    if (!query_.empty())
      source_.fail(value, "a second system to solve", "Give each system a file of its own.");
    query_ = call->opener == '{' ? std::vector{trimmed(value).substr(call->head.size())}
                                 : split_at(call->inside, {","});
    if (query_.empty())
      source_.fail(value, "this call names no equations", "Put them first among its arguments.");
    if (format_ != DeckFormat::sympy && format_ != DeckFormat::mathematica) query_.resize(1);
    return is_script_ = true;
  }

  // Null if there is none.
  Line* assignment_to(std::string_view name) {
    const auto found = assignments_.find(name);
    if (found == assignments_.end()) return nullptr;
    if (found->second.size() > 1) {
      source_.fail(lines_[found->second[1]].name, concat({quote(name), " is assigned twice"}),
                   "Give each value a name of its own.");
    }
    return &lines_[found->second[0]];
  }

  void add_entries(std::string_view text, std::vector<std::string_view>& entries, int depth = 0) {
    if (depth > limits::list_nesting)
      source_.fail_limit(text, "the nesting of lists", limits::list_nesting,
                         "Write the equations as one list.");
    if (Line* list = assignment_to(text); list != nullptr && list->is_list) {
      // Its equations are in the system already, if it was named before.
      if (!std::exchange(list->used, true)) add_entries(list->value, entries, depth + 1);
    } else if (const auto call = as_bracketed(text); call && format_ == DeckFormat::singular &&
                                                     is_among(call->head, {"std", "groebner", "slimgb"})) {
      // A standard basis generates the same ideal.
      add_entries(trimmed(call->inside), entries, depth + 1);
    } else if (const auto parts = as_list(text)) {
      for (const std::string_view part : *parts) add_entries(part, entries, depth + 1);
    } else {
      entries.push_back(text);
    }
  }

  // Without a call or a list, the equations are all that no later line uses.
  void choose_equations() {
    if (!query_.empty()) return add_entries(query_[0], listing_.equations);
    const auto last_list =
        std::find_if(lines_.rbegin(), lines_.rend(), [](const Line& line) { return line.is_list; });
    if (last_list != lines_.rend()) {
      last_list->used = true;
      return add_entries(last_list->value, listing_.equations);
    }
    std::set<std::string_view> names;
    for (const Line& line : lines_) add_names(line.value, names);
    for (Line& line : lines_) {
      line.used = !names.contains(line.name);
      if (line.used) listing_.equations.push_back(line.value);
    }
  }

  void add_names(std::string_view text, std::set<std::string_view>& names) const {
    while (!text.empty()) {
      if (const Token token = take_expression_token(text, format_); token.is_name()) names.insert(token.text);
    }
  }

  // Returns every name that the system uses.
  std::set<std::string_view> choose_definitions() {
    std::set<std::string_view> names;
    for (const std::string_view equation : listing_.equations) add_names(equation, names);
    for (auto line = lines_.rbegin(); line != lines_.rend(); ++line) {
      if (line->used || !names.contains(line->name)) continue;
      if (line->is_list) {
        source_.fail(line->name, concat({"the list ", quote(line->name), " is used in an expression"}),
                     "Write the equations as one list.");
      }
      assignment_to(line->name)->used = true;
      add_names(line->value, names);
      listing_.definitions.push_back({line->name, line->value});
    }
    std::ranges::reverse(listing_.definitions);
    return names;
  }

  void read_unknowns_of_query() {
    for (const std::string_view argument : std::span(query_).subspan(1)) {
      if (argument.find("Reals") != npos) {
        source_.warn(argument, "all roots are found; --real shows the real ones alone");
      } else if (first_word(argument).is_number() || argument == "Complexes" ||
                 argument.find_first_of("=>") != npos) {
        continue;
      } else {
        add_entries(argument, listing_.unknowns);
        listing_.has_all_unknowns = true;
      }
    }
    for (const std::string_view unknown : listing_.unknowns) {
      if (std::string_view rest = unknown; !take_expression_token(rest, format_).is_name() || !rest.empty())
        source_.fail(unknown, concat({quote(unknown), " is not the name of an unknown"}),
                     "List the unknowns, as in {x, y}.");
    }
  }

  Source& source_;
  DeckFormat format_;
  bool is_script_ = false;
  Listing listing_;
  std::vector<Line> lines_;
  std::map<std::string_view, std::vector<std::size_t>> assignments_;
  std::vector<std::string_view> symbols_;
  std::vector<std::string_view> query_;  // The arguments of the solver's call.
};

}  // namespace

std::optional<Listing> read_script(Source& source, std::string_view text, DeckFormat format) {
  Script script(source, format);
  for (const std::string_view statement : statements_of(text, format)) script.read(statement);
  return script.finish();
}

}  // namespace rootpath::parsing
