// Roots as columns of bytes, which NumPy takes over. The module itself so depends on no version of NumPy.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cmath>
#include <limits>

#include "rootpath/rootpath.hpp"

namespace rootpath::python {

namespace py = pybind11;

using Doubles = std::vector<std::complex<double>>;
using TextPair = std::pair<std::string, std::string>;

template <class Entry>
py::bytearray bytes_of(const std::vector<Entry>& column) {
  return {reinterpret_cast<const char*>(column.data()), column.size() * sizeof(Entry)};
}

inline py::bytearray bytes_of_points(const std::vector<Doubles>& points) {
  Doubles all;
  for (const Doubles& point : points) all.insert(all.end(), point.begin(), point.end());
  return bytes_of(all);
}

// A bound stays one, however small it is.
inline double rounded_up(long double bound) {
  const auto nearest = static_cast<double>(bound);
  return nearest < bound ? std::nextafter(nearest, std::numeric_limits<double>::infinity()) : nearest;
}

class RootColumns {
 public:
  // This needs no lock.
  void add(const std::vector<FoundRoot>& roots) {
    for (const FoundRoot& root : roots) {
      for (const DecimalComplex& z : root.decimals) decimals_[errors_.size()].emplace_back(z.real, z.imag);
      coordinates_.insert(coordinates_.end(), root.coordinates.begin(), root.coordinates.end());
      errors_.push_back(rounded_up(root.error));
      multiplicities_.push_back(root.multiplicity);
      verdicts_.push_back(
          {root.real, root.positive, root.singular, root.certified, root.isolation_undecided});
    }
  }

  [[nodiscard]] py::tuple to_python() const {
    return py::make_tuple(bytes_of(coordinates_), bytes_of(errors_), bytes_of(multiplicities_),
                          bytes_of(verdicts_), decimals_);
  }

 private:
  Doubles coordinates_;
  std::vector<double> errors_;
  std::vector<std::int64_t> multiplicities_;
  std::vector<std::array<bool, 5>> verdicts_;  // In the order of the fields of `Roots`.
  std::map<std::size_t, std::vector<TextPair>> decimals_;
};

}  // namespace rootpath::python
