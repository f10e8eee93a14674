#include "solver/components/witness_count.hpp"

#include <algorithm>

#include "solver/witness/slice.hpp"

namespace rootpath {
namespace {

std::shared_ptr<const ExactSystem> on_slice(const Variety& variety, std::size_t codimension) {
  Graph graph = variety.graph;
  std::vector<Expr> equations = variety.equations;
  for (const LinearForm& row : last_rows(random_flag(variety), variety.unknowns.size() - codimension))
    equations.push_back(expression_of(graph, row, variety.unknowns));
  return std::make_shared<const ExactSystem>(graph, equations, variety.unknowns);
}

}  // namespace

bool WitnessCount::is_possible() const {
  return ExactSystem(variety_->graph, variety_->equations, variety_->unknowns).is_faithful();
}

std::size_t WitnessCount::least_codimension(std::size_t last) {
  for (std::size_t codimension = last; codimension > least_codimension_; --codimension) {
    if (check(codimension, 0).kind == CountVerdict::Kind::unknown) break;
  }
  return least_codimension_;
}

// The basis of a slice with curves gives their degree, which saves the basis of a smaller slice.
void WitnessCount::learn_largest_components(std::size_t codimension, Census& census,
                                            const JudgedSystem& system) {
  if (least_codimension_ > 0) return;
  const std::optional<LargestPart> largest = census.counter(system).largest_components();
  if (!largest || largest != census.counter(system, 1).largest_components()) return;
  least_codimension_ = codimension - largest->dimension;
  length_ = largest->degree;
}

CountVerdict WitnessCount::check(std::size_t codimension, std::uint64_t points, bool all_simple) {
  if (codimension < least_codimension_ && points == 0) return {CountVerdict::Kind::confirmed};
  if (codimension == least_codimension_ && length_ && all_simple)
    return compare({.with_multiplicity = length_}, {points, points});
  if (budget_ == 0 && !slices_.contains(codimension)) return {};
  const JudgedSystem system{
      .exact = [&] { return on_slice(*variety_, codimension); }, .seed = variety_->seed, .stop = stop_};
  Sliced& sliced = slices_[codimension];
  const auto check_as = [&](std::uint64_t length) {
    const CountVerdict verdict = sliced.census.check(system, {points, length}, sliced.spent + budget_, true);
    const std::uint64_t before = std::exchange(sliced.spent, sliced.census.counter(system).spent());
    budget_ -= std::min(budget_, sliced.spent - before);
    return verdict;
  };
  CountVerdict verdict = check_as(points);
  const std::optional<std::uint64_t> length = sliced.census.count().with_multiplicity;
  if (verdict.kind == CountVerdict::Kind::unknown) return verdict;
  if (!length) {
    learn_largest_components(codimension, sliced.census, system);
    return verdict;
  }
  if (codimension > least_codimension_) length_.reset();
  least_codimension_ = std::max(least_codimension_, codimension);
  // The paths at a multiple point can outnumber its length, so only the distinct points are compared.
  return all_simple || *length <= points ? verdict : check_as(*length);
}

}  // namespace rootpath
