# Tests of what is installed. They run the programs as tests/cli does.
add_executable(install_tests install_test.cpp library_test.cpp)
target_link_libraries(install_tests PRIVATE rootpath rootpath_files)
rootpath_tests(install_tests)
string(REGEX MATCH "-fsanitize" sanitized "${CMAKE_CXX_FLAGS}")
target_compile_definitions(install_tests PRIVATE
  ROOTPATH_PROGRAMS="${PROJECT_BINARY_DIR}"
  ROOTPATH_CMAKE="${CMAKE_COMMAND}"
  ROOTPATH_CONSUMER="${CMAKE_CURRENT_SOURCE_DIR}/consumer"
  ROOTPATH_SANITIZED=$<BOOL:${sanitized}>
  ROOTPATH_BERTINI_LINK=$<BOOL:${ROOTPATH_BERTINI_LINK}>)
add_dependencies(install_tests solve)

# Only so that the linters know its flags: the test builds it against the installed library.
add_executable(consumer EXCLUDE_FROM_ALL consumer/consumer.cpp)
target_link_libraries(consumer PRIVATE Rootpath::rootpath)
