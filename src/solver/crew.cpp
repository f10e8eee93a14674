#include "solver/crew.hpp"

#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

#include "numeric/error.hpp"
#include "solver/solver.hpp"

namespace rootpath {
namespace {

// A thread takes longer to start than the fewest paths take to track.
constexpr std::uint64_t least_paths_per_thread = 8;

struct Shared {
  std::mutex mutex;
  std::condition_variable progress;
  std::uint64_t under_way = 0;
  std::uint64_t finished = 0;
  std::exception_ptr error;
  std::atomic<bool> failed = false;
};

}  // namespace

class Crew::Worker final : public JobSupply {
 public:
  Worker(Crew& crew, const Dispatcher& dispatcher, Shared& shared)
      : crew_(crew), dispatcher_(dispatcher), shared_(shared) {}

  // A thread with nothing to do waits while others have paths, whose ends may bring more.
  void work(Scheduler& scheduler) {
    try {
      while (true) {
        scheduler.run(*this);
        std::unique_lock lock(shared_.mutex);
        shared_.progress.wait(lock, [&] {
          return shared_.under_way == 0 || shared_.finished != seen_finished_ || shared_.failed;
        });
        if (shared_.finished == seen_finished_) return;
      }
    } catch (...) {
      const std::lock_guard lock(shared_.mutex);
      if (!shared_.failed.exchange(true)) shared_.error = std::current_exception();
      shared_.progress.notify_all();
    }
  }

  PathJob* admit() override {
    Assignment assignment;
    {
      const std::lock_guard lock(shared_.mutex);
      if (dry_ && seen_finished_ == shared_.finished) return nullptr;
      seen_finished_ = shared_.finished;
      dry_ = shared_.failed || !dispatcher_.next(assignment);
      if (dry_) return nullptr;
      ++shared_.under_way;
    }
    crew_.prepare_(assignment);
    Flight& flight = flights_.emplace_front();
    flight.place = flights_.begin();
    flight.assignment = std::move(assignment);
    flight.settings = &crew_.options_.tracker;
    flight.log.tracing = flight.assignment.tracing;
    flight.routine = run_path(flight, flight.assignment.order);
    flight.routine.start();
    // A path always asks for something before it ends, unless it threw.
    if (flight.routine.done()) flight.routine.await_resume();
    return &flight;
  }

  bool resume(PathJob& job) override {
    auto& flight = static_cast<Flight&>(job);
    flight.waiting.resume();
    if (!flight.routine.done()) return true;
    PathResult result = flight.routine.await_resume();
    {
      const std::lock_guard lock(shared_.mutex);
      dispatcher_.finish(flight.assignment, std::move(result), std::move(flight.log.trace));
      --shared_.under_way;
      ++shared_.finished;
    }
    shared_.progress.notify_all();
    flights_.erase(flight.place);
    return false;
  }

  void poll() override {
    if (shared_.failed.load(std::memory_order_relaxed) ||
        (crew_.stop_ != nullptr && crew_.stop_->load(std::memory_order_relaxed)))
      throw Interrupted{};
  }

 private:
  struct Flight : PathJob {
    Assignment assignment;
    Routine<PathResult> routine;
    std::list<Flight>::iterator place;
  };

  Crew& crew_;
  const Dispatcher& dispatcher_;
  Shared& shared_;
  std::list<Flight> flights_;
  bool dry_ = false;  // The dispatcher had nothing when `seen_finished_` paths were finished.
  std::uint64_t seen_finished_ = 0;
};

Crew::Crew(const Options& options, const std::atomic<bool>* stop, std::function<void(Assignment&)> prepare)
    : options_(options), stop_(stop), prepare_(std::move(prepare)) {
  if (!is_available(options.instruction_set)) {
    throw InputError(Fault::conflict, "this processor or build has no " + name_of(options.instruction_set) +
                                          " instructions; leave out --isa");
  }
}

void Crew::run(const Dispatcher& dispatcher, std::uint64_t expected_paths) {
  const auto allowed =
      static_cast<std::uint64_t>(options_.threads > 0 ? options_.threads : available_cores());
  const std::size_t count = std::clamp<std::uint64_t>(expected_paths / least_paths_per_thread, 1, allowed);
  while (schedulers_.size() < count)
    schedulers_.push_back(std::make_unique<Scheduler>(options_.tracker, resolve(options_.instruction_set)));
  Shared shared;
  {
    std::vector<std::jthread> threads;
    for (std::size_t k = 1; k < count; ++k) {
      threads.emplace_back([&, k] {
        Worker(*this, dispatcher, shared).work(*schedulers_[k]);
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
      });
    }
    Worker(*this, dispatcher, shared).work(*schedulers_[0]);
  }
  if (shared.error) {
    schedulers_.clear();  // Their lanes still point at paths that are gone.
    std::rethrow_exception(shared.error);
  }
  workload_ = {};
  for (const auto& scheduler : schedulers_) {
    for (std::size_t k = 0; k < workload_.shares.size(); ++k) {
      const Workload::Share& share = scheduler->workload().shares[k];
      workload_.shares[k].seconds += share.seconds;
      workload_.shares[k].lane_steps += share.lane_steps;
      workload_.shares[k].lane_slots += share.lane_slots;
    }
  }
}

}  // namespace rootpath
