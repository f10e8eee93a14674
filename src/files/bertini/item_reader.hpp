// Reads Bertini's unlabelled files, which have one item on each line. Empty lines do not count.
// Every failure is an InputError that shows the line, what it should have been, and the remedy.
#pragma once

#include <cstdint>

#include "numeric/mp.hpp"
#include "parser/source.hpp"

namespace rootpath {

class ItemReader {
 public:
  ItemReader(std::string_view bytes, std::string_view file_name, std::string_view remedy)
      : source_(bytes, file_name), rest_(source_.text()), remedy_(remedy) {}

  // Of the last item.
  [[nodiscard]] std::size_t line_number() const { return line_number_; }
  [[noreturn]] void fail(std::string_view cause, Fault fault = Fault::syntax) const;

  std::int64_t integer(std::string_view expected, std::int64_t least = INT64_MIN,
                       std::int64_t most = INT64_MAX);
  // Two counts on one line.
  std::pair<std::uint32_t, std::uint32_t> shape(std::string_view expected);
  // Infinite for the "inf" and "NaN" that Bertini prints.
  Wide measure();
  Rational complex_number();
  // The bits of a point, within what we can hold.
  int precision();

 private:
  // Without the blanks around it.
  std::string_view next_line(std::string_view expected);
  std::pair<std::string_view, std::string_view> two_words(std::string_view expected);
  [[noreturn]] void fail_to_find(std::string_view expected) const;

  Source source_;
  std::string_view rest_;
  std::string_view remedy_;
  std::string_view line_;
  std::size_t line_number_ = 0;
};

}  // namespace rootpath
