#include "numeric/point.hpp"

namespace rootpath {

int Point::bits() const {
  if (word_count_ != 0) return double_bits * static_cast<int>(word_count_);
  int most = double_bits;
  for (const Cmp& z : long_) most = std::max({most, z.re.bits(), z.im.bits()});
  return most;
}

Cmp Point::at(std::size_t i, int bits) const {
  if (word_count_ == 0) return rounded(long_[i], bits);
  const Cdouble* words = &words_[i * word_count_];
  Cmp sum = rounded(words[0], bits);
  for (std::size_t k = 1; k < word_count_; ++k) {
    mpfr_add_d(sum.re.get(), sum.re.get(), words[k].re, MPFR_RNDN);
    mpfr_add_d(sum.im.get(), sum.im.get(), words[k].im, MPFR_RNDN);
  }
  return sum;
}

std::vector<Cmp> Point::all(int bits) const {
  std::vector<Cmp> result;
  result.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) result.push_back(at(i, bits));
  return result;
}

void Point::split_into_words(Cmp z, std::span<Cdouble> out) {
  for (Cdouble& word : out) {
    word = narrow(z);
    if (&word == &out.back()) break;
    mpfr_sub_d(z.re.get(), z.re.get(), word.re, MPFR_RNDN);
    mpfr_sub_d(z.im.get(), z.im.get(), word.im, MPFR_RNDN);
  }
}

}  // namespace rootpath
