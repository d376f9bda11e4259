# shellcheck shell=bash
# Bash completion for kiln. Commands and options are read from --help, so they match the binary.

_kiln() {
  local kiln=$1 word=$2 previous=$3 words=""
  if [[ $previous == --lang ]]; then
    words="tengo tweakflow"
  elif [[ $previous == --stop-after ]]; then
    words=$("$kiln" help emit | tr -s ' \n,' ' ' | sed -E 's/.*--stop-after [^(]*[(]one of:([^)]*).*/\1/')
  elif ((COMP_CWORD == 1)); then
    words="--help --version $(_kiln_commands "$kiln")"
  elif [[ $word == -* ]] && _kiln_commands "$kiln" | grep -qxF -- "${COMP_WORDS[1]}"; then
    words=$("$kiln" help "${COMP_WORDS[1]}" | grep -E '^  -' | grep -oE -- '--[a-z][a-z-]*')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

_kiln_commands() {
  "$1" --help 2>/dev/null | sed -nE '/^Commands:/,/^$/s/^  ([a-z]+).*/\1/p'
}

# Where nothing above fits, bash completes file names.
complete -o default -F _kiln kiln
