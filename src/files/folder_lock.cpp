#include "files/folder_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "files/input_file.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr mode_t file_mode = 0666;  // The umask narrows it.
// Some file systems give a file no steady number, and it then never seems to be the same.
constexpr int most_tries = 20;

bool is_at(int descriptor, const std::string& path) {
  struct stat held {};
  struct stat named {};
  return ::fstat(descriptor, &held) == 0 && ::lstat(path.c_str(), &named) == 0 && held.st_ino == named.st_ino;
}

}  // namespace

FolderLock::FolderLock(const std::string& folder) : path_(join_path(folder, ".rootpath-lock")) {
  for (int attempt = 1;; ++attempt) {
    descriptor_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, file_mode);
    if (descriptor_ < 0) {
      const char* cause = std::strerror(errno);
      throw InputError(Fault::unwritable, concat("cannot write to the folder '", folder, "': ", cause,
                                                 file_exists(path_) ? concat(" at '", path_, '\'') : ""));
    }
    // Any other error means a file system without locks, which is no reason to refuse the run.
    const bool taken = ::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    // The last holder may have removed this file since it was opened.
    if (!taken && (is_at(descriptor_, path_) || attempt == most_tries)) return;
    ::close(descriptor_);
    if (taken) {
      throw InputError(Fault::unwritable, concat("another run is using the folder '", folder,
                                                 "'; wait for it, or choose another folder with --out"));
    }
  }
}

FolderLock::~FolderLock() {
  ::unlink(path_.c_str());
  ::close(descriptor_);
}

}  // namespace rootpath
