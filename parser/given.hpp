// What the caller adds to a file: values for its names, and conditions on its roots.
#pragma once

#include "parser/workspace.hpp"

namespace rootpath::parsing {

// Before the system is read.
void read_given_values(Workspace& work);
// After it, so that a condition can use the file's constants and subfunctions.
void read_conditions(Workspace& work);

}  // namespace rootpath::parsing
