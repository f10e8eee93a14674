#include "cli/mpi/coordinator.hpp"

#include <algorithm>
#include <ctime>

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

void Coordinator::serve(CallQueue& queue, const std::stop_token& token) {
  ++service_;
  // What is still out belongs to an earlier service, which has abandoned it.
  for (Rank& rank : ranks_) std::ranges::fill(rank.loans, std::vector<Assignment>());
  while (!token.stop_requested()) {
    const std::optional<Message> message = poll();
    const double before = thread_seconds();
    if (message) handle(*message, &queue);
    for (std::size_t rank = 1; rank < ranks_.size(); ++rank) {
      if (ranks_[rank].idle) lend(rank, &queue);
    }
    serving_seconds_ += thread_seconds() - before;
  }
  ranks_[coordinator_rank].paths += queue.taken_here();
}

void Coordinator::handle(const Message& message, CallQueue* queue) {
  if (message.tag == Tag::failure) {
    has_failed_ = true;
    if (queue == nullptr) return;
    throw InputError(Fault::other, concat("rank ", message.sender, ": ", message.bytes));
  }
  std::string_view bytes = message.bytes;
  Rank& rank = ranks_[static_cast<std::size_t>(message.sender)];
  rank.wanted = take_number<std::uint32_t>(bytes);
  rank.idle = message.tag == Tag::idle;
  // The answer goes first, so that the worker tracks while its results are read.
  lend(static_cast<std::size_t>(message.sender), queue);
  if (bytes.empty()) return;
  for (const Assignment& path : rank.loans.front()) {
    std::optional<PathRecord> record = take_record(bytes);
    if (!record) throw InputError(Fault::other, concat("rank ", message.sender, " sent a damaged result"));
    if (queue != nullptr) queue->finish(path, std::move(record->result));
    ++rank.paths;
  }
  rank.loans.pop_front();
}

void Coordinator::lend(std::size_t rank, CallQueue* queue) {
  Rank& worker = ranks_[rank];
  std::vector<Assignment> paths;
  const std::size_t share = queue == nullptr ? 0 : 1 + queue->waiting() / (blocks_per_share * ranks_.size());
  while (paths.size() < std::min<std::size_t>(worker.wanted, share)) {
    std::optional<Assignment> path = queue->take(true);
    if (!path) break;
    paths.push_back(std::move(*path));
  }
  if (paths.empty() && worker.idle) return;
  std::string bytes;
  if (!paths.empty()) {
    put_number(bytes, service_);
    put_number(bytes, queue->settings());
    put_loan(bytes, paths, worker.slots);
    worker.loans.push_back(std::move(paths));
  }
  worker.idle = false;
  send(static_cast<int>(rank), Tag::loan, bytes);
}

bool Coordinator::dismiss(bool patient) {
  const auto has_loans = [](const Rank& rank) { return !rank.loans.empty(); };
  if (!patient && std::ranges::any_of(ranks_, has_loans)) return false;
  while (!has_failed_ &&
         !std::all_of(ranks_.begin() + 1, ranks_.end(), [](const Rank& rank) { return rank.idle; })) {
    if (const std::optional<Message> message = poll()) handle(*message, nullptr);
  }
  for (std::size_t rank = 1; rank < ranks_.size() && !has_failed_; ++rank)
    send(static_cast<int>(rank), Tag::quit);
  return !has_failed_;
}

std::string Coordinator::statistics() const {
  std::string text = concat("stats.coordinator_seconds ", Significant{serving_seconds_}, '\n');
  for (std::size_t rank = 0; rank < ranks_.size(); ++rank)
    append(text, "stats.paths_on_rank_", rank, ' ', ranks_[rank].paths, '\n');
  return text;
}

}  // namespace rootpath
