// A temporary folder for one test, and small ways to look at files.
#pragma once

#include <dirent.h>
#include <ftw.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "files/input_file.hpp"
#include "files/output_folder.hpp"
#include "numeric/error.hpp"

namespace rootpath {

using Lines = std::vector<std::string>;

class Scratch {
 public:
  Scratch() : path_(::testing::TempDir() + "rootpath-XXXXXX") { EXPECT_NE(::mkdtemp(path_.data()), nullptr); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    const auto remove = [](const char* path, const struct stat*, int, FTW*) { return std::remove(path); };
    ::nftw(path_.c_str(), remove, 8, FTW_DEPTH | FTW_PHYS);
  }

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string path(const std::string& name) const { return path_ + '/' + name; }
  [[nodiscard]] bool has(const std::string& name) const { return file_exists(path(name)); }
  [[nodiscard]] std::string read(const std::string& name) const {
    return InputFile(path(name), "the file").read_all();
  }
  void write(const std::string& name, std::string_view text) const {
    make_folder(path(name).substr(0, path(name).rfind('/')));
    OutputFile(path(name)).write(text);
  }

  // Sorted, with the hidden ones.
  [[nodiscard]] Lines names(const std::string& folder = ".") const {
    Lines names;
    DIR* listing = ::opendir(path(folder).c_str());
    if (listing == nullptr) return names;
    while (const dirent* entry = ::readdir(listing)) {
      const std::string name = entry->d_name;
      if (name != "." && name != "..") names.push_back(name);
    }
    ::closedir(listing);
    std::sort(names.begin(), names.end());
    return names;
  }

 private:
  std::string path_;
};

inline Lines split(const std::string& text, char separator = '\n') {
  Lines parts(1);
  for (const char letter : text)
    letter == separator ? void(parts.emplace_back()) : parts.back().push_back(letter);
  if (separator == '\n' && parts.back().empty()) parts.pop_back();
  return parts;
}

inline ::testing::AssertionResult contains(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos)
    return ::testing::AssertionSuccess() << "'" << part << "' is in:\n" << text;
  return ::testing::AssertionFailure() << "'" << part << "' is not in:\n" << text;
}

// "status: message" of the InputError that the action throws.
template <class Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return std::to_string(static_cast<int>(error.fault())) + ": " + error.what();
  }
  return "no error";
}

}  // namespace rootpath
