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

Checkpoint::Checkpoint(std::string path, RunIdentity identity, Clock::duration delay)
    : path_(std::move(path)), identity_(std::move(identity)), next_save_(Clock::now() + delay) {}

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

std::uint32_t Checkpoint::key_of(const CallLabel& call) const {
  return has_first_format() ? static_cast<std::uint32_t>(call.attempt) : call.digest;
}

void Checkpoint::recall(const CallLabel& call, const std::function<void(PathRecord&&)>& take) {
  if (reader_) reader_->for_each(key_of(call), take);
}

void Checkpoint::record(const CallLabel& call, std::uint32_t path, const PathResult& result) {
  if (records_.size() >= full_block_bytes) blocks_.reserve(usual_write_bytes);
  if (records_.size() >= full_block_bytes || key_of(call) != key_) seal();
  key_ = key_of(call);
  put_record(records_, path, result);
  if (Clock::now() >= next_save_) flush();
}

void Checkpoint::keep_note(std::string_view note) {
  seal();
  put_block(blocks_, note_key, note);
  if (Clock::now() >= next_save_) flush();
}

void Checkpoint::recall_notes(const std::function<void(std::string_view)>& take) const {
  if (reader_) reader_->for_each_block(note_key, take);
}

void Checkpoint::seal() {
  if (!records_.empty()) put_block(blocks_, key_, records_);
  records_.clear();
}

void Checkpoint::flush() {
  seal();
  if (blocks_.empty()) return;
  if (descriptor_ < 0) descriptor_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, file_mode);
  if (descriptor_ < 0) fail("write");
  if (reader_ && !std::exchange(has_written_, true)) {
    size_ = reader_->offset();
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
