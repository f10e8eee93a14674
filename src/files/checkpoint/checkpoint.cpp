#include "files/checkpoint/checkpoint.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// Each write must be earned by this much running time, which keeps writing a small share of it.
constexpr std::chrono::milliseconds time_per_save{20};
// Time left unused is kept up to this, so that slow paths which end together are all saved at once.
constexpr std::chrono::seconds most_credit{2};
// A block is read whole, so it is kept small.
constexpr std::size_t full_block_bytes = std::size_t{1} << 15U;
// Room for the blocks between two writes. A buffer that grew would touch three times the memory.
constexpr std::size_t usual_write_bytes = std::size_t{2} << 20U;
constexpr mode_t file_mode = 0666;  // The umask narrows it.

}  // namespace

Checkpoint::Checkpoint(std::string path, RunIdentity identity, std::size_t variables, Clock::duration delay)
    : path_(std::move(path)),
      identity_(std::move(identity)),
      variables_(variables),
      next_save_(Clock::now() + delay) {}

Checkpoint::~Checkpoint() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void Checkpoint::fail(std::string_view action) const {
  throw InputError(Fault::unwritable, concat("cannot ", action, " '", path_, "': ", std::strerror(errno),
                                             "; once that is mended, --resume goes on from what is saved"));
}

void Checkpoint::resume() {
  descriptor_ = ::open(path_.c_str(), O_RDWR | O_CLOEXEC);
  if (descriptor_ < 0 && errno == ENOENT) return;
  struct stat status {};
  if (descriptor_ < 0 || ::fstat(descriptor_, &status) != 0) fail("open");
  const auto read = [this, end = static_cast<std::uint64_t>(status.st_size)](std::uint64_t offset,
                                                                             std::size_t count) {
    std::string bytes(std::min<std::uint64_t>(count, end - std::min(end, offset)), '\0');
    const ssize_t got = ::pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (got < 0) fail("read");
    bytes.resize(static_cast<std::size_t>(got));
    return bytes;
  };
  reader_.emplace(read, path_, identity_);
}

Executor Checkpoint::around(Executor inner) {
  return [this, inner = std::move(inner)](Round round, std::span<const std::uint32_t> paths,
                                          const PathSink& sink) { execute(round, paths, sink, inner); };
}

void Checkpoint::execute(Round round, std::span<const std::uint32_t> paths, const PathSink& sink,
                         const Executor& inner) {
  std::vector<std::uint32_t> rest;
  if (reader_) paths = rest = replay(round, paths, sink);
  if (paths.empty()) return;
  try {
    inner(round, paths, [&](std::uint64_t path, PathResult&& result) {
      put_record(records_, static_cast<std::uint32_t>(path), result);
      sink(path, std::move(result));
      const bool due = is_due();
      if (records_.size() >= full_block_bytes) blocks_.reserve(usual_write_bytes);
      if (due || records_.size() >= full_block_bytes) seal(round);
      if (due) save();
    });
  } catch (...) {
    seal(round);
    save();
    throw;
  }
  seal(round);
  if (descriptor_ >= 0 || is_due()) save();
}

// Returns the paths that remain.
std::vector<std::uint32_t> Checkpoint::replay(Round round, std::span<const std::uint32_t> paths,
                                              const PathSink& sink) {
  std::vector<std::uint32_t> rest(paths.begin(), paths.end());
  if (paths.empty() || !reader_) return rest;
  std::vector<bool> wanted(std::size_t{*std::max_element(paths.begin(), paths.end())} + 1);
  for (const std::uint32_t path : paths) wanted[path] = true;
  while (auto block = reader_->next(round.number)) {
    for (auto& [path, result] : *block) {
      if (path >= wanted.size() || !wanted[path]) continue;
      if (!result.point.empty() && result.point.size() != variables_) continue;
      wanted[path] = false;
      sink(path, std::move(result));
    }
  }
  std::erase_if(rest, [&](std::uint32_t path) { return !wanted[path]; });
  return rest;
}

bool Checkpoint::is_due() const { return Clock::now() >= next_save_; }

void Checkpoint::seal(Round round) {
  if (!records_.empty()) put_block(blocks_, round.number, records_);
  records_.clear();
}

void Checkpoint::save() {
  if (blocks_.empty()) return;
  if (descriptor_ < 0) descriptor_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, file_mode);
  if (descriptor_ < 0) fail("write");
  if (reader_) {
    size_ = reader_->offset();
    reader_.reset();
    if (::ftruncate(descriptor_, static_cast<off_t>(size_)) != 0) fail("write");
  }
  const std::string header = size_ == 0 ? checkpoint_header(identity_) : "";
  // The size moves only after a whole write, so that another try starts from the same place.
  std::uint64_t end = size_;
  for (std::string_view bytes : {std::string_view(header), std::string_view(blocks_)}) {
    while (!bytes.empty()) {
      const ssize_t written = ::pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(end));
      if (written < 0 && errno == EINTR) continue;
      if (written < 0) fail("write");
      bytes.remove_prefix(static_cast<std::size_t>(written));
      end += static_cast<std::uint64_t>(written);
    }
  }
  size_ = end;
  blocks_.clear();
  next_save_ = std::max(next_save_, Clock::now() - most_credit) + time_per_save;
}

void Checkpoint::remove() {
  if (descriptor_ < 0) return;
  ::close(std::exchange(descriptor_, -1));
  ::unlink(path_.c_str());
}

}  // namespace rootpath
