// solve-mpi: `solve`, with the paths of the plain run shared among the ranks of an MPI job.
#include <mpi.h>

#include "cli/commands.hpp"
#include "cli/mpi/coordinator.hpp"
#include "cli/mpi/worker.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

using Words = std::vector<std::string>;

// Only for words that the coordinator has accepted as a plain run.
CommandLine plain_command_line(const Words& words) {
  return {solve_command.options(), {words.begin() + 1, words.end()}};
}

// What keeps a job on the coordinator; empty if nothing does.
std::string_view obstacle(const Job& job, const CommandLine& line) {
  if (std::ranges::find(line.operands(), "-") != line.operands().end()) return "standard input";
  if (job.sharpen_only) return "SharpenOnly";
  if (line.has("trace")) return "--trace";
  if (job.configuration.options.keep_path_points) return "--all-files";
  return {};
}

int coordinate(const Words& words, int ranks) {
  Coordinator coordinator(ranks);
  bool wants_statistics = false;
  const auto share_paths = [&](Solver& solver, const Job& job, OutputFolder&, Executor alone) -> Executor {
    if (ranks == 1) return alone;
    const CommandLine line = plain_command_line(words);
    if (const std::string_view cause = obstacle(job, line); !cause.empty()) {
      tell(concat("solve: warning: with ", cause, ", rank 0 tracks every path itself"));
      return alone;
    }
    wants_statistics = line.has("stats");
    coordinator.start(job);
    return [&](Round round, std::span<const std::uint32_t> paths, const PathSink& sink) {
      coordinator.track(solver, round, paths, sink);
    };
  };
  const int status = run_program(words, share_paths);
  if (!coordinator.dismiss()) MPI_Abort(MPI_COMM_WORLD, status);
  if (wants_statistics) print_aside(coordinator.statistics());
  return status;
}

int run_rank(const Words& words) {
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (rank == coordinator_rank) return coordinate(words, ranks);
  work([&] { return read_request(plain_command_line(words)); });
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
