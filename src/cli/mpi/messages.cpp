#include "cli/mpi/messages.hpp"

#include <mpi.h>

#include <chrono>
#include <thread>

namespace rootpath {
namespace {

// Far below the time that a block of paths takes, and long enough for waiting to cost little.
constexpr std::chrono::microseconds pause{300};

}  // namespace

// MPI's default handler ends the job on any error, so no status needs checking.
void send(int rank, Tag tag, std::string_view bytes) {
  MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, rank, static_cast<int>(tag),
           MPI_COMM_WORLD);
}

std::optional<Message> poll() {
  int waiting = 0;
  MPI_Status status;
  // A probe that finds nothing is what makes the library look at the network, so a second may succeed.
  for (int probe = 0; probe < 2 && waiting == 0; ++probe) {
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &waiting, &status);
  }
  if (waiting == 0) {
    std::this_thread::sleep_for(pause);
    return std::nullopt;
  }
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  Message message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG),
                  std::string(static_cast<std::size_t>(size), '\0')};
  MPI_Recv(message.bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

}  // namespace rootpath
