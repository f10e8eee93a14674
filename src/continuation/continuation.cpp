#include "continuation/continuation.hpp"

#include <algorithm>
#include <list>
#include <numeric>

#include "continuation/path.hpp"
#include "numeric/error.hpp"
#include "platform/platform.hpp"
#include "tracker/scheduler.hpp"

namespace rootpath {
namespace {

// A thread takes longer to start than the fewest paths take to track.
constexpr std::uint64_t least_paths_per_thread = 8;

template <class Work>
void close_on_error(CallQueue& queue, Work work) {
  try {
    work();
  } catch (...) {
    queue.close(std::current_exception());
  }
}

}  // namespace

// One thread's lanes. It draws the next path when they have room.
class Continuation::Worker final : public JobSupply {
 public:
  explicit Worker(CallQueue& queue)
      : queue_(queue), scheduler_(queue.settings().tracker, resolve(queue.settings().instruction_set)) {}

  // Until the call is done; without one, until the queue is closed.
  void work(const OpenCall* awaited) {
    awaited_ = awaited;
    close_on_error(queue_, [&] {
      while (keeps_going()) {
        scheduler_.run(*this);
        queue_.wait(awaited);
      }
    });
  }

  [[nodiscard]] const Workload& workload() const { return scheduler_.workload(); }

 private:
  struct Flight : PathJob {
    Assignment assignment;
    PathOrder order;
    Routine<PathResult> routine;
    std::uint64_t charged = 0;  // Of its cost.
    std::list<Flight>::iterator place;
  };

  PathJob* admit() override {
    std::optional<Assignment> assignment = queue_.take();
    if (!assignment) return nullptr;
    const Call& call = assignment->open->call;
    for (const Leg& leg : call.route.legs) meet(leg.family);
    Flight& flight = flights_.emplace_front();
    flight.place = flights_.begin();
    flight.order = {&call, &assignment->open->goal, call.start(assignment->path())};
    flight.settings = &queue_.settings().tracker;
    flight.attempt = call.effort.attempt;
    flight.budget = call.effort.budget;
    if (const std::optional<std::uint64_t> limit = queue_.services().work_limit)
      flight.budget = std::min(flight.budget, static_cast<double>(*limit + 1));
    flight.log.tracing = assignment->traced;
    flight.assignment = std::move(*assignment);
    flight.routine = run_path(PathTracker(flight), flight.order);
    flight.routine.start();
    // A path always asks for something before it ends, unless it threw.
    if (flight.routine.done()) flight.routine.await_resume();
    return &flight;
  }

  bool resume(PathJob& job) override {
    auto& flight = static_cast<Flight&>(job);
    const auto cost = static_cast<std::uint64_t>(flight.log.cost);
    queue_.charge(cost - std::exchange(flight.charged, cost));
    flight.waiting.resume();
    if (!flight.routine.done()) return true;
    PathDetails& details = flight.order.details;
    details.steps = std::move(flight.log.trace);
    for (StepRecord& step : details.steps) {
      step.path = flight.assignment.path();
      step.point = flight.order.family().coordinates.to_user(step.point);
    }
    queue_.finish(flight.assignment, flight.routine.await_resume(), std::move(details));
    flights_.erase(flight.place);
    return false;
  }

  bool keeps_going() override {
    heed(queue_.services().stop);
    return !queue_.is_closed() && (awaited_ == nullptr || !awaited_->done);
  }

  // Engines are kept for as long as their family lives. Each new family clears away those of the dead.
  void meet(const std::shared_ptr<const Family>& family) {
    const auto is_it = [&](const Known& known) {
      return known.homotopy == &family->homotopy && !known.family.expired();
    };
    if (std::ranges::any_of(known_, is_it)) return;
    std::erase_if(known_, [&](const Known& known) {
      const bool dead = known.family.expired();
      if (dead) scheduler_.forget(known.homotopy);
      return dead;
    });
    known_.push_back({family, &family->homotopy});
  }

  struct Known {
    std::weak_ptr<const Family> family;
    const Homotopy* homotopy;
  };

  CallQueue& queue_;
  std::list<Flight> flights_;
  Scheduler scheduler_;
  std::vector<Known> known_;
  const OpenCall* awaited_ = nullptr;
};

Call call_on(Route route, std::span<const Point> points, const Effort& effort, Aim aim) {
  auto starts = std::make_shared<std::vector<Point>>();
  for (const Point& point : points) starts->push_back(route.last_family().coordinates.from_user(point));
  Call call{std::move(route), effort, aim, std::vector<std::uint32_t>(points.size()),
            [starts](std::uint32_t path) {
              return PathStart{(*starts)[path], {}};
            }};
  std::iota(call.paths.begin(), call.paths.end(), 0);
  return call;
}

Continuation::Continuation(const ContinuationSettings& settings, Services services,
                           std::uint64_t expected_paths)
    : queue_(settings, std::move(services)) {
  if (!is_available(settings.instruction_set)) {
    throw InputError(Fault::conflict, "this processor or build has no " + name_of(settings.instruction_set) +
                                          " instructions; leave out --isa");
  }
  workers_.push_back(std::make_unique<Worker>(queue_));
  if (queue_.services().remote) {
    threads_.emplace_back([this](const std::stop_token& token) {
      close_on_error(queue_, [&] { queue_.services().remote(queue_, token); });
    });
  }
  expect(expected_paths);
}

Continuation::~Continuation() { close(); }

void Continuation::expect(std::uint64_t paths) {
  if (paths / least_paths_per_thread <= workers_.size() || queue_.is_closed()) return;
  const auto allowed =
      static_cast<std::uint64_t>(settings().threads > 0 ? settings().threads : available_cores());
  // Where the system refuses a thread, the error comes with the next call.
  close_on_error(queue_, [&] {
    while (workers_.size() < std::min(paths / least_paths_per_thread, allowed)) {
      threads_.emplace_back([worker = workers_.emplace_back(std::make_unique<Worker>(queue_)).get()] {
        worker->work(nullptr);
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
      });
    }
  });
}

std::vector<PathResult> Continuation::collect(Ticket ticket) {
  workers_[0]->work(ticket.open_.get());
  if (!queue_.is_closed()) return std::move(ticket.open_->results);
  threads_.clear();
  if (queue_.services().journal != nullptr) queue_.services().journal->flush();
  std::rethrow_exception(queue_.error() ? queue_.error() : std::make_exception_ptr(Interrupted{}));
}

std::vector<PathResult> Continuation::carry(Route route, std::span<const Point> points, Aim aim) {
  const Effort effort = effort_for(route.last_family().height, settings());
  return carry(call_on(std::move(route), points, effort, aim));
}

Workload Continuation::close() {
  queue_.close();
  threads_.clear();
  Workload total;
  for (const auto& worker : workers_) {
    for (std::size_t k = 0; k < total.shares.size(); ++k) {
      const Workload::Share& share = worker->workload().shares[k];
      total.shares[k].seconds += share.seconds;
      total.shares[k].lane_steps += share.lane_steps;
      total.shares[k].lane_slots += share.lane_slots;
    }
  }
  return total;
}

}  // namespace rootpath
