// The folder of one run's results. New files are written under hidden names and take the place of
// the old ones only when all are complete. Nothing but a result is ever replaced or removed.
// Every failure is an InputError, with Fault::unwritable unless stated.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "files/folder_lock.hpp"

namespace rootpath {

// Creates the folder and those above it, where they are missing.
void make_folder(const std::string& path);

class OutputFile {
 public:
  // Creates or empties `path`. Messages call the file `shown_as`.
  OutputFile(const std::string& path, std::string shown_as);
  explicit OutputFile(const std::string& path) : OutputFile(path, path) {}
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  [[nodiscard]] std::uint64_t size() const { return size_; }
  void write(std::string_view text);
  // Several threads can write one file: they claim their places in turn, and fill them at once.
  [[nodiscard]] std::uint64_t claim(std::size_t length);
  void fill(std::uint64_t place, std::string_view text) const;
  // Starts the way to the disk, and waits for its end. Files that all start first share the wait.
  void start_sync() const;
  void sync() const;
  // Network file systems report a full disk only here.
  void close();

 private:
  std::string shown_as_;
  int descriptor_;
  bool seekable_ = true;
  std::uint64_t size_ = 0;
};

class OutputFolder {
 public:
  // Creates the folder if need be, checks that it can be written, and locks it against other runs.
  explicit OutputFolder(std::string path);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  // Discards whatever was not committed.
  ~OutputFolder();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string path_of(std::string_view name) const;

  // Names a file that the run reads. It stays, even if it is a result.
  void spare(const std::string& input) { inputs_.push_back(input); }
  // Throws if a file of this name could not be written: with Fault::conflict where an input has it.
  // `stage` does the same, but by then the work is done.
  void require_free(std::string_view name) const;

  // A new file, which gets its name at the next commit.
  OutputFile& stage(std::string_view name);
  // Removes those of the stale files that are results, and puts the staged ones in place. Where that
  // ends old results or a checkpoint, the new ones are on the disk first. Otherwise a crash could
  // lose only a short run, and waiting for the disk would take longer than the run did.
  void commit(std::span<const std::string_view> stale = {});

 private:
  struct Staged {
    Staged(const OutputFolder& folder, std::string_view name);

    std::string final_path;
    std::string hidden_path;
    OutputFile file;
  };

  [[nodiscard]] bool is_input(const std::string& path) const;
  void sync_names() const;

  std::string path_;
  FolderLock lock_;
  std::vector<std::string> inputs_;
  std::deque<Staged> staged_;
};

}  // namespace rootpath
