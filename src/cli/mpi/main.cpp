// solve-mpi: `solve`, with its paths shared among the ranks of an MPI job.
#include <mpi.h>

#include "cli/commands.hpp"
#include "cli/mpi/coordinator.hpp"
#include "cli/mpi/worker.hpp"
#include "numeric/error.hpp"

namespace rootpath {
namespace {

using Words = std::vector<std::string>;

int coordinate(const Words& words, int ranks) {
  Coordinator coordinator(ranks);
  Remote remote;
  if (ranks > 1)
    remote = [&](CallQueue& queue, const std::stop_token& token) { coordinator.serve(queue, token); };
  const int status = run_program(words, true, remote);
  if (!coordinator.dismiss(status == status_success || status == status_unresolved))
    MPI_Abort(MPI_COMM_WORLD, status);
  if (ranks > 1 && std::ranges::count(words, "--stats") > 0) print_aside(coordinator.statistics());
  return status;
}

int run_rank(const Words& words) {
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (rank == coordinator_rank) return coordinate(words, ranks);
  work();
  return status_success;
}

}  // namespace
}  // namespace rootpath

int main(int argc, char** argv) {
  int thread_support = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &thread_support);
  int status = static_cast<int>(rootpath::Fault::other);
  if (thread_support >= MPI_THREAD_SERIALIZED) {
    status = rootpath::run_rank({argv, argv + argc});
  } else {
    rootpath::tell("solve: this MPI library does not allow threads (MPI_THREAD_SERIALIZED)");
  }
  MPI_Finalize();
  return status;
}
