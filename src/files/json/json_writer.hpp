// Streams JSON into a string, through RapidJSON's writer. The result is valid UTF-8 whatever it is given.
//
//   JsonWriter json(out);
//   json.object([&] {
//     json.field("degree", 3).field("name", name).field("counts", std::vector{1, 2});
//     json.key("roots").array(roots, [&](const Root& root) { json.object([&] { ... }); });
//   });
#pragma once

#include <rapidjson/writer.h>

#include <optional>
#include <ranges>
#include <string>
#include <string_view>

#include "task/text.hpp"

namespace rootpath {

class JsonWriter {
 public:
  // Appends one value to `out`, which the caller may drain at any time.
  explicit JsonWriter(std::string& out) : stream_{out}, writer_(stream_) {}

  // Bytes that are not UTF-8, as in a file's name, are read as Latin-1.
  void value(std::string_view text);
  // The shortest text that reads back as the same double; null unless it is finite.
  void value(double number);
  // The same, but a string beyond the range of a double.
  void value(Wide number);
  template <std::integral Integer>
  void value(Integer number) {
    if constexpr (std::same_as<Integer, bool>) {
      bare(number ? "true" : "false");
    } else {
      bare(number);
    }
  }
  template <class Value>
  void value(const std::optional<Value>& maybe) {
    maybe ? value(*maybe) : bare("null");
  }
  template <std::ranges::range Range>
  requires(!std::convertible_to<Range, std::string_view>) void value(const Range& values) {
    array(values, [this](const auto& item) { this->value(item); });
  }

  JsonWriter& key(std::string_view name);
  JsonWriter& field(std::string_view name, const auto& content) {
    key(name).value(content);
    return *this;
  }

  void object(const auto& put_fields) {
    writer_.StartObject();
    put_fields();
    writer_.EndObject();
  }
  void array(const auto& put_items) {
    writer_.StartArray();
    put_items();
    writer_.EndArray();
  }
  void array(const auto& items, const auto& put_item) {
    array([&] {
      for (const auto& item : items) put_item(item);
    });
  }

  // The next key or value starts a line.
  JsonWriter& new_line() {
    stream_.breaks_line = true;
    return *this;
  }

 private:
  // NOLINTBEGIN(readability-identifier-naming): RapidJSON's names.
  struct Stream {
    using Ch = char;
    void Put(char letter) {
      if (breaks_line && letter != ',') end_line();
      out += letter;
    }
    void Flush() {}
    void end_line() {
      out += '\n';
      breaks_line = false;
    }

    std::string& out;
    bool breaks_line = false;
  };
  // NOLINTEND(readability-identifier-naming)

  // A value that needs no escapes. The writer gives only the separator, as it copies byte by byte.
  void bare(const auto&... parts) {
    writer_.RawValue("", 0, rapidjson::kStringType);
    if (stream_.breaks_line) stream_.end_line();
    append(stream_.out, parts...);
  }

  Stream stream_;
  rapidjson::Writer<Stream> writer_;
};

}  // namespace rootpath
