#include <gtest/gtest.h>

#include <limits>

#include "files/json/json_writer.hpp"

namespace rootpath {
namespace {

std::string json_of(const auto& value) {
  std::string out;
  JsonWriter(out).value(value);
  return out;
}

TEST(JsonWriter, NestsAndBreaksLinesAfterTheComma) {
  std::string out;
  JsonWriter json(out);
  json.object([&] {
    json.field("a", true).field("b", std::optional<int>()).new_line().field("c", "text");
    json.key("d").array(std::array{1, -2},
                        [&](int i) { json.new_line().object([&] { json.field("i", i); }); });
  });
  EXPECT_EQ(out, "{\"a\":true,\"b\":null,\n\"c\":\"text\",\"d\":[\n{\"i\":1},\n{\"i\":-2}]}");
}

TEST(JsonWriter, GivesEveryMagnitudeAForm) {
  EXPECT_EQ(json_of(std::vector{0.1, 1e23, std::numeric_limits<double>::infinity()}), "[0.1,1e+23,null]");
  EXPECT_EQ(json_of(Wide{1e-1000L}), "\"1.000000000000000e-1000\"");
}

TEST(JsonWriter, MakesUtf8OfAnyBytes) {
  EXPECT_EQ(json_of("donn\xE9"
                    "es \xC3\xA9 \"\x01"),
            "\"données é \\\"\\u0001\"");
  // A surrogate, an overlong form, and a character cut short.
  EXPECT_EQ(json_of("\xED\xA1\xA1\xC0\xAF\xE2\xA2"), "\"í¡¡À¯â¢\"");
}

}  // namespace
}  // namespace rootpath
