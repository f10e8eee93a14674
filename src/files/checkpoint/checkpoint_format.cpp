#include "files/checkpoint/checkpoint_format.hpp"

#include <bit>
#include <cstring>

#include "numeric/error.hpp"
#include "parser/source.hpp"
#include "task/text.hpp"

namespace rootpath {
namespace {

constexpr std::string_view signature = "rootpath checkpoint ";
constexpr std::string_view first_format_opening = "rootpath checkpoint 1\nprogram: ";
// How much more than our own header is read, to show how another differs.
constexpr std::size_t header_slack = 256;

struct BlockHead {
  std::uint32_t length;
  std::uint32_t key;
  std::uint64_t checksum;
};

// Each step is one-to-one, so a change within one word always shows.
std::uint64_t hash(std::string_view bytes, std::uint64_t seed) {
  constexpr std::uint64_t odd_multiplier = 0x9e3779b97f4a7c15U;
  const auto mix = [](std::uint64_t state, std::uint64_t word) {
    return std::rotl((state ^ word) * odd_multiplier, 29);
  };
  std::uint64_t state = mix(mix(odd_multiplier, seed), bytes.size());
  for (std::size_t i = 0; i < bytes.size(); i += sizeof state) {
    std::uint64_t word = 0;
    std::memcpy(&word, &bytes[i], std::min(sizeof word, bytes.size() - i));
    state = mix(state, word);
  }
  return mix(state, state >> 32U);
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

// Says what is wrong with a header that is not the expected one.
std::string mismatch(std::string_view header, const RunIdentity& identity) {
  const std::string_view first = take_line(header);
  if (!first.starts_with(signature)) return "is not a checkpoint";
  if (first != concat(signature, checkpoint_version)) {
    return concat("has format ", quote(first.substr(signature.size())),
                  ", and this program reads formats 1 to ", checkpoint_version);
  }
  for (const RunTrait& trait : identity) {
    const std::string_view line = take_line(header);
    const std::string label = concat(trait.name, ": ");
    if (!line.starts_with(label)) break;
    if (line.substr(label.size()) == trait.value) continue;
    return concat("is from a run that differs in its ", trait.name, " (", quote(line.substr(label.size())),
                  " there, ", quote(trait.value), " here)");
  }
  return "has a damaged header";
}

}  // namespace

std::string checkpoint_header(const RunIdentity& identity) {
  std::string header = concat(signature, checkpoint_version, '\n');
  for (const RunTrait& trait : identity) append(header, trait.name, ": ", trait.value, '\n');
  return header + '\n';
}

void put_block(std::string& out, std::uint32_t key, std::string_view records) {
  const BlockHead head{static_cast<std::uint32_t>(records.size()), key, hash(records, key)};
  out.append(reinterpret_cast<const char*>(&head), sizeof head);
  out += records;
}

CheckpointReader::CheckpointReader(ReadAt read, std::string_view file_name, const RunIdentity& identity)
    : read_(std::move(read)) {
  const std::string expected = checkpoint_header(identity);
  std::string found = read_(0, expected.size() + header_slack);
  const std::size_t length = found.size();
  const std::size_t program_end = found.find('\n', first_format_opening.size());
  const bool is_first_format = found.starts_with(first_format_opening) && program_end != std::string::npos;
  if (is_first_format) found.replace(0, program_end, concat(signature, checkpoint_version));
  // After a power cut, what had not reached the disk may read as zeros.
  const std::string_view written = std::string_view(found).substr(0, found.find_last_not_of('\0') + 1);
  if (found.starts_with(expected)) {
    version_ = is_first_format ? 1 : checkpoint_version;
    offset_ = expected.size() + length - found.size();
    index_blocks();
  } else if (!expected.starts_with(written)) {
    throw InputError(Fault::conflict,
                     concat("cannot resume: '", file_name, "' ", mismatch(found, identity),
                            "; repeat the first command exactly, or leave out --resume to start afresh"));
  }
}

void CheckpointReader::index_blocks() {
  for (BlockHead head{};; offset_ += sizeof head + head.length) {
    const std::string head_bytes = read_(offset_, sizeof head);
    if (head_bytes.size() != sizeof head) return;
    std::memcpy(&head, head_bytes.data(), sizeof head);
    const std::string bytes = read_(offset_ + sizeof head, head.length);
    if (bytes.size() != head.length || hash(bytes, head.key) != head.checksum) return;
    blocks_.emplace(head.key, std::pair(offset_ + sizeof head, bytes.size()));
  }
}

void CheckpointReader::for_each_block(std::uint32_t key,
                                      const std::function<void(std::string_view)>& take) const {
  for (auto [block, end] = blocks_.equal_range(key); block != end; ++block)
    take(read_(block->second.first, block->second.second));
}

void CheckpointReader::for_each(std::uint32_t key, const std::function<void(PathRecord&&)>& take) const {
  for_each_block(key, [&](std::string_view rest) {
    while (std::optional<PathRecord> record = take_record(rest)) take(std::move(*record));
  });
}

}  // namespace rootpath
