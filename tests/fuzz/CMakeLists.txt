# One libFuzzer program, fuzz_NAME, for each NAME.cpp here. It needs Clang; docs/decks.md has the commands.
set(sanitizers -g -fsanitize=address,undefined -fno-sanitize-recover=undefined)

# Only the readers and the graph that they build are instrumented: coverage of the solver would
# guide the fuzzer nowhere.
foreach(layer slp parser files)
  get_target_property(type rootpath_${layer} TYPE)
  if(type STREQUAL STATIC_LIBRARY)
    target_compile_options(rootpath_${layer} PRIVATE ${sanitizers} -fsanitize=fuzzer-no-link)
    target_link_options(rootpath_${layer} INTERFACE ${sanitizers})
  endif()
endforeach()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source ${sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(fuzz_${name} ${source})
  # A target for one of the parser's own readers does not wait for the solver to be built.
  if(EXISTS ${PROJECT_SOURCE_DIR}/parser/${name}.hpp)
    target_link_libraries(fuzz_${name} PRIVATE rootpath_parser)
  else()
    target_link_libraries(fuzz_${name} PRIVATE rootpath_files)
  endif()
  target_compile_options(fuzz_${name} PRIVATE ${sanitizers} -fsanitize=fuzzer)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
