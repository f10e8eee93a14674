# The Debian package: what is installed, as packaging/debian.cmake then amends it.

# Its program takes GMP, MPFR and the C library from their own packages, so that their updates reach it.
add_executable(solve_shared src/cli/main/solve.cpp)
target_link_libraries(solve_shared PRIVATE rootpath_cli)
target_link_options(solve_shared PRIVATE LINKER:--as-needed LINKER:-z,relro,-z,now $<$<CONFIG:Release>:-s>)
set_target_properties(solve_shared PROPERTIES OUTPUT_NAME solve RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/debian)
set(CPACK_ROOTPATH_PROGRAM ${PROJECT_BINARY_DIR}/debian/solve)
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/packaging/debian.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME rootpath)
# Debian's tools need an address, and this one is reserved for examples.
if(NOT CPACK_PACKAGE_CONTACT MATCHES "@")
  set(CPACK_PACKAGE_CONTACT "The Rootpath authors <nobody@example.org>")
endif()
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "solver for systems of polynomial equations")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Finds all isolated roots by homotopy continuation with adaptive precision.\nReads and writes the files of Bertini.")
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/packaging/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS bash-completion)
if(TARGET solve-mpi)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS openmpi-bin)
endif()
set(CPACK_STRIP_FILES ON)
include(CPack)
