// Paths that are lent to another rank, as bytes. A loan holds all that they depend on, so a worker
// needs no deck and knows no method. A family is sent once, and named by a slot afterwards.
#pragma once

#include <array>
#include <span>
#include <string>

#include "continuation/call_queue.hpp"

namespace rootpath {

// The families that one worker holds. The coordinator keeps a copy of each worker's.
struct FamilySlots {
  std::array<std::shared_ptr<const Family>, 32> families;
  std::size_t next = 0;
};

// Paths of one call follow one another.
void put_loan(std::string& out, std::span<const Assignment> paths, FamilySlots& slots);
// Their results, call by call, are in the order of the paths.
[[nodiscard]] std::vector<Call> take_loan(std::string_view bytes, FamilySlots& slots);

}  // namespace rootpath
