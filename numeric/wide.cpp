// What the error bounds and the certificates assume of the floating-point types. Where `long double` is
// only a double, as on Apple's ARM processors and with MSVC, or a pair of doubles, as on older PowerPC
// systems, a radius of 2^-16000 would round to zero and prove what is false. So the build stops here.
#include <cfloat>
#include <limits>

#include "numeric/complex.hpp"

namespace rootpath {

using WideLimits = std::numeric_limits<Wide>;

static_assert(WideLimits::radix == 2 && WideLimits::digits >= 64,
              "Rootpath needs a long double with at least 64 bits of precision");
static_assert(WideLimits::max_exponent >= 16384 && WideLimits::min_exponent <= -16381,
              "Rootpath needs a long double with a 15-bit exponent");
static_assert(std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0,
              "Rootpath needs IEEE doubles that are rounded after every operation");

#ifdef __FAST_MATH__
#error "Rootpath's error bounds do not hold under -ffast-math"
#endif

}  // namespace rootpath
