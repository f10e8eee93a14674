// The coordinates in which paths are tracked (scaled, and homogeneous in each group), and the way
// between them and the user's.
#pragma once

#include <array>

#include "homotopy/homotopy.hpp"
#include "slp/system.hpp"

namespace rootpath {

// Of projective coordinates with the same modulus the first is the one made 1, whatever the noise.
inline constexpr Wide tie_margin = 1 - 0x1.3p-30L;

// What a point with a radius in each coordinate says about the user's variables.
struct Accuracy {
  bool finite = true;     // No homogenising coordinate can be zero. If false, only `radius` is set.
  Wide radius = 0;        // The largest of the radii.
  Wide scaled_error = 0;  // In the scaled variables,
  Wide scaled_norm = 0;
  Wide user_error = 0;  // and in the user's.
  Wide user_norm = 0;
  // The greatest relative error of a real or imaginary part that is told from zero, and the greatest scaled
  // error of a coordinate of which neither is.
  Wide relative_error = 0;
  Wide zero_error = 0;
};

struct PathStart {
  Point point;
  PathConstants constants;  // If there are any, they replace those of the route's first leg.
};

class Coordinates {
 public:
  Coordinates() = default;
  // With no groups the coordinates are the variables themselves.
  Coordinates(Graph& graph, std::vector<NodeId> variables, std::vector<VariableGroup> groups,
              std::vector<int> scales);

  [[nodiscard]] const Arrangement& arrangement() const { return arrangement_; }
  [[nodiscard]] const std::vector<NodeId>& symbols() const { return symbols_; }
  [[nodiscard]] const std::vector<NodeId>& variables() const { return variables_; }
  [[nodiscard]] const std::vector<VariableGroup>& groups() const { return groups_; }
  [[nodiscard]] const std::vector<int>& scales() const { return scales_; }
  [[nodiscard]] std::uint32_t place_of(std::size_t variable) const { return places_[variable]; }

  [[nodiscard]] Point from_user(const Point& point) const;
  [[nodiscard]] Accuracy accuracy(const Point& point, std::span<const Wide> radii) const;

  // In the user's coordinates: doubles if `bits` is 53 and they can hold it. Parts that the radii
  // (if any) do not tell from zero become zero, as do all imaginary parts of a real point.
  [[nodiscard]] Point to_user(const Point& point, std::span<const Wide> radii, bool real, int bits) const;
  [[nodiscard]] std::vector<Cwide> to_user(std::span<const Cwide> point) const;

  // Four numbers that depend smoothly on the point, but not on its patch.
  [[nodiscard]] std::array<double, 4> fingerprint(const Point& point) const;

 private:
  static constexpr std::uint32_t undivided = UINT32_MAX;

  template <class Value, class Visit>
  void for_each_variable(Value value, Visit visit) const;
  template <class Visit>
  void for_each_quotient(const Point& point, std::span<const Wide> radii, Visit visit) const;
  template <class Value>
  [[nodiscard]] Cwide quotient(Value value, std::size_t variable, std::uint32_t divisor) const;
  [[nodiscard]] Cmp long_quotient(const Point& point, std::size_t variable, std::uint32_t divisor,
                                  int bits) const;
  [[nodiscard]] Cwide sharp_quotient(const Point& point, std::size_t variable, std::uint32_t divisor) const;
  [[nodiscard]] Wide unscaled(Wide value, std::size_t variable) const { return value * units_[variable]; }

  std::vector<NodeId> variables_;
  std::vector<VariableGroup> groups_;
  std::vector<int> scales_;
  std::vector<Wide> units_;  // Two to each scale.
  std::vector<NodeId> symbols_;
  std::vector<std::uint32_t> places_;
  Arrangement arrangement_;
  std::vector<std::array<Cdouble, 3>> directions_;  // For fingerprints.
};

}  // namespace rootpath
