#include "solver/univariate/discs.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "numeric/error.hpp"
#include "solver/univariate/horner.hpp"
#include "solver/univariate/secular.hpp"

namespace rootpath::univariate {
namespace {

// A round gains some 40 bits of conditioning, or 20 of a cluster's size, so this is beyond any precision.
constexpr int most_rounds = 1000;
// The squares of nodes and of their differences must be in Wide's range.
constexpr int exponent_range = 8000;
// The proof's 1.01, and as much again for the roundings of a product of differences.
constexpr Wide radius_inflation = 1.02L;
// The iteration gets as many bits from a value as its own numbers hold.
constexpr Wide value_accuracy = 0x1p-48L;
// Newton's method takes over where a root has this many bits, and lacks more than a round would give.
constexpr int least_newton_bits = 80;
constexpr int spare_bits = 16;

Wide larger_part(const Cwide& z) { return std::max(std::abs(z.re), std::abs(z.im)); }
int whole_limbs(long bits) { return static_cast<int>((std::max(bits, 1L) - 1) / wide_bits + 1) * wide_bits; }

Wide times_power_of_two(Wide x, long exponent) {
  constexpr long beyond_range = 1L << 20;
  return std::ldexp(x, static_cast<int>(std::clamp(exponent, -beyond_range, beyond_range)));
}

void normalise(Value& value) {
  if (!std::isnormal(larger_part(value.centre))) return;
  const int exponent = std::ilogb(larger_part(value.centre));
  value.centre = value.centre * std::ldexp(Wide{1}, -exponent);
  value.exponent += exponent;
}

// What is known of one root, beside its SecularNode.
struct Iterate {
  Cmp point;
  std::optional<Value> value;  // Of the factor.
  Value divisor;               // The leading coefficient times the differences from the factor's other nodes.
  Wide radius = 0;
  Wide goal = 0;  // For the radius.
  int bits = wide_bits;
};

// A factor, and the range of its roots among all.
struct Part {
  const Factor* factor;
  Horner horner;
  std::optional<Horner> derivative;
  std::size_t first;
  std::size_t end;
};

class Refiner {
 public:
  Refiner(std::span<const Factor> factors, const DiscGoal& goal) : goal_(goal) {
    for (const Factor& factor : factors) {
      const std::size_t first = iterates_.size();
      parts_.push_back({&factor, Horner(factor.polynomial), {}, first, first + factor.polynomial.size() - 1});
      start_on_circles(factor.polynomial);
    }
    nodes_.resize(iterates_.size());
    for (std::size_t i = 0; i < iterates_.size(); ++i) move_to(i, Cmp(iterates_[i].point));
  }

  std::optional<std::vector<Disc>> run() {
    for (int round = 0; round < most_rounds; ++round) {
      for (const Part& part : parts_) {
        for (std::size_t i = part.first; i < part.end; ++i) {
          heed(goal_.stop);
          if (!measure_distances(part, i) || !weigh(part, i)) return std::nullopt;
        }
      }
      if (std::ranges::none_of(nodes_, &SecularNode::moves)) return discs();
      for (Part& part : parts_) advance(part);
    }
    return std::nullopt;
  }

 private:
  // Bini's starting points. The angles avoid the symmetries of a real polynomial, which would last.
  void start_on_circles(const Polynomial& p) {
    constexpr double turn_between_circles = 0.7;
    for (const auto& [log_radius, count] : root_sizes(p)) {
      circle_turn_ += turn_between_circles;
      const double whole = std::floor(log_radius);
      for (std::size_t k = 0; k < count; ++k) {
        const double angle =
            circle_turn_ + 2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(count);
        const Cdouble point = Cdouble{std::cos(angle), std::sin(angle)} * std::exp2(log_radius - whole);
        iterates_.push_back({ldexp(rounded(point, wide_bits), static_cast<long>(whole))});
      }
    }
  }

  void move_to(std::size_t i, const Cmp& point) {
    iterates_[i].point = point;
    iterates_[i].value.reset();
    nodes_[i].head = widen(point);
    nodes_[i].tail =
        point.re.bits() <= wide_bits ? Cwide{} : widen(point - rounded(nodes_[i].head, wide_bits));
  }

  // Returns false where the numbers have left their range.
  bool measure_distances(const Part& part, std::size_t i) {
    SecularNode& node = nodes_[i];
    const Wide size = larger_part(node.head);
    const Wide least = std::ldexp(Wide{1}, -exponent_range);
    const Wide most = 1 / least;
    if (!(size > least && size < most)) return false;
    node.close.clear();
    Wide gap = goal_.zero_is_root ? size : most;
    Value product = part.horner.coefficient(part.horner.degree());
    for (std::size_t j = 0; j < nodes_.size(); ++j) {
      if (j == i) continue;
      Cwide difference = (node.head - nodes_[j].head) + (node.tail - nodes_[j].tail);
      const bool is_own = j >= part.first && j < part.end;
      if (larger_part(difference) < size * close_share) {
        difference = widen(iterates_[i].point - iterates_[j].point);
        if (is_own) node.close.emplace_back(j - part.first, difference);
      }
      gap = std::min(gap, larger_part(difference));
      if (!is_own) continue;
      product.centre *= difference;
      if (larger_part(product.centre) > most || larger_part(product.centre) < least) normalise(product);
    }
    normalise(product);
    node.gap = gap;
    iterates_[i].divisor = product;
    iterates_[i].goal = std::min(size * goal_.tolerance, gap * largest_gap_share);
    // This factor has no real root, and the disc must show it.
    if (!part.factor->is_real)
      iterates_[i].goal = std::min(iterates_[i].goal, std::abs(node.head.im) * largest_gap_share);
    return gap > least;
  }

  // Evaluates with as many bits as the weight needs: to move the node, or else to show that it may stay.
  bool weigh(const Part& part, std::size_t i) {
    Iterate& iterate = iterates_[i];
    const auto as_length = [&](Wide size) {
      return times_power_of_two(size / modulus(iterate.divisor.centre),
                                iterate.value->exponent - iterate.divisor.exponent);
    };
    while (true) {
      if (iterate.bits > goal_.most_bits) return false;
      if (!iterate.value) iterate.value = part.horner.at(iterate.point, iterate.bits);
      const Value& value = *iterate.value;
      const Wide size = modulus(value.centre);
      const Wide shortfall =
          std::min(value.error / (size * value_accuracy), 4 * as_length(value.error) / iterate.goal);
      if (shortfall <= 1) break;
      // A value that is all noise does not say how many bits it lacks.
      const int most_added = size > value.error ? wide_bits : std::max(iterate.bits / 2, wide_bits);
      const int lacking =
          std::isfinite(shortfall) ? std::min(std::ilogb(shortfall) + 1, most_added) : most_added;
      iterate.bits = whole_limbs(iterate.bits + lacking);
      iterate.value.reset();
    }
    const Cwide weight =
        iterate.value->centre * conj(iterate.divisor.centre) / modulus(iterate.divisor.centre);
    nodes_[i].weight = {as_length(weight.re), as_length(weight.im)};
    iterate.radius = as_length(modulus(iterate.value->centre) + iterate.value->error) * radius_inflation +
                     std::numeric_limits<Wide>::min();
    nodes_[i].moves = !(iterate.radius <= iterate.goal);
    return std::isfinite(iterate.radius);
  }

  void advance(Part& part) {
    for (std::size_t i = part.first; i < part.end; ++i) {
      if (nodes_[i].moves && newton_gain(i) > 0) {
        nodes_[i].moves = false;
        by_newton_.push_back(i);
      }
    }
    const std::vector<Cwide> offsets =
        secular_offsets(std::span(nodes_).subspan(part.first, part.end - part.first));
    for (std::size_t i = part.first; i < part.end; ++i) {
      if (!nodes_[i].moves) continue;
      const Cwide& offset = offsets[i - part.first];
      // A short node is cheap to evaluate at, so it keeps only the bits that mean something.
      const Wide resolution = std::max(std::ldexp(larger_part(offset), -double_bits), iterates_[i].goal / 64);
      const Wide size = std::max(larger_part(nodes_[i].head), larger_part(offset));
      if (!(larger_part(offset) > 0)) continue;
      move_by(i, rounded(offset, wide_bits), whole_limbs(std::ilogb(size) - std::ilogb(resolution) + 2));
    }
    for (const std::size_t i : by_newton_) take_newton_step(part, i);
    by_newton_.clear();
  }

  void move_by(std::size_t i, const Cmp& offset, int bits) {
    const Cmp& point = iterates_[i].point;
    move_to(i, rounded(rounded(point, std::max(bits, point.re.bits())) + offset, bits));
  }

  // The bits that a step of Newton's method should add, or zero where it is not the better way.
  [[nodiscard]] int newton_gain(std::size_t i) const {
    const Iterate& iterate = iterates_[i];
    if (!(iterate.goal > 0)) return 0;
    const int correct =
        std::ilogb(std::min(nodes_[i].gap, larger_part(nodes_[i].head))) - std::ilogb(iterate.radius);
    const int lacking = std::ilogb(iterate.radius) - std::ilogb(iterate.goal) + spare_bits;
    return correct >= least_newton_bits && lacking > wide_bits ? std::min(correct, lacking) : 0;
  }

  void take_newton_step(Part& part, std::size_t i) {
    if (!part.derivative) part.derivative.emplace(derivative_of(part.factor->polynomial));
    Iterate& iterate = iterates_[i];
    const int gain = newton_gain(i);
    const int bits = whole_limbs(iterate.bits + gain);
    const Cmp offset =
        -part.horner.long_value(iterate.point, bits) / part.derivative->long_value(iterate.point, bits);
    move_by(i, offset,
            whole_limbs(std::ilogb(larger_part(nodes_[i].head)) - std::ilogb(iterate.radius) + gain +
                        spare_bits));
    iterate.bits = std::min(bits, std::max(goal_.most_bits, iterate.bits));
  }

  // A disc of a real factor that meets the real axis has its mirror image within three radii of its centre.
  // No other root is there, so the root is its own conjugate.
  [[nodiscard]] std::vector<Disc> discs() const {
    std::vector<Disc> result;
    result.reserve(iterates_.size());
    for (const Part& part : parts_) {
      long largest = 0;
      for (std::size_t k = 0; k <= part.horner.degree(); ++k)
        largest = std::max(largest, part.horner.coefficient(k).exponent);
      for (std::size_t i = part.first; i < part.end; ++i) {
        const Iterate& iterate = iterates_[i];
        const Value& value = iterate.value.value();
        result.push_back({iterate.point, iterate.radius, nodes_[i].gap,
                          times_power_of_two(modulus(value.centre), value.exponent - largest), iterate.bits,
                          part.factor->multiplicity,
                          part.factor->is_real && std::abs(nodes_[i].head.im) <= iterate.radius});
      }
    }
    return result;
  }

  DiscGoal goal_;
  std::vector<Part> parts_;
  std::vector<Iterate> iterates_;
  std::vector<SecularNode> nodes_;
  std::vector<std::size_t> by_newton_;
  double circle_turn_ = 0;
};

}  // namespace

std::vector<std::pair<double, std::size_t>> root_sizes(const Polynomial& p) {
  struct Corner {
    std::size_t power;
    double height;
  };
  const auto slope = [](const Corner& a, const Corner& b) {
    return (b.height - a.height) / static_cast<double>(b.power - a.power);
  };
  std::vector<Corner> hull;
  for (std::size_t k = 0; k < p.size(); ++k) {
    const mpz_class size = abs(p[k].re) + abs(p[k].im);
    if (size == 0) continue;
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, size.get_mpz_t());
    const Corner next{k, static_cast<double>(exponent) + std::log2(mantissa)};
    while (hull.size() > 1 && slope(hull[hull.size() - 2], hull.back()) <= slope(hull.back(), next))
      hull.pop_back();
    hull.push_back(next);
  }
  std::vector<std::pair<double, std::size_t>> sizes;
  for (std::size_t k = 1; k < hull.size(); ++k)
    sizes.emplace_back(-slope(hull[k - 1], hull[k]), hull[k].power - hull[k - 1].power);
  return sizes;
}

std::optional<std::vector<Disc>> enclose_roots(std::span<const Factor> factors, const DiscGoal& goal) {
  return Refiner(factors, goal).run();
}

}  // namespace rootpath::univariate
