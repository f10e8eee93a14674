#include "task/file_settings.hpp"

#include "task/number_styles.hpp"

namespace rootpath {

int FileSettings::bits_of(const Point& point) const {
  if (fixed_bits != 0) return fixed_bits;
  if (point.is_double()) return file_double_bits;
  return ladder_bits(std::max(point.bits(), double_bits + 1));
}

}  // namespace rootpath
