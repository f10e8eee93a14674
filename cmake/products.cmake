# What is built beside `solve`: the shared library, and solve-mpi where there is an MPI.

add_library(rootpath SHARED src/library/rootpath.cpp)
add_library(Rootpath::rootpath ALIAS rootpath)
target_include_directories(rootpath PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src/library>)
target_compile_features(rootpath INTERFACE cxx_std_17)
target_link_libraries(rootpath PRIVATE rootpath_task)
target_link_options(rootpath PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
# Programs linked against 0.1.0 ask for this name, and the library only ever adds to what they use.
set_target_properties(rootpath PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0.1)

option(ROOTPATH_MPI "Build solve-mpi if MPI is found" ON)
if(ROOTPATH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(ROOTPATH_MPI AND MPI_CXX_FOUND)
  file(GLOB sources CONFIGURE_DEPENDS src/cli/mpi/*.cpp)
  add_executable(solve-mpi ${sources})
  target_link_libraries(solve-mpi PRIVATE rootpath_cli MPI::MPI_CXX)
  target_link_options(solve-mpi PRIVATE LINKER:--as-needed)
else()
  message(STATUS "solve-mpi is not built: it needs MPI and ROOTPATH_MPI")
endif()
