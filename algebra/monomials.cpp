#include "algebra/monomials.hpp"

#include <algorithm>
#include <limits>

#include "algebra/sliced.hpp"

namespace rootpath::modular {
namespace {

constexpr unsigned word_bits = 64;
constexpr unsigned first_slot_bits = 6;
// A look-up that misses its first slot costs a mispredicted branch, so tables are kept this empty.
constexpr std::size_t slots_per_monomial = 3;
// With its slots, a table then stays below half a gigabyte.
constexpr std::size_t most_monomials = std::size_t{1} << 22U;
constexpr std::size_t most_powers = std::size_t{1} << 26U;

Power checked_degree(std::size_t degree) {
  if (degree > std::numeric_limits<Power>::max()) throw OutOfReach{};
  return static_cast<Power>(degree);
}

std::vector<std::uint64_t> draw_weights(std::size_t variables, Random& random) {
  std::vector<std::uint64_t> weights(variables + 1);
  for (std::uint64_t& weight : weights) weight = random.next();
  return weights;
}

}  // namespace

std::uint64_t mask_of(Powers powers) {
  const std::size_t width = std::clamp<std::size_t>(word_bits / powers.size(), 1, word_bits - 1);
  std::uint64_t mask = 0;
  for (std::size_t j = 1; j < powers.size(); ++j)
    mask |= ((std::uint64_t{1} << std::min<std::size_t>(powers[j], width)) - 1) << (j * width % word_bits);
  return mask;
}

void least_common_multiple(Powers a, Powers b, std::span<Power> out) {
  std::size_t degree = 0;
  for (std::size_t j = 1; j < a.size(); ++j) degree += out[j] = std::max(a[j], b[j]);
  out[0] = checked_degree(degree);
}

Monomials::Monomials(std::size_t variables, Random& random) : Monomials(draw_weights(variables, random)) {}

Monomials::Monomials(std::vector<std::uint64_t> weights)
    : weights_(std::move(weights)),
      scratch_(weights_.size()),
      shift_(word_bits - first_slot_bits),
      slots_(std::size_t{1} << first_slot_bits) {
  intern_scratch();
}

bool Monomials::is_greater(Monomial a, Monomial b) const {
  const Powers x = (*this)[a];
  const Powers y = (*this)[b];
  if (x[0] != y[0]) return x[0] > y[0];
  std::size_t j = x.size() - 1;
  while (j > 0 && x[j] == y[j]) --j;
  return x[j] < y[j];
}

Monomial Monomials::intern(Powers powers) {
  std::ranges::copy(powers, scratch_.begin());
  return intern_scratch();
}

Monomial Monomials::variable(std::size_t j) {
  std::ranges::fill(scratch_, 0);
  scratch_[0] = scratch_[j + 1] = 1;
  return intern_scratch();
}

Monomial Monomials::quotient(Powers above, Monomial below) {
  std::ranges::transform(above, (*this)[below], scratch_.begin(), std::minus<Power>());
  return intern_scratch();
}

Monomial Monomials::new_product(const Monomials& from, Monomial a, Monomial b) {
  std::ranges::transform(from[a], from[b], scratch_.begin(), std::plus<Power>());
  scratch_[0] = checked_degree(std::size_t{from.degree(a)} + from.degree(b));
  return intern_scratch();
}

Monomial Monomials::intern_scratch() {
  std::uint64_t key = 0;
  for (std::size_t j = 0; j < weights_.size(); ++j) key += weights_[j] * scratch_[j];
  Slot& slot = slot_of(key);
  if (slot.monomial != vacant) return slot.monomial;
  if (size() > most_monomials || powers_.size() > most_powers) throw OutOfReach{};
  const auto fresh = static_cast<Monomial>(size());
  slot = {key, fresh};
  keys_.push_back(key);
  powers_.insert(powers_.end(), scratch_.begin(), scratch_.end());
  if (size() * slots_per_monomial > slots_.size()) {
    slots_.assign(2 * slots_.size(), {});
    --shift_;
    for (Monomial m = 0; m < size(); ++m) slot_of(keys_[m]) = {keys_[m], m};
  }
  return fresh;
}

}  // namespace rootpath::modular
