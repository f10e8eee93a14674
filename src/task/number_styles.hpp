// The two styles of Bertini's numbers: %.15e for a point in double, and 0.DIGITSeEXP for a longer one.
#pragma once

#include <string>

#include "numeric/point.hpp"
#include "task/text.hpp"

namespace rootpath {

// What the files call hardware double.
inline constexpr int file_double_bits = 52;

// The first precision of Bertini's ladder (52, 64, 96, 128, ...) that holds these bits.
[[nodiscard]] int ladder_bits(int bits);

// %.15e at any magnitude. Clients read neither "inf" nor "nan", so both appear as 1e300.
struct Scientific {
  Wide value = 0;
};
// A residual or other real, in the style that goes with a point of these bits.
struct Measure {
  Wide value = 0;
  int bits = file_double_bits;
};
// In the long style, with the digits of this precision.
struct LongNumber {
  const Mp& value;
  int bits;
};

void put(std::string& out, Scientific number);
void put(std::string& out, Measure number);
void put(std::string& out, LongNumber number);

// The coordinates as plain doubles where they have no more bits than those, and lie in their range.
[[nodiscard]] Point compact_point(std::vector<Cmp> coordinates);

struct Separators {
  char after_real = ' ';
  char after_imaginary = '\n';
};
// By default, a line "re im" for each coordinate.
void put_coordinates(std::string& out, const Point& point, int bits, Separators separators = {});

}  // namespace rootpath
