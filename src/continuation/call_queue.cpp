#include "continuation/call_queue.hpp"

#include <algorithm>
#include <bit>
#include <chrono>

#include "continuation/path.hpp"

namespace rootpath {
namespace {

// A signal cannot wake a thread, so one that waits for other processes looks at the stop flag this often.
constexpr std::chrono::milliseconds look_interval{20};

// A later version may make other calls, and must not take one's results for another's. The start counts
// only to single precision, as its last digits can depend on the processor.
std::uint32_t digest_of(const Call& call, std::uint64_t serial) {
  std::uint64_t hash = mix_hash(mix_hash(serial, call.paths.size()), call.route.legs.size());
  const auto add = [&](const Point& point) {
    for (std::size_t j = 0; j < point.size(); ++j)
      hash =
          mix_hash(hash, std::bit_cast<std::uint32_t>(static_cast<float>(modulus(point.approximate(j)) + 1)));
  };
  for (const Leg& leg : call.route.legs) add(leg.constants.words);
  if (!call.paths.empty()) add(call.start(call.paths.back()).point);
  return static_cast<std::uint32_t>(hash ^ (hash >> 32U));
}

}  // namespace

void CallQueue::charge(std::uint64_t cost) {
  if (services_.work_limit && (work_ += cost) > *services_.work_limit) throw TooMuchWork{};
}

std::shared_ptr<OpenCall> CallQueue::add(Call call) {
  auto open = std::make_shared<OpenCall>();
  open->call = std::move(call);
  open->goal = goal_for(open->call, settings_);
  const std::vector<std::uint32_t>& paths = open->call.paths;
  open->results.resize(open->unfinished = paths.size());
  open->done = paths.empty();

  const std::lock_guard lock(mutex_);
  if (progress_.done == progress_.total) progress_.done = progress_.total = 0;
  progress_.total += paths.size();
  progress_.attempt = open->call.effort.attempt;
  std::vector<bool> known(paths.size());
  if (services_.journal != nullptr && open->call.journaled) {
    open->label = {open->call.effort.attempt, digest_of(open->call, serial_++)};
    const std::size_t variables = open->call.route.last_family().coordinates.variables().size();
    services_.journal->recall(open->label, [&](PathRecord&& record) {
      const auto position =
          static_cast<std::uint32_t>(std::ranges::lower_bound(paths, record.path) - paths.begin());
      if (position == paths.size() || paths[position] != record.path || known[position]) return;
      if (!record.result.point.empty() && record.result.point.size() != variables) return;
      known[position] = true;
      store(*open, position, std::move(record.result));
    });
  }
  for (auto position = static_cast<std::uint32_t>(paths.size()); position-- > 0;) {
    if (!known[position]) open->waiting.push_back(position);
  }
  if (!open->waiting.empty()) calls_.push_back(open);
  waiting_ += open->waiting.size();
  changed_.notify_all();
  return open;
}

void CallQueue::abandon(OpenCall& open) {
  const std::lock_guard lock(mutex_);
  std::erase_if(calls_, [&](const std::shared_ptr<OpenCall>& other) { return other.get() == &open; });
  waiting_ -= open.waiting.size();
  progress_.total -= open.waiting.size();
  open.waiting.clear();
}

void CallQueue::announce(std::string stage, std::uint64_t roots) {
  const std::lock_guard lock(mutex_);
  progress_.stage = std::move(stage);
  progress_.roots = roots;
}

std::optional<Assignment> CallQueue::take(bool for_remote) {
  if (waiting() == 0) return std::nullopt;
  const std::lock_guard lock(mutex_);
  if (calls_.empty() || closed_) return std::nullopt;
  OpenCall& open = *calls_.front();
  const Inspector& inspector = open.call.inspector;
  if (for_remote && inspector.take) return std::nullopt;
  Assignment assignment{calls_.front(), open.waiting.back()};
  assignment.traced = inspector.wants_steps && inspector.wants_steps(assignment.path());
  open.waiting.pop_back();
  --waiting_;
  if (!for_remote) ++taken_here_;
  if (open.waiting.empty()) calls_.pop_front();
  return assignment;
}

void CallQueue::finish(const Assignment& assignment, PathResult&& result, PathDetails&& details) {
  OpenCall& open = *assignment.open;
  const std::lock_guard lock(mutex_);
  if (open.call.inspector.take) open.call.inspector.take(assignment.path(), result, std::move(details));
  if (services_.journal != nullptr && open.call.journaled)
    services_.journal->record(open.label, assignment.path(), result);
  store(open, assignment.position, std::move(result));
}

void CallQueue::store(OpenCall& open, std::uint32_t position, PathResult&& result) {
  // A singular end may lie on a curve, or be one of several at the same root.
  if (result.outcome == Outcome::regular && progress_.stage.empty() && open.call.effort.attempt == 0)
    ++progress_.roots;
  ++progress_.done;
  if (services_.progress) services_.progress(progress_);
  open.results[position] = std::move(result);
  if (--open.unfinished > 0) return;
  open.done = true;
  changed_.notify_all();
}

void CallQueue::wait(const OpenCall* awaited) {
  std::unique_lock lock(mutex_);
  const auto has_news = [&] { return waiting_ > 0 || closed_ || (awaited != nullptr && awaited->done); };
  if (awaited == nullptr) return changed_.wait(lock, has_news);
  changed_.wait_for(lock, look_interval, has_news);
}

void CallQueue::close(const std::exception_ptr& error) {
  const std::lock_guard lock(mutex_);
  if (!closed_) error_ = error;
  closed_ = true;
  changed_.notify_all();
}

}  // namespace rootpath
