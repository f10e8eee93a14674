// A result folder of TrackType 1, ours or Bertini's, ready for questions. Its `main_data` has the system.
#pragma once

#include "cli/request.hpp"
#include "task/components.hpp"

namespace rootpath {

[[nodiscard]] bool holds_components(const std::string& folder);

struct SavedComponents {
  // Throws InputError.
  explicit SavedComponents(const std::string& folder, const Choices& choices = {}, Services services = {});

  Job job;
  Decomposition decomposition;
  std::unique_ptr<Continuation> service;
  KnownComponents known;
};

}  // namespace rootpath
