find_package(Threads REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

# RapidJSON's own package file has no target.
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/writer.h REQUIRED)
add_library(Rootpath::json INTERFACE IMPORTED)
target_include_directories(Rootpath::json INTERFACE ${RAPIDJSON_INCLUDE_DIR})

if(ROOTPATH_STATIC)
  set(Boost_USE_STATIC_LIBS ON)
  find_package(Boost 1.74 QUIET COMPONENTS program_options)
endif()
if(NOT TARGET Boost::program_options)
  set(Boost_USE_STATIC_LIBS OFF)
  find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
endif()

# A target with the property ROOTPATH_ARCHIVES links the archives of these, and any other the
# shared libraries.
add_library(Rootpath::multiprecision INTERFACE IMPORTED)
foreach(name MPFR GMPXX GMP)
  string(TOLOWER ${name} library)
  find_library(${name}_LIBRARY ${library} REQUIRED)
  find_library(${name}_ARCHIVE lib${library}.a)
  set(archive ${${name}_ARCHIVE})
  if(NOT archive)
    set(archive ${${name}_LIBRARY})
  endif()
  target_link_libraries(Rootpath::multiprecision INTERFACE
    $<IF:$<BOOL:$<TARGET_PROPERTY:ROOTPATH_ARCHIVES>>,${archive},${${name}_LIBRARY}>)
endforeach()

# Loading shared libraries takes longer than solving a small system.
function(rootpath_start_quickly target)
  # The sanitizers need the shared C++ runtime.
  if(NOT ROOTPATH_STATIC OR CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    return()
  endif()
  set_target_properties(${target} PROPERTIES ROOTPATH_ARCHIVES ON)
  set(archives ${MPFR_ARCHIVE} ${GMPXX_ARCHIVE} ${GMP_ARCHIVE})
  foreach(name libstdc++.a libc.a libm.a)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${name}
                    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    list(APPEND archives ${path})
  endforeach()
  foreach(path ${archives})
    if(NOT IS_ABSOLUTE "${path}" OR NOT Boost_USE_STATIC_LIBS)
      return()
    endif()
  endforeach()
  target_link_options(${target} PRIVATE -static -Wl,--gc-sections)
endfunction()
