#include "cli/mpi/worker.hpp"

#include <mutex>

#include "cli/mpi/messages.hpp"
#include "cli/progress.hpp"
#include "files/checkpoint/path_record.hpp"
#include "solver/solver.hpp"

namespace rootpath {
namespace {

// A block should last about this long: a hundred times the wait for the next, yet little to lose
// when the job is killed.
constexpr double block_seconds = 0.1;
// Enough to fill a thread's lanes, and a bound on the size of a message.
constexpr std::uint32_t least_paths_per_thread = 8;
constexpr std::uint32_t most_paths_per_block = 1U << 14U;

Message receive() {
  while (true) {
    if (std::optional<Message> message = poll()) return std::move(*message);
  }
}

class Worker {
 public:
  explicit Worker(Solver& solver)
      : solver_(solver),
        least_wanted_(least_paths_per_thread * static_cast<std::uint32_t>(solver.options().threads > 0
                                                                              ? solver.options().threads
                                                                              : available_cores())),
        wanted_(least_wanted_) {}

  void run() {
    const PathSource source = [this] { return next_path(); };
    const PathSink sink = [this](std::uint64_t path, PathResult&& result) {
      const std::lock_guard lock(mutex_);
      put_record(finished_, static_cast<std::uint32_t>(path), result);
    };
    while (ask(Tag::idle)) solver_.track(round_, source, sink);
  }

 private:
  // Sends the finished paths and takes a block. False if it is empty, or the run is over.
  bool ask(Tag tag) {
    std::string bytes;
    put_number(bytes, wanted_);
    {
      const std::lock_guard lock(mutex_);
      bytes += std::exchange(finished_, {});
    }
    send(coordinator_rank, tag, bytes);
    answer_ = receive();
    if (answer_.tag == Tag::quit) return false;
    block_ = answer_.bytes;
    round_.number = take_number<int>(block_);
    block_started_ = seconds_now();
    run_dry_ = block_.empty();
    return !run_dry_;
  }

  std::optional<std::uint64_t> next_path() {
    if (run_dry_) return std::nullopt;
    if (block_.empty()) {
      const bool quick = seconds_now() - block_started_ < block_seconds;
      wanted_ = std::max(least_wanted_, std::min(quick ? 2 * wanted_ : wanted_ / 2, most_paths_per_block));
      if (!ask(Tag::busy)) return std::nullopt;
    }
    return take_number<std::uint32_t>(block_);
  }

  Solver& solver_;
  std::uint32_t least_wanted_;
  std::uint32_t wanted_;
  Message answer_;
  std::string_view block_;  // The paths of the answer that are not yet started.
  Round round_;
  double block_started_ = 0;
  bool run_dry_ = false;
  std::mutex mutex_;  // The source and the sink may be called at once.
  std::string finished_;
};

}  // namespace

void work(const std::function<Request()>& request) {
  const Message order = receive();
  if (order.tag == Tag::quit) return;
  try {
    std::string_view bytes = order.bytes;
    Request own = request();
    own.choices.seed = take_number<std::uint64_t>(bytes);
    own.warn = [](std::string_view) {};  // The coordinator has given the same warnings.
    Job job = load_job(own);
    if (job.fingerprint != take_number<std::uint64_t>(bytes)) {
      throw std::runtime_error("its deck, input files or options differ from those of rank 0");
    }
    Solver solver(std::move(job.problem), job.configuration.options);
    Worker(solver).run();
  } catch (const std::exception& error) {
    send(coordinator_rank, Tag::failure, error.what());
    while (receive().tag != Tag::quit) {
    }
  }
}

}  // namespace rootpath
