#include "files/bertini/witness_data.hpp"

#include <algorithm>
#include <map>

#include "files/bertini/item_reader.hpp"
#include "solver/witness/slice.hpp"
#include "task/number_styles.hpp"

namespace rootpath {
namespace {

constexpr int nonsingular_type = 10;
constexpr int singular_type = 15;
// Beyond this, sizes could not be compared in a long double.
constexpr Wide largest_number = 1e2000L;

// Here Bertini writes a long number as D.DDDeX, not as 0.DDDDeX.
void put_part(std::string& out, const Mp& part, int bits) {
  if (bits == file_double_bits) return put(out, Scientific{part.to_wide()});
  std::string text = concat(LongNumber{part, bits});
  const std::size_t point = text.find('.');
  const std::size_t exponent = text.find('e');
  if (part.is_zero() || exponent == std::string::npos) return put(out, text);
  append(out, text.substr(0, point - 1), text[point + 1], '.', text.substr(point + 2, exponent - point - 1),
         std::stol(text.substr(exponent + 1)) - 1);
}

class Writer {
 public:
  Writer(const Decomposition& decomposition, const FileSettings& settings)
      : decomposition_(decomposition), settings_(settings), width_(decomposition.space_dimension() + 1) {}

  std::string text() && {
    append(out_, width_, '\n', decomposition_.sets.size(), '\n');
    for (const WitnessSet& set : decomposition_.sets) {
      append(out_, width_ - 1 - set.dimension, '\n', set.points.size(), '\n');
      for (const WitnessPoint& point : set.points) put_point(point);
    }
    append(out_, "-1\n\n", settings_.precision_type, '\n');
    for (const WitnessSet& set : decomposition_.sets) {
      put_mixing(width_ - 1 - set.dimension);
      put_slice(set);
    }
    return std::move(out_);
  }

 private:
  void put_number(const Cmp& z, int bits) {
    put_part(out_, z.re, bits);
    out_ += ' ';
    put_part(out_, z.im, bits);
    out_ += '\n';
  }

  void put_point(const WitnessPoint& point) {
    const int bits = settings_.bits_of(point.point);
    const std::size_t start = out_.size();
    append(out_, bits, '\n');
    if (!decomposition_.projective) put_number({1.0, 0.0}, bits);
    for (const Cmp& z : point.point.all(point.point.bits())) put_number(z, bits);
    out_ += out_.substr(start);  // In place of the endgame's previous estimate.
    append(out_, Scientific{point.condition}, '\n', point.corank, '\n', Scientific{1 / point.condition}, '\n',
           Scientific{0}, '\n', point.singular() ? singular_type : nonsingular_type, '\n', point.multiplicity,
           '\n', point.component, '\n', point.deflations, '\n');
  }

  // Macaulay2 needs the stroke in every fraction.
  void put_entry(const Rational& z) {
    if (settings_.precision_type != 2) {
      const int bits = settings_.precision_type == 0 ? file_double_bits : settings_.fixed_bits;
      return put_number(rounded(z, std::max(bits, double_bits)), bits);
    }
    append(out_, z.re.get_num().get_str(), '/', z.re.get_den().get_str(), ' ', z.im.get_num().get_str(), '/',
           z.im.get_den().get_str(), '\n');
  }

  // Any generic multipliers make the witness points isolated roots.
  void put_mixing(std::size_t codimension) {
    const std::vector<int>& degrees = decomposition_.degrees;
    Random random(settings_.seed, "witness data");
    append(out_, codimension, ' ', degrees.size() - codimension, '\n');
    for (std::size_t k = 0; k < codimension * (degrees.size() - codimension); ++k)
      put_entry(exactly(random_coefficient(random, 1)));
    out_ += '\n';
    for (std::size_t i = 0; i < codimension; ++i) {
      for (std::size_t j = codimension; j < degrees.size(); ++j) append(out_, degrees[i] - degrees[j], '\n');
    }
  }

  void put_row(const ExactForm& form) {
    for (const Rational& z : std::span(form).last(width_)) put_entry(z);
  }

  // The patch serves as the homogenising coordinate too.
  void put_slice(const WitnessSet& set) {
    ExactForm patch(width_);
    patch[0].re = 1;
    if (decomposition_.projective) patch = set.slice.back();
    append(out_, width_, '\n');
    put_row(patch);
    out_ += '\n';
    put_entry({});
    append(out_, set.dimension, ' ', width_, '\n');
    for (const ExactForm& form : std::span(set.slice).first(set.dimension)) put_row(form);
    append(out_, '\n', width_, '\n');
    put_row(patch);
    out_ += '\n';
  }

  const Decomposition& decomposition_;
  const FileSettings& settings_;
  std::size_t width_;
  std::string out_;
};

class Reader {
 public:
  Reader(std::string_view bytes, std::string_view file_name, std::size_t variables, bool projective)
      : items_(bytes, file_name,
               "the file must be the witness_data of a TrackType 1 run of this deck, unchanged"),
        result_{variables, projective},
        width_(static_cast<std::int64_t>(result_.space_dimension()) + 1) {}

  Decomposition read() && {
    if (const std::int64_t stated = items_.integer("the number of coordinates"); stated != width_)
      items_.fail(concat("these points have ", stated, " coordinates, but those of the deck have ", width_),
                  Fault::bad_size);
    std::int64_t codimension = -1;
    for (std::int64_t sets = items_.integer("a number of codimensions", 0, width_); sets > 0; --sets) {
      codimension = items_.integer("a codimension", codimension + 1, width_ - sets);
      read_points(result_.sets.emplace_back(WitnessSet{static_cast<std::size_t>(width_ - 1 - codimension)}));
    }
    if (items_.integer("the -1 after the last point") != -1)
      items_.fail("expected the -1 after the last point");
    items_.integer("an MPType", 0, 2);
    for (WitnessSet& set : result_.sets) read_slice(set);
    return std::move(result_);
  }

 private:
  std::uint32_t count(std::string_view what, std::int64_t least) {
    return static_cast<std::uint32_t>(items_.integer(what, least, INT32_MAX));
  }

  // With a constant of zero in a projective space.
  ExactForm row() {
    ExactForm form(result_.projective ? 1 : 0);
    for (std::int64_t j = 0; j < width_; ++j) {
      const Wide size = modulus(rounded(form.emplace_back(items_.complex_number()), double_bits));
      if (!(size < largest_number)) items_.fail("this number is too large");
    }
    return form;
  }

  ExactForm nonzero_row(std::string_view what) {
    ExactForm form = row();
    if (std::ranges::count(form, Rational{}) == std::ssize(form))
      items_.fail(concat(what, " that ends here is zero"));
    return form;
  }

  Point coordinates() {
    const int bits = items_.precision();
    const ExactForm internal = nonzero_row("the point");
    const Cmp divisor = rounded(result_.projective ? Rational{1, 0} : internal[0], bits + double_bits);
    std::vector<Cmp> point;
    for (const Rational& z : std::span(internal).subspan(1)) {
      point.push_back(rounded(rounded(z, bits + double_bits) / divisor, bits));
      if (!point.back().re.is_finite() || !(modulus(point.back()) < largest_number))
        items_.fail("the point that ends here is at infinity");
    }
    return compact_point(std::move(point));
  }

  void read_points(WitnessSet& set) {
    const std::uint32_t points = count("a number of points", 1);
    std::map<int, std::uint32_t> multiplicities;
    while (set.points.size() < points) {
      WitnessPoint& point = set.points.emplace_back(WitnessPoint{coordinates()});
      items_.precision();
      row();
      point.condition = items_.measure();
      point.corank = count("a corank", 0);
      items_.measure();
      items_.measure();
      const bool singular = items_.integer("the type of a point") == singular_type;
      point.corank = singular ? std::max(point.corank, 1U) : 0;
      point.multiplicity = count("a multiplicity", 1);
      point.component =
          static_cast<int>(items_.integer("a component number", WitnessPoint::unclassified, points - 1));
      if (point.component != WitnessPoint::unclassified &&
          multiplicities.emplace(point.component, point.multiplicity).first->second != point.multiplicity)
        items_.fail("this component has points of different multiplicities");
      point.deflations = static_cast<std::uint32_t>(
          std::max<std::int64_t>(items_.integer("a number of deflations", -1, INT32_MAX), 0));
    }
    if (!multiplicities.empty() && multiplicities.rbegin()->first != std::ssize(multiplicities) - 1)
      items_.fail(concat("the components of dimension ", set.dimension,
                         ", which end here, are not numbered 0, 1, ..."));
  }

  void read_slice(WitnessSet& set) {
    const auto [rows, columns] = items_.shape("the size of the matrix of multipliers");
    const std::uint64_t entries = std::uint64_t{rows} * columns;
    for (std::uint64_t k = 0; k < entries; ++k) items_.complex_number();
    for (std::uint64_t k = 0; k < entries; ++k) items_.integer("a difference of degrees");
    items_.integer("the length of the homogenising form", width_, width_);
    row();
    items_.complex_number();
    const auto [dimension, width] = items_.shape("the size of a slice");
    if (dimension != set.dimension || width != width_)
      items_.fail(concat("expected a slice of ", counted(set.dimension, "row"), " and ", width_, " columns"));
    while (set.slice.size() < set.dimension) set.slice.push_back(nonzero_row("the row of a slice"));
    items_.integer("the length of the patch", width_, width_);
    ExactForm patch = nonzero_row("the patch");
    patch[0] = {-1, 0};
    if (result_.projective) set.slice.push_back(std::move(patch));
  }

  ItemReader items_;
  Decomposition result_;
  std::int64_t width_;
};

}  // namespace

std::string witness_data_text(const Decomposition& decomposition, const FileSettings& settings) {
  return Writer(decomposition, settings).text();
}

Decomposition read_witness_data(std::string_view bytes, std::string_view file_name, const System& system) {
  return Reader(bytes, file_name, system.variables.size(),
                !system.groups.empty() && system.groups[0].projective)
      .read();
}

}  // namespace rootpath
