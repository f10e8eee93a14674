find_package(GTest REQUIRED)
include(GoogleTest)

# One executable for each layer, from tests/LAYER/*.cpp. Decks are the shortest way to write a
# system, so the tests of every layer may use the parser.
foreach(layer numeric slp parser homotopy tracker endgame roots solver files cli)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources)
    add_executable(${layer}_tests ${sources})
    target_link_libraries(${layer}_tests PRIVATE rootpath_${layer} rootpath_parser GTest::gtest_main)
    target_include_directories(${layer}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_compile_definitions(${layer}_tests PRIVATE ROOTPATH_DATA="${PROJECT_SOURCE_DIR}/data")
    # The tests' own code is not hot, and optimising it would double the build.
    target_compile_options(${layer}_tests PRIVATE -O0)
    set_target_properties(${layer}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    gtest_discover_tests(${layer}_tests DISCOVERY_MODE PRE_TEST)
  endif()
endforeach()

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
