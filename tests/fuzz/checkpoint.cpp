// Any bytes as a checkpoint give records or an InputError, and a record that is read can be written again.
#include <cstdlib>

#include "files/checkpoint/checkpoint_format.hpp"
#include "numeric/error.hpp"

namespace {

void read_all(const std::string& file, const rootpath::RunIdentity& identity) {
  const auto read = [&](std::uint64_t offset, std::size_t count) {
    return file.substr(std::min<std::uint64_t>(offset, file.size()), count);
  };
  try {
    rootpath::CheckpointReader reader(read, "checkpoint", identity);
    reader.for_each(0, [](rootpath::PathRecord&& record) {
      std::string bytes;
      rootpath::put_record(bytes, record.path, record.result);
      std::string_view rest = bytes;
      if (!rootpath::take_record(rest) || !rest.empty()) std::abort();
    });
    if (reader.offset() > file.size()) std::abort();
  } catch (const rootpath::InputError&) {
    return;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(reinterpret_cast<const char*>(data), size);
  const rootpath::RunIdentity identity{{"seed", "1"}};
  std::string header = rootpath::checkpoint_header(identity);
  read_all(bytes, identity);
  read_all(header + bytes, identity);
  // No fuzzer guesses a checksum, so the bytes also go in as the records of a sound block.
  rootpath::put_block(header, 0, bytes);
  read_all(header, identity);
  return 0;
}
