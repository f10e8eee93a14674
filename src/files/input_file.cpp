#include "files/input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "numeric/error.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr std::size_t first_read_bytes = 4096;

}  // namespace

InputFile::InputFile(const std::string& path, std::string_view role)
    : description_(concat(role, " '", shown_name(path), '\'')),
      descriptor_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) fail();
}

InputFile::~InputFile() { ::close(descriptor_); }

void InputFile::fail() const {
  const char* cause = std::strerror(errno);
  throw InputError(Fault::missing_file, concat("cannot read ", description_, ": ", cause));
}

std::size_t InputFile::read(std::span<char> buffer) {
  while (true) {
    const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) fail();
  }
}

std::string InputFile::read_all(std::uint64_t limit) {
  const auto check = [&](std::uint64_t size) {
    if (size <= limit) return;
    throw InputError(Fault::bad_size,
                     concat(description_, " is larger than the limit of ", limit >> 20U, " MB"));
  };
  struct stat status {};
  const auto expected = static_cast<std::size_t>(::fstat(descriptor_, &status) == 0 ? status.st_size : 0);
  check(expected);
  std::string bytes(std::max(expected + 1, first_read_bytes), '\0');
  std::size_t size = 0;
  while (const std::size_t count = read(std::span(bytes).subspan(size))) {
    check(size += count);
    if (size == bytes.size()) bytes.resize(std::min<std::uint64_t>(2 * size, limit + 1));
  }
  bytes.resize(size);
  return bytes;
}

std::string shown_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

bool file_exists(const std::string& path) { return ::access(path.c_str(), F_OK) == 0; }

bool same_file(const std::string& a, const std::string& b) {
  struct stat first {};
  struct stat second {};
  return ::stat(a.c_str(), &first) == 0 && ::stat(b.c_str(), &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

std::string join_path(std::string_view folder, std::string_view name) {
  return folder == "." ? std::string(name) : concat(folder, folder.ends_with('/') ? "" : "/", name);
}

}  // namespace rootpath
