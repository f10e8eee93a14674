// A vector of complex numbers at one precision: what passes between precisions and layers.
// Each real part is a sum of one or more doubles ("words"), or an MPFR number.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "numeric/mp.hpp"

namespace rootpath {

class Point {
 public:
  Point() = default;
  explicit Point(std::vector<Cdouble> coordinates) : words_(std::move(coordinates)) {}
  explicit Point(std::vector<Cmp> coordinates) : long_(std::move(coordinates)), word_count_(0) {}

  [[nodiscard]] std::size_t size() const {
    return word_count_ == 0 ? long_.size() : words_.size() / word_count_;
  }
  [[nodiscard]] bool empty() const { return size() == 0; }
  // True where the coordinates are plain doubles, which `doubles` then gives.
  [[nodiscard]] bool is_double() const { return word_count_ == 1; }
  [[nodiscard]] std::span<const Cdouble> doubles() const { return words_; }
  [[nodiscard]] int bits() const;
  // Where the parts are sums of doubles, `leading` gives the first of each.
  [[nodiscard]] bool has_words() const { return word_count_ > 0; }
  [[nodiscard]] const Cdouble& leading(std::size_t i) const { return words_[i * word_count_]; }

  [[nodiscard]] Cwide approximate(std::size_t i) const {
    return word_count_ == 0 ? widen(long_[i]) : widen(words_[i * word_count_]);
  }
  [[nodiscard]] Cmp at(std::size_t i, int bits) const;
  [[nodiscard]] std::vector<Cmp> all(int bits) const;

  // Coordinate i as a sum of `out.size()` doubles of falling size.
  void split(std::size_t i, std::span<Cdouble> out) const {
    if (word_count_ == 0) return split_into_words(long_[i], out);
    for (std::size_t k = 0; k < out.size(); ++k)
      out[k] = k < word_count_ ? words_[i * word_count_ + k] : Cdouble{};
  }
  static void split_into_words(Cmp z, std::span<Cdouble> out);

  // Makes room for `size` coordinates of `word_count` words each, which the caller then fills.
  std::span<Cdouble> assign_words(std::size_t size, std::size_t word_count) {
    long_.clear();
    word_count_ = word_count;
    words_.resize(size * word_count);
    return words_;
  }

 private:
  std::vector<Cdouble> words_;
  std::vector<Cmp> long_;
  std::size_t word_count_ = 1;
};

}  // namespace rootpath
