#include "tracker/scheduler.hpp"

#include <algorithm>
#include <chrono>

namespace rootpath {
namespace {

EngineKey key_of(const PathJob& job) {
  const Track& track = *job.track;
  return {track.homotopy, job.kind, track.precision, track.crawls && job.kind == PathJob::Kind::track};
}

// The position in Workload::names.
std::size_t share_of(const EngineKey& key) {
  if (key.kind != PathJob::Kind::track) return 5;
  if (key.precision.in_mpfr) return 4;
  if (key.precision.bits == double_bits) return key.precision.is_mixed() ? 1 : 0;
  return key.precision.bits == double_double_bits ? 2 : 3;
}

}  // namespace

void Scheduler::enqueue(PathJob& job) {
  const EngineKey key = key_of(job);
  auto station =
      std::find_if(stations_.begin(), stations_.end(), [&](const Station& s) { return s.key == key; });
  if (station == stations_.end()) {
    std::unique_ptr<Engine> engine = make_engine(key, settings_, set_);
    const auto width = static_cast<std::size_t>(engine->width());
    station =
        stations_.insert(stations_.end(), {key, std::move(engine), std::vector<PathJob*>(width), {}, 0});
  }
  job.in_lane = false;
  job.status = Status::running;
  station->queue.push_back(&job);
  ++station->load;
}

// Of the stations with idle lanes the cheapest goes first, so that the dearer ones fill up meanwhile.
Scheduler::Station* Scheduler::choose_station(bool only_full) {
  Station* best = nullptr;
  for (Station& station : stations_) {
    if (station.load >= station.lanes.size()) return &station;
    if (only_full || station.load == 0) continue;
    if (best == nullptr || share_of(station.key) < share_of(best->key)) best = &station;
  }
  return best;
}

void Scheduler::advance(Station& station, JobSupply& supply) {
  for (PathJob*& job : station.lanes) {
    if (job != nullptr || station.queue.empty()) continue;
    job = station.queue.front();
    station.queue.pop_front();
  }
  Workload::Share& share = workload_.shares[share_of(station.key)];
  share.lane_slots += station.lanes.size();
  share.lane_steps += std::min(station.load, station.lanes.size());
  const auto before = std::chrono::steady_clock::now();
  station.engine->advance(station.lanes);
  share.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - before).count();

  for (PathJob*& lane : station.lanes) {
    if (lane == nullptr || lane->status == Status::running) continue;
    PathJob& job = *lane;
    const Track* track = job.track;
    const std::uint32_t stamp = track->stamp;
    const bool was_moving = job.status == Status::arrived || job.status == Status::paused;
    const bool goes_on = job.status == Status::moved || supply.resume(job);
    // A path that goes on from where it is keeps its lane, and with it its series.
    if (goes_on && was_moving && job.kind == PathJob::Kind::track && job.step.has_series &&
        job.track == track && track->stamp == stamp && key_of(job) == station.key) {
      job.status = Status::running;
      continue;
    }
    lane = nullptr;
    --station.load;
    if (goes_on) enqueue(job);
  }
}

void Scheduler::forget(const Homotopy* homotopy) {
  stations_.remove_if([&](const Station& station) { return station.key.homotopy == homotopy; });
}

void Scheduler::run(JobSupply& supply) {
  while (supply.keeps_going()) {
    Station* station = choose_station(true);
    if (station == nullptr) {
      if (PathJob* job = supply.admit()) {
        enqueue(*job);
        continue;
      }
      station = choose_station(false);
    }
    if (station == nullptr) return;
    advance(*station, supply);
  }
}

}  // namespace rootpath
