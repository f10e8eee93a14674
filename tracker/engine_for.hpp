// The engines over one scalar.
#pragma once

#include "tracker/certifier.hpp"
#include "tracker/engines.hpp"
#include "tracker/stepper.hpp"

namespace rootpath {

template <class S>
[[nodiscard]] Engine* new_engine(const EngineKey& key, const TrackerSettings& settings) {
  if (key.kind == PathJob::Kind::track)
    return new Stepper<S>(*key.homotopy, key.precision, key.crawls, settings);
  return new Certifier<S>(*key.homotopy, key.precision, key.kind == PathJob::Kind::prove);
}

}  // namespace rootpath
