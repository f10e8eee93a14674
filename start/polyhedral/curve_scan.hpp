// The geometry at one vertex of a tropical curve: where its edges end, and where they cross the
// tropical hypersurface of one more support, the target.
//
// The curve is the set of normals alpha at which each support before the target has two lowest
// points, and the two ends of each later support's stand-in are level. At a vertex, one support
// has three lowest points, a triangle, and one edge leaves for each of its sides.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "start/polyhedral/edge_basis.hpp"
#include "start/polyhedral/lifted_points.hpp"
#include "start/polyhedral/mixed_cells.hpp"

namespace rootpath {

struct CurveStage {
  int first = 0;  // the supports before this form whole blocks, and no height in them changes
  int target = 0;
};

// A vertex, or a starting point inside an edge.
struct CurvePlace {
  static constexpr int none = -1;

  // One for each support. If the triangle is a, b, c, reached along a, b, then its support has
  // (a, b) and the target (a, c). At a starting point the target has its stand-in.
  std::vector<PointPair> pairs;
  int triangle = none;  // its support
  int lowest = none;    // the target's lowest point, if known
  std::uint64_t key = 0;
};

// The far end of an edge.
struct CurveExit {
  int side = 0;  // 0 along a, c and 1 along b, c; or the two ways from a starting point
  int support = 0;
  int point = 0;  // completes a triangle in that support
  int lowest = 0;
  std::uint64_t key = 0;
};

struct CurveFindings {
  // Cells of the supports up to the target and the later stand-ins, in the numbering of
  // LiftedPoints. One may be found twice.
  std::vector<MixedCell> cells;
  bool tie = false;        // the lifting is not generic
  bool oversized = false;  // the lifting's range is too wide for exact arithmetic

  [[nodiscard]] bool generic() const { return !tie && !oversized; }
};

class CurveScan {
 public:
  explicit CurveScan(const LiftedPoints& points);

  // Follows both edges that leave `place`, whose pairs are the rows of `basis`. Writes the ends of
  // those that are bounded and end in no tie, and returns their number.
  int scan(const CurveStage& stage, const CurvePlace& place, const EdgeBasis& basis,
           std::array<CurveExit, 2>& exits, CurveFindings& findings);

 private:
  // A point comes level with its support's lowest after the distance gap / fall. Both are integers.
  struct Contact {
    int support = CurvePlace::none;
    int point = CurvePlace::none;
    double gap = 1;
    double fall = 0;
    bool tied = false;
  };
  // The scaled normal and the directions of the two edges; or the scaled height of a point and its
  // rates along the edges.
  struct Motion {
    DoublePair value;
    std::array<DoublePair, 2> rates;
  };

  [[nodiscard]] bool load_motion(const CurveStage& stage, const CurvePlace& place, const EdgeBasis& basis);
  void find_heights(int support);
  [[nodiscard]] DoublePair greatest_speeds(int support, int base) const;
  void find_contact(int support, int base, int side, double least_speed, Contact& first) const;
  [[nodiscard]] int cross_target(const CurveStage& stage, const CurvePlace& place, int lowest, int side,
                                 const Contact& end, CurveFindings& findings) const;
  void record_cell(const CurveStage& stage, const CurvePlace& place, int side, int lowest,
                   const Contact& crossing, CurveFindings& findings) const;
  [[nodiscard]] bool is_exact_cell(const CurveStage& stage, const MixedCell& cell) const;

  [[nodiscard]] double height(int point) const { return heights_[point / 2].value[point % 2]; }
  [[nodiscard]] double rate(int point, int side) const { return heights_[point / 2].rates[side][point % 2]; }

  const LiftedPoints& points_;
  double determinant_ = 1;
  std::vector<Motion> variables_;   // each number twice
  std::vector<Motion> heights_;     // of each two points
  std::vector<DoublePair> speeds_;  // of each support, along the two edges
  std::vector<double> levels_;      // the right-hand side of each row
};

}  // namespace rootpath
