# Compiles tracker/lanes/packed_engines.cpp once for each instruction set.
#
# The copies share inline functions with each other and with the rest of the program, and a linker
# keeps just one of each: perhaps the AVX-512 one, for everybody. So each x86 copy is first linked
# by itself, and every symbol in it but its entry is made local.
set(ROOTPATH_LANES_SOURCE ${PROJECT_SOURCE_DIR}/tracker/lanes/packed_engines.cpp)

function(rootpath_private_lanes set)
  set(entry rootpath_lanes_${set})
  add_library(${entry} OBJECT ${ROOTPATH_LANES_SOURCE})
  target_compile_definitions(${entry} PRIVATE ROOTPATH_LANES_ENTRY=${entry})
  target_compile_options(${entry} PRIVATE ${ARGN} $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique>)
  target_include_directories(${entry} PRIVATE ${PROJECT_BINARY_DIR}/layers/tracker)
  target_link_libraries(${entry} PRIVATE rootpath_homotopy)
  set(object ${PROJECT_BINARY_DIR}/${entry}.o)
  add_custom_command(
    OUTPUT ${object}
    COMMAND ${GNU_LINKER} -r --force-group-allocation $<TARGET_OBJECTS:${entry}> -o ${object}
    COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=${entry} --keep-global-symbol=DW.ref.* ${object}
    DEPENDS ${entry} $<TARGET_OBJECTS:${entry}>
    VERBATIM)
  target_sources(rootpath_tracker PRIVATE ${object})
endfunction()

target_sources(rootpath_tracker PRIVATE ${ROOTPATH_LANES_SOURCE})
target_compile_definitions(rootpath_tracker PRIVATE ROOTPATH_LANES_ENTRY=rootpath_lanes_baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$" AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(ROOTPATH_FLAGS_avx2 -mavx2 -mfma)
  set(ROOTPATH_FLAGS_avx512 -mavx512f -mavx512dq -mavx512vl -mfma)
  # GCC copies a structure in 16-byte pieces by default, and loading a whole pack from those stalls.
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-mmove-max=256 ROOTPATH_HAS_MOVE_MAX)
  if(ROOTPATH_HAS_MOVE_MAX)
    list(APPEND ROOTPATH_FLAGS_avx2 -mmove-max=256 -mstore-max=256)
    list(APPEND ROOTPATH_FLAGS_avx512 -mmove-max=512 -mstore-max=512)
  endif()
  # With Clang, CMAKE_LINKER may be lld, whose version 14 lacks --force-group-allocation.
  find_program(GNU_LINKER NAMES ld.bfd ld REQUIRED)
  foreach(set avx2 avx512)
    rootpath_private_lanes(${set} ${ROOTPATH_FLAGS_${set}})
  endforeach()
  target_compile_definitions(rootpath_tracker PRIVATE ROOTPATH_X86_LANES)
endif()
