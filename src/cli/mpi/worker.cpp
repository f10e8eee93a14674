#include "cli/mpi/worker.hpp"

#include <algorithm>

#include "cli/mpi/loan.hpp"
#include "cli/mpi/messages.hpp"
#include "cli/progress.hpp"
#include "continuation/continuation.hpp"
#include "files/checkpoint/path_record.hpp"
#include "platform/platform.hpp"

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

// It holds two loans where it can, so that its lanes stay full as the older one ends.
void track_loans() {
  std::optional<Continuation> continuation;
  std::uint32_t service = 0;
  FamilySlots slots;
  std::vector<Ticket> older;
  std::string finished;
  std::uint32_t wanted = least_paths_per_thread;
  while (true) {
    std::string request;
    put_number(request, wanted);
    send(coordinator_rank, older.empty() ? Tag::idle : Tag::busy, request + std::exchange(finished, {}));
    const Message answer = receive();
    if (answer.tag == Tag::quit) return;

    const double started = seconds_now();
    const auto finish_older = [&] {
      for (Ticket& ticket : older) {
        for (const PathResult& result : continuation->collect(std::move(ticket)))
          put_record(finished, 0, result);
      }
      older.clear();
    };
    std::vector<Ticket> newer;
    if (std::string_view bytes = answer.bytes; !bytes.empty()) {
      const auto sender = take_number<std::uint32_t>(bytes);
      const auto settings = take_number<ContinuationSettings>(bytes);
      if (std::exchange(service, sender) != sender) {
        finish_older();
        continuation.emplace(settings);
      }
      for (Call& call : take_loan(bytes, slots)) newer.push_back(continuation->submit(std::move(call)));
    }
    const bool had_older = !older.empty();
    finish_older();
    older = std::move(newer);
    if (!had_older) continue;
    const int threads =
        continuation->settings().threads > 0 ? continuation->settings().threads : available_cores();
    wanted = std::max(
        least_paths_per_thread * static_cast<std::uint32_t>(threads),
        std::min(seconds_now() - started < block_seconds ? 2 * wanted : wanted / 2, most_paths_per_block));
  }
}

}  // namespace

void work() {
  try {
    track_loans();
  } catch (const std::exception& error) {
    send(coordinator_rank, Tag::failure, error.what());
    while (receive().tag != Tag::quit) {
    }
  }
}

}  // namespace rootpath
