// Any bytes as `witness_data` give points and slices of the size asked for, or an InputError.
#include "files/bertini/witness_data.hpp"

#include <cstdlib>

#include "numeric/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rootpath;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  for (const bool projective : {false, true}) {
    System system;
    system.variables.resize(projective ? 3 : 2);
    system.groups.push_back({projective, {}});
    try {
      for (const WitnessSet& set : read_witness_data(bytes, "witness_data", system).sets) {
        if (set.slice.size() != set.dimension + (projective ? 1 : 0)) std::abort();
        for (const Component& component : components_of(set)) {
          if (component.degree == 0) std::abort();
        }
        for (const WitnessPoint& point : set.points) {
          if (point.point.size() != system.variables.size()) std::abort();
        }
      }
    } catch (const InputError&) {
      continue;
    }
  }
  return 0;
}
