#include "parser/range.hpp"

#include <gtest/gtest.h>

#include "numeric/error.hpp"

namespace rootpath {
namespace {

std::string values_of(std::string_view text) {
  const ParameterRange range(text);
  std::string values = range.name() + ':';
  for (std::uint64_t k = 0; k < range.size(); ++k)
    values +=
        ' ' + range.at(k).re.get_str() + (range.at(k).im == 0 ? "" : '+' + range.at(k).im.get_str() + 'i');
  return values;
}

TEST(Range, LinearValuesAreExact) {
  EXPECT_EQ(values_of("a=-0.1:0.2:4"), "a: -1/10 0 1/10 1/5");
  EXPECT_EQ(values_of("a = 1 : 0 : 4"), "a: 1 2/3 1/3 0");
  EXPECT_EQ(values_of("a=0:2+2i:3"), "a: 0 1+1i 2+2i");
  EXPECT_EQ(values_of("k2=1,1/3,1.250"), "k2: 1 1/3 5/4");
}

TEST(Range, LogarithmicValuesHitTheDecades) {
  EXPECT_EQ(values_of("a=1e-2:1e2:5:log"), "a: 1/100 1/10 1 10 100");
  EXPECT_EQ(values_of("a=-1:-2:3:log"), "a: -1 -14142135623731/10000000000000 -2");
}

TEST(Range, MistakesAreNamed) {
  for (const auto& [text, cause] : {std::pair{"=1", "no parameter"},
                                    {"a=", "missing"},
                                    {"a=0:1", "two ends and a count"},
                                    {"a=0:1:0.1", "whole number"},
                                    {"a=0:1:1", "at least 2"},
                                    {"a=0:1:5:log", "both positive"},
                                    {"a=1:2:5:lin", "only 'log'"},
                                    {"a=one:2:3", "not a number"}}) {
    try {
      ADD_FAILURE() << values_of(text);
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace rootpath
