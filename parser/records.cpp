#include "parser/records.hpp"

#include "parser/limits.hpp"
#include "parser/strings.hpp"

namespace rootpath::parsing {
namespace {

// Large enough that the calls cost nothing beside the parsing.
constexpr std::size_t chunk_bytes = 16384;

// Removes the rest of a quoted cell, in which "" stands for ", and says whether it was closed.
bool take_quoted(std::string_view& text, std::string& cell) {
  for (std::size_t quote = 0; (quote = text.find('"')) != std::string_view::npos;) {
    cell += text.substr(0, quote);
    text.remove_prefix(quote + 1);
    if (!text.starts_with('"')) return true;
    cell += '"';
    text.remove_prefix(1);
  }
  return false;
}

}  // namespace

bool LineStream::read_line() {
  StreamLine line;
  for (bool complete = false; !complete;) {
    if (used_ == decoded_.size()) {
      if (ended_ && line.text.empty() && !line.too_long) return false;
      if (ended_) break;
      std::vector<char> chunk(chunk_bytes);
      const std::size_t count = read_(chunk);
      ended_ = count == 0;
      decoded_.clear();
      used_ = 0;
      decoder_.decode({chunk.data(), count}, ended_, decoded_);
    }
    const std::size_t end = std::min(decoded_.find('\n', used_), decoded_.size());
    complete = end < decoded_.size();
    line.text.append(decoded_, used_, end - used_);
    used_ = end + (complete ? 1 : 0);
    line.too_long = line.too_long || line.text.size() > limits::row_bytes;
    if (line.too_long) line.text.clear();
  }
  line.number = ++lines_read_;
  lines_.push_back(std::move(line));
  return true;
}

const StreamLine* LineStream::peek(std::size_t ahead) {
  while (lines_.size() <= ahead) {
    if (!read_line()) return nullptr;
  }
  return &lines_[ahead];
}

void LineStream::drop(std::size_t count) {
  for (; count > 0; --count) lines_.pop_front();
}

Record split_record(std::string_view text, char separator) {
  Record record;
  for (;;) {
    while (!text.empty() && text[0] != separator && is_space(text[0])) text.remove_prefix(1);
    std::string quoted;
    const bool is_quoted = text.starts_with('"');
    if (is_quoted && !take_quoted(text = text.substr(1), quoted)) {
      record.quotes = Record::Quotes::open;
      return record;
    }
    const std::size_t end = text.find(separator);
    const std::string_view bare = trimmed(text.substr(0, end));
    if (is_quoted && !bare.empty()) {
      record.quotes = Record::Quotes::stray;
      return record;
    }
    record.cells.emplace_back(is_quoted ? trimmed(quoted) : bare);
    if (end == std::string_view::npos) return record;
    text.remove_prefix(end + 1);
  }
}

}  // namespace rootpath::parsing
