#include "cli/out_of_memory.hpp"

#include <gmp.h>

#include <cstdlib>
#include <system_error>

#include "cli/console.hpp"
#include "numeric/error.hpp"

namespace rootpath {
namespace {

[[noreturn]] void end_without_memory() {
  print_aside(out_of_memory_message);
  std::_Exit(static_cast<int>(Fault::out_of_memory));
}

void* required(void* block) {
  if (block == nullptr) end_without_memory();
  return block;
}

}  // namespace

bool means_out_of_memory(const std::exception& error) {
  const auto* refusal = dynamic_cast<const std::system_error*>(&error);
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ||
         (refusal != nullptr && refusal->code() == std::errc::resource_unavailable_try_again);
}

void end_cleanly_without_memory() {
  // GMP frees a number's old digits before it asks for new ones, so an exception would free them twice.
  mp_set_memory_functions(
      [](std::size_t size) { return required(std::malloc(size)); },
      [](void* block, std::size_t, std::size_t size) { return required(std::realloc(block, size)); },
      nullptr);
  static const std::terminate_handler usual = std::set_terminate([] {
    try {
      if (std::current_exception()) throw;
    } catch (const std::exception& error) {
      if (means_out_of_memory(error)) end_without_memory();
    } catch (...) {
      usual();
    }
    usual();
  });
}

}  // namespace rootpath
