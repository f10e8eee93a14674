#include "start/polyhedral/equation_blocks.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

#include "start/polyhedral/edge_basis.hpp"

namespace rootpath {
namespace {

// Gives each equation a row of a basis, filled with an edge from its first point, by the shortest
// augmenting paths of matroid intersection.
class Transversal {
 public:
  enum class Outcome { placed, dependent, inexact };

  explicit Transversal(const std::vector<Support>& supports)
      : supports_(supports),
        size_(static_cast<int>(supports.size())),
        limit_(EdgeBasis::exact_limit(edge_length_bound(supports))),
        basis_(size_),
        owner_(size_, -1),
        row_(size_, -1),
        end_(size_, 0),
        products_(size_) {}

  Outcome add(int equation) {
    struct Claim {
      int equation = -1;
      int point = 0;
    };
    std::vector<Claim> claims(size_);  // on each row
    std::vector<int> queue{equation};
    int free_row = -1;
    for (std::size_t k = 0; k < queue.size() && free_row < 0; ++k) {
      const Support& support = supports_[queue[k]];
      for (int point = 1; point < std::ssize(support) && free_row < 0; ++point) {
        basis_.expand(support[0], support[point], products_);
        for (int row = 0; row < size_ && free_row < 0; ++row) {
          if (products_[row] == 0 || claims[row].equation >= 0) continue;
          claims[row] = {queue[k], point};
          if (owner_[row] < 0) free_row = row;
          queue.push_back(owner_[row]);
        }
      }
    }
    if (free_row < 0) return Outcome::dependent;
    for (int row = free_row; row >= 0;) {
      const auto [mover, point] = claims[row];
      basis_.replace_row(row, supports_[mover][0], supports_[mover][point]);
      if (basis_.largest() > limit_) return Outcome::inexact;
      owner_[row] = mover;
      end_[mover] = point;
      row = std::exchange(row_[mover], row);
    }
    return Outcome::placed;
  }

  [[nodiscard]] std::array<int, 2> edge(int equation) const { return {0, end_[equation]}; }

  // Marks the equations whose edges it takes to span this one's support.
  std::vector<char> needs(int equation) {
    std::vector<char> needed(size_, 0);
    for (const Exponent& point : supports_[equation]) {
      basis_.expand(supports_[equation][0], point, products_);
      for (int row = 0; row < size_; ++row) {
        if (products_[row] != 0) needed[owner_[row]] = 1;
      }
    }
    return needed;
  }

 private:
  const std::vector<Support>& supports_;
  int size_;
  double limit_;
  EdgeBasis basis_;
  std::vector<int> owner_;  // of each row
  std::vector<int> row_;    // of each equation
  std::vector<int> end_;    // of each equation's edge
  std::vector<double> products_;
};

// The strongly connected components of a reflexive relation, each after those that it needs.
std::vector<std::vector<int>> components(std::vector<std::vector<char>> needs) {
  const int n = static_cast<int>(needs.size());
  for (int via = 0; via < n; ++via) {
    for (std::vector<char>& own : needs) {
      if (own[via] != 0)
        std::transform(own.begin(), own.end(), needs[via].begin(), own.begin(), std::bit_or<>());
    }
  }
  std::vector<std::ptrdiff_t> counts(n);
  for (int i = 0; i < n; ++i) counts[i] = std::count(needs[i].begin(), needs[i].end(), 1);
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) {
    return std::tie(counts[a], needs[a], a) < std::tie(counts[b], needs[b], b);
  });
  std::vector<std::vector<int>> blocks;
  for (const int equation : order) {
    if (blocks.empty() || needs[blocks.back()[0]] != needs[equation]) blocks.emplace_back();
    blocks.back().push_back(equation);
  }
  return blocks;
}

}  // namespace

std::optional<EquationBlocks> equation_blocks(const std::vector<Support>& supports) {
  Transversal transversal(supports);
  for (int i = 0; i < std::ssize(supports); ++i) {
    const Transversal::Outcome outcome = transversal.add(i);
    if (outcome == Transversal::Outcome::inexact) return std::nullopt;
    if (outcome == Transversal::Outcome::dependent) return EquationBlocks{};
  }
  EquationBlocks result;
  std::vector<std::vector<char>> needs;
  for (int i = 0; i < std::ssize(supports); ++i) {
    result.edges.push_back(transversal.edge(i));
    needs.push_back(transversal.needs(i));
  }
  result.blocks = components(std::move(needs));
  return result;
}

}  // namespace rootpath
