// The CSV file of --trace: a row for each step, ordered by round and path whatever the threads did.
// Steps wait in a temporary file until the run ends, so a long trace takes little memory.
#pragma once

#include <cstdio>
#include <memory>
#include <mutex>
#include <span>

#include "files/output_folder.hpp"
#include "slp/system.hpp"
#include "tracker/step_record.hpp"

namespace rootpath {

// Two columns for each variable follow these.
inline constexpr std::string_view trace_header =
    "path,round,t_re,t_im,step,accepted,bits,residual_bits,digits_a,digits_b,digits_c,condition";

class TraceWriter {
 public:
  TraceWriter(const std::string& path, std::span<const NamedSymbol> variables);

  // Takes the steps of one path, from any thread.
  void add(int round, std::span<const StepRecord> steps);
  void finish();

 private:
  struct Piece {
    int round;
    std::uint64_t path;
    std::uint64_t place;
    std::size_t length;
  };
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  OutputFile file_;
  std::mutex mutex_;
  std::unique_ptr<std::FILE, Close> waiting_;
  std::uint64_t waiting_size_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace rootpath
