#include "parser/functions.hpp"

#include <array>

#include "parser/limits.hpp"
#include "parser/strings.hpp"

namespace rootpath::parsing {
namespace {

constexpr unsigned bit(DeckFormat format) { return 1U << static_cast<unsigned>(format); }

constexpr unsigned everywhere = ~0U;
constexpr unsigned sympy = bit(DeckFormat::sympy);
constexpr unsigned mathematica = bit(DeckFormat::mathematica);
// Elsewhere `log` is as often the decimal logarithm.
constexpr unsigned natural_log = sympy | mathematica | bit(DeckFormat::macaulay2);

template <Function Which>
Expr value_of(const Call& call) {
  return call.arithmetic.apply(Which, call.arguments[0], call.place);
}
template <Function Which>
Expr one_over(const Call& call) {
  return call.arithmetic.reciprocal(value_of<Which>(call), call.place);
}
template <Function Above, Function Below>
Expr ratio_of(const Call& call) {
  const Expr above = value_of<Above>(call);
  return call.arithmetic.quotient(above, value_of<Below>(call), call.place);
}

Expr itself(const Call& call) { return call.arguments[0]; }
Expr root(const Call& call) { return call.arithmetic.square_root(call.arguments[0], call.place); }
Expr power(const Call& call) {
  return call.arithmetic.power(call.arguments[0], call.arguments[1], call.place);
}
Expr fraction(const Call& call) {
  if (call.arguments.size() == 1) return itself(call);
  return call.arithmetic.quotient(call.arguments[0], call.arguments[1], call.place);
}
Expr equation(const Call& call) {
  if (call.arguments.size() == 1) return itself(call);
  return call.arithmetic.difference(call.arguments[0], call.arguments[1], call.place);
}
Expr complex(const Call& call) {
  std::array factors{call.arithmetic.imaginary_unit(), call.arguments[1]};
  std::array terms{call.arguments[0], call.arithmetic.product(factors, call.place)};
  return call.arithmetic.sum(terms, call.place);
}

// diff(f, x, y) by each in turn, and diff(f, x, 2) twice by x.
Expr derivative(const Call& call) {
  const Graph& graph = call.arithmetic.graph();
  std::vector<NodeId> steps;
  bool after_symbol = false;
  for (const Expr by : call.arguments.subspan(1)) {
    const Rational& order = graph.value(by.coefficient);
    const bool is_order = after_symbol && by.is_rational() && sgn(order.im) == 0 && order.re.get_den() == 1 &&
                          order.re > 0 && order.re + steps.size() <= limits::degree;
    after_symbol = by.coefficient == number_one && graph.kind(by.node) == Kind::symbol;
    if (!after_symbol && !is_order) {
      call.source.fail(call.place, "a derivative is taken by an unknown or a parameter",
                       "Write diff(f, x), diff(f, x, y) or diff(f, x, 2).");
    }
    const NodeId symbol = is_order ? steps.back() : by.node;
    steps.insert(steps.end(), is_order ? order.re.get_num().get_ui() - 1 : 1, symbol);
  }
  Expr value = call.arguments[0];
  for (const NodeId symbol : steps)
    value = call.arithmetic.derivatives(std::array{value}, std::array{symbol}, call.place)[0];
  return value;
}

constexpr std::size_t many = SIZE_MAX;

constexpr std::array builtins{
    Builtin{"sin", everywhere, 1, 1, "sin(", "", ")", value_of<Function::sin>},
    Builtin{"cos", everywhere, 1, 1, "cos(", "", ")", value_of<Function::cos>},
    Builtin{"tan", everywhere, 1, 1, "tan(", "", ")", ratio_of<Function::sin, Function::cos>},
    Builtin{"cot", everywhere, 1, 1, "cot(", "", ")", ratio_of<Function::cos, Function::sin>},
    Builtin{"sec", everywhere, 1, 1, "sec(", "", ")", one_over<Function::cos>},
    Builtin{"csc", everywhere, 1, 1, "csc(", "", ")", one_over<Function::sin>},
    Builtin{"exp", everywhere, 1, 1, "exp(", "", ")", value_of<Function::exp>},
    Builtin{"ln", everywhere, 1, 1, "ln(", "", ")", value_of<Function::log>},
    Builtin{"sqrt", everywhere, 1, 1, "sqrt(", "", ")", root},
    Builtin{"pow", everywhere, 2, 2, "pow(", ",", ")", power},
    Builtin{"diff", everywhere, 2, many, "diff(", ",", ")", derivative},
    Builtin{"log", natural_log, 1, 1, "ln(", "", ")", value_of<Function::log>},
    Builtin{"Log", mathematica, 1, 1, "ln(", "", ")", value_of<Function::log>},
    Builtin{"Eq", sympy, 1, 2, "((", ")-(", "))", equation},
    Builtin{"Equal", mathematica, 2, 2, "((", ")-(", "))", equation},
    Builtin{"Rational", sympy | mathematica, 1, 2, "((", ")/(", "))", fraction},
    Builtin{"Complex", mathematica, 2, 2, "(", "+I*(", "))", complex},
    Builtin{"Power", mathematica, 2, 2, "pow(", ",", ")", power},
    Builtin{"D", mathematica, 2, many, "diff(", ",", ")", derivative},
    Builtin{"Derivative", sympy, 2, many, "diff(", ",", ")", derivative},
    Builtin{"S", sympy, 1, 1, "(", "", ")", itself},
    Builtin{"Integer", sympy, 1, 1, "(", "", ")", itself},
    Builtin{"Float", sympy, 1, 1, "(", "", ")", itself},
    Builtin{"expand", sympy, 1, 1, "(", "", ")", itself},
    Builtin{"Expand", mathematica, 1, 1, "(", "", ")", itself},
};

}  // namespace

const Builtin* find_builtin(std::string_view name, DeckFormat format) {
  for (const Builtin& builtin : builtins) {
    if (builtin.formats == everywhere ? same_but_for_case(name, builtin.name)
                                      : name == builtin.name && (builtin.formats & bit(format)) != 0)
      return &builtin;
  }
  return nullptr;
}

}  // namespace rootpath::parsing
