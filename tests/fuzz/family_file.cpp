// Any bytes as the body of a family's file give roots of the right size, or an InputError.
#include "files/family/family_file.hpp"

#include <cstdlib>

#include "numeric/error.hpp"
#include "parser/deck.hpp"
#include "solver/sweep/fingerprint.hpp"
#include "task/job.hpp"
#include "task/text.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rootpath;
  static const Problem family{.system =
                                  parse_deck("CONFIG\nParameterHomotopy: 1;\nEND;\nINPUT\nvariable_group x; "
                                             "parameter a; function f; f = x^2 - a;\nEND;\n",
                                             "deck")
                                      .system};
  const std::string bytes(reinterpret_cast<const char*>(data), size);
  // With a sound head and checksum too, which no fuzzer would find.
  const std::string body = concat("rootpath family 1\nequations ", fingerprint_of(family), '\n', bytes, '\n');
  for (const std::string& text : {bytes, concat(body, "checksum ", extend_fingerprint(0, body), '\n')}) {
    (void)parameters_in_family_file(text);
    try {
      for (const Point& point : read_family_file(text, "family", family).points) {
        if (point.size() != 1) std::abort();
      }
    } catch (const InputError&) {
      continue;
    }
  }
  return 0;
}
