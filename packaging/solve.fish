# Completion of solve for fish. The program knows its commands and options.

function __solve_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l lines (solve --complete $words[2..] "$typed" 2>/dev/null)
    string join \n -- $lines[2..]
    switch "$lines[1]"
        case files
            __fish_complete_path "$typed"
        case folders
            __fish_complete_directories "$typed"
    end
end

complete -c solve -f -a '(__solve_complete)'
