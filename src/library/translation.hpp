// Between the library's public types and those of the layers below it.
#pragma once

#include "numeric/error.hpp"
#include "rootpath/rootpath.hpp"
#include "solver/solver.hpp"
#include "task/job.hpp"

namespace rootpath::library {

enum class Purpose { roots, family, components };

// Refuses a deck whose mode reads files.
[[nodiscard]] Job job_for(const SolveRequest& request, std::vector<std::string>& warnings,
                          Purpose purpose = Purpose::roots);
[[nodiscard]] Services services_for(const SolveRequest& request);

// Throws InputError unless it is a finite number.
[[nodiscard]] Rational exact_value(const GivenNumber& number);
// Each keeps the digits that it was given with.
[[nodiscard]] std::vector<Point> points_from(const std::vector<std::vector<GivenNumber>>& given,
                                             std::size_t coordinates);

[[nodiscard]] std::vector<std::string> names_of(const std::vector<NamedSymbol>& symbols);
[[nodiscard]] std::vector<std::complex<double>> doubles_of(const Point& point);
[[nodiscard]] std::vector<DecimalComplex> decimals_of(const Point& point);
[[nodiscard]] FoundRoot describe(const Root& root, const Solution& solution);
// All but the variables, the summary and the warnings.
void describe(const Solution& solution, FoundRoots& result);

// MPFR keeps constants for each thread, and would lose them when a caller's thread ends.
struct ThreadCaches {
  ~ThreadCaches() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};

// Every public function runs its work through this.
template <class Work>
auto as_public_call(const Work& work) {
  const ThreadCaches caches;
  try {
    return work();
  } catch (const InputError& error) {
    throw SolveError(static_cast<int>(error.fault()), error.what());
  } catch (const Interrupted&) {
    throw SolveStopped();
  }
}

}  // namespace rootpath::library
