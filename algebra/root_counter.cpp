// The roots with multiplicity are as many as the monomials under the basis's leads.
//
// The distinct isolated roots are as many as the dimension of the ideal that the Jacobian determinant J
// generates in the quotient ring of a square system. For J spans the socle at an isolated root (Scheja and
// Storch), and is zero at every other point (Vasconcelos). So they are as many as the monomials that adding
// J takes from under the leads, which is finite beside curves too.
#include "algebra/root_counter.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "algebra/determinant.hpp"

namespace rootpath {

using namespace modular;

class RootCounter::Work {
 public:
  Work(std::shared_ptr<const ExactSystem> system, std::uint64_t seed, int attempt)
      : system_(std::move(system)), random_(seed, "prime " + std::to_string(attempt)), routine_(run()) {
    meter.paused = routine_.handle();
    count.is_upper_bound = !system_->is_faithful();
  }

  [[nodiscard]] bool is_finished() const { return routine_.handle().done(); }
  [[nodiscard]] bool has_enough() const { return count.at_most && count.at_most <= found; }

  void resume() const {
    meter.paused.resume();
    try {
      if (is_finished()) routine_.await_resume();
    } catch (const OutOfReach&) {
      return;  // What was learnt until then stands.
    }
  }

  Meter meter;
  RootCount count;
  std::optional<std::uint64_t> found;
  std::vector<MonomialExponents> leads_of_curves;

 private:
  // The next pause ends the slice if this bound is all that was asked for.
  void lower_bound_to(std::uint64_t bound) {
    count.at_most = bound;
    if (has_enough()) meter.limit = 0;
  }

  void finish_with(std::uint64_t distinct) { count.at_most = count.distinct = distinct; }

  Sliced run() {
    const std::optional<Residues> residues = system_->draw(random_);
    if (!residues) co_return;
    Ring ring(residues->field, system_->variables(), random_, meter);
    std::vector<Polynomial> equations;
    co_await system_->reduce(*residues, ring, equations);
    // Only a square system is sure to keep its roots when its constants change.
    if (count.is_upper_bound && equations.size() > system_->variables()) co_return;

    GroebnerBasis linear(ring);
    co_await solve_linear_away(ring, linear, equations);
    std::vector<std::size_t> unknowns;
    for (std::size_t j = 0; j < system_->variables(); ++j) {
      const Monomial x = ring.monomials.variable(j);
      if (divisor_of(ring, linear.leads(), ring.monomials[x]) == nullptr) unknowns.push_back(j);
    }
    if (equations.size() < unknowns.size()) lower_bound_to(0);
    co_await meter;

    GroebnerBasis basis(ring);
    start(basis, linear, equations);
    co_await count_with_multiplicity(ring, basis);
    if (count.at_most && *count.at_most <= 1) co_return finish_with(*count.at_most);
    co_await meter;
    if (equations.size() == unknowns.size()) {
      co_await count_distinct(ring, basis, equations, unknowns, nullptr);
      co_return;
    }
    const Polynomial surplus = square_up(ring, equations, unknowns.size());
    GroebnerBasis square(ring);
    start(square, linear, equations);
    co_await square.complete();
    co_await count_distinct(ring, square, equations, unknowns, &surplus);
  }

  // Until none is left: solving some can make others linear.
  static Sliced solve_linear_away(Ring& ring, GroebnerBasis& linear, std::vector<Polynomial>& equations) {
    while (true) {
      for (Polynomial& equation : equations) {
        if (ring.degree(equation) <= 1) linear.add(std::exchange(equation, {}));
      }
      std::erase_if(equations, std::mem_fn(&Polynomial::is_zero));
      if (linear.is_complete()) co_return;
      co_await linear.complete();
      co_await linear.reduce(equations);
    }
  }

  static void start(GroebnerBasis& basis, const GroebnerBasis& linear,
                    std::span<const Polynomial> equations) {
    for (const Lead& lead : linear.leads()) basis.add(*lead.polynomial);
    for (const Polynomial& equation : equations) basis.add(equation);
  }

  Sliced count_with_multiplicity(Ring& ring, GroebnerBasis& basis) {
    // A bound on the way is taken when the work since the last one has cost this much for each root.
    constexpr std::uint64_t operations_per_root = 8000;
    const Leads one(1);
    std::uint64_t last_bound = meter.spent;
    std::uint64_t roots = 0;
    while (!basis.is_complete()) {
      co_await basis.step();
      const double volume = box_volume(ring, basis.leads());
      const auto affordable = (meter.spent - last_bound) / operations_per_root;
      if (basis.is_complete() || std::isinf(volume) || affordable < count.at_most.value_or(0)) continue;
      if (!count.at_most && volume > static_cast<double>(meter.spent)) continue;
      co_await count_between(ring, one, basis.leads(), roots);
      last_bound = meter.spent;
      lower_bound_to(roots);
      co_await meter;
    }
    count.has_curves = std::isinf(box_volume(ring, basis.leads()));
    if (count.has_curves) {
      for (const Lead& lead : basis.leads()) {
        const Powers powers = ring.monomials[lead.monomial];
        leads_of_curves.emplace_back(powers.begin() + 1, powers.end());
      }
      co_return;
    }
    co_await count_between(ring, one, basis.leads(), roots);
    count.with_multiplicity = roots;
    lower_bound_to(roots);
  }

  // Keeps the equations of highest degree, with random multiples of the others added. Returns one more
  // such combination, which tells the true roots from those that this brings.
  static Polynomial square_up(Ring& ring, std::vector<Polynomial>& equations, std::size_t unknowns) {
    std::ranges::stable_sort(equations, std::greater<>(),
                             [&](const Polynomial& f) { return ring.degree(f); });
    const auto with_surplus = [&](const Polynomial& kept) {
      ring.add(1, kept);
      for (const Polynomial& f : std::span(equations).subspan(unknowns))
        ring.add(ring.field.draw_nonzero(ring.random), f);
      return ring.take_sum();
    };
    for (std::size_t i = 0; i < unknowns; ++i) equations[i] = with_surplus(equations[i]);
    Polynomial surplus = with_surplus({});
    equations.resize(unknowns);
    return surplus;
  }

  Sliced count_distinct(Ring& ring, GroebnerBasis& basis, std::span<const Polynomial> equations,
                        std::span<const std::size_t> unknowns, const Polynomial* surplus) {
    Polynomial determinant;
    co_await jacobian_determinant(ring, basis, equations, unknowns, determinant);
    if (surplus != nullptr) {
      co_await ring.add_product(1, *surplus, determinant);
      basis.add(ring.take_sum());
      co_await basis.complete();
    }
    const Leads before = basis.leads();
    basis.add(std::move(determinant));
    co_await basis.complete();
    std::uint64_t roots = 0;
    co_await count_between(ring, basis.leads(), before, roots);
    finish_with(roots);
  }

  std::shared_ptr<const ExactSystem> system_;
  Random random_;
  Sliced routine_;
};

RootCounter::RootCounter(std::shared_ptr<const ExactSystem> system, std::uint64_t seed, int attempt)
    : work_(std::make_unique<Work>(std::move(system), seed, attempt)) {}
RootCounter::RootCounter(RootCounter&& other) noexcept = default;
RootCounter& RootCounter::operator=(RootCounter&& other) noexcept = default;
RootCounter::~RootCounter() = default;

void RootCounter::advance(std::uint64_t operations, std::optional<std::uint64_t> found,
                          const std::atomic<bool>* stop) {
  Meter& meter = work_->meter;
  meter.limit = meter.spent + std::min(operations, UINT64_MAX - meter.spent);
  meter.stop = stop;
  work_->found = found;
  if (!is_finished() && !work_->has_enough() && meter.has_time()) work_->resume();
}

const RootCount& RootCounter::count() const { return work_->count; }
bool RootCounter::is_finished() const { return work_->is_finished(); }
std::uint64_t RootCounter::spent() const { return work_->meter.spent; }

std::optional<LargestPart> RootCounter::largest_components() const {
  const std::vector<MonomialExponents>& leads = work_->leads_of_curves;
  return leads.empty() ? std::nullopt : largest_part(leads, leads[0].size(), spent());
}

}  // namespace rootpath
