#include "tracker/engines.hpp"

#include "tracker/engine_for.hpp"

namespace rootpath {
namespace {

// A pack of limbs has room for the longest precision, some kilobytes, and a sum's first limb counts its
// terms.
constexpr std::size_t most_limb_slots = 1U << 16U;
constexpr std::size_t most_limb_operands = 1U << 21U;

}  // namespace

extern "C" {
Engine* rootpath_lanes_baseline(const EngineKey& key, const TrackerSettings& settings);
#ifdef ROOTPATH_X86_LANES
Engine* rootpath_lanes_avx2(const EngineKey& key, const TrackerSettings& settings);
Engine* rootpath_lanes_avx512(const EngineKey& key, const TrackerSettings& settings);
#endif
}

bool is_available(InstructionSet set) {
#ifdef ROOTPATH_X86_LANES
  const bool avx2 = __builtin_cpu_supports("avx2") != 0 && __builtin_cpu_supports("fma") != 0;
  if (set == InstructionSet::avx2) return avx2;
  if (set == InstructionSet::avx512) {
    return avx2 && __builtin_cpu_supports("avx512f") != 0 && __builtin_cpu_supports("avx512dq") != 0 &&
           __builtin_cpu_supports("avx512vl") != 0;
  }
#endif
  return set == InstructionSet::best || set == InstructionSet::baseline;
}

InstructionSet resolve(InstructionSet set) {
  if (set != InstructionSet::best) return set;
  if (is_available(InstructionSet::avx512)) return InstructionSet::avx512;
  return is_available(InstructionSet::avx2) ? InstructionSet::avx2 : InstructionSet::baseline;
}

std::string name_of(InstructionSet set) {
  const InstructionSet actual = resolve(set);
  return actual == InstructionSet::avx512 ? "avx512" : actual == InstructionSet::avx2 ? "avx2" : "baseline";
}

std::unique_ptr<Engine> make_engine(const EngineKey& key, const TrackerSettings& settings,
                                    [[maybe_unused]] InstructionSet set) {
  auto* make = rootpath_lanes_baseline;
#ifdef ROOTPATH_X86_LANES
  if (set == InstructionSet::avx2) make = rootpath_lanes_avx2;
  if (set == InstructionSet::avx512) make = rootpath_lanes_avx512;
#endif
  const Program& program = key.homotopy->program;
  EngineKey unmixed = key;
  unmixed.precision.bits = key.precision.residual_bits;
  const bool is_too_large = unmixed.precision.in_limbs() && (program.slot_count > most_limb_slots ||
                                                             program.operands.size() > most_limb_operands);
  return std::unique_ptr<Engine>(key.precision.in_mpfr || is_too_large ? new_engine<Mp>(unmixed, settings)
                                                                       : make(key, settings));
}

}  // namespace rootpath
