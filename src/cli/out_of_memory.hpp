// Lack of memory ends the program with a message and its own status, wherever it strikes.
#pragma once

#include <exception>
#include <string_view>

namespace rootpath {

inline constexpr std::string_view out_of_memory_message = "solve: out of memory\n";

// Also true where a thread got no stack.
[[nodiscard]] bool means_out_of_memory(const std::exception& error);

// For the places where no exception can pass: GMP and MPFR, which would abort, and a helper thread.
// The process ends on the spot. Old results are whole at any moment, and so is a checkpoint.
void end_cleanly_without_memory();

}  // namespace rootpath
