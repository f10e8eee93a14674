// Reads the statements of a CONFIG section.
#pragma once

#include <string_view>

#include "parser/settings.hpp"
#include "parser/source.hpp"

namespace rootpath::parsing {

class ConfigReader {
 public:
  ConfigReader(Source& source, Settings& settings)
      : source_(source), settings_(settings), counted_to_(source.text().data()) {}

  // Removes one `key: value;` from `text`. Calls must follow the order of the file.
  void take(std::string_view& text);

 private:
  void assign(const KeyInfo& key, std::string_view text);

  Source& source_;
  Settings& settings_;
  const char* counted_to_;
  std::size_t line_ = 1;
};

// Whether `text` is the name or the old name of a key, but for case, spaces and underscores.
[[nodiscard]] bool is_key(std::string_view text);

}  // namespace rootpath::parsing
