cmake_minimum_required(VERSION 3.21)
project(Rootpath VERSION 0.1.0 LANGUAGES CXX)

option(ROOTPATH_TESTS "Build the tests" OFF)
option(ROOTPATH_BENCHMARKS "Build the benchmarks of the kernels, for this processor" OFF)
option(ROOTPATH_WERROR "Treat warnings as errors" OFF)
option(ROOTPATH_STATIC "Link the executable's libraries statically where their archives exist" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# The layers also go into the shared library. With their symbols hidden, that costs no speed.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# Multi-word arithmetic and the error bounds rely on every rounding being the one written.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off -fno-math-errno)
if(ROOTPATH_WERROR)
  add_compile_options(-Werror)
endif()

include(cmake/dependencies.cmake)
include(cmake/layers.cmake)

rootpath_layer(numeric numeric Rootpath::multiprecision)
rootpath_layer(slp slp rootpath_numeric)
rootpath_layer(parser parser rootpath_slp Boost::headers)
rootpath_layer(homotopy homotopy rootpath_slp Threads::Threads)
rootpath_layer(tracker tracker rootpath_homotopy)
include(cmake/lanes.cmake)
rootpath_layer(endgame endgame rootpath_tracker)
rootpath_layer(roots src/roots rootpath_slp)
rootpath_layer(solver src/solver rootpath_endgame rootpath_roots)
rootpath_layer(files src/files rootpath_solver rootpath_parser)
rootpath_layer(cli src/cli rootpath_files Boost::program_options)
set_source_files_properties(src/files/version.cpp PROPERTIES COMPILE_DEFINITIONS ROOTPATH_VERSION="${PROJECT_VERSION}")

add_executable(solve src/cli/main/solve.cpp)
target_link_libraries(solve PRIVATE rootpath_cli)
rootpath_start_quickly(solve)

include(cmake/products.cmake)
include(cmake/install.cmake)

if(ROOTPATH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(ROOTPATH_BENCHMARKS)
  add_subdirectory(tests/bench)
endif()
