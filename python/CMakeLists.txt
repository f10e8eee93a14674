# The package, ready to import from python/ in the build folder.

# Debian's NumPy is for Debian's interpreter, which another one may hide.
if(NOT Python_EXECUTABLE)
  execute_process(COMMAND python3 -c "import numpy" RESULT_VARIABLE lacks_numpy OUTPUT_QUIET ERROR_QUIET)
  if(lacks_numpy AND EXISTS /usr/bin/python3)
    set(Python_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The interpreter that the package is for")
  endif()
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
set(PYBIND11_NOPYTHON ON)
find_package(pybind11 2.10 REQUIRED CONFIG)

set(package ${PROJECT_BINARY_DIR}/python/rootpath)
Python_add_library(rootpath_python MODULE WITH_SOABI core.cpp)
# The library is linked in, so that a wheel needs no installed Rootpath.
target_link_libraries(rootpath_python PRIVATE rootpath_library pybind11::headers)
target_link_options(rootpath_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed $<$<CONFIG:Release>:-s>)
target_compile_options(rootpath_python PRIVATE -O1)
target_compile_definitions(rootpath_python PRIVATE ROOTPATH_VERSION="${PROJECT_VERSION}")
set_target_properties(rootpath_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})

file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS rootpath/*.py)
foreach(module ${modules})
  cmake_path(GET module FILENAME name)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()

if(ROOTPATH_TESTS)
  set(pytest Python::Interpreter -m pytest -q -p no:cacheprovider)
  add_test(NAME Python.Package COMMAND ${pytest} ${PROJECT_SOURCE_DIR}/tests/python)
  add_test(NAME Manual.ShowsWhatHappens COMMAND ${pytest} ${PROJECT_SOURCE_DIR}/tests/manual)
  set_tests_properties(Python.Package Manual.ShowsWhatHappens PROPERTIES
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;ROOTPATH_PROGRAMS=${PROJECT_BINARY_DIR}")
endif()
