// Any bytes give rows or an InputError, and the same ones however the stream is cut into pieces.
#include "parser/csv.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "numeric/error.hpp"

using namespace rootpath;

namespace {

std::vector<ParameterRow> read_rows(std::string_view bytes, std::size_t piece) {
  const auto read = [&](std::span<char> buffer) {
    const std::size_t count = bytes.copy(buffer.data(), std::min(piece, buffer.size()));
    bytes.remove_prefix(count);
    return count;
  };
  std::vector<ParameterRow> rows;
  try {
    ParameterRows reader(read, "table", {"a", "b"});
    while (std::optional<ParameterRow> row = reader.next()) rows.push_back(std::move(*row));
  } catch (const InputError& error) {
    rows.push_back({0, {}, error.what()});
  }
  return rows;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const auto agree = [](const ParameterRow& a, const ParameterRow& b) {
    return a.line == b.line && a.values == b.values && a.error == b.error &&
           a.values.size() == (a.error.empty() ? 2 : 0);
  };
  if (!std::ranges::equal(read_rows(bytes, size), read_rows(bytes, 1 + size / 8), agree)) std::abort();
  return 0;
}
