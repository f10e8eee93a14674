// Carries out a job, from the lock on its folder to the last of its files.
#pragma once

#include <memory>

#include "cli/request.hpp"
#include "files/output_folder.hpp"
#include "solver/solver.hpp"

namespace rootpath {

// Has the paths of a command tracked by other processes too: see Services::remote.
using Remote = std::function<void(CallQueue&, const std::stop_token&)>;

struct RunHooks {
  Observers observers;
  OwnMethod method;
  // Called when the set-up is done.
  std::function<void(const Solver& solver)> before_tracking;
  bool show_progress = false;
  bool keep_checkpoint = false;
  bool resume = false;
};

struct RunResult {
  std::unique_ptr<Solver> solver;  // Null where the job solved nothing.
  Solution solution;
  std::string summary;
};

// Throws InputError and Interrupted; earlier results in the folder are then untouched.
[[nodiscard]] RunResult run_job(Job& job, const Request& request, const RunHooks& hooks);

}  // namespace rootpath
