#include "parser/declared_system.hpp"

#include <unordered_set>

#include "parser/homogeneity.hpp"
#include "parser/layout.hpp"
#include "parser/lift.hpp"
#include "parser/limits.hpp"
#include "parser/mistakes.hpp"

namespace rootpath::parsing {
namespace {

class DeclaredSystem {
 public:
  DeclaredSystem(Workspace& work, Parameters parameters)
      : work_(work),
        source_(work.source),
        system_(work.deck.system),
        echo_(work.deck.statements),
        user_homotopy_(work.deck.settings.integer(Key::user_homotopy).value_or(0)),
        parameter_homotopy_(work.deck.settings.integer(Key::parameter_homotopy).value_or(0) != 0),
        may_have_parameters_(parameters == Parameters::always || parameter_homotopy_),
        arithmetic_(work.arithmetic),
        scope_(work.scope) {}

  void read(const Statement& statement) {
    std::string_view text = statement.text;
    if (const std::optional<Declaration> keyword = take_declaration_keyword(text)) {
      read_declaration(*keyword, first_token(statement.text), text);
    } else if (const std::optional<std::string_view> name = take_defined_name(text)) {
      read_definition(*name, text);
    } else {
      fail_statement(text);
    }
    require_closed(source_, statement);
  }

  void finish() {
    work_.expressions.finish();
    keep_live_reciprocals();
    std::vector<std::string_view> equation_places;
    for (const Binding* binding : to_define_) {
      const std::string_view name = binding->declared_at;
      if (binding->defined_at.empty()) {
        source_.fail(name, concat({quote(name), " is declared but never defined"}),
                     "Define it, as in 'name = expression;', or remove it from the declaration.");
      }
      if (binding->role == Role::function) equation_places.push_back(binding->defined_at);
    }
    if (user_homotopy_ != 0 && !system_.path_variable) {
      source_.fail(source_.end(), "UserHomotopy needs a path variable",
                   "Declare one, as in 'pathvariable t;'.");
    }
    if (parameter_homotopy_ && system_.parameters.empty() && parameter_was_given_) {
      Settings& settings = work_.deck.settings;
      settings.set({Key::parameter_homotopy, 0, "0", settings.find(Key::parameter_homotopy)->line});
    } else if (parameter_homotopy_ && system_.parameters.empty()) {
      source_.fail(source_.end(), "ParameterHomotopy needs a parameter",
                   "Declare some, as in 'parameter a, b;'.");
    }
    if (user_homotopy_ == 2) require_polynomial(work_, "Use 'UserHomotopy: 1;', which takes any function.");
    if (system_.dimension() != system_.variables.size())
      require_polynomial(
          work_, "With a projective group, clear the denominators, and use no function of an unknown.");
    make_homogeneous(system_, arithmetic_, source_, equation_places);
  }

 private:
  // What a definition divides by, itself and through the names that it uses.
  struct Dependence {
    const Binding* defined;
    std::vector<Expr> reciprocals;
    std::vector<const Binding*> used;
  };

  // The pole of a subfunction that no function uses excludes no root.
  void keep_live_reciprocals() {
    std::unordered_set<const Binding*> live;
    for (auto last = dependences_.rbegin(); last != dependences_.rend(); ++last) {
      if (last->defined->role != Role::function && !live.contains(last->defined)) continue;
      live.insert(last->used.begin(), last->used.end());
      work_.reciprocals.insert(work_.reciprocals.end(), last->reciprocals.begin(), last->reciprocals.end());
    }
  }

  [[noreturn]] void fail_statement(std::string_view text) const {
    const Token first = take_token(text);
    const Token second = take_token(text);
    if (first.kind == Token::Kind::symbol && !is_one_of(first.symbol(), "(+-/"))
      fail_stray_symbol(source_, first);
    if (first.is_name() && second.is_name()) {
      source_.fail(first.text, concat({"unknown declaration ", quote(first.text)}),
                   same_but_for_case(first.text, "subfunction")
                       ? "Remove this statement: assigning to a new name makes a subfunction."
                       : "The declarations are variable_group, hom_variable_group, variable, pathvariable, "
                         "parameter, constant, function, random and random_real. A comment starts with '%'.");
    }
    source_.fail(first.text, "expected a declaration or a definition",
                 first.symbol() == '/'
                     ? "A comment starts with '%'."
                     : "Declare each equation, as in 'function f;', and define it as 'f = expression;'.");
  }

  // Refuses a declaration that the deck's mode has no use for.
  void check_mode(Declaration keyword, std::string_view place) const {
    const auto require = [&](bool allowed, std::string_view cause, std::string_view remedy) {
      if (!allowed) source_.fail(place, concat({"'", declarations.spelling(keyword), "' ", cause}), remedy);
    };
    if (keyword == Declaration::variable_group || keyword == Declaration::hom_variable_group) {
      require(user_homotopy_ != 1, "cannot be used with 'UserHomotopy: 1'",
              "Declare the unknowns with 'variable', or set 'UserHomotopy: 2;'.");
    } else if (keyword == Declaration::variable) {
      require(user_homotopy_ == 1, "needs 'UserHomotopy: 1'", "Declare the unknowns with 'variable_group'.");
    } else if (keyword == Declaration::pathvariable) {
      require(user_homotopy_ != 0, "needs UserHomotopy",
              "Set 'UserHomotopy: 1;' or 'UserHomotopy: 2;' in CONFIG.");
    } else if (keyword == Declaration::parameter) {
      require(user_homotopy_ != 0 || may_have_parameters_, "needs ParameterHomotopy or UserHomotopy",
              "Set one of them in CONFIG, as in 'ParameterHomotopy: 1;', or give values with --set.");
    } else {
      require(keyword != Declaration::defined_subfunction, "is not supported",
              "Write the subfunction out in the deck, as in 'q = x^2 + 1;'.");
    }
  }

  [[nodiscard]] std::vector<std::string_view> names_in(const Token& keyword, std::string_view text) const {
    std::vector<std::string_view> names = take_names(text);
    const bool has_comma = first_token(text).symbol() == ',';
    if (has_comma) take_token(text);
    const Token token = take_token(text);
    if (token.is_end() && !names.empty() && !has_comma) return names;
    if (token.kind == Token::Kind::symbol && !is_one_of(token.symbol(), ",="))
      fail_stray_symbol(source_, token);
    if (token.is_name() && !names.empty()) {
      if (is_reserved(token.text) || line_ends_between(names.back(), token.text) ||
          first_token(text).symbol() == '=') {
        fail_missing_semicolon(source_, names.back());
      }
      source_.fail(token.text,
                   concat({"missing ',' between ", quote(names.back()), " and ", quote(token.text)}),
                   "Separate the names of a declaration with commas.");
    }
    if (token.symbol() == '=') {
      source_.fail(token.text, "a declaration cannot give a value",
                   "Write two statements, as in 'constant c; c = 2;'.");
    }
    source_.fail(token.text, concat({"expected a name in the list of ", quote(keyword.text)}),
                 "List names that start with a letter, with one comma between each two.");
  }

  void read_declaration(Declaration keyword, const Token& word, std::string_view text) {
    std::vector<std::string_view> names = names_in(word, text);
    if (keyword == Declaration::parameter || keyword == Declaration::constant ||
        keyword == Declaration::random || keyword == Declaration::random_real) {
      const auto given = std::erase_if(names, [&](std::string_view name) { return scope_.is_given(name); });
      parameter_was_given_ = parameter_was_given_ || (given != 0 && keyword == Declaration::parameter);
      if (names.empty()) return;
    }
    check_mode(keyword, word.text);
    const bool projective = keyword == Declaration::hom_variable_group;
    if (projective && names.size() == 1) {
      source_.fail(names[0], "a projective group needs at least two coordinates",
                   "List them all in one hom_variable_group statement.");
    }
    if (projective || keyword == Declaration::variable_group) {
      if (system_.groups.size() == limits::groups) {
        source_.fail_limit(word.text, "the number of groups", limits::groups, "Join some of the groups.");
      }
      system_.groups.push_back({projective, {}});
    }
    for (const std::string_view name : names) declare(keyword, name);

    if (keyword == Declaration::random || keyword == Declaration::random_real) return;
    // The equations of critical points are declared later, and these become subfunctions.
    if (keyword == Declaration::function && work_.reading.critical) return;
    echo_ += declarations.spelling(keyword);
    for (std::size_t i = 0; i < names.size(); ++i) echo_.append(i == 0 ? " " : ",").append(names[i]);
    echo_ += ";\n";
  }

  void declare(Declaration keyword, std::string_view name) {
    switch (keyword) {
      case Declaration::pathvariable:
        if (system_.path_variable)
          source_.fail(name, "a second path variable", "A homotopy has exactly one.");
        system_.path_variable = scope_.declare_symbol(name, Role::path_variable, Input::path_variable);
        break;
      case Declaration::parameter:
        system_.parameters.push_back(scope_.declare_symbol(name, Role::parameter, Input::parameter));
        if (user_homotopy_ != 0) expect_definition(*scope_.find(name), system_.parameter_paths);
        break;
      case Declaration::constant:
        to_define_.push_back(&scope_.declare(name, Role::constant));
        break;
      case Declaration::function:
        expect_definition(scope_.declare(name, Role::function), system_.equations);
        system_.equation_names.emplace_back(name);
        break;
      case Declaration::random:
      case Declaration::random_real:
        system_.randoms.push_back(
            {scope_.declare_symbol(name, Role::random, Input::random), keyword == Declaration::random_real});
        break;
      default:
        if (keyword != Declaration::variable)
          system_.groups.back().variables.push_back(system_.variables.size());
        scope_.declare_variable(name);
    }
  }

  void expect_definition(Binding& binding, std::vector<Expr>& list) {
    binding.index = list.size();
    list.emplace_back();
    to_define_.push_back(&binding);
  }

  void check_definable(const Binding& binding, std::string_view name) const {
    if (!binding.defined_at.empty()) {
      const std::string line = std::to_string(source_.line_of(binding.defined_at));
      source_.fail(name, concat({quote(name), " is already defined, on line ", line}),
                   "Define each name once.");
    }
    if (binding.role == Role::variable || binding.role == Role::path_variable) {
      source_.fail(name, concat({quote(name), " is a variable, and cannot be defined"}),
                   "Write an equation as a function that is to be zero, as in 'function f; f = y - x^2;'.");
    }
    if (binding.role == Role::random || (binding.role == Role::parameter && user_homotopy_ == 0)) {
      source_.fail(name, concat({quote(name), " gets its value from the solver, and cannot be defined"}),
                   "Remove the definition, or declare the name as a constant.");
    }
  }

  void read_definition(std::string_view name, std::string_view text) {
    if (scope_.is_given(name)) return;
    Binding* known = scope_.find(name);
    Binding& binding = known != nullptr ? *known : scope_.declare(name, Role::subfunction);
    check_definable(binding, name);
    echo_.append(name).append("=");
    const Expr value = work_.expressions.read(text, echo_);
    Dependence dependence{&binding, arithmetic_.take_reciprocals(), scope_.take_definitions_used()};
    if (!dependence.reciprocals.empty() || !dependences_.empty())
      dependences_.push_back(std::move(dependence));
    echo_ += ";\n";
    binding.defined_at = name;

    const bool moves = arithmetic_.uses(value, Input::variable) || arithmetic_.uses(value, Input::parameter);
    if (binding.role == Role::parameter) {
      if (moves) {
        source_.fail(name, concat({"the parameter ", quote(name), " depends on an unknown or a parameter"}),
                     "Define it by the path variable and constants alone.");
      }
      system_.parameter_paths[binding.index] = value;
      return;
    }
    if (binding.role == Role::constant && (moves || arithmetic_.uses(value, Input::path_variable))) {
      source_.fail(name, concat({"the constant ", quote(name), " depends on a variable or a parameter"}),
                   "Remove it from the 'constant' declaration, which makes it a subfunction.");
    }
    if (binding.role == Role::function) system_.equations[binding.index] = value;
    binding.value = value;
  }

  Workspace& work_;
  Source& source_;
  System& system_;
  std::string& echo_;
  std::int64_t user_homotopy_;
  bool parameter_homotopy_;
  bool may_have_parameters_;
  bool parameter_was_given_ = false;
  Arithmetic& arithmetic_;
  Scope& scope_;
  std::vector<Dependence> dependences_;
  std::vector<const Binding*> to_define_;
};

}  // namespace

void read_declared_system(Workspace& work, std::span<const Statement> statements, Parameters parameters) {
  DeclaredSystem system(work, parameters);
  for (const Statement& statement : statements) system.read(statement);
  system.finish();
}

}  // namespace rootpath::parsing
