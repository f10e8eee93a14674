// A job's decomposition into irreducible components, and the words for it. docs/components.md is the manual.
#pragma once

#include <string>

#include "solver/components/comparison.hpp"
#include "solver/components/decompose.hpp"
#include "task/track_type.hpp"

namespace rootpath {

// Their list would not fit in the memory of a large machine.
inline constexpr std::int64_t sample_limit = 100'000'000;
// With more, every point would be near every component.
inline constexpr double membership_tolerance_limit = 1e-3;

[[nodiscard]] ComponentScope scope_of(const Job& job);
// It starts threads as the work calls for them.
[[nodiscard]] std::unique_ptr<Continuation> service_for_components(const Job& job, Services services = {});

// Any parameters of the job's problem must have their final values. Throws InputError and Interrupted.
[[nodiscard]] Decomposition find_components(Continuation& service, const Job& job);

// "component 1 of dimension 2".
[[nodiscard]] std::string words_for(ComponentName name);
// A row for each run of like components.
[[nodiscard]] std::string component_table(const Decomposition& decomposition);
// The table, what is in doubt, and the seed. It does not depend on the clock.
[[nodiscard]] std::string summarise(const Job& job, const Decomposition& decomposition);
// A line for each reason why the decomposition is not resolved, with what to try.
[[nodiscard]] std::string doubts_about(const Decomposition& decomposition);

// The same for the answers about components.
[[nodiscard]] std::string summarise(std::span<const Incidence> incidences);
[[nodiscard]] std::string summarise(const Projection& projection);
// Each line begins with `prefix`.
[[nodiscard]] std::string summarise(const ComponentComparison& comparison, std::string_view prefix);
[[nodiscard]] std::string doubts_about(std::span<const Incidence> incidences);
[[nodiscard]] std::string doubts_about_samples(std::size_t found, std::size_t wanted);

}  // namespace rootpath
