#include "files/bertini/raw_data_reader.hpp"

#include <limits>

#include "files/bertini/item_reader.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

RawEndpoint read_endpoint(ItemReader& items, std::uint64_t path, std::size_t coordinates) {
  RawEndpoint result;
  result.path = path;
  result.line = items.line_number();
  const int bits = items.precision();
  for (std::size_t i = 0; i < coordinates; ++i)
    result.internal.push_back(rounded(items.complex_number(), bits));
  result.residual = items.measure();
  result.condition = items.measure();
  items.measure();  // The last Newton step, which sharpening replaces.
  result.last_time = items.measure();
  result.accuracy = items.measure();
  result.first_increase_time = items.measure();
  result.cycle = static_cast<int>(std::clamp<std::int64_t>(items.integer("a cycle number"), 0,
                                                           std::numeric_limits<std::uint16_t>::max()));
  items.integer("a status");
  return result;
}

}  // namespace

std::vector<RawEndpoint> read_raw_data(std::string_view bytes, std::string_view file_name,
                                       std::size_t coordinates) {
  ItemReader items(bytes, file_name,
                   "SharpenOnly needs the raw_data of an earlier run of this deck, unchanged");
  const std::int64_t stated = items.integer("the number of coordinates");
  if (stated != static_cast<std::int64_t>(coordinates)) {
    items.fail(concat("these points have ", stated, " coordinates, but those of the deck have ", coordinates),
               Fault::conflict);
  }
  if (items.integer("the dimension") != 0) items.fail("these are not isolated roots");
  std::vector<RawEndpoint> endpoints;
  for (std::int64_t path = 0; (path = items.integer("a path number, or -1")) >= 0;)
    endpoints.push_back(read_endpoint(items, static_cast<std::uint64_t>(path), coordinates));
  return endpoints;
}

}  // namespace rootpath
