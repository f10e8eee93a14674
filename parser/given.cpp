#include "parser/given.hpp"

#include "parser/notation.hpp"
#include "parser/pieces.hpp"

namespace rootpath::parsing {
namespace {

std::optional<Condition> relation_of(const Token& token) {
  const std::string_view sign = token.text;
  const Condition condition{{},
                            is_among(sign, {"<", "<=", "\u2264", "!=", "\u2260"}),
                            is_among(sign, {"=", "==", "<=", "\u2264", ">=", "\u2265"}),
                            is_among(sign, {">", ">=", "\u2265", "!=", "\u2260"})};
  return condition.negative || condition.zero || condition.positive ? std::optional(condition) : std::nullopt;
}

// One comparison, or a chain such as 0 < x <= 1.
void read_comparisons(Workspace& work, std::string_view text) {
  std::string echo;
  std::optional<Condition> open;
  Expr left;
  std::string_view rest = text;
  for (const char* start = text.data();;) {
    const Token token = take_word(rest);
    const std::optional<Condition> relation = relation_of(token);
    if (!relation && !token.is_end()) continue;
    if (!relation && !open)
      work.source.fail(text, "this compares nothing", "Write conditions as in 'x > 0, y <= 1'.");
    const Expr right = work.expressions.read({start, token.text.data()}, echo);
    if (open) {
      open->difference = work.arithmetic.difference(left, right, text);
      work.deck.conditions.push_back(*open);
    }
    if (!relation) return;
    open = relation;
    left = right;
    start = rest.data();
  }
}

}  // namespace

void read_given_values(Workspace& work) {
  for (const std::string& list : work.reading.values) {
    for (const std::string_view entry : split_at(work.source.annex(list, "--set"), {",", ";"})) {
      std::string_view rest = entry;
      const Token name = take_expression_token(rest, work.deck.format);
      if (!name.is_name() || take_word(rest).text != "=")
        work.source.fail(entry, "expected a name and its value",
                         "Write it as in k=2.5, with a decimal point.");
      if (work.scope.find(name.text) != nullptr)
        work.source.fail(name.text, concat({quote(name.text), " is given twice"}),
                         "Give each name one value.");
      std::string echo;
      const Expr value = work.expressions.read(rest, echo);
      if (!work.deck.system.variables.empty())
        work.source.fail(trimmed(rest), "this value is not a number",
                         "Write a constant, such as 2.5, 1/3 or sqrt(2).");
      Binding& binding = work.scope.declare(name.text, Role::given);
      binding.value = value;
      work.deck.statements +=
          concat({"constant ", binding.spelling, ";\n", binding.spelling, "=", echo, ";\n"});
    }
  }
}

void read_conditions(Workspace& work) {
  for (const std::string& list : work.reading.conditions) {
    const std::string_view text = work.source.annex(list, "--where");
    const std::vector<std::string_view> entries = split_at(text, {",", ";", "&&", "and"});
    if (entries.empty()) read_comparisons(work, text);
    for (const std::string_view entry : entries) read_comparisons(work, entry);
  }
}

}  // namespace rootpath::parsing
