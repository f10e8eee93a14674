// Runs the library's work on a thread of its own. The interpreter's thread waits without its lock, and wakes
// to take Ctrl-C and to show progress.
#pragma once

#include <pybind11/pybind11.h>

#include <future>
#include <mutex>

#include "rootpath/rootpath.hpp"

namespace rootpath::python {

namespace py = pybind11;

class Watch {
 public:
  // The watch must outlive whatever keeps the request.
  SolveRequest attached(SolveRequest request) {
    request.stop = &stop_;
    request.progress = [this](const SolveProgress& progress) { note(progress); };
    return request;
  }

  void note(const SolveProgress& progress) {
    const std::lock_guard lock(mutex_);
    progress_ = progress;
  }

  // `work` touches no Python object. `show` is None, or takes the fields of a SolveProgress.
  void run(const py::object& show, const std::function<void()>& work) {
    stop_ = false;
    note({});
    std::future<void> done = std::async(std::launch::async, work);
    try {
      while (!ends_soon(done)) {
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();
        if (show.is_none()) continue;
        const SolveProgress now = progress();
        show(now.done, now.total, now.roots, now.stage);
      }
    } catch (...) {
      stop_ = true;
      while (!ends_soon(done)) {
      }
      throw;
    }
    done.get();
  }

 private:
  // Shorter than a person notices.
  static constexpr std::chrono::milliseconds look_interval{100};

  static bool ends_soon(const std::future<void>& done) {
    const py::gil_scoped_release release;
    return done.wait_for(look_interval) == std::future_status::ready;
  }

  SolveProgress progress() {
    const std::lock_guard lock(mutex_);
    return progress_;
  }

  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  SolveProgress progress_;
};

}  // namespace rootpath::python
