#include "files/output_folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "files/checkpoint/checkpoint.hpp"
#include "files/input_file.hpp"
#include "files/ownership.hpp"
#include "numeric/error.hpp"
#include "platform/platform.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

// The umask narrows both.
constexpr mode_t file_mode = 0666;
constexpr mode_t folder_mode = 0777;

[[noreturn]] void fail(std::string_view action, std::string_view path, int error = errno) {
  throw InputError(Fault::unwritable, concat("cannot ", action, " '", path, "': ", std::strerror(error)));
}

const std::string& existing_folder(const std::string& path) {
  if (!file_exists(path)) make_folder(path);
  return path;
}

// Whatever a killed run left under that name goes first, so that no link is followed.
std::string fresh_hidden_path(const OutputFolder& folder, std::string_view name) {
  std::string path = folder.path_of(concat(".rootpath-", name, ".part"));
  ::unlink(path.c_str());
  return path;
}

// Some file systems cannot synchronise, which is no reason to refuse the run.
bool synchronised(int descriptor) { return ::fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP; }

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

void OutputFile::start_sync() const { start_writing_back(descriptor_); }

void OutputFile::sync() const {
  if (!synchronised(descriptor_)) fail("write", shown_as_);
}

void OutputFile::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0) fail("write", shown_as_);
}

OutputFolder::Staged::Staged(const OutputFolder& folder, std::string_view name)
    : final_path(folder.path_of(name)),
      hidden_path(fresh_hidden_path(folder, name)),
      file(hidden_path, final_path) {}

OutputFolder::OutputFolder(std::string path) : path_(std::move(path)), lock_(existing_folder(path_)) {}

OutputFolder::~OutputFolder() {
  for (const Staged& staged : staged_) ::unlink(staged.hidden_path.c_str());
}

std::string OutputFolder::path_of(std::string_view name) const { return join_path(path_, name); }

bool OutputFolder::is_input(const std::string& path) const {
  return std::ranges::any_of(inputs_, [&](const std::string& input) { return same_file(path, input); });
}

void OutputFolder::require_free(std::string_view name) const {
  const std::string path = path_of(name);
  struct stat status {};
  if (::lstat(path.c_str(), &status) != 0) return;
  if (S_ISDIR(status.st_mode)) fail("write", path, EISDIR);
  if (is_input(path)) {
    throw InputError(Fault::conflict, concat("the results would replace the input '", path,
                                             "'; rename it, or choose another folder with --out"));
  }
  require_replaceable(path, name);
}

OutputFile& OutputFolder::stage(std::string_view name) {
  require_free(name);
  return staged_.emplace_back(*this, name).file;
}

void OutputFolder::sync_names() const {
  const int descriptor = ::open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;  // A folder that can be written but not read.
  const int error = synchronised(descriptor) ? 0 : errno;
  ::close(descriptor);
  if (error != 0) fail("write to the folder", path_, error);
}

// All the old files go before any new one comes, so the folder never holds parts of two runs.
void OutputFolder::commit(std::span<const std::string_view> stale) {
  std::vector<std::string> old;
  for (const Staged& staged : staged_) {
    if (file_exists(staged.final_path)) old.push_back(staged.final_path);
  }
  for (const std::string_view name : stale) {
    std::string path = path_of(name);
    if (std::ranges::count(old, path) == 0 && occupant_of(path, name) == Occupant::result && !is_input(path))
      old.push_back(std::move(path));
  }
  const bool ends_checkpoint = file_exists(path_of(checkpoint_file_name));
  if (!old.empty() || ends_checkpoint) {
    for (const Staged& staged : staged_) staged.file.start_sync();
    for (const Staged& staged : staged_) staged.file.sync();
    sync_names();
  }
  for (Staged& staged : staged_) staged.file.close();
  for (const std::string& path : old) {
    if (::unlink(path.c_str()) != 0 && errno != ENOENT) fail("remove", path);
  }
  for (; !staged_.empty(); staged_.pop_front()) {
    const Staged& staged = staged_.front();
    if (::rename(staged.hidden_path.c_str(), staged.final_path.c_str()) != 0)
      fail("write", staged.final_path);
  }
  if (!old.empty() || ends_checkpoint) sync_names();
}

}  // namespace rootpath
