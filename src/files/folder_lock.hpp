// Keeps other runs out of a folder. The lock is on a hidden file that is open for writing, since NFS
// can lock nothing else. The file goes with the lock; one that a killed run leaves is taken over.
#pragma once

#include <string>

namespace rootpath {

class FolderLock {
 public:
  // Throws InputError where the folder cannot be written, or another run has it.
  explicit FolderLock(const std::string& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  std::string path_;
  int descriptor_ = -1;
};

}  // namespace rootpath
