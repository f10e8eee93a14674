// Carries out a job, from the lock on its folder to the last of its files.
#pragma once

#include <memory>

#include "cli/request.hpp"
#include "files/output_folder.hpp"
#include "solver/solver.hpp"

namespace rootpath {

// Puts something of its own around the way in which paths are tracked, or in its place. The job's
// problem has by then moved into the solver.
using ExecutorWrapper =
    std::function<Executor(Solver& solver, const Job& job, OutputFolder& folder, Executor inner)>;

struct RunHooks {
  Observers observers;
  ExecutorWrapper wrap;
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
