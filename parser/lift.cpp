#include "parser/lift.hpp"

#include <array>
#include <map>

#include "parser/limits.hpp"
#include "slp/calculus.hpp"

namespace rootpath::parsing {
namespace {

std::vector<Expr> equations_and_poles(const Workspace& work) {
  std::vector<Expr> all = work.deck.system.equations;
  all.insert(all.end(), work.reciprocals.begin(), work.reciprocals.end());
  return all;
}

// Where the first function of an unknown is written.
std::optional<std::string_view> first_function(const Workspace& work) {
  const auto& functions = work.arithmetic.functions_of_unknowns();
  if (functions.empty()) return {};
  for (const NodeId node : work.deck.system.graph.reachable(equations_and_poles(work))) {
    if (const auto found = functions.find(node); found != functions.end()) return found->second;
  }
  return {};
}

// A combination of unknowns with exact coefficients, plus terms that have no unknown.
struct Combination {
  std::map<NodeId, Rational> multiples;
  Expr offset;
};

class Lifter {
 public:
  explicit Lifter(Workspace& work)
      : work_(work), arithmetic_(work.arithmetic), system_(work.deck.system), graph_(system_.graph) {}

  void run() {
    const std::vector<Expr> roots = equations_and_poles(work_);
    const std::vector<NodeId> nodes = graph_.reachable(roots);
    image_.resize(graph_.size());
    survey(roots, nodes);
    System& stated = lifting_->stated;
    stated.variables = system_.variables;
    stated.groups = system_.groups;
    stated.equation_names = system_.equation_names;
    stated.equations = system_.equations;
    stated.randoms = system_.randoms;
    stated.parameters = system_.parameters;

    // The new unknowns of fractions and radicals make a good group. With angles the solver finds better ones.
    if (angles_.empty() || system_.groups.size() != 1) system_.groups.emplace_back();
    for (const NamedSymbol& unknown : stated.variables) lifting_->values.push_back(plain(unknown.node));
    for (std::size_t j = 0; j < stated.variables.size(); ++j) {
      lifting_->angle.push_back(angles_.contains(stated.variables[j].node));
      if (lifting_->angle[j]) add_phasors(j);
    }
    for (const NodeId node : nodes) {
      if (!has_unknowns(node) || graph_.kind(node) == Kind::symbol) {
        image_[node] = plain(node);
      } else if (needed_[node]) {
        if (graph_.kind(node) == Kind::function) place_ = place_of(node);
        image_[node] = arithmetic_.checked(
            graph_.kind(node) == Kind::function ? lift_function(node) : rebuild(graph_, node, image_),
            place_);
      }
    }
    for (std::size_t i = 0; i < stated.equations.size(); ++i)
      system_.equations[i] = image_of(graph_, stated.equations[i], image_);
    if (system_.groups.back().variables.empty()) system_.groups.pop_back();
    stated.graph = graph_;
    work_.deck.lifting = std::move(lifting_);
  }

 private:
  struct Angle {
    std::string_view place;  // Of the first function of it.
    Expr phasor;
    Expr inverse;
  };

  [[nodiscard]] bool has_unknowns(NodeId node) const {
    return arithmetic_.uses(plain(node), Input::variable);
  }
  [[nodiscard]] std::string_view place_of(NodeId function) const {
    return arithmetic_.functions_of_unknowns().at(function);
  }
  [[noreturn]] void refuse(std::string_view place, std::string_view cause, std::string_view remedy) const {
    work_.source.fail(place, concat({"this cannot be made polynomial: ", cause}), remedy);
  }

  // A power is kept as exp(k log a).
  [[nodiscard]] bool is_power(NodeId node) const {
    const NodeId inner = graph_.terms(node)[0].node;
    return graph_.function(node) == Function::exp && graph_.kind(inner) == Kind::function &&
           graph_.function(inner) == Function::log;
  }

  // Finds the nodes whose values the polynomials need, and the unknowns that are angles.
  void survey(std::span<const Expr> roots, std::span<const NodeId> nodes) {
    needed_.resize(graph_.size());
    in_angle_.resize(graph_.size());
    for (const Expr root : roots) needed_[root.node] = true;
    for (auto next = nodes.rbegin(); next != nodes.rend(); ++next) {
      const NodeId node = *next;
      if (!has_unknowns(node)) continue;
      if (graph_.kind(node) == Kind::function) {
        place_ = place_of(node);
        if (needed_[node]) survey_function(node);
      } else if (needed_[node]) {
        graph_.for_each_child(node, [&](NodeId child) { needed_[child] = true; });
      }
      if (in_angle_[node] != node_one) survey_angle(node);
    }
    for (const NamedSymbol& unknown : system_.variables) {
      if (!needed_[unknown.node] || !angles_.contains(unknown.node)) continue;
      refuse(angles_.at(unknown.node).place,
             concat({quote(unknown.name), " is both an angle here and a plain unknown elsewhere"}),
             "Such an equation may have infinitely many roots, and no method finds them all. An angle may "
             "stand only "
             "inside sin, cos and tan.");
    }
    for (const NodeId node : nodes) {
      if (in_angle_[node] != node_one) combinations_.emplace(node, combination_of(node));
    }
  }

  void survey_function(NodeId node) {
    const NodeId argument = graph_.terms(node)[0].node;
    if (graph_.function(node) == Function::log) {
      refuse(place_, "an unknown is inside a logarithm",
             "Take the logarithm itself as the unknown, if it stands alone.");
    } else if (graph_.function(node) == Function::reciprocal) {
      needed_[argument] = true;
    } else if (is_power(node)) {
      needed_[graph_.terms(argument)[0].node] = true;
    } else {
      in_angle_[argument] = node;
    }
  }

  [[noreturn]] void refuse_argument(NodeId function) const {
    if (graph_.function(function) == Function::exp) {
      refuse(
          place_of(function), "an unknown is in an exponential, or has an exponent that is not a fraction",
          "Take the exponential itself as the unknown, if it stands alone. exp(I*t) is read for an angle t.");
    }
    refuse(place_of(function),
           "the argument is not a whole combination of unknown angles, such as 2*a - b + 1",
           "Take a part such as t/2 or Pi*t as the unknown.");
  }

  void survey_angle(NodeId node) {
    const NodeId function = in_angle_[node];
    if (graph_.kind(node) == Kind::symbol) {
      angles_.emplace(node, Angle{place_of(function), {}, {}});
      return;
    }
    if (graph_.kind(node) != Kind::sum) refuse_argument(function);
    for (const Expr term : graph_.terms(node)) {
      if (has_unknowns(term.node)) in_angle_[term.node] = function;
    }
  }

  Combination combination_of(NodeId node) {
    if (graph_.kind(node) == Kind::symbol) return {{{node, Rational{1, 0}}}, {}};
    Combination total;
    std::vector<Expr> offsets;
    for (const Expr term : std::vector(graph_.terms(node).begin(), graph_.terms(node).end())) {
      if (!has_unknowns(term.node)) {
        offsets.push_back(term);
        continue;
      }
      const Combination& part = combinations_.at(term.node);
      for (const auto& [unknown, multiple] : part.multiples)
        total.multiples[unknown] += multiple * graph_.value(term.coefficient);
      offsets.push_back(graph_.multiply({term.coefficient, node_one}, part.offset));
    }
    total.offset = arithmetic_.sum(offsets, place_of(in_angle_[node]));
    return total;
  }

  Expr add_unknown(std::string name, Expr value) {
    if (system_.variables.size() == limits::variables) {
      work_.source.fail_limit(place_, "the number of unknowns, denominators, angles and radicals",
                              limits::variables, "Eliminate unknowns, or split the system.");
    }
    arithmetic_.checked({}, place_);
    const Expr unknown = plain(arithmetic_.symbol(Input::variable));
    system_.groups.back().variables.push_back(system_.variables.size());
    system_.variables.push_back({work_.scope.unused_name(std::move(name)), unknown.node});
    lifting_->values.push_back(value);
    return unknown;
  }

  // That of the last unknown.
  void add_equation(Expr left, Expr right) {
    system_.equations.push_back(arithmetic_.checked(graph_.subtract(left, right), place_));
    system_.equation_names.push_back(concat({"defines_", system_.variables.back().name}));
  }

  Expr turn(Expr angle, long sign) {
    return graph_.apply(Function::exp, graph_.multiply(graph_.number({0, sign}), angle));
  }

  void add_phasors(std::size_t j) {
    const NamedSymbol unknown = system_.variables[j];
    Angle& angle = angles_.at(unknown.node);
    place_ = angle.place;
    // It takes over the angle's node, since the solver learns supports only of unknowns whose nodes rise.
    angle.phasor = plain(unknown.node);
    system_.variables[j] = {work_.scope.unused_name(concat({"phasor_", unknown.name})), angle.phasor.node};
    lifting_->values[j] = turn(plain(unknown.node), 1);
    angle.inverse = add_unknown(concat({"inverse_phasor_", unknown.name}), turn(plain(unknown.node), -1));
    add_equation(graph_.multiply(angle.phasor, angle.inverse), graph_.integer(1));
    inverses_[angle.phasor.node] = angle.inverse;
    inverses_[angle.inverse.node] = angle.phasor;
  }

  // exp(i sign angle) for a constant angle, exactly at the multiples of a right angle.
  Expr constant_turn(Expr angle, long sign) {
    const Rational& multiple = graph_.value(angle.coefficient);
    const mpq_class quarters = multiple.re * 2 * sign;
    if (graph_.kind(angle.node) != Kind::pi || sgn(multiple.im) != 0 || quarters.get_den() != 1)
      return turn(angle, sign);
    return graph_.power(graph_.number({0, 1}),
                        static_cast<std::uint32_t>(mpz_fdiv_ui(quarters.get_num_mpz_t(), 4)));
  }

  // exp(i sign scale a), where a is the argument of the function.
  Expr phasor_of(NodeId function, const Rational& scale, long sign) {
    const Expr argument = graph_.terms(function)[0];
    const Rational factor = scale * graph_.value(argument.coefficient);
    const Combination& combination = combinations_.at(argument.node);
    std::vector factors{constant_turn(graph_.multiply(graph_.number(factor), combination.offset), sign)};
    for (const auto& [unknown, part] : combination.multiples) {
      const Rational multiple = part * factor;
      if (sgn(multiple.im) != 0 || multiple.re.get_den() != 1) refuse_argument(function);
      if (abs(multiple.re) > limits::degree)
        work_.source.fail_limit(place_, "the multiple of an angle", limits::degree,
                                "Take the multiple as the unknown.");
      const Angle& angle = angles_.at(unknown);
      factors.push_back(graph_.power(sgn(multiple.re) == sign ? angle.phasor : angle.inverse,
                                     static_cast<std::uint32_t>(multiple.re.get_num().get_ui())));
    }
    return graph_.product(factors);
  }

  // The user's expression for a polynomial in the new unknowns.
  Expr stated_value(Expr lifted) {
    return substitute(graph_, std::array{lifted}, nodes_of(system_.variables), lifting_->values)[0];
  }

  // Denominators that differ by a constant factor, or share factors, share their unknowns.
  Expr inverse_of(Expr lifted) {
    if (lifted.is_zero())
      work_.source.fail(place_, "division by zero", "Correct the divisor, whose value is zero.");
    arithmetic_.checked(lifted, place_);
    std::vector<Factor> factors(graph_.factors(lifted.node).begin(), graph_.factors(lifted.node).end());
    if (graph_.kind(lifted.node) != Kind::product) factors.push_back({lifted.node, 1});
    std::vector inverses{graph_.apply(Function::reciprocal, {lifted.coefficient, node_one})};
    for (const Factor& factor : factors)
      inverses.push_back(graph_.power(inverse_of_factor(factor.node), factor.power));
    return graph_.product(inverses);
  }

  Expr inverse_of_factor(NodeId node) {
    if (!has_unknowns(node)) return graph_.apply(Function::reciprocal, plain(node));
    Expr scale = graph_.integer(1);
    if (graph_.kind(node) == Kind::sum) {
      std::vector<Expr> terms(graph_.terms(node).begin(), graph_.terms(node).end());
      scale = graph_.apply(Function::reciprocal, {terms.back().coefficient, node_one});
      for (Expr& term : terms) term = graph_.multiply(scale, term);
      const auto [first, is_new] =
          multiples_.try_emplace(graph_.sum(terms).node, Expr{scale.coefficient, node});
      // The denominator stays as it was first written, with its short coefficients.
      scale =
          graph_.multiply(scale, graph_.apply(Function::reciprocal, {first->second.coefficient, node_one}));
      node = first->second.node;
    }
    if (!inverses_.contains(node)) {
      const Expr value = graph_.apply(Function::reciprocal, stated_value(plain(node)));
      const Expr unknown = add_unknown(concat({"inverse", std::to_string(++lifting_->denominators)}), value);
      add_equation(graph_.multiply(unknown, plain(node)), graph_.integer(1));
      inverses_[node] = unknown;
      inverses_[unknown.node] = plain(node);
    }
    return graph_.multiply(scale, inverses_.at(node));
  }

  Expr lift_power(Expr argument) {
    const Rational exponent = graph_.value(argument.coefficient);
    if (sgn(exponent.im) != 0 || exponent.re.get_den() > limits::radical_index ||
        abs(exponent.re.get_num()) > limits::degree) {
      refuse(place_,
             concat({"the exponent of an unknown is not a fraction with a denominator up to ",
                     std::to_string(limits::radical_index)}),
             "Write it as a short fraction, such as x^(1/3).");
    }
    const auto index = static_cast<std::uint32_t>(exponent.re.get_den().get_ui());
    const auto [known, is_new] = radicals_.try_emplace(
        {argument.node, index}, image_of(graph_, graph_.terms(argument.node)[0], image_));
    if (is_new && index > 1) {
      if (work_.deck.settings.integer(Key::parameter_homotopy).value_or(0) != 0) {
        work_.source.fail(
            place_, "ParameterHomotopy cannot follow a radical, whose roots change branches on the way",
            "Use --set or 'solve sweep' without that key, or give the radical an unknown and an equation.");
      }
      const Expr radicand = known->second;
      lifting_->radicals.push_back({system_.variables.size(), index});
      const Expr value =
          graph_.apply(Function::exp, {graph_.intern({mpq_class(1, index), 0}), argument.node});
      known->second = add_unknown(concat({"radical", std::to_string(lifting_->radicals.size())}), value);
      add_equation(graph_.power(known->second, index), radicand);
    }
    const Expr base = sgn(exponent.re) < 0 ? inverse_of(known->second) : known->second;
    return arithmetic_.power(arithmetic_.checked(base, place_),
                             graph_.number({abs(exponent.re.get_num()), 0}), place_);
  }

  Expr lift_function(NodeId node) {
    const Expr argument = graph_.terms(node)[0];
    const Function function = graph_.function(node);
    if (function == Function::reciprocal) return inverse_of(image_of(graph_, argument, image_));
    if (is_power(node)) return lift_power(argument);
    if (function == Function::exp) return phasor_of(node, {0, -1}, 1);
    const Expr forward = phasor_of(node, {1, 0}, 1);
    const Expr backward = phasor_of(node, {1, 0}, -1);
    const mpq_class half(1, 2);
    if (function == Function::cos)
      return graph_.multiply(graph_.number({half, 0}), graph_.add(forward, backward));
    return graph_.multiply(graph_.number({0, -half}), graph_.subtract(forward, backward));
  }

  Workspace& work_;
  Arithmetic& arithmetic_;
  System& system_;
  Graph& graph_;
  std::shared_ptr<Lifting> lifting_ = std::make_shared<Lifting>();
  std::string_view place_;
  // By node of the user's system.
  std::vector<bool> needed_;
  std::vector<NodeId> in_angle_;  // A function whose angle it is part of, or node_one.
  std::vector<Expr> image_;
  std::map<NodeId, Combination> combinations_;
  std::map<NodeId, Angle> angles_;
  std::map<std::pair<NodeId, std::uint32_t>, Expr> radicals_;
  // By node of the polynomial system.
  std::map<NodeId, Expr> inverses_;
  std::map<NodeId, Expr> multiples_;  // A sum whose last coefficient is 1, as a multiple of a denominator.
};

}  // namespace

bool is_polynomial(const Workspace& work) { return !first_function(work); }

void require_polynomial(const Workspace& work, std::string_view remedy) {
  if (const auto place = first_function(work))
    work.source.fail(*place, "not a polynomial: an unknown is in a divisor, a radical or a function", remedy);
}

void lift(Workspace& work) { Lifter(work).run(); }

}  // namespace rootpath::parsing
