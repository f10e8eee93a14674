#include "files/bertini/start_points.hpp"

#include <limits>

#include "numeric/error.hpp"
#include "parser/points.hpp"
#include "task/number_styles.hpp"
#include "tracker/settings.hpp"

namespace rootpath {
namespace {

constexpr int double_digits = std::numeric_limits<double>::max_digits10;

// A zero may be a number that underflowed.
bool lost_nothing(const RoundedPoint& point) {
  return point.digits <= double_digits && std::ranges::all_of(point.coordinates, [](const Cdouble& z) {
           return std::isnormal(std::abs(z.re) + std::abs(z.im));
         });
}

}  // namespace

StartPoints read_start_points(std::string_view bytes, std::string_view file_name, std::size_t coordinates,
                              int least_bits) {
  StartPoints result;
  std::vector<RoundedPoint> listed = read_rounded_points(bytes, file_name, coordinates);
  if (listed.empty()) throw InputError(Fault::bad_size, concat(file_name, ": the file lists no points"));
  if (least_bits == double_bits && std::ranges::all_of(listed, lost_nothing)) {
    for (RoundedPoint& point : listed) {
      result.points.emplace_back(std::move(point.coordinates));
      result.lines.push_back(point.line);
    }
    return result;
  }
  for (const ListedPoint& point : read_points(bytes, file_name, coordinates)) {
    const int own_bits = point.digits <= double_digits ? double_bits : bits_for_digits(point.digits);
    const int bits = std::min(std::max(own_bits, least_bits), precision_limit_bits);
    std::vector<Cmp> values;
    for (const Rational& z : point.coordinates) values.push_back(rounded(z, bits));
    result.points.push_back(compact_point(std::move(values)));
    result.lines.push_back(point.line);
  }
  return result;
}

}  // namespace rootpath
