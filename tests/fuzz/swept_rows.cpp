// Any bytes as a sweep's CSV can be drawn, or are refused with an InputError.
#include <array>

#include "files/plot/plot_sweep.hpp"
#include "numeric/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rootpath;
  std::string_view rest(reinterpret_cast<const char*>(data), size);
  const auto read = [&](std::span<char> buffer) {
    const std::size_t count = rest.copy(buffer.data(), buffer.size());
    rest.remove_prefix(count);
    return count;
  };
  try {
    const SweptRows table = read_swept_rows(read, "sweep.csv");
    const std::array<std::size_t, 1> first{};
    (void)plot_branches(table, 0, std::span(first).first(table.variable_names.empty() ? 0 : 1));
    (void)plot_map(table, 0, table.parameter_names.size() - 1);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
