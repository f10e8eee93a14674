#compdef solve
# The program knows its commands and options.

local -a lines offers
lines=("${(@f)$($words[1] --complete "${(@)words[2,CURRENT]}" 2>/dev/null)}")
offers=(${${lines[2,-1]/$'\t'/:}%:})
_describe solve offers
case $lines[1] in
  files) _files ;;
  folders) _files -/ ;;
esac
(( compstate[nmatches] ))
