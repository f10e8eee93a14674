#include "files/checkpoint/path_record.hpp"

#include <bit>
#include <cstring>
#include <type_traits>
#include <utility>

namespace rootpath {
namespace {

static_assert(std::endian::native == std::endian::little,
              "records hold numbers as little-endian machines do");

// Far beyond any run. They keep a damaged record from asking for all of memory.
constexpr std::uint32_t most_bits = 1U << 24U;
constexpr std::int64_t most_exponent = std::int64_t{1} << 29U;

// The one list of fields. A field added to PathResult stops this from compiling until it is named.
template <class Result, class Visit>
void for_each_field(Result& result, Visit& visit) {
  auto& [point, error, residual, condition, last_time, crossing_key, first_increase_time, steps,
         rejected_steps, highest_bits, cycle, outcome, reality, certified, reached_boundary, start_repaired,
         used_cauchy] = result;
  visit.all(point, error, residual, condition, last_time, crossing_key, first_increase_time, steps,
            rejected_steps, highest_bits, cycle, outcome, reality, certified, reached_boundary,
            start_repaired, used_cauchy);
}

// An MPFR number is a kind, with its sign; a regular one goes on with an exponent and its digits.
enum class NumberKind : std::uint8_t { zero, regular, infinite, nan };

std::size_t digit_bytes(std::uint32_t bits) { return (bits + 7) / 8; }

class Writer {
 public:
  explicit Writer(std::string& out) : out_(out) {}

  template <class... Fields>
  void all(const Fields&... fields) {
    (put(fields), ...);
  }

 private:
  template <class Plain>
  void put(const Plain& value) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    out_.append(reinterpret_cast<const char*>(&value), sizeof value);
  }

  // The layout of long double differs between processors, so it goes as two doubles and an exponent.
  void put(Wide value) {
    int exponent = 0;
    const Wide fraction = std::isfinite(value) ? std::frexp(value, &exponent) : value;
    const auto head = static_cast<double>(fraction);
    all(head, std::isfinite(value) ? static_cast<double>(fraction - head) : 0.0,
        static_cast<std::int16_t>(exponent));
  }

  void put(const Mp& number) {
    const NumberKind kind = number.is_zero()           ? NumberKind::zero
                            : number.is_finite()       ? NumberKind::regular
                            : mpfr_inf_p(number.get()) ? NumberKind::infinite
                                                       : NumberKind::nan;
    all(kind, mpfr_signbit(number.get()) != 0);
    const std::size_t start = out_.size();
    // Every number takes its full length, so a record's size bounds the memory that reading it takes.
    out_.resize(start + digit_bytes(number.bits()));
    std::int64_t exponent = 0;
    if (kind == NumberKind::regular) {
      mpz_class digits;
      exponent = mpfr_get_z_2exp(digits.get_mpz_t(), number.get());
      mpz_export(&out_[start], nullptr, -1, 1, 0, 0, digits.get_mpz_t());
    }
    put(exponent);
  }

  // Its size and its words for each coordinate; with none of those, its bits and MPFR numbers.
  void put(const Point& point) {
    const std::span<const Cdouble> words = point.doubles();
    all(static_cast<std::uint32_t>(point.size()),
        static_cast<std::uint8_t>(point.empty() ? 1 : words.size() / point.size()));
    out_.append(reinterpret_cast<const char*>(words.data()), words.size_bytes());
    if (!words.empty() || point.empty()) return;
    put(static_cast<std::uint32_t>(point.bits()));
    for (const Cmp& z : point.all(point.bits())) all(z.re, z.im);
  }

  std::string& out_;
};

class Reader {
 public:
  explicit Reader(std::string_view& bytes) : bytes_(bytes) {}

  [[nodiscard]] bool good() const { return good_; }

  template <class... Fields>
  void all(Fields&... fields) {
    (get(fields), ...);
  }

 private:
  // Null if there are not so many bytes left.
  const char* take(std::size_t count) {
    good_ = good_ && count <= bytes_.size();
    if (!good_) return nullptr;
    return std::exchange(bytes_, bytes_.substr(count)).data();
  }

  template <class Plain>
  Plain next() {
    Plain value{};
    if (const char* source = take(sizeof value)) std::memcpy(&value, source, sizeof value);
    return value;
  }

  template <class Choice>
  void get_choice(Choice& choice, Choice last) {
    const auto number = next<std::uint8_t>();
    good_ = good_ && number <= static_cast<std::uint8_t>(last);
    if (good_) choice = static_cast<Choice>(number);
  }

  template <class Plain>
  void get(Plain& value) {
    value = next<Plain>();
  }
  void get(bool& flag) { get_choice(flag, true); }
  void get(Outcome& outcome) { get_choice(outcome, Outcome::set_aside); }
  void get(Reality& reality) { get_choice(reality, Reality::real); }

  void get(Wide& value) {
    const Wide head = next<double>();
    const Wide tail = next<double>();
    value = std::ldexp(tail == 0 ? head : head + tail, next<std::int16_t>());
  }

  Mp next_number(std::uint32_t bits) {
    NumberKind kind{};
    bool negative = false;
    get_choice(kind, NumberKind::nan);
    get(negative);
    const char* source = take(digit_bytes(bits));
    const auto exponent = next<std::int64_t>();
    good_ = good_ && exponent > -most_exponent && exponent < most_exponent;
    if (!good_) return {};
    Mp number = Mp::zero(static_cast<int>(bits));
    if (kind == NumberKind::regular) {
      mpz_class digits;
      mpz_import(digits.get_mpz_t(), digit_bytes(bits), -1, 1, 0, 0, source);
      mpfr_set_z_2exp(number.get(), digits.get_mpz_t(), exponent, MPFR_RNDN);
    }
    if (kind == NumberKind::infinite) mpfr_set_inf(number.get(), 1);
    if (kind == NumberKind::nan) mpfr_set_nan(number.get());
    return negative ? -number : number;
  }

  void get(Point& point) {
    const std::size_t size = next<std::uint32_t>();
    const std::size_t word_count = next<std::uint8_t>();
    if (word_count != 0) {
      const char* source = take(size * word_count * sizeof(Cdouble));
      if (good_ && size != 0)
        std::memcpy(point.assign_words(size, word_count).data(), source, size * word_count * sizeof(Cdouble));
      return;
    }
    const auto bits = next<std::uint32_t>();
    good_ = good_ && bits >= double_bits && bits <= most_bits;
    std::vector<Cmp> coordinates;
    while (good_ && coordinates.size() < size) coordinates.push_back({next_number(bits), next_number(bits)});
    point = Point(std::move(coordinates));
  }

  std::string_view& bytes_;
  bool good_ = true;
};

}  // namespace

void put_record(std::string& out, std::uint32_t path, const PathResult& result) {
  Writer writer(out);
  writer.all(path);
  for_each_field(result, writer);
}

std::optional<PathRecord> take_record(std::string_view& bytes) {
  PathRecord record;
  Reader reader(bytes);
  reader.all(record.path);
  for_each_field(record.result, reader);
  if (!reader.good()) return std::nullopt;
  return record;
}

void put_point(std::string& out, const Point& point) { Writer(out).all(point); }

std::optional<Point> take_point(std::string_view& bytes) {
  Point point;
  Reader reader(bytes);
  reader.all(point);
  return reader.good() ? std::optional(std::move(point)) : std::nullopt;
}

}  // namespace rootpath
