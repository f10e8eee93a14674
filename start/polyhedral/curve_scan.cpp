#include "start/polyhedral/curve_scan.hpp"

#include <algorithm>

namespace rootpath {
namespace {

// Speeds (fall / gap) are rounded twice, so they only select candidates, which are then compared
// exactly. Every point within this factor of the fastest is one.
constexpr double candidate_factor = 1 - 0x1p-48;
// Added to gaps, so that the lowest points get the speed 0 and not NaN. It changes no other gap.
constexpr double least_gap = 0x1p-100;

using Int128 = __int128_t;

Int128 product(double a, double b) {
  return Int128{static_cast<std::int64_t>(a)} * static_cast<std::int64_t>(b);
}

DoublePair larger(DoublePair a, DoublePair b) { return a > b ? a : b; }
DoublePair twice(double value) { return DoublePair{value, value}; }

// A point of the support that stays lowest along both edges.
int base_point(const CurveStage& stage, const CurvePlace& place, int support) {
  return support == place.triangle ? place.pairs[stage.target][1] : place.pairs[support][0];
}

}  // namespace

CurveScan::CurveScan(const LiftedPoints& points)
    : points_(points),
      variables_(points.dimension() + 1),
      heights_(points.begin(points.dimension()) / 2),
      speeds_(points.dimension()),
      levels_(points.dimension()) {}

int CurveScan::scan(const CurveStage& stage, const CurvePlace& place, const EdgeBasis& basis,
                    std::array<CurveExit, 2>& exits, CurveFindings& findings) {
  if (!load_motion(stage, place, basis)) {
    findings.oversized = true;
    return 0;
  }
  for (int s = stage.first; s <= stage.target; ++s) find_heights(s);
  int lowest = place.lowest;
  if (lowest == CurvePlace::none) {
    lowest = points_.begin(stage.target);
    for (int p = lowest; p < points_.end(stage.target); ++p) lowest = height(p) < height(lowest) ? p : lowest;
  }
  DoublePair fastest{};
  for (int s = stage.first; s < stage.target; ++s) {
    speeds_[s] = greatest_speeds(s, base_point(stage, place, s));
    fastest = larger(fastest, speeds_[s]);
  }
  const DoublePair target_speeds = greatest_speeds(stage.target, lowest);

  int count = 0;
  for (int side = 0; side < 2; ++side) {
    const double least_speed = fastest[side] * candidate_factor;
    Contact end;
    for (int s = stage.first; s < stage.target; ++s) {
      if (speeds_[s][side] > least_speed)
        find_contact(s, base_point(stage, place, s), side, least_speed, end);
    }
    const int lowest_at_end =
        target_speeds[side] > least_speed ? cross_target(stage, place, lowest, side, end, findings) : lowest;
    findings.tie |= end.tied;
    if (end.tied || end.point == CurvePlace::none) continue;
    std::uint64_t key = place.key + points_.key(end.point);
    if (place.triangle != CurvePlace::none) key -= points_.key(place.pairs[place.triangle][1 - side]);
    exits[count++] = {side, end.support, end.point, lowest_at_end, key};
  }
  return count;
}

// Fails if heights might be inexact. The test covers the directions of all three edges, so that
// its verdict does not depend on the edge by which the vertex was reached.
bool CurveScan::load_motion(const CurveStage& stage, const CurvePlace& place, const EdgeBasis& basis) {
  const int n = points_.dimension();
  for (int j = 0; j < n; ++j) levels_[j] = points_.lift(place.pairs[j][0]) - points_.lift(place.pairs[j][1]);
  determinant_ = basis.determinant();
  const bool at_vertex = place.triangle != CurvePlace::none;
  const std::span<const DoublePair> leading = basis.column(at_vertex ? place.triangle : stage.target);
  DoublePair largest = twice(basis.largest());
  for (std::size_t k = 0; k < leading.size(); ++k) {
    DoublePair normal{};
    for (int j = 0; j < n; ++j) normal += basis.column(j)[k] * levels_[j];
    const DoublePair other = at_vertex ? -(leading[k] + basis.column(stage.target)[k]) : -leading[k];
    largest = larger(largest, larger(other, -other));
    variables_[2 * k] = {twice(normal[0]), {twice(leading[k][0]), twice(other[0])}};
    variables_[2 * k + 1] = {twice(normal[1]), {twice(leading[k][1]), twice(other[1])}};
  }
  return std::max(largest[0], largest[1]) <= points_.height_limit();
}

void CurveScan::find_heights(int support) {
  const int end = points_.end(support);
  const double determinant = determinant_;
  for (int point = points_.begin(support); point < end; point += 2) {
    DoublePair value = DoublePair{points_.lift(point), points_.lift(point + 1)} * determinant;
    DoublePair first_rate{};
    DoublePair second_rate{};
    for (const LiftedPoints::Term& term : points_.terms(point)) {
      const Motion& variable = variables_[term.variable];
      value += term.exponents * variable.value;
      first_rate += term.exponents * variable.rates[0];
      second_rate += term.exponents * variable.rates[1];
    }
    heights_[point / 2] = {value, {first_rate, second_rate}};
  }
}

// The greatest fall / gap of the support's points, or 0, along each of the two edges.
DoublePair CurveScan::greatest_speeds(int support, int base) const {
  const double floor = height(base);
  const double first_rate = rate(base, 0);
  const double second_rate = rate(base, 1);
  DoublePair first{};
  DoublePair second{};
  for (int k = points_.begin(support) / 2; k < points_.begin(support + 1) / 2; ++k) {
    const DoublePair inverse_gap = 1 / ((heights_[k].value - floor) + least_gap);
    first = larger(first, (first_rate - heights_[k].rates[0]) * inverse_gap);
    second = larger(second, (second_rate - heights_[k].rates[1]) * inverse_gap);
  }
  return larger(DoublePair{first[0], second[0]}, DoublePair{first[1], second[1]});
}

// Replaces `first` by any earlier contact with `base`, among points at least as fast as `least_speed`.
void CurveScan::find_contact(int support, int base, int side, double least_speed, Contact& first) const {
  const double floor = height(base);
  const double base_rate = rate(base, side);
  for (int point = points_.begin(support); point < points_.end(support); ++point) {
    const double gap = height(point) - floor;
    const double fall = base_rate - rate(point, side);
    if (fall <= least_speed * gap) continue;
    const Int128 lead = product(first.gap, fall) - product(gap, first.fall);
    if (lead > 0) first = {support, point, gap, fall, false};
    if (lead == 0) first.tied = true;
  }
}

// Records a cell wherever the target's lowest point changes before `end`, and returns the last one.
int CurveScan::cross_target(const CurveStage& stage, const CurvePlace& place, int lowest, int side,
                            const Contact& end, CurveFindings& findings) const {
  while (true) {
    Contact crossing;
    find_contact(stage.target, lowest, side, 0, crossing);
    if (crossing.point == CurvePlace::none ||
        product(crossing.gap, end.fall) > product(end.gap, crossing.fall))
      return lowest;
    record_cell(stage, place, side, lowest, crossing, findings);
    lowest = crossing.point;
  }
}

void CurveScan::record_cell(const CurveStage& stage, const CurvePlace& place, int side, int lowest,
                            const Contact& crossing, CurveFindings& findings) const {
  MixedCell cell{place.pairs, static_cast<std::uint64_t>(crossing.fall),
                 std::vector<std::int64_t>(place.pairs.size())};
  if (place.triangle != CurvePlace::none) {
    cell.pairs[place.triangle] = {place.pairs[place.triangle][side], place.pairs[stage.target][1]};
  }
  cell.pairs[stage.target] = {lowest, crossing.point};
  for (PointPair& pair : cell.pairs) pair = {std::min(pair[0], pair[1]), std::max(pair[0], pair[1])};
  for (std::size_t v = 0; v < cell.scaled_normal.size(); ++v) {
    const Int128 entry = (product(variables_[v].value[0], crossing.fall) +
                          product(variables_[v].rates[side][0], crossing.gap)) /
                         static_cast<std::int64_t>(determinant_);
    cell.scaled_normal[v] = static_cast<std::int64_t>(entry);
    if (cell.scaled_normal[v] != entry) {
      findings.oversized = true;
      return;
    }
  }
  if (is_exact_cell(stage, cell)) {
    findings.cells.push_back(std::move(cell));
  } else {
    findings.tie = true;
  }
}

// Checks the definition of a mixed cell afresh, in 128-bit integers.
bool CurveScan::is_exact_cell(const CurveStage& stage, const MixedCell& cell) const {
  const auto exact_height = [&](int point) {
    Int128 sum = product(points_.lift(point), static_cast<double>(cell.volume));
    for (const LiftedPoints::Term& term : points_.terms(point)) {
      sum += Int128{static_cast<std::int64_t>(term.exponents[point % 2])} * cell.scaled_normal[term.variable];
    }
    return sum;
  };
  for (int s = stage.first; s <= stage.target; ++s) {
    const Int128 floor = exact_height(cell.pairs[s][0]);
    int not_above = 0;
    for (int point = points_.begin(s); point < points_.end(s); ++point)
      not_above += exact_height(point) <= floor ? 1 : 0;
    if (not_above != 2 || exact_height(cell.pairs[s][1]) != floor) return false;
  }
  return true;
}

}  // namespace rootpath
