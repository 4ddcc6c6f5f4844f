# bash reads this before the command, and before each bash script that the command starts.
#
# A shell gives only the status of its last command, so a crash of `./mine` in `./mine a.mc | lli`
# cannot be seen from outside. These traps write down the statuses of each pipeline in which a stage
# failed. `pipefail` would be shorter, but it changes what `&&` and `set -e` do in the user's text.
# All of this works in bash 3.2, which macOS has.
{
  __microc_shell=${MICROC_SHELL:-script}
  __microc_subshell=
  __microc_command=
  unset MICROC_SHELL

  # Takes the statuses, and then `$_`, so that the user's next command still finds its value.
  __microc_note() {
    local IFS=' '
    local statuses="${*:1:$#-1}"
    case $statuses in *[1-9]*)
      printf '%s\t%s\t%s\0' "$__microc_shell" "$statuses" "$__microc_command" >> "$MICROC_STAGES" || :
    esac
    __microc_command=$BASH_COMMAND
    # With `functrace`, a trap of the script's own would fire in every function that it calls.
    case $BASH_COMMAND in trap*RETURN* | trap*DEBUG*) set +o functrace ;; esac
    # A subshell inherits the other traps, but not the one that sees its last pipeline. Nothing in
    # this function may fail, as `[` would, since that too would be written down.
    case $BASH_SUBSHELL in
      "$__microc_subshell") ;;
      *) __microc_subshell=$BASH_SUBSHELL; trap "$__microc_trap" EXIT ;;
    esac
  }

  __microc_trap='{ __microc_note "${PIPESTATUS[@]}" "$_"; } 2> /dev/null'
  set -o functrace
  trap "$__microc_trap" RETURN DEBUG
} 2> /dev/null
