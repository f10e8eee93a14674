// What the ranks of solve-mpi say to one another. Rank 0 is the coordinator; the rest are workers.
//
// A worker only ever speaks when it wants paths, and sends its finished ones along. So ranks draw
// work as they become free, and a slow one holds up nothing but its own block.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace rootpath {

inline constexpr int coordinator_rank = 0;

enum class Tag {
  // From the coordinator.
  loan,  // See mpi/loan.hpp. Empty, in answer to `busy`, when no path is waiting.
  quit,
  // From a worker. The first two hold the number of paths wanted, then the records of its oldest loan.
  idle,     // Answered when there is work.
  busy,     // It is still tracking, so it is answered at once.
  failure,  // A message for the user.
};

struct Message {
  int sender = 0;
  Tag tag = Tag::quit;
  std::string bytes;
};

// Any thread may call these, but only one at a time.
void send(int rank, Tag tag, std::string_view bytes = {});
// The next message from any rank. If none is waiting, it sleeps briefly and gives nothing: MPI's own
// blocking receive spins, and would take a core from the threads that track.
[[nodiscard]] std::optional<Message> poll();

template <class Number>
void put_number(std::string& out, Number number) {
  out.append(reinterpret_cast<const char*>(&number), sizeof number);
}

template <class Number>
[[nodiscard]] Number take_number(std::string_view& bytes) {
  Number number{};
  if (bytes.size() < sizeof number) throw std::runtime_error("a rank sent a message that is too short");
  std::memcpy(&number, bytes.data(), sizeof number);
  bytes.remove_prefix(sizeof number);
  return number;
}

}  // namespace rootpath
