#include "cli/mpi/coordinator.hpp"

#include <ctime>
#include <future>

#include "cli/interrupt.hpp"
#include "files/checkpoint/path_record.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// No block is larger than a rank's share of the remaining paths over this, so that all end together.
constexpr std::size_t blocks_per_share = 2;

double thread_seconds() {
  timespec time{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace

void Coordinator::start(const Job& job) {
  std::string bytes;
  put_number(bytes, job.configuration.options.seed);
  put_number(bytes, job.fingerprint);
  in_good_order_ = false;
  for (std::size_t worker = 1; worker <= workers(); ++worker) send(static_cast<int>(worker), Tag::job, bytes);
  while (idle_.size() < workers()) {
    if (interrupt_flag()) throw Interrupted{};
    if (const std::optional<Message> message = poll()) handle(*message, {});
  }
  in_good_order_ = true;
}

void Coordinator::track(Solver& solver, Round round, std::span<const std::uint32_t> paths,
                        const PathSink& sink) {
  in_good_order_ = false;
  round_ = round;
  unassigned_ = paths;
  feed_idle_workers();
  const PathSource next_path = [this]() -> std::optional<std::uint64_t> {
    const std::lock_guard lock(mutex_);
    if (unassigned_.empty()) return std::nullopt;
    return std::exchange(unassigned_, unassigned_.subspan(1)).front();
  };
  const PathSink take = [&](std::uint64_t path, PathResult&& result) {
    deliver(coordinator_rank, path, std::move(result), sink);
  };
  std::future<void> own = std::async(std::launch::async, [&] { solver.track(round, next_path, take); });
  try {
    // A worker is idle only once it has sent all its results.
    while (own.valid() || idle_.size() < workers()) {
      if (interrupt_flag()) throw Interrupted{};
      if (own.valid() && own.wait_for(std::chrono::seconds(0)) == std::future_status::ready) own.get();
      const double before = thread_seconds();
      if (const std::optional<Message> message = poll()) {
        handle(*message, sink);
        serving_seconds_ += thread_seconds() - before;
      }
    }
  } catch (...) {
    // The future waits for this rank's threads, which must not start on the rest of the round.
    const std::lock_guard lock(mutex_);
    unassigned_ = {};
    throw;
  }
  in_good_order_ = true;
}

void Coordinator::handle(const Message& message, const PathSink& sink) {
  if (message.tag == Tag::failure) {
    throw InputError(Fault::other, concat("rank ", message.sender, ": ", message.bytes));
  }
  std::string_view bytes = message.bytes;
  const Waiting worker{message.sender, take_number<std::uint32_t>(bytes)};
  // The answer goes first, so that the worker tracks while its results are read.
  if (message.tag == Tag::busy) {
    send_block(worker.rank, assign(worker.wanted));
  } else {
    idle_.push_back(worker);
    feed_idle_workers();
  }
  while (!bytes.empty()) {
    std::optional<PathRecord> record = take_record(bytes);
    if (!record) throw InputError(Fault::other, concat("rank ", message.sender, " sent a damaged result"));
    deliver(message.sender, record->path, std::move(record->result), sink);
  }
}

void Coordinator::deliver(int rank, std::uint64_t path, PathResult&& result, const PathSink& sink) {
  const std::lock_guard lock(mutex_);
  ++paths_by_rank_[static_cast<std::size_t>(rank)];
  sink(path, std::move(result));
}

std::span<const std::uint32_t> Coordinator::assign(std::uint32_t wanted) {
  const std::lock_guard lock(mutex_);
  const std::size_t share = 1 + unassigned_.size() / (blocks_per_share * paths_by_rank_.size());
  const std::size_t count = std::min({std::size_t{wanted}, share, unassigned_.size()});
  return std::exchange(unassigned_, unassigned_.subspan(count)).first(count);
}

void Coordinator::send_block(int rank, std::span<const std::uint32_t> paths) const {
  std::string bytes;
  put_number(bytes, round_.number);
  for (const std::uint32_t path : paths) put_number(bytes, path);
  send(rank, Tag::block, bytes);
}

void Coordinator::feed_idle_workers() {
  for (; !idle_.empty(); idle_.pop_front()) {
    const std::span<const std::uint32_t> paths = assign(idle_.front().wanted);
    if (paths.empty()) return;
    send_block(idle_.front().rank, paths);
  }
}

bool Coordinator::dismiss() const {
  if (!in_good_order_) return false;
  for (std::size_t worker = 1; worker <= workers(); ++worker) send(static_cast<int>(worker), Tag::quit);
  return true;
}

std::string Coordinator::statistics() const {
  std::string text = concat("stats.coordinator_seconds ", Significant{serving_seconds_}, '\n');
  for (std::size_t rank = 0; rank < paths_by_rank_.size(); ++rank) {
    append(text, "stats.paths_on_rank_", rank, ' ', paths_by_rank_[rank], '\n');
  }
  return text;
}

}  // namespace rootpath
