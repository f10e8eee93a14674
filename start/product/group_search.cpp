#include "start/product/group_search.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "start/product/bezout_bound.hpp"

namespace rootpath {
namespace {

// Operations charged for a step of the count, for setting one up (per equation and group), and for
// finding a group's degrees beyond the additions. They follow measured times.
constexpr std::uint64_t step_operations = 4;
constexpr std::uint64_t setup_operations = 3;
constexpr std::uint64_t new_group_operations = 150;
// The count keeps a number for each way to fill the groups in part. Partitions with more ways than
// this are passed over: the table alone would take 8 MB.
constexpr std::size_t max_fillings = std::size_t{1} << 20U;
// Thirteen variables have 27 million partitions, a minute's work.
constexpr int max_exhaustive_variables = 12;

constexpr double no_count = std::numeric_limits<double>::infinity();

// The group of each variable. Labels are below the number of variables, and some may be unused.
using Labels = std::vector<int>;

std::vector<std::vector<int>> groups_of(const Labels& labels) {
  std::vector<std::vector<int>> groups;
  std::vector<int> place(labels.size(), -1);
  for (int v = 0; v < std::ssize(labels); ++v) {
    if (place[labels[v]] < 0) {
      place[labels[v]] = static_cast<int>(groups.size());
      groups.emplace_back();
    }
    groups[place[labels[v]]].push_back(v);
  }
  return groups;
}

int degree_in(const Support& support, const std::vector<int>& group) {
  int degree = 0;
  for (const Exponent& exponent : support) {
    int sum = 0;
    for (const int variable : group) sum += exponent[variable];
    degree = std::max(degree, sum);
  }
  return degree;
}

// Multihomogeneous Bezout numbers of partitions, within a budget.
class PathCounter {
 public:
  PathCounter(const std::vector<Support>& supports, std::uint64_t budget)
      : supports_(supports), budget_(budget), members_(supports.size()) {
    for (const Support& support : supports) term_count_ += support.size();
  }

  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  [[nodiscard]] std::uint64_t left() const { return budget_ - std::min(budget_, spent_); }
  [[nodiscard]] std::uint64_t term_count() const { return term_count_; }
  void charge(std::uint64_t operations) { spent_ += operations; }

  // Gives no_count if the budget runs out.
  double count(const Labels& labels) {
    if (!describe_groups(labels)) return no_count;
    layer_.assign(1, {0, 0});
    ways_[0] = 1;
    for (std::size_t i = 0; i < supports_.size() && !layer_.empty(); ++i) {
      if (left() == 0) {
        for (const Filling& filling : layer_) ways_[filling.index] = 0;
        return no_count;
      }
      assign_equation(i);
    }
    return layer_.empty() ? 0 : std::exchange(ways_[layer_[0].index], 0);
  }

 private:
  struct Group {
    const std::vector<int>* degrees;  // of each equation
    int size;
    int offers_left;     // equations to come that have a positive degree
    std::size_t stride;  // in Filling::index
    int shift;           // in Filling::counts
    std::uint64_t mask;
  };
  // How many equations each group has received: in mixed radix, and in bit fields.
  struct Filling {
    std::size_t index;
    std::uint64_t counts;
  };
  struct GroupHash {
    std::size_t operator()(const std::vector<int>& group) const {
      return std::accumulate(group.begin(), group.end(), std::size_t{0},
                             [](std::size_t hash, int variable) { return hash * 131 + variable + 1; });
    }
  };

  const std::vector<int>& degrees_in(const std::vector<int>& group) {
    const auto [entry, is_new] = degrees_.try_emplace(group);
    if (is_new) {
      charge(new_group_operations + term_count_ * (group.size() + 1));
      entry->second.reserve(supports_.size());
      for (const Support& support : supports_) entry->second.push_back(degree_in(support, group));
    }
    return entry->second;
  }

  bool describe_groups(const Labels& labels) {
    charge(setup_operations * labels.size());
    for (std::vector<int>& members : members_) members.clear();
    for (int v = 0; v < std::ssize(labels); ++v) members_[labels[v]].push_back(v);
    groups_.clear();
    std::size_t fillings = 1;
    int shift = 0;
    for (const std::vector<int>& members : members_) {
      if (members.empty()) continue;
      if (left() == 0 || fillings * (members.size() + 1) > max_fillings) return false;
      charge(setup_operations * labels.size());
      const std::vector<int>& degrees = degrees_in(members);
      const auto offers = std::count_if(degrees.begin(), degrees.end(), [](int d) { return d > 0; });
      const int bits = static_cast<int>(std::bit_width(members.size()));
      groups_.push_back({&degrees, static_cast<int>(members.size()), static_cast<int>(offers), fillings,
                         shift, (std::uint64_t{1} << bits) - 1});
      fillings *= members.size() + 1;
      shift += bits;
    }
    if (fillings > ways_.size()) {
      if (fillings * step_operations > left()) return false;
      charge((fillings - ways_.size()) * step_operations);
      ways_.resize(fillings, 0);
    }
    return true;
  }

  void assign_equation(std::size_t equation) {
    next_.clear();
    for (Group& group : groups_) {
      const int degree = (*group.degrees)[equation];
      if (degree == 0) continue;
      charge(step_operations * layer_.size());
      --group.offers_left;
      for (const Filling& filling : layer_) {
        if (missing(group, filling) == 0) continue;
        double& ways = ways_[filling.index + group.stride];
        if (ways == 0)
          next_.push_back({filling.index + group.stride, filling.counts + (std::uint64_t{1} << group.shift)});
        ways += degree * ways_[filling.index];
      }
    }
    for (const Filling& filling : layer_) ways_[filling.index] = 0;
    for (const Group& group : groups_) {
      if ((*group.degrees)[equation] == 0 || group.offers_left >= group.size) continue;
      std::erase_if(next_, [&](const Filling& filling) {
        const bool stranded = missing(group, filling) > group.offers_left;
        if (stranded) ways_[filling.index] = 0;
        return stranded;
      });
    }
    layer_.swap(next_);
  }

  static int missing(const Group& group, const Filling& filling) {
    return group.size - static_cast<int>((filling.counts >> group.shift) & group.mask);
  }

  const std::vector<Support>& supports_;
  std::uint64_t budget_;
  std::uint64_t spent_ = 0;
  std::uint64_t term_count_ = 0;
  std::unordered_map<std::vector<int>, std::vector<int>, GroupHash> degrees_;
  std::vector<std::vector<int>> members_;
  std::vector<Group> groups_;
  std::vector<Filling> layer_;
  std::vector<Filling> next_;
  std::vector<double> ways_;  // by Filling::index; all zero between counts
};

struct Candidate {
  Labels labels;
  double paths;

  void consider(const Labels& other, PathCounter& counter) {
    const double other_paths = counter.count(other);
    if (other_paths < paths) *this = {other, other_paths};
  }
};

// Puts each variable into the first group with whose variables it shares no monomial. That finds
// the natural groups of multilinear systems, which single moves cannot reach.
Labels separate_cofactors(const std::vector<Support>& supports) {
  const std::size_t n = supports.size();
  Labels labels(n, 0);
  std::vector<char> taken;
  for (std::size_t v = 1; v < n; ++v) {
    taken.assign(n, 0);
    for (const Support& support : supports) {
      for (const Exponent& exponent : support) {
        if (exponent[v] == 0) continue;
        for (std::size_t u = 0; u < v; ++u) {
          if (exponent[u] != 0) taken[labels[u]] = 1;
        }
      }
    }
    labels[v] = static_cast<int>(std::find(taken.begin(), taken.end(), 0) - taken.begin());
  }
  return labels;
}

// The best partition that one move of a variable, or one merge of two groups, reaches.
Candidate best_neighbour(const Candidate& from, PathCounter& counter) {
  const int n = static_cast<int>(from.labels.size());
  std::vector<int> sizes(n, 0);
  for (const int label : from.labels) ++sizes[label];
  const auto unused = std::find(sizes.begin(), sizes.end(), 0) - sizes.begin();
  Candidate best = from;
  Labels trial;
  for (int target = 0; target < n && counter.left() > 0; ++target) {
    if (sizes[target] == 0 && target != unused) continue;
    for (int v = 0; v < n; ++v) {
      if (from.labels[v] == target || sizes[from.labels[v]] == 1) continue;
      trial = from.labels;
      trial[v] = target;
      best.consider(trial, counter);
    }
    for (int source = 0; source < target && sizes[target] > 0; ++source) {
      if (sizes[source] == 0) continue;
      trial = from.labels;
      std::replace(trial.begin(), trial.end(), source, target);
      best.consider(trial, counter);
    }
  }
  return best;
}

Candidate descend(Candidate candidate, PathCounter& counter) {
  while (counter.left() > 0) {
    Candidate next = best_neighbour(candidate, counter);
    if (next.paths >= candidate.paths) break;
    candidate = std::move(next);
  }
  return candidate;
}

void try_all(Labels& labels, std::size_t variable, int group_count, Candidate& best, PathCounter& counter) {
  if (variable == labels.size()) {
    best.consider(labels, counter);
    return;
  }
  for (int label = 0; label <= group_count && counter.left() > 0; ++label) {
    labels[variable] = label;
    try_all(labels, variable + 1, std::max(group_count, label + 1), best, counter);
  }
}

// A low estimate of the operations that trying every partition takes: the Bell number, times the
// setup of a count with n / 2 groups.
double exhaustive_operations(int n) {
  std::vector<double> row{1};
  for (int k = 1; k < n; ++k) {
    row.insert(row.begin(), row.back());
    std::partial_sum(row.begin(), row.end(), row.begin());
  }
  return row.back() * (setup_operations + step_operations) * n * n / 2;
}

}  // namespace

Grouping search_groups(const std::vector<Support>& supports, std::uint64_t budget) {
  const int n = static_cast<int>(supports.size());
  Candidate best{Labels(n, 0), total_degree(supports)};
  PathCounter counter(supports, budget);
  if (counter.left() > 0 && !attains_total_degree(supports)) {
    counter.charge(counter.term_count() * n * setup_operations);
    Labels singletons(n);
    std::iota(singletons.begin(), singletons.end(), 0);
    std::vector<Candidate> starts{best};
    for (const Labels& labels : {separate_cofactors(supports), singletons}) {
      if (labels != starts.back().labels) starts.push_back({labels, counter.count(labels)});
    }
    std::stable_sort(starts.begin(), starts.end(),
                     [](const Candidate& a, const Candidate& b) { return a.paths < b.paths; });
    for (const Candidate& start : starts) {
      Candidate end = descend(start, counter);
      if (end.paths < best.paths) best = std::move(end);
    }
    if (n <= max_exhaustive_variables && exhaustive_operations(n) <= static_cast<double>(counter.left())) {
      Labels labels(n, 0);
      try_all(labels, 1, 1, best, counter);
    }
  }
  return {groups_of(best.labels), best.paths, counter.spent()};
}

ProductShape product_shape(const std::vector<Support>& supports,
                           const std::vector<std::vector<int>>& groups) {
  ProductShape shape;
  for (const std::vector<int>& group : groups) shape.groups.push_back({group, false});
  for (const Support& support : supports) {
    ProductShape::Equation& equation = shape.equations.emplace_back();
    for (const std::vector<int>& group : groups) {
      equation.degrees.push_back(degree_in(support, group));
      for (const int variable : group) {
        if (std::any_of(support.begin(), support.end(),
                        [variable](const Exponent& e) { return e[variable] != 0; })) {
          equation.variables.push_back(variable);
        }
      }
    }
  }
  return shape;
}

}  // namespace rootpath
