#include "files/family/family_file.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstring>

#include "files/input_file.hpp"
#include "files/output_folder.hpp"
#include "files/ownership.hpp"
#include "numeric/error.hpp"
#include "parser/number.hpp"
#include "solver/sweep/fingerprint.hpp"
#include "task/grade_words.hpp"
#include "task/job.hpp"
#include "task/number_styles.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr std::string_view opening = "rootpath family ";
constexpr std::string_view checksum_key = "checksum";
constexpr std::string_view ownership_kind = "family";
// A point is refined from the digits that it has, and these are enough for any that a solve gives.
constexpr int most_point_bits = 2 * precision_limit_bits;

// With the digits that give the same number back.
void put_exactly(std::string& out, const Mp& value) {
  if (value.is_zero()) return append(out, " 0");
  mpfr_exp_t exponent = 0;
  char* digits = mpfr_get_str(nullptr, &exponent, 10, 0, value.get(), MPFR_RNDN);
  const bool negative = digits[0] == '-';
  append(out, negative ? " -0." : " 0.", std::string_view(digits + (negative ? 1 : 0)), 'e', exponent);
  mpfr_free_str(digits);
}

// The checksum is of the words, so that a copy with other line ends is as good.
std::uint64_t checksum_of(std::string_view text) {
  std::string plain(text);
  std::erase(plain, '\r');
  return extend_fingerprint(0, plain);
}

class Words {
 public:
  Words(std::string_view text, std::string_view file_name) : rest_(text), file_name_(file_name) {}

  [[noreturn]] void fail(std::string_view cause, Fault fault = Fault::syntax) const {
    throw InputError(fault, concat(file_name_, ':', line_, ": ", cause, "; make it anew with --save-family"));
  }

  std::string_view next() {
    const std::size_t start = std::min(rest_.find_first_not_of(" \r\n"), rest_.size());
    line_ += static_cast<std::size_t>(std::ranges::count(rest_.substr(0, start), '\n'));
    const std::string_view word = rest_.substr(start, rest_.find_first_of(" \r\n", start) - start);
    rest_.remove_prefix(start + word.size());
    return word;
  }

  Words& after(std::string_view key) {
    if (next() != key) fail(concat("expected '", key, '\''));
    return *this;
  }

  template <class Integer>
  Integer integer(Integer least = 0, Integer most = std::numeric_limits<Integer>::max()) {
    const std::string_view word = next();
    Integer value{};
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc{} || end != word.data() + word.size() || value < least || value > most)
      fail(concat("expected a whole number from ", least, " to ", most));
    return value;
  }
  bool flag(std::string_view key) { return after(key).integer<int>(0, 1) == 1; }
  std::uint64_t count(std::string_view key) { return after(key).integer<std::uint64_t>(); }

  mpq_class real() {
    std::optional<mpq_class> value = read_real(next());
    if (!value) fail("expected a number");
    return std::move(*value);
  }

  Point point(std::size_t size) {
    const int bits = after("root").integer(double_bits, most_point_bits);
    std::vector<Cmp> coordinates;
    for (std::size_t j = 0; j < size; ++j) {
      coordinates.push_back({Mp(real(), bits), Mp(real(), bits)});
      if (!std::isfinite(modulus(coordinates.back()))) fail("the number is out of range");
    }
    return compact_point(std::move(coordinates));
  }

 private:
  std::string_view rest_;
  std::string_view file_name_;
  std::size_t line_ = 1;
};

void check_head(Words& words, std::string_view bytes, const Problem& family) {
  if (!bytes.starts_with(opening)) words.fail("this is not the file of a family");
  if (const int version = words.after("rootpath").after("family").integer<int>(1);
      version > family_file_version)
    words.fail(concat("the format ", version, " is that of a later release"), Fault::conflict);
  const std::size_t end = std::min(bytes.rfind(checksum_key), bytes.size());
  if (Words(bytes.substr(std::min(end + checksum_key.size(), bytes.size())), "").next() !=
      concat(checksum_of(bytes.substr(0, end))))
    words.fail("the file is damaged or cut short");
  if (words.after("equations").next() == fingerprint_of(family)) return;
  words.fail(concat("these roots belong to another family",
                    family.system.randoms.empty() ? "" : ", or to the random constants of another seed"),
             Fault::conflict);
}

}  // namespace

std::string family_file_text(const Problem& family, const GenericRoots& generic) {
  std::string out = concat(opening, family_file_version, "\nequations ", fingerprint_of(family));
  append(out, "\nseed ", generic.seed, "\npaths ", generic.paths, "\ngrade ", name_of(generic.grade),
         "\nin_doubt ", generic.in_doubt ? 1 : 0, "\nhas_curves ", generic.has_curves ? 1 : 0,
         "\ndepends_on_branch ", generic.depends_on_branch ? 1 : 0, "\nsingular ", generic.singular,
         "\ntrue_roots ", generic.true_roots, "\nscales");
  for (const int scale : generic.scales) append(out, ' ', scale);
  for (std::size_t k = 0; k < generic.parameters.size(); ++k) {
    const Rational& value = generic.parameters[k];
    append(out, "\nparameter ", family.system.parameters[k].name, ' ', value.re.get_str(), ' ',
           value.im.get_str());
  }
  append(out, "\nroots ", generic.points.size());
  for (const Point& point : generic.points) {
    append(out, "\nroot ", point.bits());
    for (const Cmp& z : point.all(point.bits())) {
      put_exactly(out, z.re);
      put_exactly(out, z.im);
    }
  }
  out += '\n';
  return concat(out, checksum_key, ' ', checksum_of(out), '\n');
}

GenericRoots read_family_file(std::string_view bytes, std::string_view file_name, const Problem& family) {
  Words words(bytes, file_name);
  check_head(words, bytes, family);
  GenericRoots generic;
  generic.seed = words.count("seed");
  generic.paths = words.after("paths").integer<std::uint64_t>(0, path_limit);
  const auto* const grade = std::ranges::find(grade_names, words.after("grade").next());
  if (grade == grade_names.end()) words.fail("expected a grade");
  generic.grade = std::min(static_cast<Grade>(grade - grade_names.begin()), Grade::counted);
  generic.in_doubt = words.flag("in_doubt");
  generic.has_curves = words.flag("has_curves");
  generic.depends_on_branch = words.flag("depends_on_branch");
  generic.singular = words.count("singular");
  generic.true_roots = words.count("true_roots");
  words.after("scales");
  const std::size_t unknowns = family.system.variables.size();
  while (generic.scales.size() < unknowns)
    generic.scales.push_back(words.integer(-precision_limit_bits, precision_limit_bits));
  while (generic.parameters.size() < family.system.parameters.size()) {
    words.after("parameter").next();
    generic.parameters.push_back({words.real(), words.real()});
  }
  for (std::uint64_t left = words.count("roots"); left > 0; --left)
    generic.points.push_back(words.point(unknowns));
  words.after(checksum_key);
  return generic;
}

std::vector<std::string> parameters_in_family_file(std::string_view bytes) {
  std::vector<std::string> names;
  Words words(bytes, "");
  for (std::string_view word = words.next(); !word.empty() && word != "roots"; word = words.next()) {
    if (word == "parameter") names.emplace_back(words.next());
  }
  return names;
}

void require_family_path(const std::string& path) {
  if (occupant_of(path, ownership_kind) != Occupant::foreign) return;
  throw InputError(Fault::unwritable,
                   concat("'", path,
                          "' is in the way: it is not the file of a family, so it is kept; "
                          "give --save-family another name"));
}

void save_family(const std::string& path, const Problem& family, const GenericRoots& generic) {
  require_family_path(path);
  const std::string hidden = concat(path, '.', ::getpid(), ".partial");
  try {
    OutputFile file(hidden, path);
    file.write(family_file_text(family, generic));
    file.sync();
    file.close();
    if (std::rename(hidden.c_str(), path.c_str()) != 0)
      throw InputError(Fault::unwritable, concat("cannot write '", path, "': ", std::strerror(errno)));
  } catch (...) {
    ::unlink(hidden.c_str());
    throw;
  }
}

std::string family_file_bytes(const std::string& path) {
  return InputFile(path, "the family's roots").read_all();
}

}  // namespace rootpath
