// Gives a run its checkpoint.
#pragma once

#include <memory>

#include "cli/run.hpp"
#include "files/checkpoint/checkpoint.hpp"

namespace rootpath {

// Null where the run keeps none. Under --resume, throws InputError if the folder has that of another run.
[[nodiscard]] std::unique_ptr<Checkpoint> checkpoint_for(const Job& job, const Request& request,
                                                         const RunHooks& hooks);

}  // namespace rootpath
