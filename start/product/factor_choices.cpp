#include "start/product/factor_choices.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>
#include <string>
#include <unordered_map>

namespace rootpath {
namespace {

// The first pass keeps this many nodes a layer: enough for most systems, and few enough to bound
// the count of a hopeless one in a fraction of a second.
constexpr std::size_t narrow_width = 256;
// The most nodes of a layer. Beyond it the graph takes seconds and hundreds of megabytes.
constexpr std::size_t full_width = std::size_t{1} << 16U;
// Nobody tracks 2^48 paths, so a lower bound above that is not worth refining.
constexpr std::size_t hopeless_bits = 48;

// Follows the factors that one group receives. Generic factors are independent exactly when each
// can be matched to a variable of its own, so a state need only record their sets of variables.
class GroupStates {
 public:
  using State = char32_t;
  static constexpr State complete = 0;
  static constexpr State singular = ~State{0};

  explicit GroupStates(int dimension) : dimension_(dimension) {
    std::vector<int> all(dimension);
    std::iota(all.begin(), all.end(), 0);
    kinds_.push_back(all);
    states_.emplace_back(dimension, unrestricted);
  }

  static constexpr int unrestricted = 0;
  // Names the kind of factor that has these variables, given by their rising places in the group.
  int kind(const std::vector<int>& places) {
    const auto found = std::find(kinds_.begin(), kinds_.end(), places);
    if (found != kinds_.end()) return static_cast<int>(found - kinds_.begin());
    kinds_.push_back(places);
    return static_cast<int>(kinds_.size()) - 1;
  }

  State initial() { return intern({}); }
  [[nodiscard]] int missing(State state) const {
    return dimension_ - static_cast<int>(states_[state].size());
  }

  State after(State state, int kind) {
    if (state == complete) return singular;
    const auto [step, is_new] = steps_.try_emplace({state, kind}, singular);
    if (is_new) {
      std::vector<int> factors = states_[state];
      factors.insert(std::upper_bound(factors.begin(), factors.end(), kind), kind);
      if (kind == unrestricted || independent(factors)) step->second = intern(factors);
    }
    return step->second;
  }

 private:
  State intern(const std::vector<int>& factors) {
    if (static_cast<int>(factors.size()) == dimension_) return complete;
    const auto [entry, is_new] = names_.try_emplace(factors, static_cast<State>(states_.size()));
    if (is_new) states_.push_back(factors);
    return entry->second;
  }

  [[nodiscard]] bool independent(const std::vector<int>& factors) const {
    std::vector<int> owner(dimension_, -1);
    std::vector<char> seen;
    return std::all_of(factors.begin(), factors.end(), [&](int kind) {
      seen.assign(dimension_, 0);
      return kind == unrestricted || augment(kind, owner, seen);
    });
  }

  bool augment(int kind, std::vector<int>& owner, std::vector<char>& seen) const {
    for (const int place : kinds_[kind]) {
      if (seen[place] != 0) continue;
      seen[place] = 1;
      if (owner[place] < 0 || augment(owner[place], owner, seen)) {
        owner[place] = kind;
        return true;
      }
    }
    return false;
  }

  int dimension_;
  std::vector<std::vector<int>> kinds_;
  std::vector<std::vector<int>> states_;  // the sorted kinds received
  std::map<std::vector<int>, State> names_;
  std::map<std::pair<State, int>, State> steps_;
};

// A group in which an equation has a positive degree.
struct Offer {
  int group;
  int degree;
  int kind;
};

std::vector<Offer> offers_of(const ProductShape& shape, int equation, bool restricted,
                             std::vector<GroupStates>& groups) {
  const ProductShape::Equation& own = shape.equations[equation];
  std::vector<Offer> offers;
  for (int j = 0; j < std::ssize(groups); ++j) {
    if (own.degrees[j] <= 0) continue;
    int kind = GroupStates::unrestricted;
    if (restricted && !shape.groups[j].projective) {
      const std::vector<int>& members = shape.groups[j].variables;
      std::vector<int> places;
      for (int place = 0; place < std::ssize(members); ++place) {
        if (std::find(own.variables.begin(), own.variables.end(), members[place]) != own.variables.end()) {
          places.push_back(place);
        }
      }
      kind = groups[j].kind(places);
    }
    offers.push_back({j, own.degrees[j], kind});
  }
  return offers;
}

// The graph's width grows with the number of groups that are partly filled, so the next equation
// is always one that touches the fewest new groups.
std::vector<int> narrow_order(const ProductShape& shape) {
  const int count = static_cast<int>(shape.equations.size());
  std::vector<int> untouched(count);
  for (int i = 0; i < count; ++i) {
    const std::vector<int>& degrees = shape.equations[i].degrees;
    untouched[i] =
        static_cast<int>(std::count_if(degrees.begin(), degrees.end(), [](int d) { return d > 0; }));
  }
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::vector<char> touched(shape.groups.size(), 0);
  for (auto next = order.begin(); next != order.end(); ++next) {
    const auto best =
        std::min_element(next, order.end(), [&](int a, int b) { return untouched[a] < untouched[b]; });
    std::rotate(next, best, best + 1);
    for (std::size_t j = 0; j < touched.size(); ++j) {
      if (touched[j] != 0 || shape.equations[*next].degrees[j] <= 0) continue;
      touched[j] = 1;
      for (int i = 0; i < count; ++i) untouched[i] -= shape.equations[i].degrees[j] > 0 ? 1 : 0;
    }
  }
  return order;
}

struct Node {
  std::u32string states;  // one for each group
  mpz_class arrivals;     // the partial choices that lead here
};

void keep_heaviest(std::vector<Node>& layer, std::size_t width) {
  std::stable_sort(layer.begin(), layer.end(),
                   [](const Node& a, const Node& b) { return a.arrivals > b.arrivals; });
  layer.resize(width);
}

}  // namespace

FactorChoices::FactorChoices(const ProductShape& shape, bool restrict_variables)
    : restricted_(restrict_variables), order_(narrow_order(shape)) {
  build(shape, narrow_width, WhenTooWide::keep_heaviest);
  if (!exact_ && mpz_sizeinbase(count_.get_mpz_t(), 2) <= hopeless_bits) {
    build(shape, full_width, WhenTooWide::stop);
    if (!exact_ && restricted_) {
      restricted_ = false;
      build(shape, full_width, WhenTooWide::stop);
    }
  }
  if (exact_) {
    count_completions();
  } else {
    arcs_ = {};
    first_arc_ = {};
  }
}

void FactorChoices::build(const ProductShape& shape, std::size_t width, WhenTooWide policy) {
  std::vector<GroupStates> groups;
  std::vector<Node> layer{{{}, 1}};
  for (const ProductShape::Group& group : shape.groups) {
    layer[0].states.push_back(groups.emplace_back(group.dimension()).initial());
  }
  std::vector<std::vector<Offer>> offers;
  std::vector<int> offers_left(groups.size(), 0);
  for (const int equation : order_) {
    for (const Offer& offer : offers.emplace_back(offers_of(shape, equation, restricted_, groups))) {
      ++offers_left[offer.group];
    }
  }

  exact_ = true;
  arcs_.clear();
  first_arc_.clear();
  for (const std::vector<Offer>& own : offers) {
    for (const Offer& offer : own) --offers_left[offer.group];
    const std::size_t first_target = first_arc_.size() + layer.size();
    std::vector<Node> next;
    std::unordered_map<std::u32string, std::size_t> places;
    for (Node& node : layer) {
      first_arc_.push_back(arcs_.size());
      // A group that later equations cannot fill must take this one.
      const auto urgent = [&](const Offer& offer) {
        return groups[offer.group].missing(node.states[offer.group]) > offers_left[offer.group];
      };
      const auto urgent_count = std::count_if(own.begin(), own.end(), urgent);
      for (const Offer& offer : own) {
        if (urgent_count > (urgent(offer) ? 1 : 0)) continue;
        const GroupStates::State before = node.states[offer.group];
        const GroupStates::State after = groups[offer.group].after(before, offer.kind);
        if (after == GroupStates::singular) continue;
        node.states[offer.group] = after;
        const auto [place, is_new] = places.try_emplace(node.states, next.size());
        if (is_new) next.push_back({node.states, 0});
        node.states[offer.group] = before;
        mpz_addmul_ui(next[place->second].arrivals.get_mpz_t(), node.arrivals.get_mpz_t(), offer.degree);
        if (exact_) arcs_.push_back({offer.group, offer.degree, first_target + place->second});
      }
      if (next.size() > width && policy == WhenTooWide::stop) break;
    }
    if (next.size() > width) {
      exact_ = false;
      if (policy == WhenTooWide::stop) return;
      keep_heaviest(next, width);
    }
    layer = std::move(next);
  }
  // The last layer has at most one node, in which every group is complete.
  count_ = layer.empty() ? 0 : layer[0].arrivals;
  first_arc_.resize(first_arc_.size() + layer.size() + 1, arcs_.size());
}

void FactorChoices::count_completions() {
  if (count_ == 0) return;
  completions_.assign(first_arc_.size() - 1, 0);
  completions_.back() = 1;
  for (std::size_t node = completions_.size() - 1; node-- > 0;) {
    for (std::size_t k = first_arc_[node]; k < first_arc_[node + 1]; ++k) {
      completions_[node] += arcs_[k].degree * completions_[arcs_[k].target];
    }
  }
}

void FactorChoices::choose(std::uint64_t index, std::span<Choice> choices) const {
  assert(exact_ && index < completions_[0]);
  std::size_t node = 0;
  for (const int equation : order_) {
    const Arc* arc = &arcs_[first_arc_[node]];
    for (; index >= arc->degree * completions_[arc->target]; ++arc)
      index -= arc->degree * completions_[arc->target];
    node = arc->target;
    choices[equation] = {arc->group, static_cast<int>(index / completions_[node])};
    index %= completions_[node];
  }
}

}  // namespace rootpath
