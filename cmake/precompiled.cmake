# Reading the standard headers and GoogleTest's is a large part of compiling each file, so they are
# precompiled. scripts/lint checks the sources without them, which shows includes that a folder lacks.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # Clang refuses them where a target has flags of its own, as for fuzzing.
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()

# rootpath_precompiled(NAME HEADER...) makes a target from which others with its flags can reuse them.
function(rootpath_precompiled name)
  set(source ${PROJECT_BINARY_DIR}/empty.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "")
  add_library(${name} OBJECT ${source})
  target_precompile_headers(${name} PRIVATE
    <algorithm> <array> <atomic> <cmath> <functional> <map> <memory> <mutex> <numeric> <optional> <span> <string>
    <unordered_map> <vector> <gmpxx.h> ${ARGN})
endfunction()

rootpath_precompiled(rootpath_headers)
# Those that rootpath_layer reuses.
set(ROOTPATH_LAYER_HEADERS rootpath_headers)
