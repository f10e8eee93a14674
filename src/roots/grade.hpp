// What the statement "no isolated root is missing" rests on.
#pragma once

#include <cstdint>

namespace rootpath {

// From the weakest to the strongest.
enum class Grade : std::uint8_t {
  none,       // It is not made: something is in doubt, or the paths need not reach every root.
  estimated,  // Monodromy's loops found no more.
  followed,   // Each other path was followed until it looked infinite or singular.
  counted,    // The roots agree with an exact count modulo a prime, or with a trace test.
  proved,     // The certified roots are as many as a root bound.
};

}  // namespace rootpath
