#include "algebra/staircase.hpp"

#include <algorithm>
#include <cmath>

namespace rootpath::modular {
namespace {

constexpr std::uint64_t operations_per_variable = 8;

}  // namespace

const Lead* divisor_of(Ring& ring, const Leads& leads, Powers powers) {
  const std::uint64_t lacking = ~mask_of(powers);
  const auto found = std::ranges::find_if(leads, [&](const Lead& lead) {
    return (lead.mask & lacking) == 0 && divides(ring.monomials[lead.monomial], powers);
  });
  ring.meter.spent +=
      static_cast<std::uint64_t>(found - leads.begin()) / 2 + operations_per_variable * powers.size();
  return found == leads.end() ? nullptr : &*found;
}

double box_volume(const Ring& ring, const Leads& leads) {
  std::vector<double> sides(ring.monomials.variables(), HUGE_VAL);
  for (const Lead& lead : leads) {
    const Powers powers = ring.monomials[lead.monomial];
    if (powers[0] == 0) return 0;
    for (std::size_t j = 0; j < sides.size(); ++j) {
      if (powers[j + 1] == powers[0]) sides[j] = powers[0];
    }
  }
  double volume = 1;
  for (const double side : sides) volume *= side;
  return volume;
}

Sliced count_between(Ring& ring, const Leads& sources, const Leads& leads, std::uint64_t& count) {
  Monomials seen = ring.monomials.sibling();
  std::vector<Monomial> steps;
  for (std::size_t j = 0; j < seen.variables(); ++j) {
    const Monomial x = seen.variable(j);
    if (divisor_of(ring, leads, seen[x]) == nullptr) steps.push_back(x);
  }
  std::vector<bool> is_known;
  std::vector<Monomial> found;
  const auto visit = [&](Monomial m) {
    is_known.resize(seen.size());
    if (!is_known[m] && divisor_of(ring, leads, seen[m]) == nullptr) found.push_back(m);
    is_known[m] = true;
  };
  for (const Lead& source : sources) visit(seen.intern(ring.monomials[source.monomial]));
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Monomial step : steps) visit(seen.product(seen, found[next], step));
    ring.meter.spent += operations_per_variable * steps.size();
    co_await ring.meter;
  }
  count = found.size();
}

}  // namespace rootpath::modular
