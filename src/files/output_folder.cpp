#include "files/output_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "files/input_file.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// The umask narrows both.
constexpr mode_t file_mode = 0666;
constexpr mode_t folder_mode = 0777;

[[noreturn]] void fail(std::string_view action, std::string_view path, int error = errno) {
  throw InputError(Fault::unwritable, concat("cannot ", action, " '", path, "': ", std::strerror(error)));
}

int open_folder(const std::string& path) {
  constexpr int flags = O_RDONLY | O_DIRECTORY | O_CLOEXEC;
  int descriptor = ::open(path.c_str(), flags);
  if (descriptor < 0 && errno == ENOENT) {
    make_folder(path);
    descriptor = ::open(path.c_str(), flags);
  }
  if (descriptor < 0) fail("write to the folder", path);
  return descriptor;
}

std::string hidden_name(std::string_view name) { return concat('.', name, ".part"); }

}  // namespace

void make_folder(const std::string& path) {
  for (std::size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    if (::mkdir(path.substr(0, end).c_str(), folder_mode) != 0 && errno != EEXIST)
      fail("create the folder", path);
  }
}

OutputFile::OutputFile(const std::string& path, std::string shown_as)
    : shown_as_(std::move(shown_as)),
      descriptor_(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, file_mode)) {
  if (descriptor_ < 0) fail("write", shown_as_);
  seekable_ = ::lseek(descriptor_, 0, SEEK_CUR) >= 0;
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void OutputFile::write(std::string_view text) { fill(claim(text.size()), text); }

std::uint64_t OutputFile::claim(std::size_t length) { return std::exchange(size_, size_ + length); }

void OutputFile::fill(std::uint64_t place, std::string_view text) const {
  while (!text.empty()) {
    const ssize_t written = seekable_
                                ? ::pwrite(descriptor_, text.data(), text.size(), static_cast<off_t>(place))
                                : ::write(descriptor_, text.data(), text.size());
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) fail("write", shown_as_);
    text.remove_prefix(static_cast<std::size_t>(written));
    place += static_cast<std::uint64_t>(written);
  }
}

void OutputFile::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0) fail("write", shown_as_);
}

OutputFolder::Staged::Staged(const OutputFolder& folder, std::string_view name)
    : final_path(folder.path_of(name)),
      hidden_path(folder.path_of(hidden_name(name))),
      file(hidden_path, final_path) {}

OutputFolder::OutputFolder(std::string path) : path_(std::move(path)), lock_(open_folder(path_)) {
  try {
    // Any other error means a file system without locks, which is no reason to refuse the run.
    if (::flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      throw InputError(Fault::unwritable, concat("another run is using the folder '", path_,
                                                 "'; wait for it, or choose another folder with --out"));
    }
    check_writable();
  } catch (const InputError&) {
    ::close(lock_);
    throw;
  }
}

OutputFolder::~OutputFolder() {
  for (const Staged& staged : staged_) ::unlink(staged.hidden_path.c_str());
  ::close(lock_);
}

// Permissions do not tell: only making a file does.
void OutputFolder::check_writable() const {
  const std::string probe = path_of(hidden_name("probe"));
  const int descriptor = ::open(probe.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, file_mode);
  if (descriptor < 0) fail("write to the folder", path_);
  ::close(descriptor);
  ::unlink(probe.c_str());
}

std::string OutputFolder::path_of(std::string_view name) const { return join_path(path_, name); }

OutputFile& OutputFolder::stage(std::string_view name) {
  struct stat status {};
  if (::lstat(path_of(name).c_str(), &status) == 0 && S_ISDIR(status.st_mode))
    fail("write", path_of(name), EISDIR);
  return staged_.emplace_back(*this, name).file;
}

// All the old files go before any new one comes, so the folder never holds parts of two runs. It is
// also faster: ext4 flushes a file to the disk when it is renamed over another.
void OutputFolder::commit(std::span<const std::string_view> stale) {
  for (Staged& staged : staged_) staged.file.close();
  for (const Staged& staged : staged_) ::unlink(staged.final_path.c_str());
  for (const std::string_view name : stale) {
    const std::string path = path_of(name);
    if (std::ranges::any_of(staged_, [&](const Staged& staged) { return staged.final_path == path; }))
      continue;
    if (::unlink(path.c_str()) != 0 && errno != ENOENT && errno != EISDIR) fail("remove", path);
  }
  for (; !staged_.empty(); staged_.pop_front()) {
    const Staged& staged = staged_.front();
    if (::rename(staged.hidden_path.c_str(), staged.final_path.c_str()) != 0)
      fail("write", staged.final_path);
  }
}

}  // namespace rootpath
