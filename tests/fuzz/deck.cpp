// Any bytes give a deck or an InputError, and a deck's statements read back as the same system.
#include "parser/deck.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>

#include "numeric/error.hpp"

using namespace rootpath;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::optional<Deck> deck;
  try {
    deck = parse_deck({reinterpret_cast<const char*>(data), size}, "input");
  } catch (const InputError&) {
    return 0;
  }
  std::string echo = "CONFIG\n";
  for (const Setting& setting : deck->settings.given()) {
    echo.append(info(setting.key).name).append(": ").append(setting.text).append(";\n");
  }
  echo += "END;\nINPUT\n";
  for (const RandomConstant& random : deck->system.randoms)
    echo.append("random ").append(random.symbol.name).append(";\n");
  echo += deck->statements;
  try {
    const Deck again = parse_deck(echo, "echo");
    if (again.statements != deck->statements || again.system.groups != deck->system.groups) std::abort();
  } catch (const InputError& error) {
    // The allowance for long numbers grows with the file, which the echo may have shortened.
    if (error.fault() != Fault::bad_size) throw;
  }
  return 0;
}
