#include "files/block_writer.hpp"

#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "solver/solver.hpp"

namespace rootpath {
namespace {

// Large enough to hide the cost of a system call. Small enough to stay in cache, and to touch few
// fresh pages in a short run.
constexpr std::size_t block_bytes = 32 << 10;
// A thread takes about as long to start as a few blocks take to write.
constexpr std::size_t least_blocks_for_a_thread = 8;

class BlockWriter {
 public:
  BlockWriter(std::span<OutputFile* const> files, const BlockPlan& plan, const BlockFormat& format)
      : files_(files), plan_(plan), format_(format), block_items_(1 + block_bytes / plan.bytes_per_item) {}

  void run() {
    const std::size_t threads = std::min(static_cast<std::size_t>(plan_.threads),
                                         plan_.items / block_items_ / least_blocks_for_a_thread);
    {
      std::vector<std::jthread> helpers;
      for (std::size_t i = 1; i < threads; ++i) helpers.emplace_back([this] { work_or_fail(); });
      work_or_fail();
    }
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void work_or_fail() {
    try {
      work();
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      turn_changed_.notify_all();
    }
  }

  void work() {
    std::vector<std::string> texts(files_.size());
    std::vector<std::uint64_t> places(files_.size());
    for (std::size_t first = 0; (first = next_.fetch_add(block_items_)) < plan_.items;) {
      if (plan_.stop != nullptr && *plan_.stop) throw Interrupted{};
      format_(first, std::min(first + block_items_, plan_.items), texts);
      if (!claim_in_turn(first, texts, places)) return;
      for (std::size_t i = 0; i < files_.size(); ++i) {
        if (files_[i] != nullptr) files_[i]->fill(places[i], texts[i]);
        texts[i].clear();
      }
    }
  }

  // False where another thread has failed.
  bool claim_in_turn(std::size_t first, std::span<const std::string> texts, std::span<std::uint64_t> places) {
    std::unique_lock lock(mutex_);
    turn_changed_.wait(lock, [&] { return turn_ == first || failure_; });
    if (failure_) return false;
    for (std::size_t i = 0; i < files_.size(); ++i) {
      if (files_[i] != nullptr) places[i] = files_[i]->claim(texts[i].size());
    }
    turn_ += block_items_;
    turn_changed_.notify_all();
    return true;
  }

  std::span<OutputFile* const> files_;
  const BlockPlan& plan_;
  const BlockFormat& format_;
  std::size_t block_items_;
  std::atomic<std::size_t> next_ = 0;  // The first item that no thread has taken.
  std::mutex mutex_;
  std::condition_variable turn_changed_;
  std::size_t turn_ = 0;  // The first item that has no place in the files yet.
  std::exception_ptr failure_;
};

}  // namespace

void write_blocks(std::span<OutputFile* const> files, const BlockPlan& plan, const BlockFormat& format) {
  BlockWriter(files, plan, format).run();
}

}  // namespace rootpath
