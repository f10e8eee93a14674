#include "start/polyhedral/curve_walk.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <future>
#include <iterator>
#include <memory>
#include <utility>

#include "numeric/error.hpp"
#include "start/polyhedral/visited_set.hpp"

namespace rootpath {
namespace {

// A walker keeps the bases of this many vertices, which stay in cache. A deeper vertex is set
// aside without its basis, and most of those are reached another way before their turn comes.
constexpr std::size_t max_depth = 64;
// The walk proceeds in rounds, between which the visited set grows and threads share out the
// vertices set aside. A round adds at least this many vertices, or half as many as there are.
constexpr std::uint64_t min_round_vertices = 256;
// A request to stop is seen between rounds, so within a fraction of a second.
constexpr std::uint64_t most_round_operations = 200'000'000;
// Threads start once a walk has cost this much, some fifty times what it costs to start one.
constexpr std::uint64_t serial_operations = 2'000'000;

// Fitted to measured times: the cost of a vertex, for each entry of its basis and for each point.
constexpr std::uint64_t fixed_operations = 200;
constexpr std::uint64_t entry_operations = 1;
constexpr std::uint64_t point_operations = 5;

template <class T>
void move_to_end(std::vector<T>& from, std::vector<T>& to) {
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
  from.clear();
}

constexpr int word_bits = 64;

std::size_t words_for(const LiftedPoints& points) {
  return static_cast<std::size_t>(points.end(points.dimension() - 1) / word_bits) + 1;
}

struct Round {
  CurveStage stage;
  bool stop_at_cell;
  std::uint64_t quota;  // of vertices, for each walker
  VisitedSet& visited;
  std::vector<CurvePlace>& pending;
  std::atomic<std::size_t> taken = 0;  // from the back of `pending`
};

// The state of one thread.
class Walker {
 public:
  explicit Walker(const LiftedPoints& points)
      : points_(points),
        scan_(points),
        identity_(points.dimension()),
        products_(points.dimension()),
        members_(words_for(points)) {
    frames_.reserve(max_depth + 1);
    frames_.push_back({{}, identity_});
  }

  void run(Round& round) {
    vertices = 0;
    spare_ = VisitedSet::none;
    while (!finished(round)) {
      const std::size_t turn = round.taken++;
      if (turn >= round.pending.size()) return;
      CurvePlace& place = round.pending[round.pending.size() - 1 - turn];
      if (!claim(round, place, nullptr)) continue;
      ++vertices;
      frames_[0].place = std::move(place);
      if (build_basis(frames_[0])) {
        descend(round);
      } else {
        findings.oversized = true;
      }
    }
  }

  CurveFindings findings;
  std::vector<CurvePlace> set_aside;
  std::uint64_t vertices = 0;  // in the last round

 private:
  struct Frame {
    CurvePlace place;
    EdgeBasis basis;
    std::array<CurveExit, 2> exits{};
    int exits_left = 0;
  };

  [[nodiscard]] bool finished(const Round& round) const {
    return vertices >= round.quota || (round.stop_at_cell && !findings.cells.empty());
  }

  // Of the place itself, or of where that exit leads from it.
  bool claim(Round& round, const CurvePlace& place, const CurveExit* exit) {
    const auto flip = [&](int point) {
      members_[point / word_bits] ^= std::uint64_t{1} << (point % word_bits);
    };
    std::ranges::fill(members_, 0);
    for (int s = 0; s < round.stage.target; ++s) std::ranges::for_each(place.pairs[s], flip);
    const bool is_vertex = place.triangle != CurvePlace::none;
    if (is_vertex) flip(place.pairs[round.stage.target][1]);
    if (exit != nullptr) flip(exit->point);
    if (exit != nullptr && is_vertex) flip(place.pairs[place.triangle][1 - exit->side]);
    return round.visited.claim(exit != nullptr ? exit->key : place.key, members_, spare_);
  }

  bool build_basis(Frame& frame) {
    frame.basis = identity_;
    for (int j = 0; j < points_.dimension(); ++j) {
      const Exponent& from = points_.exponent(frame.place.pairs[j][0]);
      const Exponent& to = points_.exponent(frame.place.pairs[j][1]);
      frame.basis.expand(from, to, products_);
      const auto pivot = std::min_element(products_.begin() + j, products_.end(), [](double a, double b) {
        return a != 0 && (b == 0 || std::abs(a) < std::abs(b));
      });
      frame.basis.swap_rows(j, static_cast<int>(pivot - products_.begin()));
      frame.basis.replace_row(j, from, to);
      if (frame.basis.largest() > points_.pivot_limit()) return false;
    }
    return true;
  }

  void scan(const Round& round, Frame& frame) {
    frame.exits_left = scan_.scan(round.stage, frame.place, frame.basis, frame.exits, findings);
    for (int k = 0; k < frame.exits_left; ++k) round.visited.prefetch(frame.exits[k].key);
  }

  static void move_place(CurvePlace& place, const CurveExit& exit, int target) {
    if (place.triangle != CurvePlace::none) {
      place.pairs[place.triangle] = {place.pairs[place.triangle][exit.side], place.pairs[target][1]};
    }
    place.pairs[target] = {place.pairs[exit.support][0], exit.point};
    place.triangle = exit.support;
    place.lowest = exit.lowest;
    place.key = exit.key;
  }

  void move_frame(Frame& frame, CurveExit exit, int target) const {
    if (frame.place.triangle != CurvePlace::none) {
      if (exit.side == 1) frame.basis.move_corner(frame.place.triangle, target);
      frame.basis.swap_rows(frame.place.triangle, target);
    }
    move_place(frame.place, exit, target);
    const PointPair& pair = frame.place.pairs[target];
    frame.basis.replace_row(target, points_.exponent(pair[0]), points_.exponent(pair[1]));
  }

  void descend(Round& round) {
    scan(round, frames_[0]);
    for (std::size_t depth = 1; depth > 0;) {
      Frame& top = frames_[depth - 1];
      if (top.exits_left == 0) {
        --depth;
        continue;
      }
      const CurveExit exit = top.exits[--top.exits_left];
      const bool keep_top = top.exits_left > 0;
      if (finished(round) || (keep_top && depth == max_depth)) {
        move_place(set_aside.emplace_back(top.place), exit, round.stage.target);
        continue;
      }
      if (!claim(round, top.place, &exit)) continue;
      ++vertices;
      if (keep_top) {
        if (depth == frames_.size()) {
          frames_.push_back(top);
        } else {
          frames_[depth] = top;
        }
        ++depth;
      }
      move_frame(frames_[depth - 1], exit, round.stage.target);
      scan(round, frames_[depth - 1]);
    }
  }

  const LiftedPoints& points_;
  CurveScan scan_;
  EdgeBasis identity_;
  std::vector<double> products_;
  std::vector<std::uint64_t> members_;
  std::uint32_t spare_ = VisitedSet::none;
  std::vector<Frame> frames_;
};

// A start is a cell of the supports before the target and the remaining stand-ins. Each search gives
// nothing if the budget runs out.
class CurveWalk {
 public:
  CurveWalk(const LiftedPoints& points, const CellSearchOptions& options, std::uint64_t& operations)
      : points_(points), options_(options), operations_(operations) {}

  // Stops at the first vertex that yields a cell.
  std::optional<CurveFindings> find_one(const CurveStage& stage, const MixedCell& start) {
    return walk(stage, {starting_place(stage, start)}, true);
  }

  // Finds each cell on the connected components of the starts, once.
  std::optional<CurveFindings> find_all(const CurveStage& stage, const std::vector<MixedCell>& starts) {
    std::vector<CurvePlace> places;
    places.reserve(starts.size());
    for (const MixedCell& start : starts) places.push_back(starting_place(stage, start));
    std::optional<CurveFindings> findings = walk(stage, std::move(places), false);
    if (findings) {
      std::vector<MixedCell>& cells = findings->cells;
      std::sort(cells.begin(), cells.end(),
                [](const MixedCell& a, const MixedCell& b) { return a.pairs < b.pairs; });
      cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    }
    return findings;
  }

 private:
  [[nodiscard]] CurvePlace starting_place(const CurveStage& stage, const MixedCell& start) const {
    CurvePlace place{start.pairs};
    for (int s = 0; s < stage.target; ++s)
      place.key += points_.key(start.pairs[s][0]) + points_.key(start.pairs[s][1]);
    return place;
  }

  std::optional<CurveFindings> walk(const CurveStage& stage, std::vector<CurvePlace> pending,
                                    bool stop_at_cell) {
    const int n = points_.dimension();
    const std::uint64_t cost = vertex_operations(n, points_.end(stage.target) - points_.begin(stage.first));
    operations_ += pending.size() * n * vertex_operations(n, 0);  // for building the first bases
    CurveFindings findings;
    VisitedSet visited(words_for(points_));
    std::uint64_t vertices = 0;
    while (operations_ <= options_.budget) {
      if (pending.empty() || (stop_at_cell && !findings.cells.empty())) return findings;
      heed(options_.stop);
      const bool serial = stop_at_cell || vertices * cost < serial_operations;
      const std::size_t threads = serial ? 1 : std::clamp<std::size_t>(options_.threads, 1, pending.size());
      const std::uint64_t affordable = std::min(options_.budget - operations_, most_round_operations) / cost;
      const std::uint64_t quota =
          std::min(std::max(min_round_vertices, vertices / 2), affordable) / threads + 1;
      visited.reserve_more((quota + 1) * threads);
      Round round{stage, stop_at_cell, quota, visited, pending};
      run(round, threads);

      pending.resize(pending.size() - std::min(pending.size(), round.taken.load()));
      for (std::size_t t = 0; t < threads; ++t) {
        Walker& walker = *walkers_[t];
        vertices += walker.vertices;
        operations_ += walker.vertices * cost;
        move_to_end(walker.set_aside, pending);
        move_to_end(walker.findings.cells, findings.cells);
        findings.tie |= std::exchange(walker.findings.tie, false);
        findings.oversized |= std::exchange(walker.findings.oversized, false);
      }
    }
    return std::nullopt;
  }

  void run(Round& round, std::size_t threads) {
    while (walkers_.size() < threads) walkers_.push_back(std::make_unique<Walker>(points_));
    std::vector<std::future<void>> others;
    for (std::size_t t = 1; t < threads; ++t) {
      others.push_back(
          std::async(std::launch::async, [&round, &walker = *walkers_[t]] { walker.run(round); }));
    }
    walkers_[0]->run(round);
    for (std::future<void>& other : others) other.get();
  }

  const LiftedPoints& points_;
  const CellSearchOptions& options_;
  std::uint64_t& operations_;
  std::vector<std::unique_ptr<Walker>> walkers_;
};

}  // namespace

std::uint64_t vertex_operations(int dimension, std::size_t points) {
  return fixed_operations + entry_operations * dimension * dimension + point_operations * points;
}

bool failed(const std::optional<CurveFindings>& findings) {
  return !findings || findings->tie || findings->oversized;
}

// Extends the cells of each block by the next. Stops at the first failure.
std::optional<CurveFindings> cells_of_lifting(const LiftedPoints& points, const EquationBlocks& blocks,
                                              const CellSearchOptions& options, std::uint64_t& operations) {
  CurveWalk walk(points, options, operations);
  std::optional<CurveFindings> findings = CurveFindings{{MixedCell{}}};
  for (int s = 0; s < points.dimension(); ++s) findings->cells[0].pairs.push_back(points.stand_in(s));
  int first = 0;
  for (const std::vector<int>& block : blocks.blocks) {
    const int last = first + static_cast<int>(block.size()) - 1;
    for (MixedCell& start : findings->cells) {
      for (int target = first; target < last; ++target) {
        std::optional<CurveFindings> step = walk.find_one({first, target}, start);
        if (!step || !step->generic()) return step;
        start = std::move(step->cells.at(0));
      }
    }
    findings = walk.find_all({first, last}, findings->cells);
    if (!findings || !findings->generic()) break;
    first = last + 1;
  }
  return findings;
}

}  // namespace rootpath
