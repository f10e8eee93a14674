# Tests of what is installed. They run the programs as tests/cli does.
add_executable(install_tests install_test.cpp library_test.cpp)
target_link_libraries(install_tests PRIVATE rootpath rootpath_files GTest::gtest_main)
target_include_directories(install_tests PRIVATE ..)
string(REGEX MATCH "-fsanitize" sanitized "${CMAKE_CXX_FLAGS}")
target_compile_definitions(install_tests PRIVATE
  ROOTPATH_DATA="${PROJECT_SOURCE_DIR}/data"
  ROOTPATH_PROGRAMS="${PROJECT_BINARY_DIR}"
  ROOTPATH_CMAKE="${CMAKE_COMMAND}"
  ROOTPATH_CONSUMER="${CMAKE_CURRENT_SOURCE_DIR}/consumer"
  ROOTPATH_SANITIZED=$<BOOL:${sanitized}>
  ROOTPATH_BERTINI_LINK=$<BOOL:${ROOTPATH_BERTINI_LINK}>)
target_compile_options(install_tests PRIVATE -O0)
set_target_properties(install_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(install_tests solve)
gtest_discover_tests(install_tests DISCOVERY_MODE PRE_TEST)

# Only so that the linters know its flags: the test builds it against the installed library.
add_executable(consumer EXCLUDE_FROM_ALL consumer/consumer.cpp)
target_link_libraries(consumer PRIVATE Rootpath::rootpath)
