#include "files/block_writer.hpp"

#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "solver/solver.hpp"

namespace rootpath {
namespace {

// The page cache takes aligned pieces of this size in half the time that it needs for ragged ones.
constexpr std::size_t piece_bytes = 64 << 10;
// A short run pays for each fresh page of memory, so one thread formats little at a time.
constexpr std::size_t lone_block_bytes = 8 << 10;
// Threads cannot align their writes, so these are large. They still stay in cache.
constexpr std::size_t shared_block_bytes = 256 << 10;
// A thread must have this many blocks to earn its start and its buffers.
constexpr std::size_t least_blocks_for_a_thread = 2;

void write_alone(std::span<OutputFile* const> files, const BlockPlan& plan, const BlockFormat& format) {
  const std::size_t block_items = 1 + lone_block_bytes / plan.bytes_per_item;
  std::vector<std::string> texts(files.size());
  for (std::string& text : texts)
    text.reserve(std::min(plan.items * plan.bytes_per_item, piece_bytes) + 4 * lone_block_bytes);
  for (std::size_t first = 0, last = 0; first < plan.items; first = last) {
    heed(plan.stop);
    last = std::min(first + block_items, plan.items);
    format(first, last, texts);
    for (std::size_t i = 0; i < files.size(); ++i) {
      std::size_t length = texts[i].size();
      if (files[i] != nullptr) {
        if (last < plan.items)
          length -= std::min<std::size_t>(length, (files[i]->size() + length) % piece_bytes);
        files[i]->write(std::string_view(texts[i]).substr(0, length));
      }
      texts[i].erase(0, length);
    }
  }
}

class BlockWriter {
 public:
  BlockWriter(std::span<OutputFile* const> files, const BlockPlan& plan, const BlockFormat& format)
      : files_(files),
        plan_(plan),
        format_(format),
        block_items_(1 + shared_block_bytes / plan.bytes_per_item) {}

  void run(std::size_t threads) {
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
      heed(plan_.stop);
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
  const std::size_t blocks = plan.items * plan.bytes_per_item / shared_block_bytes;
  const std::size_t threads = std::min<std::size_t>(plan.threads, blocks / least_blocks_for_a_thread);
  threads > 1 ? BlockWriter(files, plan, format).run(threads) : write_alone(files, plan, format);
}

}  // namespace rootpath
