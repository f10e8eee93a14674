#include "solver/univariate/secular.hpp"

#include <algorithm>
#include <limits>

namespace rootpath::univariate {
namespace {

// A root that is still moving after so many sweeps goes on from a new node.
constexpr int most_sweeps = 60;
// A residual within this many roundings of its terms is noise.
constexpr int roundings = 8;
// Within these, nothing that a sweep computes leaves double's range.
constexpr Wide double_node_range = 1e30L;
constexpr Wide double_weight_range = 1e180L;

template <class Real>
Real sum_of_parts(const Complex<Real>& z) {
  return std::abs(z.re) + std::abs(z.im);
}

template <class Real>
class Sweeper {
 public:
  explicit Sweeper(std::span<const SecularNode> nodes)
      : nodes_(nodes), offsets_(nodes.size()), differences_(nodes.size()) {
    for (const SecularNode& node : nodes) {
      heads_.push_back(shorten(node.head));
      tails_.push_back(shorten(node.head - lengthen(heads_.back()) + node.tail));
      weights_.push_back(shorten(node.weight));
    }
  }

  std::vector<Cwide> run() {
    std::vector<std::uint32_t> moving;
    for (std::uint32_t i = 0; i < nodes_.size(); ++i) {
      if (nodes_[i].moves) moving.push_back(i);
    }
    for (int sweep = 0; sweep < most_sweeps && !moving.empty(); ++sweep)
      std::erase_if(moving, [&](std::uint32_t i) { return !step(i); });
    std::vector<Cwide> result;
    result.reserve(offsets_.size());
    for (const Z& offset : offsets_) result.push_back(lengthen(offset));
    return result;
  }

 private:
  using Z = Complex<Real>;
  static constexpr Real noise = roundings * std::numeric_limits<Real>::epsilon() / 2;

  static Z shorten(const Cwide& z) { return {static_cast<Real>(z.re), static_cast<Real>(z.im)}; }
  static Cwide lengthen(const Z& z) { return {z.re, z.im}; }
  static Z reciprocal(const Z& z) { return conj(z) * (1 / norm(z)); }

  // With x = b_i + d, p is G(d) = d (1 + A) + W_i times the other nodes' factors, where A is the sum over
  // the other nodes. Returns whether another step would help.
  bool step(std::uint32_t i) {
    const Z offset = offsets_[i];
    const std::size_t n = nodes_.size();
    for (std::size_t j = 0; j < n; ++j) differences_[j] = (heads_[i] - heads_[j]) + (tails_[i] - tails_[j]);
    for (const auto& [j, difference] : nodes_[i].close) differences_[j] = shorten(difference);
    Z sum{1, 0};
    Z slope;
    Z repulsion;  // By the other iterates, less that by their nodes.
    Real sizes = 1;
    for (std::size_t j = 0; j < n; ++j) {
      if (j == i) continue;
      const Z to_node = differences_[j] + offset;
      const Z inverse = reciprocal(to_node);
      const Z term = weights_[j] * inverse;
      sum += term;
      slope += term * inverse;
      sizes += sum_of_parts(term);
      if (nodes_[j].moves) repulsion += reciprocal(to_node - offsets_[j]) - inverse;
    }
    const Z value = offset * sum + weights_[i];
    if (sum_of_parts(value) <= noise * (sum_of_parts(offset) * sizes + sum_of_parts(weights_[i])))
      return false;
    const Z divisor = sum - offset * slope - value * repulsion;
    const Real unit = 1 / sum_of_parts(divisor);
    const Z change = value * unit * reciprocal(divisor * unit);
    if (!std::isfinite(sum_of_parts(change))) return false;
    offsets_[i] -= change;
    return sum_of_parts(change) > noise * sum_of_parts(offsets_[i]);
  }

  std::span<const SecularNode> nodes_;
  std::vector<Z> heads_;
  std::vector<Z> tails_;
  std::vector<Z> weights_;
  std::vector<Z> offsets_;
  std::vector<Z> differences_;
};

bool fits_double(const SecularNode& node) {
  const Wide weight = sum_of_parts(node.weight);
  return sum_of_parts(node.head) < double_node_range && node.gap > 1 / double_node_range &&
         weight < double_weight_range && (!node.moves || weight > 1 / double_weight_range);
}

}  // namespace

std::vector<Cwide> secular_offsets(std::span<const SecularNode> nodes) {
  return std::ranges::all_of(nodes, fits_double) ? Sweeper<double>(nodes).run() : Sweeper<Wide>(nodes).run();
}

}  // namespace rootpath::univariate
