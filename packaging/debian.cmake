# CPack runs this on the staged files: it puts in the dynamically linked program, the licences of the code
# that is compiled into the package, and what else Debian's policy asks for.
set(prefix ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})
set(documents ${prefix}/share/doc/rootpath)

function(compress file)
  execute_process(COMMAND gzip -9nf ${file} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

file(COPY_FILE ${CPACK_ROOTPATH_PROGRAM} ${prefix}/bin/solve)
foreach(name solve-mpi bertini)
  if(EXISTS ${prefix}/bin/${name})
    file(CREATE_LINK solve.1.gz ${prefix}/share/man/man1/${name}.1.gz SYMBOLIC)
  endif()
endforeach()

# Each library's notices are those of the Debian package that has its header.
file(MAKE_DIRECTORY ${documents}/licences)
file(APPEND ${documents}/copyright "
The binaries also hold code of these libraries. Their notices are in licences/.
")
function(add_licence name licence header)
  execute_process(COMMAND dpkg-query --search */${header} OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:,]+" owner "${owner}")
  if(NOT owner)
    message(FATAL_ERROR "No Debian package has ${header}, so the licence of ${name} is not known")
  endif()
  file(COPY_FILE /usr/share/doc/${owner}/copyright ${documents}/licences/${name})
  compress(${documents}/licences/${name})
  file(APPEND ${documents}/copyright "  ${name}: ${licence}\n")
endfunction()
add_licence(Boost BSL-1.0 include/boost/version.hpp)
add_licence(Eigen MPL-2.0 eigen3/Eigen/Core)
add_licence(RapidJSON MIT rapidjson/writer.h)
add_licence(GMP "LGPL-3 or GPL-2; its header's inline code only" include/gmpxx.h)
add_licence(MPFR "LGPL-3; its header's macros only" include/mpfr.h)
file(APPEND ${documents}/copyright "
The texts of the MPL, the LGPL and the GPL are in /usr/share/common-licenses.
")

set(ENV{LC_ALL} C)
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${documents}/changelog "rootpath (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from the source of version ${CPACK_PACKAGE_VERSION}.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")
compress(${documents}/changelog)
