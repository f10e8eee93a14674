#include "files/bertini/raw_data_reader.hpp"

#include <charconv>
#include <limits>

#include "parser/number.hpp"
#include "parser/source.hpp"
#include "task/text.hpp"
#include "tracker/settings.hpp"

namespace rootpath {
namespace {

constexpr std::string_view blanks = " \t";
constexpr std::string_view remedy =
    "SharpenOnly needs the raw_data of an earlier run of this deck, unchanged";

class RawDataReader {
 public:
  RawDataReader(std::string_view bytes, std::string_view file_name)
      : source_(bytes, file_name), rest_(source_.text()) {}

  std::vector<RawEndpoint> read(std::size_t coordinates) {
    const std::int64_t stated = integer("the number of coordinates");
    if (stated != static_cast<std::int64_t>(coordinates)) {
      source_.fail(
          line_,
          concat("these points have ", stated, " coordinates, but those of the deck have ", coordinates),
          remedy, Fault::conflict);
    }
    if (integer("the dimension") != 0) source_.fail(line_, "these are not isolated roots", remedy);
    std::vector<RawEndpoint> endpoints;
    for (std::int64_t path = 0; (path = integer("a path number, or -1")) >= 0;) {
      endpoints.push_back(endpoint(static_cast<std::uint64_t>(path), coordinates));
    }
    return endpoints;
  }

 private:
  RawEndpoint endpoint(std::uint64_t path, std::size_t coordinates) {
    RawEndpoint result;
    result.path = path;
    result.line = line_number_;
    const std::int64_t stated_bits = integer("a precision");
    const auto bits =
        static_cast<int>(std::clamp<std::int64_t>(stated_bits, double_bits, precision_limit_bits));
    for (std::size_t i = 0; i < coordinates; ++i) result.internal.push_back(coordinate(bits));
    result.residual = measure();
    result.condition = measure();
    measure();  // The last Newton step, which sharpening replaces.
    result.last_time = measure();
    result.accuracy = measure();
    result.first_increase_time = measure();
    result.cycle = static_cast<int>(
        std::clamp<std::int64_t>(integer("a cycle number"), 0, std::numeric_limits<std::uint16_t>::max()));
    integer("a status");
    return result;
  }

  // The next line that is not empty, without the blanks around it.
  std::string_view next_line(std::string_view expected) {
    while (!rest_.empty()) {
      line_ = rest_.substr(0, rest_.find('\n'));
      rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
      ++line_number_;
      const std::size_t first = line_.find_first_not_of(blanks);
      if (first != std::string_view::npos)
        return line_ = line_.substr(first, line_.find_last_not_of(blanks) + 1 - first);
    }
    source_.fail(source_.end(), concat("the file ends where it should have ", expected), remedy,
                 Fault::bad_size);
  }

  [[noreturn]] void fail(std::string_view expected) const {
    source_.fail(line_, concat("expected ", expected), remedy);
  }

  std::int64_t integer(std::string_view expected) {
    const std::string_view text = next_line(expected);
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) fail(expected);
    return value;
  }

  // Bertini prints "inf" and "NaN" among these.
  Wide measure() {
    constexpr std::string_view expected = "one real number";
    const std::string_view text = next_line(expected);
    if (text.find_first_of(blanks) != std::string_view::npos) fail(expected);
    const std::optional<mpq_class> value = read_real(text);
    return value ? Mp(*value, std::numeric_limits<Wide>::digits).to_wide()
                 : std::numeric_limits<Wide>::infinity();
  }

  Cmp coordinate(int bits) {
    constexpr std::string_view expected = "a real and an imaginary part";
    const std::string_view text = next_line(expected);
    const std::size_t gap = text.find_first_of(blanks);
    if (gap == std::string_view::npos) fail(expected);
    const std::optional<mpq_class> re = read_real(text.substr(0, gap));
    const std::optional<mpq_class> im = read_real(text.substr(text.find_first_not_of(blanks, gap)));
    if (!re || !im) fail(expected);
    return {Mp(*re, bits), Mp(*im, bits)};
  }

  Source source_;
  std::string_view rest_;
  std::string_view line_;
  std::size_t line_number_ = 0;
};

}  // namespace

std::vector<RawEndpoint> read_raw_data(std::string_view bytes, std::string_view file_name,
                                       std::size_t coordinates) {
  return RawDataReader(bytes, file_name).read(coordinates);
}

}  // namespace rootpath
