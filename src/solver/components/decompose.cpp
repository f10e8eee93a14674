#include "solver/components/decompose.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "algebra/modular.hpp"
#include "solver/components/deflation.hpp"
#include "solver/components/grouping.hpp"
#include "solver/components/movable.hpp"
#include "solver/components/superset.hpp"
#include "solver/solver.hpp"

namespace rootpath {
namespace {

// The first may be brisk, and the last has more effort.
constexpr int most_draws = 4;
// The distance along a slice from a point to a component can be this many times the least distance.
constexpr Wide slant_margin = 1e3L;

class Decomposer {
 public:
  Decomposer(Decomposition& result, Continuation& continuation, const Cascade& cascade,
             const ComponentScope& scope, bool regular_only)
      : result_(result),
        continuation_(continuation),
        variety_(cascade.variety()),
        effort_(cascade.effort()),
        scope_(scope),
        regular_only_(regular_only),
        count_(variety_, continuation.stop()) {}

  void run(const Cascade& top, bool may_be_brisk) {
    // No component has a codimension above the rank.
    const SupersetPlan plan{.last_codimension = std::min(scope_.most_codimension, result_.rank),
                            .may_use_start_systems = !regular_only_,
                            .may_hurry = !regular_only_ && !scope_.superset_only,
                            .may_be_brisk = may_be_brisk};
    std::vector<Cascade> stages = find_superset(continuation_, top, plan, count_);
    auto stage = stages.begin();
    for (std::size_t codimension = top.level().codimension; codimension <= plan.last_codimension;
         ++codimension) {
      if (stage != stages.end() && stage->level().codimension == codimension) {
        take_level(*stage++);
      } else {
        audit({codimension}, {});
      }
    }
  }

 private:
  void take_level(Cascade& stage) {
    const Level& level = stage.level();
    const Solution& solution = level.solution;
    ComponentDoubts& doubts = result_.doubts;
    result_.paths += solution.paths.size();
    doubts.lost_paths += solution.unresolved_paths() + solution.missing_roots;
    if (!regular_only_) doubts.lost_paths += solution.short_of_paths + level.singular_nonsolutions;
    // Junk lies on a larger component, so one must have been found.
    if (!regular_only_ && !has_larger_) doubts.lost_paths += solution.nonisolated.size();
    const bool wanted = level.codimension >= scope_.least_codimension;
    if (wanted) add_superset(level);
    std::vector<SlicePoint> found = level.on_variety;
    if (regular_only_) std::erase_if(found, [](const SlicePoint& point) { return point.singular; });
    if (!scope_.superset_only) remove_junk(found);
    if (level.solution.grade < Grade::counted) audit(level, found);
    has_larger_ = has_larger_ || !found.empty();
    if (scope_.superset_only || found.empty()) return;

    WitnessSet set = empty_set_on(variety_, level.slice);
    for (const SlicePoint& point : found) {
      set.points.push_back(witness_point(variety_, point.end));
      set.points.back().multiplicity = point.multiplicity;
    }
    components_ = 0;
    if (set.dimension == 0) {
      classify_isolated(set, found, level.slice);
    } else {
      classify(set, found, stage.family());
    }
    if (scope_.reduced_only)
      std::erase_if(set.points, [](const WitnessPoint& point) { return point.singular(); });
    number_components(set);
    if (wanted && !set.points.empty()) result_.sets.push_back(std::move(set));
  }

  // With what is left of the count's budget.
  void audit(const Level& level, std::span<const SlicePoint> found) {
    const CountVerdict verdict =
        count_.check(level.codimension, found.size(), std::ranges::none_of(found, &SlicePoint::singular));
    if (verdict.kind == CountVerdict::Kind::missing) result_.doubts.lost_paths += verdict.gap;
    if (verdict.kind == CountVerdict::Kind::excess) result_.doubts.possible_junk += verdict.gap;
    if (verdict.kind == CountVerdict::Kind::unknown && level.pace == Pace::brisk) ++result_.doubts.lost_paths;
  }

  void add_superset(const Level& level) {
    WitnessSet set = empty_set_on(variety_, level.slice);
    for (const SlicePoint& point : level.on_variety) {
      set.points.push_back(witness_point(variety_, point.end));
      set.points.back().multiplicity = point.multiplicity;
      set.points.back().corank = point.singular ? 1 : 0;
    }
    for (const std::uint32_t path : level.solution.nonisolated)
      set.points.emplace_back(witness_point(variety_, level.solution.paths[path])).corank = 1;
    if (!set.points.empty()) result_.superset.push_back(std::move(set));
  }

  // The points that the local dimension test left open are tried on each larger component.
  void remove_junk(std::vector<SlicePoint>& found) {
    std::vector<SlicePoint> open;
    for (SlicePoint& point : found) {
      if (point.may_be_junk) open.push_back(point);
    }
    std::erase_if(found, [](const SlicePoint& point) { return point.may_be_junk; });
    std::vector<bool> unsure(open.size(), result_.doubts.undeflated + result_.doubts.failed_traces > 0);
    std::vector<std::size_t> left(open.size());
    std::iota(left.begin(), left.end(), 0);
    for (const MovablePoints& larger : movable_) {
      std::vector<Query> queries;
      queries.reserve(left.size());
      for (const std::size_t k : left)
        queries.push_back({open[k].end.point, slant_margin * open[k].end.error});
      const std::vector<Arrivals> arrivals = arrivals_at(continuation_, larger, queries, effort_);
      std::vector<std::size_t> kept;
      for (std::size_t q = 0; q < left.size(); ++q) {
        if (!arrivals[q].sure) unsure[left[q]] = true;
        if (arrivals[q].members.empty()) kept.push_back(left[q]);
      }
      left = std::move(kept);
    }
    for (const std::size_t k : left) {
      // An isolated singular root has more paths than one.
      if (unsure[k] || open[k].multiplicity == 1) ++result_.doubts.possible_junk;
      found.push_back(std::move(open[k]));
    }
  }

  // For each multiplicity, the singular points and their positions.
  using Kinds = std::map<std::uint32_t, std::pair<std::vector<PathResult>, std::vector<std::size_t>>>;
  static Kinds singular_kinds(WitnessSet& set, std::span<const SlicePoint> found) {
    Kinds kinds;
    for (std::size_t k = 0; k < found.size(); ++k) {
      if (!found[k].singular) continue;
      set.points[k].corank = set.points[k].deflations = 1;
      kinds[found[k].multiplicity].first.push_back(found[k].end);
      kinds[found[k].multiplicity].second.push_back(k);
    }
    return kinds;
  }

  // Nothing moves these, so they are deflated only to report how.
  void classify_isolated(WitnessSet& set, std::span<const SlicePoint> found, const Slice& slice) {
    for (WitnessPoint& point : set.points) point.component = components_++;
    for (const auto& [multiplicity, kind] : singular_kinds(set, found)) {
      for (const Deflation& deflation :
           deflate(variety_, slice.size(), kind.first, multiplicity, continuation_.stop())) {
        for (const std::size_t k : deflation.members) {
          set.points[kind.second[k]].corank = deflation.corank;
          set.points[kind.second[k]].deflations = deflation.steps;
        }
      }
    }
  }

  void classify(WitnessSet& set, std::span<const SlicePoint> found, const SlicedFamily& family) {
    continuation_.announce("components of dimension " + std::to_string(set.dimension), found.size());
    std::vector<PathResult> regular;
    std::vector<std::size_t> members;
    for (std::size_t k = 0; k < found.size(); ++k) {
      if (found[k].singular) continue;
      regular.push_back(found[k].end);
      members.push_back(k);
    }
    if (!regular.empty()) group(set, {family, std::move(regular), std::move(members)});
    for (const auto& [multiplicity, kind] : singular_kinds(set, found)) {
      result_.doubts.undeflated += kind.first.size();
      for (MovablePoints& some :
           make_movable(continuation_, variety_, family.slice(), kind.first, multiplicity, effort_)) {
        result_.doubts.undeflated -= some.points.size();
        for (std::size_t k = 0; k < some.points.size(); ++k) {
          some.members[k] = kind.second[some.members[k]];
          WitnessPoint& point = set.points[some.members[k]] = witness_point(variety_, some.points[k]);
          point.multiplicity = multiplicity;
          point.corank = some.corank;
          point.deflations = some.deflations;
        }
        group(set, std::move(some));
      }
    }
  }

  void group(WitnessSet& set, MovablePoints some) {
    const std::vector<std::vector<std::size_t>> groups =
        group_points(continuation_, some.family, some.points, effort_);
    // The cascade lost these, and so perhaps more.
    for (std::size_t k = some.members.size(); k < some.points.size(); ++k) {
      WitnessPoint point = set.points[some.members[0]];
      const WitnessPoint found = witness_point(variety_, some.points[k]);
      std::tie(point.point, point.error, point.certified) = std::tuple(found.point, found.error, false);
      some.members.push_back(set.points.size());
      set.points.push_back(std::move(point));
      ++result_.doubts.lost_paths;
    }
    result_.doubts.failed_traces += some.points.size();
    for (const std::vector<std::size_t>& component : groups) {
      for (const std::size_t k : component) set.points[some.members[k]].component = components_;
      result_.doubts.failed_traces -= component.size();
      ++components_;
    }
    movable_.push_back(std::move(some));
  }

  Decomposition& result_;
  Continuation& continuation_;
  const Variety& variety_;
  const Effort& effort_;
  const ComponentScope& scope_;
  bool regular_only_;
  WitnessCount count_;
  bool has_larger_ = false;
  int components_ = 0;                  // So far, in the current dimension.
  std::vector<MovablePoints> movable_;  // Of all the larger dimensions.
};

// One path that is lost early costs more components than many late ones, so doubts are not simply counted.
bool is_better(const Decomposition& a, const Decomposition& b) {
  const auto rank = [](const Decomposition& one) {
    std::ptrdiff_t components = 0;
    for (const WitnessSet& set : one.sets) components += std::ssize(components_of(set));
    return std::tuple(!one.resolved(), one.doubts.lost_paths > 0, -components, one.doubts.total());
  };
  return rank(a) < rank(b);
}

}  // namespace

ContinuationSettings component_settings(const Options& options) {
  ContinuationSettings settings = continuation_settings(options);
  settings.tracker.strategy = PrecisionStrategy::adaptive;
  settings.tracker.fixed_bits = double_bits;
  settings.tracker.most_bits = precision_limit_bits;
  settings.endgame.least_time.reset();
  if (settings.endgame.kind == EndgameKind::none) settings.endgame.kind = EndgameKind::power_series;
  settings.endgame.final_tolerance =
      std::min(settings.endgame.final_tolerance, EndgameSettings().final_tolerance);
  settings.truncation_norm.reset();
  return settings;
}

Decomposition blank_decomposition(const Variety& variety) {
  Decomposition result{.variables = variety.unknowns.size(),
                       .projective = variety.projective,
                       .degrees = degrees_of(variety),
                       .rank = generic_rank(variety.graph, variety.equations, variety.unknowns)};
  std::ranges::sort(result.degrees, std::greater<>());
  return result;
}

WitnessSet empty_set_on(const Variety& variety, const Slice& slice) {
  WitnessSet set{slice.size() - (variety.projective ? 1 : 0)};
  for (const LinearForm& row : slice) {
    ExactForm& form = set.slice.emplace_back();
    for (std::size_t j = 0; j < row.size(); ++j) {
      form.push_back(exactly(row[j]));
      if (j > 0 && variety.scales[j - 1] != 0) form.back() *= power_of_two(-variety.scales[j - 1]);
    }
  }
  return set;
}

Slice scaled_slice(const Variety& variety, std::span<const ExactForm> forms) {
  Slice slice;
  for (const ExactForm& form : forms) {
    std::vector<Cmp> row;
    for (std::size_t j = 0; j < form.size(); ++j)
      row.push_back(ldexp(rounded(form[j], double_bits), j == 0 ? 0 : variety.scales[j - 1]));
    const Wide largest = largest_coordinate(Point(row));
    slice.emplace_back();
    for (const Cmp& z : row)
      slice.back().push_back(narrow(ldexp(z, largest > 0 ? -1 - std::ilogb(largest) : 0)));
  }
  return slice;
}

WitnessPoint witness_point(const Variety& variety, const PathResult& end) {
  const Point point = leading_coordinates(end.point, variety.unknowns.size());
  return {.point = to_user(variety, point),
          .error = std::ldexp(end.error, std::ranges::max(variety.scales)),
          .condition = end.condition,
          .real = imaginary_size(point) <= end.error,
          .certified = end.certified};
}

void add_reduced_components(Decomposition& result, Continuation& continuation, const Cascade& cascade,
                            const ComponentScope& scope) {
  Decomposer(result, continuation, cascade, scope, true).run(cascade, false);
}

Decomposition decompose(Continuation& continuation, const Problem& problem, const Options& options,
                        const ComponentScope& scope) {
  Variety variety = make_variety(problem, options);
  Decomposition blank = blank_decomposition(variety);
  if (std::ranges::count(blank.degrees, 0) > 0 || variety.unmixed > blank.space_dimension()) return blank;
  Random seeds(options.seed, "draws");
  Decomposition best;
  for (int draw = 0; draw < most_draws; ++draw, variety.seed = seeds.next()) {
    Decomposition result = blank;
    // Each step of a deflation costs a point some digits, so one that keeps failing needs deeper ends.
    const int last_attempt = best.doubts.undeflated > 0 ? attempt_at_full_depth : 1;
    Cascade cascade(
        continuation, variety,
        effort_for(variety.height, continuation.settings(), draw + 1 == most_draws ? last_attempt : 0));
    Decomposer(result, continuation, cascade, scope, false).run(cascade, draw == 0);
    if (draw == 0 || is_better(result, best)) best = std::move(result);
    if (best.resolved()) break;
  }
  return best;
}

}  // namespace rootpath
