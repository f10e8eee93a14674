# Completion of solve for bash. The program knows its commands and options.

_solve() {
  local lines
  mapfile -t lines < <("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null | cut -f 1)
  COMPREPLY=("${lines[@]:1}")
  case ${lines[0]} in
    files) mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "$2") ;;
    folders) mapfile -t COMPREPLY < <(compgen -d -- "$2") ;;
  esac
}

complete -o filenames -F _solve solve
