// The engines in SIMD lanes. This file is compiled once for each instruction set, and
// ROOTPATH_LANES_ENTRY names the one symbol that each copy shows to the linker (see cmake/lanes.cmake).
#include "tracker/engine_for.hpp"

namespace rootpath {

extern "C" Engine* ROOTPATH_LANES_ENTRY(const EngineKey& key, const TrackerSettings& settings) {
  if (key.precision.bits == double_bits) return new_engine<Pack>(key, settings);
  if (key.precision.bits == double_double_bits) return new_engine<DoubleDouble>(key, settings);
  return new_engine<Limbs>(key, settings);
}

}  // namespace rootpath
