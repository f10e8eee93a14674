// Reads a file, or standard input under the name "-". Every failure is an InputError.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace rootpath {

// Above the `raw_data` of a million roots in forty unknowns. It ends the reading of an endless stream.
inline constexpr std::uint64_t input_size_limit = std::uint64_t{4} << 30U;

class InputFile {
 public:
  // `role` says what the file is for, such as "the deck".
  InputFile(const std::string& path, std::string_view role);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  // Fills the start of the buffer and says how many bytes it gave: zero at the end.
  std::size_t read(std::span<char> buffer);
  [[nodiscard]] std::string read_all(std::uint64_t limit = input_size_limit);

 private:
  [[noreturn]] void fail() const;

  std::string description_;
  int descriptor_;
};

// What messages call the file.
[[nodiscard]] std::string shown_name(const std::string& path);
[[nodiscard]] bool file_exists(const std::string& path);
[[nodiscard]] bool same_file(const std::string& a, const std::string& b);
[[nodiscard]] std::string join_path(std::string_view folder, std::string_view name);

}  // namespace rootpath
