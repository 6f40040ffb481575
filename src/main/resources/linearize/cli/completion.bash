# Completion of linearize for bash.
# shellcheck shell=bash
_linearize() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} values
    # Bash cuts --tree=keep into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    elif [[ $option == --solve ]]; then
        option=
    fi
    case $option in
{values}
        *)
            [[ $word == -* ]] || return 0
            values='{options}'
            ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$values" -- "$word")
}
complete -o default -F _linearize linearize
