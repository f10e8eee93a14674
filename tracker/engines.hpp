// Makes the engine for a job: in packs for the processor at hand, or in MPFR.
#pragma once

#include <memory>
#include <string>

#include "tracker/job.hpp"

namespace rootpath {

struct EngineKey {
  const Homotopy* homotopy = nullptr;
  PathJob::Kind kind = PathJob::Kind::track;
  Precision precision;
  bool crawls = false;  // A long series costs every lane of its engine the time of many steps.

  bool operator==(const EngineKey&) const = default;
};

[[nodiscard]] bool is_available(InstructionSet set);
// Turns `best` into the widest set that the processor has.
[[nodiscard]] InstructionSet resolve(InstructionSet set);
[[nodiscard]] std::string name_of(InstructionSet set);

// The set must be available, and not `best`.
[[nodiscard]] std::unique_ptr<Engine> make_engine(const EngineKey& key, const TrackerSettings& settings,
                                                  InstructionSet set);

}  // namespace rootpath
