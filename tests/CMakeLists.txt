find_package(GTest REQUIRED)
include(GoogleTest)

# The tests' own code is not hot, and optimising it would double the build.
set(test_options -O0 -fPIC)
rootpath_precompiled(test_headers <gtest/gtest.h>)
target_link_libraries(test_headers PRIVATE GTest::gtest)
target_compile_options(test_headers PRIVATE ${test_options})

function(rootpath_tests target)
  target_link_libraries(${target} PRIVATE GTest::gtest_main)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${target} PRIVATE ROOTPATH_DATA="${PROJECT_SOURCE_DIR}/data")
  target_compile_options(${target} PRIVATE ${test_options})
  target_precompile_headers(${target} REUSE_FROM test_headers)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST)
endfunction()

# One executable for each layer, from tests/LAYER/*.cpp. Decks are the shortest way to write a
# system, so the tests of every layer may use the parser.
foreach(layer platform numeric slp algebra parser homotopy start tracker endgame continuation roots solver task files cli)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources)
    add_executable(${layer}_tests ${sources})
    target_link_libraries(${layer}_tests PRIVATE rootpath_${layer} rootpath_parser)
    rootpath_tests(${layer}_tests)
  endif()
endforeach()

include(kernels.cmake)
add_subdirectory(install)
add_subdirectory(scripts)

option(ROOTPATH_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)
if(ROOTPATH_FUZZ)
  add_subdirectory(fuzz)
endif()

if(TARGET cli_tests)
  add_dependencies(cli_tests solve)
  if(TARGET solve-mpi)
    add_dependencies(cli_tests solve-mpi)
  endif()
  target_compile_definitions(cli_tests PRIVATE ROOTPATH_PROGRAMS="$<TARGET_FILE_DIR:solve>")
endif()
