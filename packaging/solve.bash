# Bash completion for solve. It reads the commands and options from the program's own help.

_solve() {
  local program=$1 word=$2 previous=$3 help commands command
  help=$("$program" --help 2>/dev/null) || return
  commands=$(sed -n 's/^  solve \([a-z]*\).*/\1/p' <<<"$help")
  for command in $commands; do
    if ((COMP_CWORD > 1)) && [[ ${COMP_WORDS[1]} == "$command" ]]; then help=$("$program" "$command" --help); fi
  done

  COMPREPLY=()
  if [[ $previous == --* && $help == *"  $previous DIR "* ]]; then
    mapfile -t COMPREPLY < <(compgen -d -- "$word")
  elif [[ $word == -* ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$(sed -n 's/^  \(--[a-z-]*\).*/\1/p' <<<"$help")" -- "$word")
  elif ((COMP_CWORD == 1)); then
    mapfile -t COMPREPLY < <(compgen -W "$commands" -f -- "$word")
  fi
}

# Where nothing above applies, bash completes the names of files.
complete -o default -o filenames -F _solve solve
