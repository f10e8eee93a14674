// Long computations that are written as plain sequential code, and run in slices of counted operations.
// Where they pause has no influence on what they compute.
#pragma once

#include <atomic>
#include <coroutine>
#include <cstdint>
#include <exception>
#include <utility>

namespace rootpath::modular {

// Thrown where a degree or the memory passes its limit, or an equation is no polynomial.
struct OutOfReach {};

// An operation is about a nanosecond's work. `co_await meter` pauses if the slice is used up.
struct Meter {
  std::uint64_t spent = 0;
  std::uint64_t limit = 0;
  const std::atomic<bool>* stop = nullptr;
  std::coroutine_handle<> paused;

  [[nodiscard]] bool has_time() const {
    return spent < limit && (stop == nullptr || !stop->load(std::memory_order_relaxed));
  }

  struct Pause {
    Meter* meter;
    [[nodiscard]] bool await_ready() const { return meter->has_time(); }
    void await_suspend(std::coroutine_handle<> handle) const { meter->paused = handle; }
    void await_resume() const {}
  };
  Pause operator co_await() { return {this}; }
};

// A coroutine that starts when it is awaited. Its results go through its arguments.
class [[nodiscard]] Sliced {
 public:
  struct promise_type;  // NOLINT(readability-identifier-naming): the language's name.
  using Handle = std::coroutine_handle<promise_type>;

  struct ToCaller : std::suspend_always {
    static std::coroutine_handle<> await_suspend(Handle handle) noexcept { return handle.promise().caller; }
  };
  struct promise_type {
    std::coroutine_handle<> caller = std::noop_coroutine();
    std::exception_ptr error;

    Sliced get_return_object() { return Sliced(Handle::from_promise(*this)); }
    static std::suspend_always initial_suspend() { return {}; }
    static ToCaller final_suspend() noexcept { return {}; }
    void return_void() const {}
    void unhandled_exception() { error = std::current_exception(); }
  };

  Sliced(Sliced&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
  ~Sliced() {
    if (handle_) handle_.destroy();
  }

  [[nodiscard]] Handle handle() const { return handle_; }
  [[nodiscard]] static bool await_ready() { return false; }
  [[nodiscard]] Handle await_suspend(std::coroutine_handle<> caller) const {
    handle_.promise().caller = caller;
    return handle_;
  }
  void await_resume() const {
    if (handle_.promise().error) std::rethrow_exception(handle_.promise().error);
  }

 private:
  explicit Sliced(Handle handle) : handle_(handle) {}

  Handle handle_;
};

}  // namespace rootpath::modular
