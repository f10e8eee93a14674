// Takes a stream of rows through a family, in constant memory. Paths of different rows share lanes and
// threads. A row is settled by a move from its hub where that succeeds, and is otherwise solved alone.
#pragma once

#include "solver/sweep/lone_solver.hpp"
#include "solver/sweep/move.hpp"
#include "solver/sweep/row.hpp"

namespace rootpath {

void stream_rows(const Members& members, const std::shared_ptr<const Base>& generic, const Options& options,
                 Patience patience, Continuation& continuation, const RowSource& source, const RowSink& sink);

}  // namespace rootpath
