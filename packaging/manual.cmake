# Writes ${manual}.gz: solve.1.in, with the help of each command of ${program} in it.

function(help_of result)
  execute_process(COMMAND ${program} ${ARGN} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

# Turns a command's help into paragraphs, and its table of options into tagged ones.
function(append_section title help)
  string(REGEX REPLACE "\nOther commands.*" "" text "${help}")
  string(REGEX REPLACE "^[^\n]*\nUsage: ([^\n]*)\n" "\n.B \\1\n.PP\n" text "${text}")
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "\n'" "\n\\&'" text "${text}")
  string(REPLACE "\n\nOptions:" "" text "${text}")
  string(REGEX REPLACE "\n  (--[a-z-]+( [A-Z]+)?) *" "\n.TP\n.B \\1\n" text "${text}")
  string(REGEX REPLACE " *\n[ \n]*" "\n" text "${text}")
  string(REPLACE "--" "\\-\\-" text "${text}")
  set(commands "${commands}.SS ${title}${text}" PARENT_SCOPE)
endfunction()

help_of(plain)
string(REGEX MATCH "^[^\n]*" version "${plain}")
append_section("The plain run" "${plain}")
string(REGEX MATCHALL "\n  solve [a-z]+" others "${plain}")
foreach(line ${others})
  string(REGEX MATCH "[a-z]+$" name "${line}")
  help_of(help ${name})
  append_section("solve ${name}" "${help}")
endforeach()

string(STRIP "${commands}" commands)
configure_file(${CMAKE_CURRENT_LIST_DIR}/solve.1.in ${manual} @ONLY)
execute_process(COMMAND gzip -9nf ${manual} COMMAND_ERROR_IS_FATAL ANY)
