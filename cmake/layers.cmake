# rootpath_layer(NAME FOLDER DEPENDENCY...) makes the library rootpath_NAME from the sources in
# FOLDER and below it, those of executables (main/, mpi/) and of the lanes apart.
# Its headers are included as "NAME/header.hpp" through a link in a directory of their own, so a
# layer sees only the layers that it names, and a wrong include does not build.
function(rootpath_layer name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(main|mpi|lanes)/")
  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${view}/${name} SYMBOLIC)
  add_library(rootpath_${name} STATIC ${sources})
  target_precompile_headers(rootpath_${name} REUSE_FROM ${ROOTPATH_LAYER_HEADERS})
  target_include_directories(rootpath_${name} PUBLIC $<BUILD_INTERFACE:${view}>)
  target_link_libraries(rootpath_${name} PUBLIC ${ARGN})
endfunction()
