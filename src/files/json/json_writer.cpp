#include "files/json/json_writer.hpp"

#include <rapidjson/memorystream.h>

#include <charconv>

#include "task/number_styles.hpp"

namespace rootpath {

void JsonWriter::value(std::string_view text) {
  std::string valid;
  Stream encoded{valid};
  while (!text.empty()) {
    rapidjson::MemoryStream bytes(text.data(), text.size());
    unsigned code = 0;
    const bool is_utf8 = rapidjson::UTF8<>::Decode(bytes, &code);
    rapidjson::UTF8<>::Encode(encoded, is_utf8 ? code : static_cast<unsigned char>(text[0]));
    text.remove_prefix(is_utf8 ? bytes.Tell() : 1);
  }
  writer_.String(valid.data(), static_cast<rapidjson::SizeType>(valid.size()));
}

// RapidJSON's own digits are not always the shortest.
void JsonWriter::value(double number) {
  if (!std::isfinite(number)) return bare("null");
  std::array<char, 32> text;
  bare(std::string_view(text.data(), std::to_chars(text.begin(), text.end(), number).ptr));
}

void JsonWriter::value(Wide number) {
  const auto near = static_cast<double>(number);
  if (number == 0 || std::isnormal(near) || !std::isfinite(number)) return value(near);
  bare('"', Scientific{number}, '"');
}

// Keys are the program's own words.
JsonWriter& JsonWriter::key(std::string_view name) {
  bare('"', name, '"');
  return *this;
}

}  // namespace rootpath
