#include "files/csv/trace.hpp"

#include <algorithm>

#include "files/ownership.hpp"
#include "numeric/error.hpp"
#include "task/number_styles.hpp"

namespace rootpath {
namespace {

// The rules are estimates: a hundredth of a digit is more than they know.
constexpr int rule_digits = 4;

[[noreturn]] void fail() {
  throw InputError(Fault::unwritable,
                   "cannot keep the trace in a temporary file; choose fewer paths with --paths");
}

const std::string& free_path(const std::string& path) {
  require_replaceable(path, trace_kind);
  return path;
}

void put_step(std::string& out, int round, const StepRecord& step) {
  append(out, step.path, ',', round, ',', Scientific{step.t.re}, ',', Scientific{step.t.im}, ',',
         Scientific{step.step}, step.accepted ? ",1," : ",0,", step.bits, ',', step.residual_bits);
  for (const double digits : {step.digits_a, step.digits_b, step.digits_c})
    append(out, ',', Significant{digits, rule_digits});
  append(out, ',', Scientific{step.condition});
  for (const Cwide& z : step.point) append(out, ',', Scientific{z.re}, ',', Scientific{z.im});
  out += '\n';
}

}  // namespace

TraceWriter::TraceWriter(const std::string& path, std::span<const NamedSymbol> variables)
    : file_(free_path(path)), waiting_(std::tmpfile()) {
  if (!waiting_) fail();
  std::string header(trace_header);
  for (const NamedSymbol& variable : variables)
    append(header, ',', variable.name, "_re,", variable.name, "_im");
  file_.write(header + '\n');
}

// This runs on the solver's threads, so a failure is left for `finish` to report.
void TraceWriter::add(int round, std::span<const StepRecord> steps) {
  if (steps.empty()) return;
  std::string rows;
  for (const StepRecord& step : steps) put_step(rows, round, step);
  const std::lock_guard lock(mutex_);
  pieces_.push_back({round, steps[0].path, waiting_size_, rows.size()});
  waiting_size_ += std::fwrite(rows.data(), 1, rows.size(), waiting_.get());
}

void TraceWriter::finish() {
  if (std::fflush(waiting_.get()) != 0 || std::ferror(waiting_.get()) != 0) fail();
  std::sort(pieces_.begin(), pieces_.end(), [](const Piece& a, const Piece& b) {
    return std::tie(a.round, a.path, a.place) < std::tie(b.round, b.path, b.place);
  });
  std::string rows;
  for (const Piece& piece : pieces_) {
    rows.resize(piece.length);
    if (::fseeko(waiting_.get(), static_cast<off_t>(piece.place), SEEK_SET) != 0) fail();
    if (std::fread(rows.data(), 1, rows.size(), waiting_.get()) != rows.size()) fail();
    file_.write(rows);
  }
  file_.close();
}

}  // namespace rootpath
