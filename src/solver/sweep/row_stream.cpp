#include "solver/sweep/row_stream.hpp"

#include <algorithm>
#include <deque>
#include <future>

#include "homotopy/survey.hpp"
#include "numeric/error.hpp"
#include "platform/platform.hpp"
#include "solver/conclusion.hpp"

namespace rootpath {
namespace {

// Rows are read ahead until each thread has this many paths under way, which fills its lanes.
constexpr std::size_t paths_per_thread = 512;
constexpr std::size_t least_rows_held = 4;
// Fewer rows do not pay for a hub.
constexpr std::size_t least_rows_per_hub = 4;
// Lone rows with no more paths than this get one thread each. Others take turns on all.
constexpr std::uint64_t most_paths_side_by_side = 1000;

class RowStream {
 public:
  RowStream(const Members& members, const std::shared_ptr<const Base>& generic, const Options& options,
            Patience patience, Continuation& continuation, const RowSource& source)
      : members_(members),
        generic_(generic),
        options_(options),
        continuation_(continuation),
        source_(source),
        lone_(members, generic->roots, options, patience, continuation.stop()),
        threads_(static_cast<std::size_t>(options.threads > 0 ? options.threads : available_cores())),
        latest_(generic) {}

  // A row waits in one queue for its first attempt, and in another for all that may follow.
  void run(const RowSink& sink) {
    const std::size_t window =
        least_rows_held + threads_ * paths_per_thread / std::max<std::size_t>(generic_->starts.size(), 1);
    next_ = read_block();
    do {
      while (flying_.size() < window && launch_row()) continue;
      if (!flying_.empty()) {
        advance(landing_.emplace_back(std::move(flying_.front())));
        flying_.pop_front();
      }
      while (!landing_.empty() &&
             (landing_.front().solution || landing_.size() > window || flying_.empty())) {
        Flight& flight = landing_.front();
        land(flight);
        heed(continuation_.stop());
        sink(flight.row, std::move(*flight.solution));
        landing_.pop_front();
      }
    } while (!flying_.empty());
  }

 private:
  struct Block {
    std::deque<SweepRow> rows;
    ParameterValues hub;       // Empty if the rows start from the generic roots.
    std::optional<Move> move;  // To the hub.
  };

  struct Flight {
    SweepRow row;
    std::shared_ptr<const Base> base;
    std::optional<Move> move;
    std::shared_future<Solution> alone;
    std::optional<Solution> solution;
  };

  [[nodiscard]] Grade grade_from(const GenericRoots& roots) const {
    const bool meets_bound = static_cast<double>(roots.points.size()) == members_.root_bound();
    if (meets_bound && options_.certify && !members_.has_surplus()) return Grade::proved;
    return roots.in_doubt ? Grade::none : roots.grade;
  }

  // Where the generic solve left a doubt and another would be dear, its roots are the best that is known.
  [[nodiscard]] bool is_worth_following(const GenericRoots& roots) const {
    if (roots.in_doubt) return !roots.points.empty() && !lone_.is_cheap_for(rows_per_hub);
    return roots.lead_to_all() && grade_from(roots) >= options_.required;
  }

  void check(SweepRow& row) const {
    if (!row.fault.empty()) return;
    if (row.values.size() != generic_->roots.parameters.size()) {
      row.fault = "the family has " + std::to_string(generic_->roots.parameters.size()) +
                  " parameters, but the row has " + std::to_string(row.values.size()) + " values";
    } else if (std::ranges::any_of(row.values,
                                   [](const Rational& z) { return magnitude_digits(z) > digits_limit; })) {
      row.fault = "a value is beyond 1e" + std::to_string(digits_limit) +
                  " or its reciprocal; rescale that parameter";
    } else if (!members_.is_defined_at(row.values)) {
      row.fault = "a coefficient is undefined at these values, as it divides by zero; leave the row out";
    }
  }

  [[nodiscard]] static bool can_move_to(const SweepRow& row) {
    return row.fault.empty() && fits_lanes(row.values);
  }

  Block read_block() {
    Block block;
    std::vector<const ParameterValues*> served;
    while (has_more_ && block.rows.size() < rows_per_hub) {
      std::optional<SweepRow> row = source_();
      has_more_ = row.has_value();
      if (!row) break;
      check(block.rows.emplace_back(std::move(*row)));
      if (can_move_to(block.rows.back())) served.push_back(&block.rows.back().values);
    }
    if (served.size() < least_rows_per_hub || !is_worth_following(generic_->roots)) return block;
    block.hub = hub_of(served, options_.seed);
    // A hub of another size needs scales of its own, which a solve from scratch finds.
    const bool is_far = !stops_between(generic_->roots.parameters, block.hub).empty();
    if (!is_far || !lone_.is_cheap_for(rows_per_hub)) block.move.emplace(continuation_, generic_, block.hub);
    return block;
  }

  std::shared_ptr<const Base> base_for(Block& block) {
    if (block.hub.empty()) return generic_;
    std::optional<GenericRoots> roots;
    if (std::optional<Solution> ends = block.move ? block.move->finish() : std::nullopt) {
      roots = generic_->roots;
      roots->parameters = block.hub;
      std::ranges::transform(ends->paths, roots->points.begin(), &PathResult::point);
    } else if (generic_->roots.lead_to_all()) {
      roots = lone_.solve_hub(block.hub);
    }
    if (!roots) return generic_;
    const Base* like = roots->scales == generic_->roots.scales ? generic_.get() : latest_.get();
    return std::make_shared<Base>(std::move(*roots), members_.square(), like);
  }

  // The next block is read early, so that its hub is reached while this one's rows are.
  bool launch_row() {
    if (rows_.empty()) {
      if (next_.rows.empty()) return false;
      latest_ = base_for(next_);
      rows_ = std::move(next_.rows);
      next_ = read_block();
    }
    Flight& flight = flying_.emplace_back(Flight{std::move(rows_.front()), latest_});
    rows_.pop_front();
    if (!flight.row.fault.empty()) flight.solution.emplace();
    if (can_move_to(flight.row) && is_worth_following(latest_->roots))
      flight.move.emplace(continuation_, latest_, flight.row.values);
    return true;
  }

  // Nothing if more of the roots seem to solve the surplus equations than is explained.
  [[nodiscard]] std::optional<Solution> conclude(Solution solution, const Flight& flight) const {
    const GenericRoots& roots = flight.base->roots;
    Grade grade = grade_from(roots);
    if (members_.has_surplus()) {
      const std::uint64_t left = members_.exclude_false_roots(solution.paths, solution.variable_scales,
                                                              flight.row.values, roots.true_roots);
      if (left > roots.true_roots && !lone_.has_count(flight.row.values, left)) return std::nullopt;
      for (PathResult& end : solution.paths) {
        end.certified = end.certified && grade >= Grade::counted;
        if (end.reality == Reality::real && !end.certified) end.reality = Reality::real_not_proved;
      }
    }
    const JudgedSystem& target = flight.base->target;
    const std::vector<std::uint8_t> attempts(solution.paths.size());
    Findings findings;
    conclude_solution(
        solution, judge_paths(solution.paths, attempts, target, thresholds_of(options_), findings), target);
    if (!std::ranges::all_of(solution.paths, &PathResult::certified)) grade = std::min(grade, roots.grade);
    solution.grade = grade;
    solution.complete = grade == Grade::proved;
    solution.required = std::max(options_.required, roots.in_doubt ? Grade::followed : Grade::none);
    return solution;
  }

  void solve_alone(Flight& flight) {
    const bool is_small = threads_ > 1 && generic_->roots.paths <= most_paths_side_by_side;
    for (; running_.size() >= threads_; running_.pop_front()) running_.front().wait();
    flight.alone = std::async(is_small ? std::launch::async : std::launch::deferred,
                              [this, is_small, values = flight.row.values, base = flight.base] {
                                Solution solution =
                                    lone_.solve_row(values, base->roots, is_small ? 1 : options_.threads);
                                if (is_small) mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
                                return solution;
                              });
    if (is_small) running_.push_back(flight.alone);
  }

  void advance(Flight& flight) {
    if (flight.move) {
      flight.move->advance();
      if (!flight.move->is_over()) return;
      if (std::optional<Solution> ends = flight.move->finish())
        flight.solution = conclude(std::move(*ends), flight);
      flight.move.reset();
    }
    if (!flight.solution && !flight.alone.valid()) solve_alone(flight);
  }

  void land(Flight& flight) {
    while (flight.move) advance(flight);
    if (flight.solution) return;
    try {
      flight.solution = flight.alone.get();
    } catch (const InputError& error) {
      flight.row.fault = error.what();
      flight.solution.emplace();
    }
  }

  const Members& members_;
  const std::shared_ptr<const Base>& generic_;
  const Options& options_;
  Continuation& continuation_;
  const RowSource& source_;
  const LoneSolver lone_;
  const std::size_t threads_;

  bool has_more_ = true;
  Block next_;
  std::deque<SweepRow> rows_;           // What is left of the block before it,
  std::shared_ptr<const Base> latest_;  // and where they start.
  std::deque<Flight> flying_;
  std::deque<Flight> landing_;
  std::deque<std::shared_future<Solution>> running_;
};

}  // namespace

void stream_rows(const Members& members, const std::shared_ptr<const Base>& generic, const Options& options,
                 Patience patience, Continuation& continuation, const RowSource& source,
                 const RowSink& sink) {
  RowStream(members, generic, options, patience, continuation, source).run(sink);
}

}  // namespace rootpath
