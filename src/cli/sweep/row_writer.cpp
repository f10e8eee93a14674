#include "cli/sweep/row_writer.hpp"

#include <bit>
#include <cstring>

#include "cli/progress.hpp"
#include "numeric/error.hpp"
#include "solver/sweep/hub.hpp"

namespace rootpath {
namespace {

// Rows are passed on when this much text waits, or this many seconds after the last were.
constexpr std::size_t flush_bytes = 64 << 10;
constexpr double flush_interval = 0.1;

std::uint64_t extend_digest(std::uint64_t digest, const SweepRow& row) {
  digest = mix_hash(mix_hash(digest, row.line), row.values.size());
  for (const Rational& z : row.values) {
    for (const mpz_srcptr part :
         {z.re.get_num_mpz_t(), z.re.get_den_mpz_t(), z.im.get_num_mpz_t(), z.im.get_den_mpz_t()}) {
      digest = mix_hash(digest, 3 * mpz_size(part) + static_cast<std::uint64_t>(mpz_sgn(part) + 1));
      for (const mp_limb_t limb : std::span(mpz_limbs_read(part), mpz_size(part)))
        digest = mix_hash(digest, limb);
    }
  }
  return digest;
}

}  // namespace

RowWriter::RowWriter(SweepTable table, TextSink sink, Checkpoint* checkpoint)
    : table_(std::move(table)), sink_(std::move(sink)), checkpoint_(checkpoint) {
  table_.put_head(text_);
}

// A note is the text of a block, and then the tally after it.
void RowWriter::resume(const RowSource& source) {
  checkpoint_->recall_notes([&](std::string_view note) {
    if (note.size() < sizeof tally_) return;
    text_ += note.substr(0, note.size() - sizeof tally_);
    std::memcpy(&tally_, note.data() + note.size() - sizeof tally_, sizeof tally_);
    flush();
  });
  std::uint64_t digest = 0;
  for (std::uint64_t taken = 0; taken < tally_.rows; ++taken) {
    const std::optional<SweepRow> row = source();
    if (!row) break;
    digest = extend_digest(digest, *row);
  }
  if (digest == tally_.digest) return;
  throw InputError(Fault::conflict, concat("the checkpoint is that of a sweep whose first ", tally_.rows,
                                           " rows were others; leave out --resume to start afresh"));
}

void RowWriter::write(const SweepRow& row, const Solution& solution) {
  const std::size_t start = text_.size();
  table_.put_row(text_, tally_.rows++, row, solution);
  tally_.bad += row.fault.empty() ? 0 : 1;
  tally_.unresolved += row.fault.empty() && !solution.resolved() ? 1 : 0;
  tally_.roots += solution.roots.size();
  if (checkpoint_ != nullptr) {
    tally_.digest = extend_digest(tally_.digest, row);
    block_.append(text_, start);
  }
  if (checkpoint_ != nullptr && tally_.rows % rows_per_hub == 0) {
    const auto bytes = std::bit_cast<std::array<char, sizeof tally_>>(tally_);
    checkpoint_->keep_note(block_.append(bytes.data(), bytes.size()));
    block_.clear();
  }
  if (text_.size() >= flush_bytes || seconds_now() >= last_flush_ + flush_interval) flush();
}

void RowWriter::flush() {
  sink_(text_);
  text_.clear();
  last_flush_ = seconds_now();
}

}  // namespace rootpath
