// The two lower levels of a CSV reader: the lines of a stream, and the cells of a record.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parser/csv.hpp"
#include "parser/text.hpp"

namespace rootpath::parsing {

struct StreamLine {
  std::string text;
  std::size_t number = 0;
  bool too_long = false;  // Beyond `limits::row_bytes`; the text is then empty.
};

class LineStream {
 public:
  explicit LineStream(ReadBytes read) : read_(std::move(read)) {}

  // The line that is `ahead` lines after the next one; null beyond the end. It stays valid until dropped.
  [[nodiscard]] const StreamLine* peek(std::size_t ahead = 0);
  // Only lines that `peek` has shown.
  void drop(std::size_t count = 1);

 private:
  bool read_line();

  ReadBytes read_;
  TextDecoder decoder_;
  std::string decoded_;
  std::size_t used_ = 0;  // Of `decoded_`.
  bool ended_ = false;
  std::size_t lines_read_ = 0;
  std::deque<StreamLine> lines_;
};

struct Record {
  enum class Quotes : std::uint8_t { balanced, open, stray };

  std::vector<std::string> cells;  // Without their quotes or the spaces around them.
  Quotes quotes = Quotes::balanced;
};

[[nodiscard]] Record split_record(std::string_view text, char separator);

}  // namespace rootpath::parsing
