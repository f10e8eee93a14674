#include "cli/mpi/loan.hpp"

#include <algorithm>

#include "cli/mpi/messages.hpp"
#include "files/checkpoint/path_record.hpp"

namespace rootpath {
namespace {

// Each layout is written once, as a function that both of these can run.
struct Packer {
  static constexpr bool reads = false;
  std::string& out;

  template <class Plain>
  void number(const Plain& value) {
    put_number(out, value);
  }
  void point(const Point& point) { put_point(out, point); }
};

struct Unpacker {
  static constexpr bool reads = true;
  std::string_view bytes;

  template <class Plain>
  void number(Plain& value) {
    value = take_number<Plain>(bytes);
  }
  void point(Point& point) {
    std::optional<Point> taken = take_point(bytes);
    if (!taken) throw std::runtime_error("a rank sent a damaged point");
    point = std::move(*taken);
  }
};

template <class Wire, class... Plain>
void numbers(Wire& wire, Plain&... values) {
  (wire.number(values), ...);
}

template <class Wire, class List, class Each>
void list(Wire& wire, List& items, Each each) {
  std::size_t size = items.size();
  wire.number(size);
  if constexpr (Wire::reads) items.resize(size);
  for (auto& item : items) each(item);
}

template <class Wire, class... Lists>
void lists(Wire& wire, Lists&... plain_lists) {
  (list(wire, plain_lists, [&](auto& item) { wire.number(item); }), ...);
}

template <class Wire, class Exact>
void rational(Wire& wire, Exact& value) {
  constexpr int base = 16;
  for (auto* part : {&value.re, &value.im}) {
    std::string text = part->get_str(base);
    lists(wire, text);
    if constexpr (Wire::reads) part->set_str(text, base);
  }
}

template <class Wire, class Constants>
void constants(Wire& wire, Constants& values) {
  wire.point(values.words);
  list(wire, values.exact, [&](auto& value) { rational(wire, value); });
}

// Every node and number keeps its place, so the copy compiles to the same program.
void pack_graph(Packer& wire, const Graph& graph, const Family& family) {
  NumberId last = number_one;
  const auto note = [&](std::span<const Expr> terms) {
    for (const Expr& term : terms) last = std::max(last, term.coefficient);
  };
  for (NodeId node = 0; node < graph.size(); ++node) note(graph.terms(node));
  note(family.equations);
  note(family.homotopy.equations);
  wire.number(last);
  for (NumberId number = 0; number <= last; ++number) rational(wire, graph.value(number));
  wire.number(graph.size());
  for (NodeId node = 0; node < graph.size(); ++node) {
    wire.number(graph.kind(node));
    wire.number(graph.function(node));
    const std::span<const Expr> terms = graph.terms(node);
    const std::span<const Factor> factors = graph.factors(node);
    lists(wire, terms, factors);
  }
}

Graph unpack_graph(Unpacker& wire) {
  Graph graph;
  Rational value;
  for (std::size_t left = take_number<NumberId>(wire.bytes) + 1; left > 0; --left) {
    rational(wire, value);
    graph.intern(value);
  }
  std::vector<Expr> terms;
  std::vector<Factor> factors;
  for (auto left = take_number<std::size_t>(wire.bytes); left > 0; --left) {
    const auto kind = take_number<Kind>(wire.bytes);
    const auto function = take_number<Function>(wire.bytes);
    lists(wire, terms, factors);
    kind == Kind::symbol ? graph.symbol() : graph.intern(kind, function, terms, factors);
  }
  return graph;
}

template <class Wire, class AnyFamily>
void recipe(Wire& wire, AnyFamily& family) {
  auto& homotopy = family.homotopy;
  numbers(wire, family.height, family.square, family.real, family.only_regular_roots, homotopy.inputs.time,
          homotopy.bounds_hold, homotopy.order_matters, homotopy.fits_double);
  lists(wire, family.equations, family.parameters, homotopy.equations, homotopy.inputs.coordinates,
        homotopy.inputs.path_constants, homotopy.coefficient_bounds);
  std::vector<NodeId> variables = family.coordinates.variables();
  std::vector<VariableGroup> groups = family.coordinates.groups();
  std::vector<int> scales = family.coordinates.scales();
  lists(wire, variables, scales);
  list(wire, groups, [&](VariableGroup& group) {
    wire.number(group.projective);
    lists(wire, group.variables);
  });
  if constexpr (Wire::reads) {
    family.coordinates = Coordinates(*family.graph, variables, groups, scales);
    const Homotopy sent = std::move(homotopy);
    homotopy = make_homotopy(family.graph, sent.equations, sent.inputs, family.coordinates.arrangement(),
                             sent.bounds_hold);
    homotopy.coefficient_bounds = sent.coefficient_bounds;
    homotopy.order_matters = sent.order_matters;
    homotopy.fits_double = sent.fits_double;
  }
}

void shared_family(Packer& wire, const std::shared_ptr<const Family>& family, FamilySlots& slots) {
  const auto slot =
      static_cast<std::size_t>(std::ranges::find(slots.families, family) - slots.families.begin());
  wire.number(slot);
  if (slot < slots.families.size()) return;
  slots.families[slots.next++ % slots.families.size()] = family;
  pack_graph(wire, *family->graph, *family);
  recipe(wire, *family);
}

void shared_family(Unpacker& wire, std::shared_ptr<const Family>& family, FamilySlots& slots) {
  auto slot = take_number<std::size_t>(wire.bytes);
  if (slot >= slots.families.size()) {
    const auto fresh = std::make_shared<Family>(Family{std::make_shared<Graph>(unpack_graph(wire))});
    recipe(wire, *fresh);
    slot = slots.next++ % slots.families.size();
    slots.families[slot] = fresh;
  }
  family = slots.families[slot];
}

template <class Wire, class AnyCall>
void piece(Wire& wire, AnyCall& call, std::vector<PathStart>& starts, FamilySlots& slots) {
  numbers(wire, call.effort, call.aim, call.route.ends_real);
  list(wire, call.route.legs, [&](auto& leg) {
    shared_family(wire, leg.family, slots);
    constants(wire, leg.constants);
  });
  list(wire, starts, [&](PathStart& start) {
    wire.point(start.point);
    constants(wire, start.constants);
  });
}

}  // namespace

void put_loan(std::string& out, std::span<const Assignment> paths, FamilySlots& slots) {
  Packer wire{out};
  for (auto path = paths.begin(); path != paths.end();) {
    const Call& call = path->open->call;
    std::vector<PathStart> starts;
    for (; path != paths.end() && &path->open->call == &call; ++path)
      starts.push_back(call.start(path->path()));
    piece(wire, call, starts, slots);
  }
}

std::vector<Call> take_loan(std::string_view bytes, FamilySlots& slots) {
  Unpacker wire{bytes};
  std::vector<Call> calls;
  while (!wire.bytes.empty()) {
    Call& call = calls.emplace_back();
    const auto starts = std::make_shared<std::vector<PathStart>>();
    piece(wire, call, *starts, slots);
    for (std::uint32_t path = 0; path < starts->size(); ++path) call.paths.push_back(path);
    call.start = [starts](std::uint32_t path) { return (*starts)[path]; };
  }
  return calls;
}

}  // namespace rootpath
