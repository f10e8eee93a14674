// The "internal" coordinates of the files: a homogenising coordinate for each affine group, then the
// variables, with each group on a hyperplane. They are not those in which the solver tracks.
//
// An affine group's hyperplane says that its homogenising coordinate is 1. So a root of any size
// keeps its digits, and its text serves twice. A projective group's hyperplane is random.
#pragma once

#include <cstdint>
#include <vector>

#include "numeric/point.hpp"
#include "slp/system.hpp"

namespace rootpath {

[[nodiscard]] std::size_t affine_group_count(const System& system);

class FilePatch {
 public:
  FilePatch(const System& system, std::uint64_t seed);

  [[nodiscard]] std::size_t homogenising_count() const { return homogenising_count_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  // Without a projective group, the variables of an internal point are the user's coordinates.
  [[nodiscard]] bool keeps_variables() const { return homogenising_count_ == groups_.size(); }
  // A row for each group. Its product with an internal point is 1.
  [[nodiscard]] std::vector<std::vector<Rational>> matrix() const;

  // Takes the user's coordinates, or internal ones with each group at any scale.
  [[nodiscard]] Point place(const Point& point) const;

 private:
  struct Member {
    std::size_t coordinate;
    Cdouble coefficient;
  };

  std::size_t homogenising_count_;
  std::size_t size_;
  std::vector<std::vector<Member>> groups_;
};

// From internal coordinates on any patch to the user's. A point at infinity comes out not finite.
[[nodiscard]] std::vector<Cmp> dehomogenise(const System& system, const std::vector<Cmp>& internal);

}  // namespace rootpath
