// Any bytes as a trace give pictures or an InputError.
#include "files/csv/trace.hpp"

#include <cstdlib>

#include "files/plot/plot_trace.hpp"
#include "numeric/error.hpp"
#include "task/text.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rootpath;
  const std::string bytes(reinterpret_cast<const char*>(data), size);
  for (const std::string& text : {concat(trace_header, bytes), concat(trace_header, ",x_re,x_im\n", bytes)}) {
    try {
      const Trace trace = read_trace(text, "trace", [](std::uint64_t) { return true; });
      const std::string pictures = plot_precision(trace) + plot_paths(trace, std::vector<std::size_t>{0});
      if (!pictures.ends_with("</svg>\n")) std::abort();
    } catch (const InputError&) {
      continue;
    }
  }
  return 0;
}
