# What `cmake --install` installs.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

option(ROOTPATH_BERTINI_LINK "Also install solve under the name bertini" OFF)

install(TARGETS solve)
if(TARGET solve-mpi)
  install(TARGETS solve-mpi)
endif()
if(ROOTPATH_BERTINI_LINK)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
  file(CREATE_LINK solve ${PROJECT_BINARY_DIR}/links/bertini SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/links/bertini TYPE BIN)
endif()

# The manual page is made from the program's own help, so that the two cannot differ.
install(CODE "set(program \"$<TARGET_FILE:solve>\")
              set(manual \"${PROJECT_BINARY_DIR}/solve.1\")")
install(SCRIPT ${PROJECT_SOURCE_DIR}/packaging/manual.cmake)
install(FILES ${PROJECT_BINARY_DIR}/solve.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/solve.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME solve)
install(DIRECTORY data/ DESTINATION ${CMAKE_INSTALL_DATADIR}/rootpath/examples)
set(documents ${CMAKE_INSTALL_DATADIR}/doc/rootpath)
install(DIRECTORY docs/ DESTINATION ${documents})
install(FILES LICENSE DESTINATION ${documents} RENAME copyright)

install(TARGETS rootpath EXPORT Rootpath INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY src/library/rootpath TYPE INCLUDE)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Rootpath)
install(EXPORT Rootpath NAMESPACE Rootpath:: FILE RootpathConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(RootpathConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/RootpathConfigVersion.cmake DESTINATION ${package_folder})
