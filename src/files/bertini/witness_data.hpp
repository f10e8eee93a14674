// `witness_data`, in Bertini's layout: all that a later run needs to know of a decomposition.
#pragma once

#include <string>
#include <string_view>

#include "slp/system.hpp"
#include "solver/components/decomposition.hpp"
#include "task/file_settings.hpp"

namespace rootpath {

// An affine point is written on the patch where its homogenising coordinate is 1.
[[nodiscard]] std::string witness_data_text(const Decomposition& decomposition, const FileSettings& settings);

// Ours or Bertini's. The result has the sets; what the file says of the equations is passed over.
// Throws InputError, with Fault::bad_size where the file is for another number of variables.
[[nodiscard]] Decomposition read_witness_data(std::string_view bytes, std::string_view file_name,
                                              const System& system);

}  // namespace rootpath
