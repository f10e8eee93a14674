// The values of one parameter as a command line gives them: a=0:1:11, k=1e-3:1e3:61:log, or c=1,2,5.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/rational.hpp"

namespace rootpath {

class ParameterRange {
 public:
  // Throws InputError.
  explicit ParameterRange(std::string_view text);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }
  // Exact, but between the ends of a logarithmic range, where it is a decimal of 15 digits.
  [[nodiscard]] Rational at(std::uint64_t k) const;

 private:
  enum class Spacing { listed, linear, logarithmic };

  std::string name_;
  std::vector<Rational> values_;  // All of them, or the two ends.
  std::uint64_t size_ = 0;
  Spacing spacing_ = Spacing::listed;
};

}  // namespace rootpath
